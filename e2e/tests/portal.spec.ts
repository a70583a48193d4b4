import { expect, test } from '../support/fixtures';
import { start, startPython, VITE_READY } from '../support/process.mjs';

test('the portal embeds two Dash servers, and keeps their state through its router @slow', async ({
  page,
  keep,
  seen,
}) => {
  const [tips, loan] = await Promise.all(
    ['tips', 'loan'].map((name) => keep(startPython([`apps/portal/servers/${name}.py`]))),
  );
  const env = { TIPS_URL: tips.url, LOAN_URL: loan.url };
  const { url } = await keep(
    start('npx', ['vite', 'apps/portal', '--port', '{port}'], { env, ready: VITE_READY }),
  );
  await page.goto(`${url}/?day=Sun`);
  await expect(page.locator('#average')).toContainText('On Sun');
  await page.getByText('Split by smokers').click();
  await expect(page.locator('.legendtext')).toHaveCount(2);
  await expect(page).toHaveURL(`${url}/?day=Sun&split=true`);
  await page.goBack();
  await expect(page.locator('#split')).not.toBeChecked();

  await page.getByRole('link', { name: 'Loans' }).click();
  await expect(page.locator('h3')).toHaveText(['955 a month', '955 a month']);
  await page.getByLabel('Offer b').getByText('15 years').click();
  await page.getByLabel('Offer a').getByRole('spinbutton').fill('5');
  await expect(page.locator('h3')).toHaveText(['1074 a month', '1479 a month']);
  await expect(page).toHaveURL(`${url}/loans?b.years=15&a.rate=5`);
  await page.getByLabel('Amount').fill('100000');
  await expect(page.locator('output')).toHaveText('The offers differ by 203 a month.');
  await expect(page).toHaveTitle('Portal');
  await expect(page.locator('link[href*="tips.css"]')).toHaveCount(0);
  await page.reload();
  await expect(page.locator('h3')).toHaveText(['1074 a month', '1479 a month']);

  await page.getByRole('link', { name: 'Wiki' }).click();
  await expect(page.locator('output')).toHaveText('1194');
  await page.frameLocator('iframe').getByText('15 years').click();
  await expect(page.locator('output')).toHaveText('1849');
  await expect(page).toHaveURL(`${url}/wiki.html?years=15`);
  // StrictMode objects to the old lifecycle methods of dcc's own classes.
  expect(seen.errors.filter((text) => !text.includes('UNSAFE_component'))).toEqual([]);
});
