// `pnpm bench [part ...] [--rounds N] [--write]`: Weft, stock and plain React side by side.
// docs/performance.md has the method, and says what the parts are.
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { installOverlay, installPython, root, run } from '../../scripts/setup.mjs';
import { launchOptions } from '../support/browser.mjs';
import { startPython } from '../support/process.mjs';
import { measure, Probe } from './browser/measure.mjs';
import { EXPLAINER, GO, HEAVY, REAL, SCENARIOS } from './browser/scenarios.mjs';
import { crowdTable, measureCrowd } from './crowd/run.mjs';
import { COLUMNS } from './line/columns.mjs';
import { measureLine } from './line/measure.mjs';
import { LINE_SCENARIOS } from './line/scenarios.mjs';
import { report } from './report.mjs';

const { positionals: parts, values: flags } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' }, write: { type: 'boolean' } },
});
const rounds = flags.rounds && Number(flags.rounds);
if (flags.rounds && !(rounds >= 1)) throw new Error('--rounds takes a number, such as 3.');
const SECTIONS = ['line', 'crowd', 'browser'];
const BROWSER_TABLES = ['table', 'real', 'growth', 'memory'];
if (flags.write && parts.some((part) => !SECTIONS.includes(part))) {
  throw new Error(`--write takes whole sections: ${SECTIONS.join(', ')}.`);
}
if (parts.includes('browser')) parts.push(...BROWSER_TABLES);
const writes = flags.write || !parts.length;
const wants = (...names) => !parts.length || names.some((name) => parts.includes(name));
const columns = Object.keys(COLUMNS).filter((name) => parts.includes(name));
const known = [...LINE_SCENARIOS, ...SCENARIOS, ...REAL, EXPLAINER].map(({ name }) => name);
const names = [...SECTIONS, ...BROWSER_TABLES, ...known, ...Object.keys(COLUMNS)];
const unknown = parts.find((part) => !names.includes(part));
if (unknown) throw new Error(`There is no part "${unknown}". There are: ${names.join(', ')}.`);
const results = { line: [], table: [], real: [], growth: [] };
const servers = [];

async function serve(options, args = ['e2e/bench/browser/apps.py']) {
  servers.push(await startPython(args, options));
  return servers.at(-1).url;
}

const urlOf = (base, variant, { name, size }, times = 1) =>
  `${base}/${variant}/${name}-${size * times}/`;

async function compare(scenario, urls) {
  const shareOf = scenario.target ? undefined : 'weft';
  const times = await measure(browser, urls, { ...scenario, shareOf });
  console.error(
    scenario.name,
    Object.entries(times)
      .map(([name, { task }]) => `${name} ${task.toFixed(1)}`)
      .join(', '),
  );
  return { ...scenario, times };
}

/** The heap after a warm-up, and after `count` more events. */
async function drift(url, count) {
  const probe = await Probe.open(browser);
  const repeat = (n) =>
    probe.run(`(async () => { for (let i = 0; i < ${n}; i++) await step(${GO}); })()`);
  await probe.visit(url);
  await repeat(count / 5);
  const before = await probe.heap();
  await repeat(count);
  const after = await probe.heap();
  await probe.page.close();
  return { before, after };
}

async function memory(base) {
  const loaded = {};
  const sizes = {};
  for (const variant of ['stock', 'weft', 'url']) {
    const probe = await Probe.open(browser);
    await probe.visit(urlOf(base, variant, SCENARIOS[0]));
    loaded[variant] = await probe.heap();
    const scripts = await probe.run(
      'performance.getEntriesByType("resource").map(({ name }) => name)',
    );
    const own = scripts.filter((url) => /dash_weft|dash_renderer/.test(url));
    const bodies = await Promise.all(own.map(async (url) => (await fetch(url)).arrayBuffer()));
    sizes[variant] =
      bodies.reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0) / 1000;
    await probe.page.close();
  }
  return {
    loaded,
    sizes,
    updates: await drift(urlOf(base, 'url', { name: 'click', size: 10_000 }), 10_000),
    pages: await drift(urlOf(base, 'url', { name: 'pages', size: 100 }), 1000),
    longest: (await measure(browser, { weft: urlOf(base, 'url', HEAVY) }, HEAVY)).weft.longest,
  };
}

installPython('main');
const browser = await chromium.launch(launchOptions);
try {
  for (const scenario of LINE_SCENARIOS.filter(({ name }) => wants('line', name))) {
    if (scenario.venv) installPython(scenario.venv);
    const chosen = columns.length ? columns : (scenario.columns ?? Object.keys(COLUMNS));
    const result = await measureLine(browser, scenario, chosen, rounds);
    const times = Object.entries(result.times).map(([name, { ms }]) => `${name} ${ms.toFixed()}`);
    console.error(scenario.name, times.join(', '));
    results.line.push(result);
  }
  if (wants('crowd')) results.crowd = crowdTable(await measureCrowd());
  const isInBrowser = wants(...BROWSER_TABLES, ...[...SCENARIOS, ...REAL].map(({ name }) => name));
  const base = isInBrowser && (await serve());
  const older = {};
  for (const version of wants('table') ? ['4.1.0', '2.18.2'] : []) {
    older[version.replace(/\.\d$/, '')] = await serve({
      env: { PYTHONPATH: installOverlay(`dash==${version}`) },
    });
  }
  for (const scenario of SCENARIOS.filter(({ name }) => wants('table', name))) {
    const urls = {
      weft: urlOf(base, 'weft', scenario),
      url: urlOf(base, 'url', scenario),
      4.5: urlOf(base, 'stock', scenario),
    };
    for (const [version, other] of Object.entries(older))
      urls[version] = urlOf(other, 'stock', scenario);
    if (scenario.floor) urls.floor = urlOf(base, 'floor', scenario);
    results.table.push(await compare(scenario, urls));
  }
  for (const scenario of SCENARIOS.filter(({ growth }) => growth && wants('growth'))) {
    const urls = { small: urlOf(base, 'url', scenario), large: urlOf(base, 'url', scenario, 10) };
    results.growth.push(await compare(scenario, urls));
  }
  if (wants('memory')) results.memory = await memory(base);
  for (const scenario of REAL.filter(({ name }) => wants('real', name))) {
    const server = scenario.react19 ? await serve({ env: { REACT_VERSION: '19.2.4' } }) : base;
    results.real.push(
      await compare(scenario, {
        weft: urlOf(server, 'url', scenario),
        4.5: urlOf(server, 'stock', scenario),
      }),
    );
  }
  if (wants('real', 'explainer')) {
    installPython('explainer');
    const [weft, stock] = await Promise.all(
      ['1', '0'].map((DASH_WEFT) =>
        serve({ venv: 'explainer', env: { DASH_WEFT } }, ['e2e/apps/explainer.py']),
      ),
    );
    results.real.push(await compare(EXPLAINER, { weft, 4.5: stock }));
  }
  const holds = report(results, {
    browser: browser.version(),
    docs: writes ? `${root}/docs` : undefined,
  });
  process.exitCode = holds ? 0 : 1;
} finally {
  await browser.close();
  await Promise.all(servers.map((server) => server.stop()));
}
// `run` ends the process if it fails, so it comes after the servers have stopped.
if (writes) run('npx', ['biome', 'format', '--write', 'docs']);
