// node e2e/compare/public-apps/export.mjs APP.py...
//
// Exports each app with no option. Then it uses the export and the live app alike, and compares the
// two views after each action. Give only apps that you have read and trust.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../support/browser.mjs';
import { runExport } from '../../support/export.mjs';
import { startPython } from '../../support/process.mjs';
import { CLICKS, CONTROLS, settle } from './person.mjs';

const OF_EACH_KIND = Number(process.env.EACH ?? 2);
const CLEARS = { '.dash-dropdown-clear': (cross) => cross.click() };
const folder = mkdtempSync(join(tmpdir(), 'weft-public-'));

async function open(url) {
  const page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  // The live app is served without them too, so both lack the same style sheets.
  await page.route(/^https?:\/\/(?!127\.0\.0\.1)/, (route) => route.abort());
  await page.goto(url, { timeout: 60_000 });
  return page;
}

/** In an export a selector sees where a link leads, and a script sees what the app has written. */
const markLinks = (page) =>
  page.evaluate(() => {
    for (const link of document.links) link.dataset.href = link.getAttribute('href');
  });

/** For each part of the views that differs, the text around the first difference. */
function differencesOf(shown, right) {
  const parts = Object.keys(right).filter((part) => shown[part] !== right[part]);
  return parts.map((part) => {
    const at = Math.max(0, [...right[part]].findIndex((char, i) => char !== shown[part][i]) - 30);
    return [shown, right].map((view) => view[part].slice(at, at + 90));
  });
}

/** Uses some elements of each kind. After a notice or a difference, both pages begin again. */
async function walk(urls) {
  const pages = await Promise.all(urls.map(open));
  const seen = { actions: 0, unlike: 0, notices: [], differences: [] };
  const judge = async (action, isAlike = true) => {
    const [shown, right] = await Promise.all(pages.map((page) => settle(page, 3)));
    await Promise.all(pages.map(markLinks));
    const notices = await pages[0].locator('.weft-export-notice').allTextContents();
    const differences = notices.length || !isAlike ? [] : differencesOf(shown, right);
    seen.notices.push(...notices);
    seen.differences.push(...differences.map((texts) => [action, ...texts]));
    if (isAlike && !notices.length && !differences.length) return;
    await Promise.all(pages.map((page, i) => page.goto(urls[i]).then(() => settle(page, 3))));
    await Promise.all(pages.map(markLinks));
  };
  await judge('the first view');
  for (const [selector, act] of Object.entries({ ...CONTROLS, ...CLICKS, ...CLEARS })) {
    const all = (page) =>
      page.locator(selector.replaceAll('[href', '[data-href')).filter({ visible: true });
    for (let i = 0; i < Math.min(await all(pages[1]).count(), OF_EACH_KIND); i++) {
      const tries = await Promise.allSettled(pages.map((page) => act(all(page).nth(i), page)));
      // An action may time out on one page only. The views then say nothing of the export.
      const isAlike = tries[0].status === tries[1].status;
      seen.actions += Number(isAlike && tries[0].status === 'fulfilled');
      seen.unlike += Number(!isAlike);
      await judge(selector, isAlike);
    }
  }
  // The address bar holds the view, so this opens a link.
  await Promise.all(pages.map((page) => page.reload()));
  await judge('its link');
  return seen;
}

async function tryApp(app, file) {
  const { code, report, errors } = await runExport([app, '-o', file], { cwd: dirname(app) });
  if (code) return { verdict: 'not exported', errors: errors.slice(-300) };
  const isWhole = report.includes('The export is whole');
  const server = await startPython(['e2e/compare/public-apps/serve.py', app], {
    env: { REPLAY: '0' },
  });
  try {
    const seen = await walk([pathToFileURL(file).href, server.url]);
    const verdict = seen.differences.length
      ? 'silently wrong'
      : `${isWhole ? 'whole' : 'not whole'}${seen.notices.length ? ', with a notice' : ''}`;
    const total = /^ *(.*) {2}in all$/m.exec(report)[1].replace(/ +/, ' calls, ');
    return {
      verdict,
      total,
      actions: seen.actions,
      unlike: seen.unlike,
      ...(verdict !== 'whole' && { ...seen, report }),
    };
  } finally {
    await Promise.all([server.stop(), ...browser.contexts().map((context) => context.close())]);
  }
}

const browser = await chromium.launch(launchOptions);
const counts = {};
for (const app of process.argv.slice(2)) {
  const result = await tryApp(resolve(app), join(folder, 'export.html')).catch((error) => ({
    verdict: 'could not be tried',
    error: error.message.slice(-200),
  }));
  counts[result.verdict] = (counts[result.verdict] ?? 0) + 1;
  console.log(app, result);
}
await browser.close();
rmSync(folder, { recursive: true });
console.table(counts);
