import { expect, test } from '../../support/fixtures';
import { startPython } from '../../support/process.mjs';

const WAYS = {
  flask: ['plain', 'fast'],
  quart: ['plain', 'fast', 'websocket'],
  fastapi: ['plain', 'fast', 'websocket'],
};

for (const [BACKEND, ways] of Object.entries(WAYS)) {
  for (const WAY of ways) {
    test(`a restart with two States swapped: ${BACKEND}, ${WAY}`, async ({ page, keep }) => {
      const deploy = (env, port) =>
        keep(startPython(['e2e/apps/redeployed.py'], { env: { BACKEND, WAY, ...env }, port }));
      const first = await deploy();
      await page.goto(first.url);
      await page.click('#pay');
      await expect(page.locator('#status')).toHaveText('Ann pays Bob');
      await first.stop();
      const second = await deploy({ SWAPPED: 1 }, first.port);

      await page.click('#pay');
      const notice = page.locator('.weft-notice[role=alert]');
      await expect(notice).toContainText('This app has been updated');
      expect(second.output()).not.toContain('A payment was made');

      await notice.getByRole('button', { name: 'Reload' }).click();
      await expect(page.locator('#status')).toBeEmpty();
      await page.click('#pay');
      await expect(page.locator('#status')).toHaveText('Ann pays Bob');
    });
  }
}
