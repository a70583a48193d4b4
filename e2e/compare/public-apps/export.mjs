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

const folder = mkdtempSync(join(tmpdir(), 'weft-public-'));

async function open(url) {
  const page = await browser.newPage();
  page.setDefaultTimeout(10_000);
  // The live app is served without them too, so both lack the same style sheets.
  await page.route(/^https?:\/\/(?!127\.0\.0\.1)/, (route) => route.abort());
  await page.goto(url, { timeout: 60_000 });
  return page;
}

/** Gives `same`, `notice`, or the first place where the views differ. */
async function compare(copy, live) {
  const [shown, right] = await Promise.all([settle(copy, 3), settle(live, 3)]);
  if (await copy.locator('.weft-export-notice').count()) return 'notice';
  const part = Object.keys(right).find((name) => shown[name] !== right[name]);
  if (!part) return 'same';
  const at = Math.max(0, [...right[part]].findIndex((char, i) => char !== shown[part][i]) - 30);
  return [shown, right].map((view) => view[part].slice(at, at + 90));
}

/** Uses up to two elements of each kind, until the views are not the same. */
async function walk(copy, live) {
  let [outcome, actions] = [await compare(copy, live), 0];
  for (const [selector, act] of Object.entries({ ...CONTROLS, ...CLICKS })) {
    const all = (page) => page.locator(selector).filter({ visible: true });
    for (let i = 0; outcome === 'same' && i < Math.min(await all(live).count(), 2); i++) {
      const tries = await Promise.allSettled([copy, live].map((one) => act(all(one).nth(i), one)));
      actions += Number(tries[0].status === 'fulfilled');
      outcome = await compare(copy, live);
    }
  }
  return { outcome, actions };
}

async function tryApp(app, file) {
  const { code, report, errors } = await runExport([app, '-o', file], { cwd: dirname(app) });
  if (code) return { verdict: 'not exported', errors: errors.slice(-300) };
  const isWhole = report.includes('The export is whole');
  const server = await startPython(['e2e/compare/public-apps/serve.py', app]);
  try {
    const { outcome, actions } = await walk(
      await open(pathToFileURL(file).href),
      await open(server.url),
    );
    const verdict = Array.isArray(outcome)
      ? 'silently wrong'
      : `${isWhole ? 'whole' : 'not whole'}${outcome === 'notice' ? ', with a notice' : ''}`;
    return {
      verdict,
      actions,
      total: /^ *(.*) {2}in all$/m.exec(report)[1].replace(/ +/, ' calls, '),
      ...(verdict !== 'whole' && { outcome, report }),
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
