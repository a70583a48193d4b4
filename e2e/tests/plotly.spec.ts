import { writeFileSync } from 'node:fs';
import { expect, idle, serverFor, test } from '../support/fixtures';
import { partsAsked, untilCut } from '../support/plotly';

// A library that another spec imports could use Plotly.
const host = serverFor(['e2e/apps/host.py']);
const urlOf = (name, variant = 'weft') => `${host.url}/${variant}/plotly_parts.${name}/`;

test.beforeEach(({ request }) => untilCut(request, urlOf('changing')));

/** Also notes in `window.drawn` each type that a chart has been drawn as. */
async function open(page, name, variant) {
  const asked = partsAsked(page);
  await page.goto(urlOf(name, variant));
  await expect(page.locator('.trace').first()).toBeVisible();
  await idle(page);
  await page.locator('.js-plotly-plot').evaluate((plot) => {
    window.drawn = [];
    plot.on('plotly_afterplot', () => {
      const [{ type }] = plot._fullData;
      if (type !== window.drawn.at(-1)) window.drawn.push(type);
    });
  });
  return asked;
}

test('a Patch brings a type, and extendData waits its turn', async ({ page, seen }) => {
  const asked = await open(page, 'changing');
  expect(asked).toEqual(['core']);
  const held = new Promise((resolve) => page.route(/plotly\/bar\./, resolve));
  await page.click('#patch');
  const route = await held;
  await page.click('#extend');
  await idle(page);
  await page.evaluate(() => window.drawn.splice(0));
  await route.continue();
  await expect(page.locator('.bars .point')).toHaveCount(4);
  expect(await page.evaluate(() => window.drawn)).toEqual(['bar']);
  expect([asked, seen.errors]).toEqual([['core', 'bar'], []]);
});

test("a frame, and a figure's own button, find their types", async ({ page, context }) => {
  await open(page, 'changing');
  for (const [button, layer] of [
    ['#menu', '.boxlayer .box'],
    ['#frames', '.violinlayer .violin'],
  ]) {
    await page.click(button);
    await expect(page.locator(`.scatterlayer .trace`)).toHaveCount(1);
    await expect(page.locator('.updatemenu-button')).toBeVisible();
    await context.setOffline(true);
    await page.click('.updatemenu-button');
    await expect(page.locator(layer).first()).toBeAttached();
    await context.setOffline(false);
  }
});

test('the parts load under a strict CSP', async ({ page, seen }) => {
  const asked = await open(page, 'strict');
  await page.click('#patch');
  await expect(page.locator('.bars .point')).toHaveCount(3);
  expect([asked, seen.errors]).toEqual([['core', 'bar'], []]);
});

test('the whole file steps in for a part that is gone', async ({ page, seen }) => {
  await page.clock.install();
  const asked = await open(page, 'changing');
  await page.route(/plotly\/bar\./, (route) => route.fulfill({ status: 404 }));
  await page.click('#patch');
  await expect.poll(() => page.clock.runFor(2000).then(() => asked)).toContain('whole');
  await expect(page.locator('.bars .point')).toHaveCount(3);
  await page.click('#extend');
  await expect(page.locator('.bars .point')).toHaveCount(4);
  expect(await page.evaluate(() => window.drawn.at(-1))).toBe('bar');
  expect(seen.errors.join()).toContain('plotly.js for bar failed to load');
});

test('Save view needs no network, and nor does its file', async ({ page, context }, info) => {
  await open(page, 'changing');
  await page.click('#patch');
  await expect(page.locator('.bars .point')).toHaveCount(3);
  // The first time also loads the code that saves.
  await page.evaluate(() => window.dash_weft.saveView({ download: false }));
  await context.setOffline(true);
  const file = info.outputPath('view.html');
  writeFileSync(file, await page.evaluate(() => window.dash_weft.saveView({ download: false })));
  await page.goto(`file://${file}`);
  await expect(page.locator('.bars .point')).toHaveCount(3);
  expect(
    await page.evaluate(() => document.querySelector('.js-plotly-plot')._fullData[0].type),
  ).toBe('bar');
});

test('a script that uses Plotly gets all of it, and debug mode says so', async ({ page }) => {
  const asked = await open(page, 'own_use', 'weft-debug');
  expect(asked).toEqual(['whole']);
  expect(await page.evaluate(() => Object.keys(window.types()))).toContain('sankey');
  expect(host.output()).toMatch(/whole of plotly.js, because \S+own.js may use Plotly/);
});

test('a later visitor is told what a blank visit needed, and nothing else', async ({ browser }) => {
  const url = urlOf('returned');
  /** Gives the requests that started before the first callback, and the page's report. */
  async function visit(rest, act) {
    const page = await browser.newPage();
    await page.clock.install();
    const [early, reports] = [[], []];
    page.on('request', (one) => (one.url().endsWith('_weft/needs') ? reports : early).push(one));
    await page.goto(url + rest);
    await expect(page.locator('.bars')).toBeVisible();
    await act?.(page);
    for (let n = 0; n < 10; n++) await page.clock.runFor(200);
    await page.evaluate(() => fetch('_dash-dependencies'));
    await Promise.all(reports.map((one) => one.response()));
    await page.close();
    const urls = early.map((one) => one.url());
    const first = urls.slice(
      0,
      urls.findIndex((one) => one.includes('_dash-update')),
    );
    return [
      first.join().match(/(?<=async-)(graph|markdown)|(?<=plotly\/)\w+/g) ?? [],
      reports.length,
    ];
  }
  expect(await visit('?of=mine')).toEqual([[], 0]);
  expect(await visit('')).toEqual([[], 1]);
  expect(await visit('', (page) => page.click('#more'))).toEqual([['graph', 'core', 'bar'], 0]);
  expect(await visit('')).toEqual([['graph', 'core', 'bar'], 0]);
});
