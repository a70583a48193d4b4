import { compareFastApps } from '../support/fast-differential';
import { expect, test } from '../support/fixtures';

test('with fast, the server of a random app does what it does on stock', async ({ page }) => {
  test.setTimeout(600_000);
  const totals = await compareFastApps(page, { seed: 2, runs: 10, workers: 'sync' });
  expect(totals.apps).toBe(10);
  for (const name of ['afterEvents', 'ahead', 'named', 'inPieces', 'shared', 'wipes', 'kills'])
    expect(totals[name], name).toBeGreaterThan(0);
});
