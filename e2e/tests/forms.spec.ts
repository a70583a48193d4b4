import { expect, idle, serverFor, test } from '../support/fixtures';

test.describe.configure({ mode: 'default' });
const server = serverFor(['apps/forms/app.py']);
const toasts = (page) => page.locator('#toasts > *');

test('search as you type', async ({ page, seen }) => {
  await page.goto(`${server.url}/?q=z`);
  await idle(page);
  expect(seen.requests).toEqual([]);
  await page.fill('#q', 'zea');
  await expect(page.locator('#hits li')).toHaveText(['New ZealandOceania']);
  await page.fill('#q', 'peru');
  await expect(page.locator('#hits li')).toHaveText(['PeruAmericas']);
  await page.fill('#q', 'zea');
  await expect(page.locator('#hits li')).toHaveText(['New ZealandOceania']);
  expect(seen.requests).toHaveLength(2);
});

test('the form is sent with Enter once it is valid, with no reload', async ({ page, seen }) => {
  await page.goto(server.url);
  await page.fill('#email', 'not an address');
  await page.fill('#name', 'A <b>');
  await page.locator('#name').press('Enter');
  await page.fill('#email', 'a@example.com');
  await page.locator('#name').press('Enter');
  await expect(page.locator('#booked')).toHaveText('Booked for A <b> (a@example.com)');
  await expect(toasts(page)).toHaveText(['Thank you, A <b>.']);
  expect(seen.requests.filter(({ output }) => output.startsWith('booked'))).toHaveLength(1);
  await page.click('#forecast');
  await expect(toasts(page)).toHaveText([
    'Thank you, A <b>.',
    'That failed. The server answered HTTP 500.',
  ]);
});

test('two fields stay in step', async ({ page, seen }) => {
  await page.goto(server.url);
  await page.fill('#celsius', '100');
  await expect(page.locator('#fahrenheit')).toHaveValue('212');
  await page.fill('#fahrenheit', '50');
  await expect(page.locator('#celsius')).toHaveValue('10');
  await expect(page.locator('#fahrenheit')).toHaveValue('50');
  expect(seen.errors).toEqual([]);
});
