import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { editExample, exportExample, startWiki, writeExamples } from '../support/examples';
import { expect, idle, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';
import { saveDevTools, saveWindow } from './picture';

/** plotly.js draws, and the dev tools catch up, a moment after the last callback. */
const SETTLE_MS = 800;
const GAPMINDER = 'apps/gapminder/app.py';

async function settle(page) {
  await idle(page);
  await page.waitForTimeout(SETTLE_MS);
}

/** Opens the page twice, so that the timeline does not show the start of the server. */
async function open(page, url) {
  for (let visit = 0; visit < 2; visit++) {
    await page.goto(url);
    await page.locator('.main-svg').first().waitFor();
    await settle(page);
  }
}

async function choose(page, ...labels) {
  for (const label of labels) {
    await page.locator('label').getByText(label, { exact: true }).click();
    await settle(page);
  }
}

async function copyLink(page) {
  await page.getByText('Copy link').click();
  await expect(page.locator('.weft-notice')).toContainText('Link copied.');
}

const openPanel = (page, name) => page.locator('.dash-debug-menu').getByText(name).click();

test('the demo', async ({ page, keep }) => {
  const { url } = await keep(startPython([GAPMINDER]));
  await page.setViewportSize({ width: 1180, height: 620 });
  await open(page, `${url}/?year=1977&continent=Americas&country=Brazil`);
  await copyLink(page);
  await saveWindow(page, 'gapminder');
});

test('the dev tools', async ({ page, keep }) => {
  const { url } = await keep(startPython([GAPMINDER], { env: { DASH_DEBUG: 'true' } }));
  await open(page, `${url}/?year=1977`);
  await choose(page, 'Population');
  await openPanel(page, 'Timeline');
  await page.locator('.weft-timeline .weft-row').first().click();
  await saveDevTools(page, 'devtools-timeline');
  await openPanel(page, 'Callbacks');
  await settle(page);
  await saveDevTools(page, 'devtools-callbacks');
});

test('the tutorial', async ({ page, keep }, info) => {
  const cwd = writeExamples(info.outputPath());
  await page.setViewportSize({ width: 900, height: 660 });
  const slow = await keep(startPython(['life.py'], { cwd }));
  await open(page, slow.url);
  await choose(page, 'Europe', '1977');
  await copyLink(page);
  await saveWindow(page, 'tutorial-link');
  await choose(page, '1952');
  await openPanel(page, 'Timeline');
  await saveDevTools(page, 'tutorial-slow');
  await slow.stop();

  editExample(`${cwd}/life.py`, 'url_state=True', 'url_state=True, fast=True');
  const fast = await keep(startPython(['life.py'], { cwd }));
  await open(page, `${fast.url}/?continent=Europe&year=1952`);
  await choose(page, '1977', '2007', '1952');
  await openPanel(page, 'Timeline');
  await saveDevTools(page, 'tutorial-fast');
  await fast.stop();

  await open(page, pathToFileURL(exportExample(cwd, 'life')).href);
  await choose(page, 'Africa', '1952');
  await saveWindow(page, 'tutorial-export');
});

test('a link that lacks a click', async ({ page, keep }, info) => {
  const cwd = writeExamples(info.outputPath());
  // That example hides the notices about links.
  rmSync(`${cwd}/assets/notices.js`);
  editExample(`${cwd}/results.py`, ', replay=["search"]', '');
  const search = async (env) => {
    await page.goto((await keep(startPython(['results.py'], { cwd, env }))).url);
    await page.fill('#query', 'boots');
    await page.click('#search');
    await settle(page);
  };
  await page.setViewportSize({ width: 720, height: 220 });
  await search({});
  await copyLink(page);
  await saveWindow(page, 'link-gap');

  await page.setViewportSize({ width: 900, height: 660 });
  await search({ DASH_DEBUG: 'true' });
  await openPanel(page, 'Link');
  await settle(page);
  await saveDevTools(page, 'devtools-link');
});

test('an app in a wiki', async ({ page, keep }, info) => {
  const host = await startWiki(writeExamples(info.outputPath()), keep);
  await page.setViewportSize({ width: 720, height: 220 });
  await page.goto(`${host.url}/wiki.html`);
  const app = page.frameLocator('weft-app iframe');
  await app.getByText('Ottawa').click();
  await app.getByText('Hello, Ottawa').waitFor();
  await saveWindow(page, 'embed', 8000);
});
