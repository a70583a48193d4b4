import { compareFastApps } from '../support/fast-differential';
import { expect, test } from '../support/fixtures';

test('random apps make the same calls and end alike on stock and with fast', async ({ page }) => {
  test.setTimeout(600_000);
  const totals = await compareFastApps(page, { seed: 14, runs: 15 });
  expect(totals.apps).toBe(15);
  for (const name of ['ahead', 'named', 'inPieces', 'shared', 'wipes', 'kills'])
    expect(totals[name], name).toBeGreaterThan(0);
});
