// node e2e/compare/public-apps/fast.mjs APP.py...
//
// Uses each app on stock and with `fast=True`, on gunicorn's sync workers behind nginx. It compares
// what the person sees and what the server ran. Give only apps that you have read and trust.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../support/browser.mjs';
import { startNginx, startPython } from '../../support/process.mjs';
import { CLICKS, CONTROLS, settle, use } from './person.mjs';

const GUNICORN = '--workers 2 --preload --chdir e2e/compare/public-apps --bind 127.0.0.1:{port}';
const folder = mkdtempSync(join(tmpdir(), 'weft-public-'));

/** The second visit is the one that counts, as the server has by then learned what is quick. */
async function visit(app, isStock) {
  const env = { APP: resolve(app), LOG: join(folder, 'calls'), DASH_WEFT: isStock ? 0 : 1 };
  const server = await startPython(['-m', 'gunicorn', ...GUNICORN.split(' '), 'logged:server'], {
    env,
  });
  const nginx = await startNginx(server);
  const context = await browser.newContext();
  try {
    context.setDefaultTimeout(2500);
    await context.route(/^https?:\/\/(?!127\.0\.0\.1)/, (route) => route.abort());
    const page = await context.newPage();
    const views = [];
    const errors = new Set();
    page.on('pageerror', ({ message }) => errors.add(message));
    for (let round = 0; round < 2; round++) {
      writeFileSync(env.LOG, '');
      await page.goto(nginx.url, { timeout: 60_000 });
      views[0] = await settle(page);
    }
    for (const kinds of [CONTROLS, CLICKS]) {
      await use(page, kinds);
      views.push(await settle(page));
    }
    const calls = readFileSync(env.LOG, 'utf8').split('\n').filter(Boolean);
    return { views, calls, errors: [...errors] };
  } finally {
    await Promise.all([context.close(), nginx.stop(), server.stop()]);
  }
}

/** The entries of `some` that `others` lacks, counting repeats. */
function without(some, others) {
  const left = [...others];
  return some.filter((one) => !left.includes(one) || !left.splice(left.indexOf(one), 1));
}

const browser = await chromium.launch(launchOptions);
for (const app of process.argv.slice(2)) {
  try {
    const [stock, fast] = [await visit(app, true), await visit(app, false)];
    const differences = {
      views: stock.views.flatMap((view, step) =>
        Object.keys(view).flatMap((p) => (view[p] === fast.views[step][p] ? [] : `${step} ${p}`)),
      ),
      missingCalls: without(stock.calls, fast.calls),
      extraCalls: without(fast.calls, stock.calls),
      errors: without(fast.errors, stock.errors),
    };
    const isSame = Object.values(differences).every(({ length }) => !length);
    console.log(app, `${stock.calls.length} calls:`, isSame ? 'as on stock' : differences);
  } catch (error) {
    console.log(app, `could not be tried: ${error.message.slice(-200)}`);
  }
}
await browser.close();
rmSync(folder, { recursive: true });
