// [VENV=vizro] node e2e/compare/public-apps/links.mjs APP.py[:/page,/page]...
//
// Uses each app as a person would, opens its link in a fresh browser, and compares the two views.
// It does the same on stock, where the sender must see the same. STOCK=0 leaves that out.
// MOST is how many elements of each kind are used, and SKIP how many are passed over first.
// The apps are other people's, so give only those that you have read and trust.
import { chromium } from '@playwright/test';
import { launchOptions } from '../../support/browser.mjs';
import { startPython } from '../../support/process.mjs';
import { CLICKS, CONTROLS, MOVES, settle, use } from './person.mjs';

const ROUNDS = { controls: CONTROLS, moves: MOVES, clicks: CLICKS };
const { MOST = 2, SKIP = 0, STOCK } = process.env;
const amounts = { most: Number(MOST), skip: Number(SKIP) };

/** For each part in which two views differ, the text of each around the first difference. */
function differences(a, b) {
  return Object.keys(a).flatMap((part) => {
    if (a[part] === b[part]) return [];
    let at = 0;
    while (a[part][at] === b[part][at]) at++;
    return [[part, ...[a, b].map((view) => view[part].slice(Math.max(0, at - 40), at + 60))]];
  });
}

async function visit(url) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 } });
  const page = await context.newPage();
  await page.goto(url, { timeout: 120_000 });
  // AG Grid draws nothing while it is scrolled out of sight, and a link holds no scroll position.
  await page.addStyleTag({
    content: '.ag-root-wrapper, .ag-root { content-visibility: visible !important }',
  });
  context.setDefaultTimeout(8000);
  await settle(page, 1);
  await page.evaluate(() => window.dash_weft?.linkGaps());
  return [page, await settle(page)];
}

async function judge(sender, sent) {
  const gaps = await sender.evaluate(() => window.dash_weft.linkGaps());
  const link = sender.url();
  const [reader, seen] = await visit(link);
  const notices = await reader.locator('.weft-notice').allTextContents();
  await reader.context().close();
  const wrong = differences(sent, seen);
  const isTold = gaps.length + notices.length > 0;
  const verdicts = wrong.length ? ['silently wrong', 'told'] : ['right', 'false alarm'];
  const reasons = gaps.map(({ id, prop, reason }) => [id, prop, reason]);
  return { verdict: verdicts[Number(isTold)], link: link.slice(0, 2500), reasons, notices, wrong };
}

async function* tryApp(url, stockUrl) {
  const [sender, start] = await visit(url);
  const [onStock, stockStart] = stockUrl ? await visit(stockUrl) : [undefined, start];
  // Random data and clocks are outside the promise.
  const atStart = differences(start, stockStart);
  if (atStart.length) yield { round: 'start', verdict: 'varies', wrong: atStart };
  let before = start;
  let actions = 0;
  let lengthAfterThree;
  for (const [round, kinds] of Object.entries(ROUNDS)) {
    const after = (used) => {
      if (actions + used === 3) lengthAfterThree ??= sender.url().length;
    };
    const [used] = await Promise.all([
      use(sender, kinds, { ...amounts, after }),
      onStock && use(onStock, kinds, amounts),
    ]);
    actions += used;
    const [sent, stock = sent] = await Promise.all([settle(sender), onStock && settle(onStock)]);
    const unlikeStock = differences(sent, stock);
    if (unlikeStock.length || differences(before, sent).length)
      yield { round, actions, lengthAfterThree, ...(await judge(sender, sent)), unlikeStock };
    before = sent;
  }
}

const browser = await chromium.launch(launchOptions);
const counts = {};
const failed = (name) => (error) =>
  console.log(name, `could not be tried: ${error.message.slice(-400)}`);

async function tryPage(name, urls) {
  for await (const result of tryApp(...urls)) {
    const { round, verdict } = result;
    counts[round] = { ...counts[round], [verdict]: (counts[round]?.[verdict] ?? 0) + 1 };
    console.log(name, JSON.stringify(result));
  }
}

for (const [app, pages = '/'] of process.argv.slice(2).map((one) => one.split(':'))) {
  const servers = [];
  try {
    for (const DASH_WEFT of STOCK === '0' ? [1] : [1, 0]) {
      const options = { venv: process.env.VENV, env: { DASH_WEFT } };
      servers.push(await startPython(['e2e/compare/public-apps/serve.py', app], options));
    }
    for (const page of pages.split(',')) {
      const urls = servers.map(({ url }) => url + page);
      await tryPage(`${app}:${page}`, urls).catch(failed(`${app}:${page}`));
      await Promise.all(browser.contexts().map((context) => context.close()));
    }
  } catch (error) {
    failed(app)(error);
  }
  await Promise.all(servers.map((server) => server.stop()));
}
await browser.close();
console.table(counts);
