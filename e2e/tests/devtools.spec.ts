import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, expectSearch, idle, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

test('the error list has checks of definitions and props, and tracebacks as text', async ({
  page,
  open,
}) => {
  await open('drawing.mistakes', '', 'weft-debug');
  const titles = page.locator('.dash-fe-error__title');
  await expect(titles).toHaveText([
    /Input "typed" failed to render: Invalid argument `debounce`/,
    'ID not found in layout',
    'Invalid prop for this component',
    'Circular Dependencies',
  ]);
  await page.click('#go');
  await titles.getByText('Callback error updating slot.children').click();
  await expect(page.frameLocator('iframe').locator('.errormsg')).toContainText(
    "KeyError: '<b>key</b>'",
  );
  await expect(page.locator('.test-devtools-error-count')).toHaveText('5');
});

test('the graph of 1,000 callbacks draws the neighbours of the one that is found', async ({
  page,
  open,
}) => {
  await open('drawing.many_callbacks', '', 'weft-debug');
  await page.getByRole('button', { name: 'Callbacks' }).click();
  await page.getByLabel('Find a callback').fill('c777.children');
  await expect(page.locator('.weft-graph-list li')).toHaveCount(2);
  await expect(page.locator('.weft-callback')).toHaveCount(40);
  await expect(page.locator('.weft-prop').getByText('c777.children')).toBeInViewport();
});

test('the timeline says why a callback ran, and why one did not', async ({ page, open }) => {
  await open('control.timeline', '', 'weft-debug');
  await page.click('#go');
  await expect(page.locator('#last')).not.toBeEmpty();
  await page.getByRole('button', { name: 'Timeline' }).click();
  const row = (name) =>
    page.locator('.weft-timeline > li').filter({ hasText: new RegExp(`^${name}.children`) });
  await expect(row('starved')).toContainText('did not run: an Input is not on the page');
  await expect(row('unfed')).toContainText('did not run: an earlier callback gave no update');
  await expect(row('declined')).toContainText('did not run: `when` was false');
  await row('last').getByRole('button').click();
  await expect(row('last').locator('dd')).toContainText([
    'callback',
    'A click on Button "go" → first.children → second.children',
    'go.n_clicks, second.children',
    'second.children',
    /ms$/,
    /^[\d,.]+ \w+$/,
  ]);
});

test('Redux DevTools gets readable actions', async ({ page, open }) => {
  await page.addInitScript(() => {
    window.actions = [];
    const record = (create) => (reducer, state) =>
      create(
        (now, action) => window.actions.push(JSON.stringify(action)) && reducer(now, action),
        state,
      );
    window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__ = () => (enhancer) => (create) =>
      enhancer(record(create));
  });
  await open('control.timeline', '', 'weft-debug');
  await page.click('#go');
  await expect(page.locator('#last')).not.toBeEmpty();
  const actions = await page.evaluate(() => window.actions.map((text) => JSON.parse(text)));
  expect(actions.at(-1)).toMatchObject({
    type: 'layout/written',
    payload: { source: 'callback', writes: [{ node: 'Div "last"' }] },
  });
});

test("hot reload keeps the tracked state, and the bar has the server's status and plugins' tools @slow", async ({
  page,
  keep,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'weft-reload-'));
  cpSync('e2e/apps/reloading', folder, { recursive: true });
  const first = await keep(startPython(['app.py'], { cwd: folder, env: { HEADING: 'Before' } }));
  await page.goto(first.url);
  await expect(page.locator('.dash-debug-menu #tool')).toHaveText('A tool');
  await page.fill('#q', 'kept');
  await expectSearch(page, '?q=kept');
  await page.waitForResponse(/_reload-hash/);
  await page.evaluate(() => Object.assign(window, { samePage: true }).samePage);

  writeFileSync(join(folder, 'assets/style.css'), 'h1 { color: rgb(0, 0, 9) }');
  await expect(page.locator('h1')).toHaveCSS('color', 'rgb(0, 0, 9)');
  await first.stop();
  await expect(page.locator('.weft-status')).toHaveText('Server is down');
  const restart = (env) => keep(startPython(['app.py'], { cwd: folder, port: first.port, env }));
  const second = await restart({ HEADING: 'After' });
  await expect(page.locator('h1')).toHaveText('After');
  await idle(page);
  await expect(page.locator('#q')).toHaveValue('kept');
  await expect(page.locator('.weft-status')).toHaveText('Server');
  expect(await page.evaluate(() => window.samePage)).toBe(true);

  // An edited clientside callback is a new script in the page.
  await page.waitForResponse(/_reload-hash/);
  await second.stop();
  const third = await restart({ HEADING: 'After', WORD: 'new' });
  await expect(page.locator('#word')).toHaveText('new');
  await expect(page.locator('#q')).toHaveValue('kept');

  // The options of the plugin also come with the page.
  await page.waitForResponse(/_reload-hash/);
  await third.stop();
  await restart({ HEADING: 'Last', WORD: 'new', EXCLUDE: 'q' });
  await expect(page.locator('h1')).toHaveText('Last');
  await expect(page.locator('#q')).toHaveValue('');
});

test('the gaps of the link are listed, each with the line that closes it', async ({
  page,
  open,
}) => {
  await open('link_views.form', '', 'weft-debug');
  await page.click('#dash-debug-menu__link-button');
  await expect(page.locator('.weft-panel')).toContainText('The link holds the whole view.');
  await page.click('#submit');
  await expect(page.locator('.weft-panel .weft-row')).toHaveText('submit.n_clicks');
  await expect(page.locator('.weft-remedy')).toHaveText('Weft(url_state=True, replay=["submit"])');
});
