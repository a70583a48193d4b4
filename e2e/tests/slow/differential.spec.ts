import { compareRandomApps } from '../../support/differential';
import { expect, test } from '../../support/fixtures';

const FIRST_SEED = Number(process.env.SEED ?? 1000);
const RUNS = 50;

for (let seed = FIRST_SEED; seed < FIRST_SEED + 1000 / RUNS; seed++) {
  test(`${RUNS} random apps from seed ${seed}`, async ({ page }) => {
    const totals = await compareRandomApps(page, { seed, runs: RUNS });
    console.log(JSON.stringify(totals));
    expect(totals.apps).toBe(RUNS);
  });
}
