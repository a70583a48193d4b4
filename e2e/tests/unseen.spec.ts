import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { findBrowser, pythonOf } from '../../scripts/setup.mjs';
import { byId, expect, idle, setProps, test } from '../support/fixtures';

const called = (seen) => new Set(seen.requests.map(({ output }) => output.split('.')[0]));
const titles = (page) => page.locator('.gtitle');
const toEnd = (page) => page.evaluate(() => scrollTo(0, document.body.scrollHeight));
async function type(page, ...words) {
  for (const value of words) {
    await setProps(page, 'word', { value });
    await idle(page);
  }
}

test('callbacks wait while their Outputs are unseen, and the page is not busy', async ({
  page,
  open,
  seen,
}) => {
  await open('unseen.long_page');
  await type(page, 'b', 'c');
  expect(called(seen)).toEqual(new Set(['top', 'dummy', 'feeds', 'length', 'excluded', 'fold']));
  await expect(page.locator('._dash-loading-callback, [data-dash-is-loading=true]')).toHaveCount(0);
  await expect(titles(page)).toHaveCount(0);

  await page.click('#show');
  await expect(page.locator('#folded')).toHaveText('folded c');
  await expect(page.locator('#pressed')).toHaveText('pressed 1');
  await page.click('summary, details', { position: { x: 5, y: 5 } });
  await expect(page.locator('#detail')).toHaveText('detail c');
  await page.getByText('Two').click();
  await expect(page.locator('#tabbed')).toHaveText('tabbed c');

  await setProps(page, 'extra', { value: 'later' });
  await toEnd(page);
  await expect(titles(page)).toHaveText(['chart c', 'fixed']);
  await expect(page.locator('#stateful')).toHaveText('cx');
  await expect(byId(page, { row: 1 })).toContainText(' c');
  await expect(page.locator('#far')).toHaveText('far c');
  expect(seen.requests.filter(({ output }) => output === 'far.children')).toHaveLength(1);
  expect(seen.errors).toEqual([]);
});

test('results that build on earlier ones end as on stock', async ({ page, open }) => {
  for (const variant of ['stock', 'weft']) {
    await open('unseen.building', '', variant);
    await type(page, 'b', 'c');
    await toEnd(page);
    await expect(page.locator('#log, #kept, #left, #right, #top')).toHaveText([
      'c',
      'abc',
      'b',
      'a',
      'c',
    ]);
  }
  // It has shown that it writes to more than its Output, and so waits no more.
  await page.evaluate(() => scrollTo(0, 0));
  await type(page, 'd');
  await expect(page.locator('#top')).toHaveText('d');
});

test('what a script writes while a call waits stays on top', async ({ page, open }) => {
  await open('unseen.long_page');
  await setProps(page, 'far', { children: 'mine' });
  await page.evaluate(() => window.dash_weft.showAll());
  await expect(page.locator('#far, #stateful')).toHaveText(['mine', 'ax']);
});

test('charts are drawn as they come near, and keep their places', async ({ page, open, seen }) => {
  await open('unseen.charts');
  await expect(titles(page)).toHaveText(['a0', 'a1', 'a2', 'a3', 'a4']);
  const height = () => page.evaluate(() => document.body.scrollHeight);
  const before = await height();
  await toEnd(page);
  await expect(titles(page).last()).toHaveText('a9');
  expect(await height()).toBe(before);
  await type(page, 'b');
  await expect(titles(page).last()).toHaveText('b9');
  await expect(page.getByText('b0')).toHaveCount(0);
  await page.evaluate(() => scrollTo(0, 0));
  await expect(titles(page).first()).toHaveText('b0');
  expect(seen.errors).toEqual([]);
});

test('a box that scrolls by itself counts too', async ({ page, open, seen }) => {
  await open('unseen.scroller');
  expect(seen.requests).toEqual([]);
  await page.locator('#box').evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await expect(page.locator('#far')).toHaveText('far a');
});

test("the browser's own printing gets everything", async ({ page, open }) => {
  await open('unseen.long_page');
  await page.waitForFunction(
    () =>
      window.Plotly && window.dash_core_components.Graph._dashprivate_isLazyComponentReady === true,
  );
  // No task runs between the two events, so this is what went on paper.
  await page.evaluate(() =>
    addEventListener(
      'afterprint',
      () => {
        window.printed = [...document.querySelectorAll('.gtitle, #far')].map((e) => e.textContent);
      },
      { once: true },
    ),
  );
  await page.pdf();
  expect(await page.evaluate(() => window.printed)).toEqual(['chart a', 'fixed', 'far a']);
});

test('window.print() waits for everything', async ({ page, open }) => {
  await page.addInitScript(() => {
    window.print = () => {
      window.printed = [...document.querySelectorAll('.gtitle, #far')].map((e) => e.textContent);
    };
  });
  await open('unseen.long_page');
  await page.evaluate(() => window.print());
  await expect
    .poll(() => page.evaluate(() => window.printed))
    .toEqual(['chart a', 'fixed', 'far a']);
});

test('Save view gets everything, and waiting resumes with the next act', async ({
  page,
  open,
  seen,
}) => {
  await open('unseen.long_page');
  const html = await page.evaluate(() => window.dash_weft.saveView({ download: false }));
  for (const text of ['far a', 'chart a', 'fixed']) expect(html).toContain(text);
  seen.requests.length = 0;
  await page.locator('#word').press('b');
  await expect(page.locator('#top')).toContainText('b');
  await idle(page);
  expect(called(seen)).not.toContain('far');
});

test('a snapshot gets everything', async ({ host }, info) => {
  const file = info.outputPath('view.html');
  const env = { ...process.env, ...(findBrowser() && { CHROMIUM: findBrowser() }) };
  const url = `${host.url}/weft/unseen.long_page/`;
  await promisify(execFile)(pythonOf(), ['-m', 'dash_weft', 'snapshot', url, '-o', file], { env });
  for (const text of ['far a', 'chart a', 'fixed'])
    expect(readFileSync(file, 'utf8')).toContain(text);
});
