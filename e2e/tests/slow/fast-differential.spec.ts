import { compareFastApps } from '../../support/fast-differential';
import { expect, test } from '../../support/fixtures';

const FIRST_SEED = Number(process.env.SEED ?? 2000);
const RUNS = 50;

for (let seed = FIRST_SEED; seed < FIRST_SEED + 1000 / RUNS; seed++) {
  const workers = seed % 2 ? 'threaded' : 'sync';
  test(`${RUNS} random apps with fast from seed ${seed}, on ${workers} workers`, async ({
    page,
  }) => {
    const totals = await compareFastApps(page, { seed, runs: RUNS, workers });
    console.log(JSON.stringify(totals));
    expect(totals.apps).toBe(RUNS);
  });
}
