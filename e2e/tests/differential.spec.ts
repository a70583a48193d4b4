import { compareRandomApps } from '../support/differential';
import { expect, test } from '../support/fixtures';

test('random apps make the same calls and end the same on stock and on Weft', async ({ page }) => {
  test.setTimeout(300_000);
  const totals = await compareRandomApps(page, { seed: 1, runs: 12 });
  expect(totals.calls).toBeGreaterThan(totals.apps);
});
