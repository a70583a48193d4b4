import { pathToFileURL } from 'node:url';
import { editExample, exportExample, startWiki, writeExamples } from '../support/examples';
import { test as base, expect, expectSearch, idle } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

const test = base.extend({
  /** Runs a Python example as a reader would, and opens it. */
  run: ({ page, keep }, use, info) =>
    use(async (args, rest = '') => {
      const { url } = await keep(startPython(args, { cwd: writeExamples(info.outputPath()) }));
      await page.goto(`${url}/${rest}`);
      await idle(page);
      return url;
    }),
});

test('app.py', async ({ page, run, fresh }) => {
  await run(['app.py']);
  await page.getByText('Ottawa').click();
  await expectSearch(page, '?city=Ottawa');
  await expect((await fresh(page.url())).locator('#hello')).toHaveText('Hello, Ottawa');
});

test('wsgi.py under gunicorn, with assets/notices.js', async ({ page, run }) => {
  // The app's own greeting would take the place of the notice.
  await page.route(/_dash-update/, (route) => route.fulfill({ status: 204 }));
  await run(
    ['-m', 'gunicorn', '--workers', '4', '-b', '127.0.0.1:{port}', 'wsgi:server'],
    '?city=Rome',
  );
  await expect(page.locator('#hello')).toContainText('"city" (it is not among the options)');
  await expect(page.locator('.weft-notice')).toHaveCount(0);
});

test('wiki.html', async ({ page, keep }, info) => {
  const host = await startWiki(writeExamples(info.outputPath()), keep);
  await page.goto(`${host.url}/wiki.html`);
  const frame = page.frameLocator('weft-app iframe');
  await frame.getByText('Ottawa').click();
  await expect(frame.locator('#hello')).toHaveText('Hello, Ottawa');
  await expectSearch(page, '?city=Ottawa');
});

function firstBar() {
  const bar = document.querySelector('.js-plotly-plot')?._fullData?.[0];
  return [bar?.x?.[0], bar?.y?.[0]];
}

test('life.py, through the tutorial', async ({ page, keep, fresh }, info) => {
  const cwd = writeExamples(info.outputPath());
  const expectFirstBar = (tab, country, years) =>
    expect.poll(() => tab.evaluate(firstBar)).toEqual([country, years]);
  editExample(`${cwd}/life.py`, 'url_state=True', 'url_state=True, fast=True');
  editExample(`${cwd}/life.py`, 'debug=True', 'debug=True, use_reloader=False');
  const app = await keep(startPython(['life.py'], { cwd }));
  await page.goto(app.url);
  await expectFirstBar(page, 'Afghanistan', 43.828);
  await page.getByText('Europe').click();
  await expectFirstBar(page, 'Albania', 76.423);
  const upload = page.waitForRequest(/_dash-update/);
  await page.getByText('1977').click();
  expect((await (await upload).sizes()).requestBodySize).toBeLessThan(1000);
  await expectSearch(page, '?continent=Europe&year=1977');
  await page.getByText('Copy link').click();
  await expect(page.locator('.weft-notice')).toHaveText('Link copied.');
  await expectFirstBar(await fresh(page.url()), 'Albania', 68.93);

  await app.stop();
  await page.goto(pathToFileURL(exportExample(cwd, 'life')).href);
  await page.getByText('Africa').click();
  await page.getByText('1952').click();
  await expectFirstBar(page, 'Algeria', 43.077);
});

test('quick.py', async ({ page, run }) => {
  await run(['quick.py']);
  await page.getByText('100000').click();
  await expect(page.locator('#sum')).toHaveText('4999950000');
});

test('sales.py', async ({ page, run, seen }) => {
  await run(['sales.py']);
  await page.getByText('Boots in the south').click();
  await expect(page.locator('h1')).toHaveText('Opened on South');
  await expect(page.locator('#shown')).toHaveText('boots in the South');
  await page.getByText('North', { exact: true }).click();
  await expectSearch(page, '?q=boots');
  await page.goBack();
  await expect(page.locator('#shown')).toHaveText('boots in the South');
  expect(seen.errors).toEqual([]);
});

test('search.py', async ({ page, run, seen }) => {
  await run(['search.py']);
  await page.fill('#q', 'a');
  await page.fill('#q', 'apr');
  await expect(page.locator('#hits')).toHaveText('apricot');
  expect(seen.requests).toHaveLength(1);
});

test('counter.py', async ({ page, run }) => {
  await run(['counter.py']);
  await page.click('#add');
  await expect(page.locator('#count')).toHaveText('1');
  await page.click('#reset');
  await expect(page.locator('#count')).toHaveText('0');
});

test('years.py', async ({ page, run }) => {
  await run(['years.py']);
  await expect(page.locator('#change')).toHaveText('Pick a year');
  await page.getByText('2025').click();
  await expect(page.locator('#change')).toHaveText('From 2023 to 2025');
});

test('signup.py', async ({ page, run }) => {
  await run(['signup.py']);
  await page.fill('#email', 'a@example.org');
  await page.keyboard.press('Enter');
  await expect(page.locator('#toast')).toHaveText('Welcome, a@example.org');
  await page.fill('#email', 'a@example.invalid');
  await page.getByText('Join').click();
  await expect(page.locator('#toast')).toHaveText('That failed with 500');
});

test('units.py', async ({ page, run, seen }) => {
  await run(['units.py']);
  await page.fill('#c', '100');
  await expect(page.locator('#f')).toHaveValue('212');
  await page.fill('#f', '50');
  await expect(page.locator('#c')).toHaveValue('10');
  expect(seen.errors).toEqual([]);
});

test('results.py', async ({ page, run, fresh }) => {
  await run(['results.py']);
  await page.fill('#query', 'boots');
  await page.click('#search');
  await expect(page).toHaveURL(/\?query=boots&_1=search.n_clicks:1$/);
  await expect((await fresh(page.url())).locator('#found')).toHaveText('Results for boots');
});
