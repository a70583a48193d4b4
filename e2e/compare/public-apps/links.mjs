// node e2e/compare/public-apps/links.mjs APP.py...
//
// Uses each app as a person would, opens its link in a fresh browser, and compares the two views.
// The apps are other people's, so give only those that you have read and trust.
import { chromium } from '@playwright/test';
import { launchOptions } from '../../support/browser.mjs';
import { startPython } from '../../support/process.mjs';
import { CLICKS, CONTROLS, settle, use } from './person.mjs';

const ROUNDS = [
  { name: 'controls', replay: false, clicks: false },
  { name: 'clicks', replay: false, clicks: true },
  { name: 'clicks with replay', replay: true, clicks: true },
];
const differences = (a, b) => Object.keys(a).filter((part) => a[part] !== b[part]);

async function visit(url, replay) {
  const context = await browser.newContext();
  context.setDefaultTimeout(2500);
  if (!replay) {
    await context.addInitScript(() => {
      const parse = JSON.parse;
      JSON.parse = (...given) => {
        const value = parse(...given);
        if (value?.weft?.urlState) value.weft.urlState.replay = false;
        return value;
      };
    });
  }
  const page = await context.newPage();
  await page.goto(url, { timeout: 60_000 });
  await settle(page, 1);
  await page.evaluate(() => window.dash_weft.linkGaps());
  return [page, await settle(page)];
}

async function judge(sender, start, { name, replay }) {
  const sent = await settle(sender);
  if (!differences(start, sent).length) return { name, verdict: 'unchanged' };
  const gaps = await sender.evaluate(() => window.dash_weft.linkGaps());
  const link = sender.url();
  const [reader, seen] = await visit(link, replay);
  await reader.context().close();
  const wrong = differences(sent, seen);
  const verdict = wrong.length
    ? gaps.length
      ? 'told'
      : 'silently wrong'
    : gaps.length
      ? 'false alarm'
      : 'right';
  const detail = wrong.map((part) => {
    const at = Math.max(0, [...sent[part]].findIndex((char, i) => char !== seen[part][i]) - 30);
    return [sent, seen].map((view) => view[part].slice(at, at + 90));
  });
  return {
    name,
    verdict,
    gaps: gaps.map(({ id, prop }) => [id, prop]),
    link: link.slice(0, 300),
    detail,
  };
}

async function tryApp(url) {
  const [sender, start] = await visit(url, false);
  const [replayer, again] = await visit(url, true);
  // Random data and clocks are outside the promise.
  if (differences(start, again).length) return [{ name: 'all', verdict: 'varies' }];
  const results = [];
  if (await use(sender, CONTROLS)) results.push(await judge(sender, start, ROUNDS[0]));
  const set = await settle(sender, 1);
  await use(sender, CLICKS);
  results.push(await judge(sender, set, ROUNDS[1]));
  if (results.at(-1).verdict === 'unchanged') return results;
  await use(replayer, CONTROLS);
  await use(replayer, CLICKS);
  return [...results, await judge(replayer, start, ROUNDS[2])];
}

const browser = await chromium.launch(launchOptions);
const counts = {};
for (const app of process.argv.slice(2)) {
  let server;
  try {
    server = await startPython(['e2e/compare/public-apps/serve.py', app]);
    for (const result of await tryApp(server.url)) {
      const { name, verdict } = result;
      counts[name] = { ...counts[name], [verdict]: (counts[name]?.[verdict] ?? 0) + 1 };
      console.log(
        app,
        JSON.stringify(/right|unchanged/.test(verdict) ? { name, verdict } : result),
      );
    }
  } catch (error) {
    console.log(app, `could not be tried: ${error.message.slice(-200)}`);
  }
  await Promise.all(browser.contexts().map((context) => context.close()));
  await server?.stop();
}
await browser.close();
console.table(counts);
