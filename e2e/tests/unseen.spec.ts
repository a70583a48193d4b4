import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { findBrowser, pythonOf } from '../../scripts/setup.mjs';
import { expect, holdReplies, idle, propOf, setProps, test } from '../support/fixtures';

const titles = (page) => page.locator('.gtitle');
async function type(page, ...words) {
  for (const value of words) {
    await setProps(page, 'word', { value });
    await idle(page);
  }
}

test('every call of stock is made, and the whole page is right, with no scrolling', async ({
  page,
  open,
  seen,
}) => {
  const ends = [];
  for (const variant of ['stock', 'weft']) {
    await open('unseen.long_page', '', variant);
    await type(page, 'b', 'c');
    await expect(titles(page)).toHaveText(['chart c', 'fixed']);
    const calls = seen.requests.splice(0).map((c) => JSON.stringify([c.outputs, c.inputs]));
    const texts = await page.locator('p').allTextContents();
    ends.push({ calls: calls.sort(), texts, tabbed: await propOf(page, 'tabbed', 'children') });
  }
  expect(ends[1]).toEqual(ends[0]);
  expect(seen.errors).toEqual([]);
});

test('results that build on earlier ones end as on stock', async ({ page, open }) => {
  await open('unseen.building');
  await type(page, 'b', 'c');
  const outputs = page.locator('#top, #log, #kept, #left, #right');
  await expect(outputs).toHaveText(['c', 'abc', 'b', 'a', 'c']);
});

test('what is on the screen is asked for first', async ({ page, open, seen }) => {
  await open('unseen.far_first');
  seen.requests.length = 0;
  const release = await holdReplies(page);
  await setProps(page, 'word', { value: 'b' });
  await expect.poll(() => seen.requests.length).toBe(12);
  expect(seen.requests[0].output).toBe('top.children');
  release();
  await idle(page);
  expect(seen.requests).toHaveLength(15);
});

test('all charts are drawn, and the page is busy until they are', async ({ page, open, seen }) => {
  const titled = (word) => Array.from({ length: 10 }, (_, n) => `${word}${n}`);
  await open('unseen.charts');
  await expect(titles(page)).toHaveText(titled('a'));
  await setProps(page, 'word', { value: 'b' });
  await page.evaluate(() => window.dash_weft.showAll());
  expect(await page.locator('.dash-graph--waiting').count()).toBe(0);
  await expect(titles(page)).toHaveText(titled('b'));
  expect(seen.errors).toEqual([]);
});

test('Save view gets everything, and window.print is left alone', async ({ page, open }) => {
  await open('unseen.long_page');
  const html = await page.evaluate(() => window.dash_weft.saveView({ download: false }));
  for (const text of ['far a', 'chart a', 'fixed']) expect(html).toContain(text);
  expect(await page.evaluate(() => String(window.print))).toContain('[native code]');
});

test('a snapshot gets everything @slow', async ({ host }, info) => {
  const file = info.outputPath('view.html');
  const env = { ...process.env, ...(findBrowser() && { CHROMIUM: findBrowser() }) };
  const url = `${host.url}/weft/unseen.long_page/`;
  await promisify(execFile)(pythonOf(), ['-m', 'dash_weft', 'snapshot', url, '-o', file], { env });
  for (const text of ['far a', 'chart a', 'fixed'])
    expect(readFileSync(file, 'utf8')).toContain(text);
});
