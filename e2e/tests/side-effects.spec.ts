// What the server did, with `fast=True` and in a tab that has been open for a while.
import { readFileSync } from 'node:fs';
import { expect, idle, test } from '../support/fixtures';

const ask = (page, route) => page.request.get(new URL(route, page.url()).href);
const runs = async (page) => (await ask(page, 'runs')).json();
const status = (page) => page.locator('#status');

test('each edit of a grid is saved, though the status line is far down', async ({ page, open }) => {
  await open('side_effects.grid_edits');
  for (const name of ['pear', 'fig', 'plum']) {
    await page.getByRole('gridcell', { name, exact: true }).dblclick();
    await page.locator('.ag-cell input').fill(`${name}s`);
    await page.keyboard.press('Enter');
    await expect.poll(() => runs(page)).toContain(`${name}s`);
  }
  expect(await runs(page)).toEqual(['pears', 'figs', 'plums']);
});

test('a click books once, with the note that was typed meanwhile', async ({ page, open }) => {
  await open('side_effects.order');
  await page.click('#book');
  await expect(status(page)).toHaveText('Booked 1');
  await page.click('#book');
  await page.fill('#note', 'urgent');
  await ask(page, 'open');
  await expect(status(page)).toHaveText('Booked 2');
  await idle(page);
  expect(await runs(page)).toEqual([
    [1, ''],
    [2, 'urgent'],
  ]);
});

test('letters that overtake a slow call are not each searched for', async ({ page, open }) => {
  await open('side_effects.search');
  await page.locator('#text').pressSequentially('abc');
  await expect(status(page)).toHaveText('Found abc');
  await idle(page);
  expect((await runs(page)).filter((text) => text === 'abc')).toEqual(['abc']);
  await ask(page, 'open');
});

test('an export has the rows of a grid that is off the screen', async ({ page, open }) => {
  await open('side_effects.export_above_grid');
  await page.getByText('South').click();
  await expect(page.getByRole('gridcell')).toHaveText('South');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#export')]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('South');
});

test('a chain goes on as the person who has signed in meanwhile', async ({ page, open }) => {
  await open('side_effects.salary');
  await ask(page, 'login?user=Ada');
  await Promise.all([page.waitForRequest(/_dash-update/), page.click('#go')]);
  await ask(page, 'login?user=Bob');
  await ask(page, 'open');
  await expect(status(page)).toHaveText('1: salary of Bob');
  expect(await (await ask(page, 'who')).text()).toBe('Bob');
});

for (const app of ['transfer', 'fast_transfer']) {
  test(`after a deploy swaps two States, the call does not run: ${app}`, async ({ page, open }) => {
    await open(`side_effects.${app}`);
    const deployed = (url) => url.replace(/\.\w*transfer/, '.swapped_transfer');
    await page.route(/_dash-(update|dependencies)/, (route) =>
      route.continue({ url: deployed(route.request().url()) }),
    );
    await page.click('#pay');
    const notice = page.locator('.weft-notice[role=alert]');
    await expect(notice).toContainText('This app has been updated');
    await expect(notice.getByRole('button', { name: 'Reload' })).toBeVisible();
    expect(await (await ask(page, deployed(`${page.url()}runs`))).json()).toEqual([]);
  });
}

test('an address with a password opens, and no link gains it', async ({ page, host, seen }) => {
  await page.goto(`http://wall:screen@127.0.0.1:${host.port}/weft/side_effects.behind_a_password/`);
  await page.fill('#payer', 'Cy');
  await page.click('#pay');
  await expect(status(page)).toHaveText('Paid');
  const link = await page.evaluate(() => window.dash_weft.copyLink());
  expect(link).toBe(`${host.url}/weft/side_effects.behind_a_password/?payer=Cy`);
  await expect.poll(() => page.evaluate(() => location.href)).toBe(link);
  expect(seen.errors).toEqual([]);
});
