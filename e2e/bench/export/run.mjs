// `pnpm bench:export [--rounds N]`: what an export costs its author and its reader.
// docs/export.md has the method. It fails if a ratio misses its target.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { installPython } from '../../../scripts/setup.mjs';
import { launchOptions } from '../../support/browser.mjs';
import { runExport, serveFiles } from '../../support/export.mjs';
import { startPython } from '../../support/process.mjs';
import { measure } from '../browser/measure.mjs';
import { median } from '../figures.mjs';

const APP = 'e2e/bench/export/app.py';
const STATES = [1000, 10_000];
const rounds = Number(parseArgs({ options: { rounds: { type: 'string' } } }).values.rounds ?? 3);
const folder = mkdtempSync(join(tmpdir(), 'weft-bench-'));
const [site, file, times] = ['site', 'app.html', 'times'].map((name) => join(folder, name));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const rows = {};

/** Gives the seconds of the command and of the callbacks' functions, and the size of the results. */
async function exportOnce(options, env) {
  writeFileSync(times, '');
  const started = performance.now();
  const { code, errors } = await runExport([APP, '-o', site, ...options], {
    env: { ...env, TIMES: times },
  });
  const seconds = (performance.now() - started) / 1000;
  if (code) throw new Error(errors);
  // The command repeats some calls as a check. That counts as its own cost.
  const lines = readFileSync(times, 'utf8').trim().split('\n');
  const calls = new Map(lines.map((line) => [line.replace(/^\S+/, ''), Number.parseFloat(line)]));
  const results = readdirSync(site, { recursive: true }).filter((path) =>
    /^results-.+\.js$/.test(path),
  );
  const bytes = sum(results.map((path) => statSync(join(site, path)).size));
  return { seconds, own: sum([...calls.values()]), calls: calls.size, bytes };
}

/** The median of each figure. The runs take turns, so that a slow spell falls on all alike. */
async function exportInTurns(runs) {
  const all = runs.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, run] of runs.entries()) all[i].push(await exportOnce(...run));
  return all.map((some) =>
    Object.fromEntries(Object.keys(some[0]).map((key) => [key, median(some.map((r) => r[key]))])),
  );
}

function addRow(name, figure, base, unit, target) {
  const [a, b] = [figure, base].map((one) => `${one.toFixed(1)} ${unit}`);
  rows[name] = { figure: a, against: b, ratio: Number((figure / base).toFixed(2)), target };
  if (figure / base > target) process.exitCode = 1;
}

async function growth() {
  const [small, large] = STATES.map((count) => ({ STATES: count }));
  const [start, few, many] = await exportInTurns([
    [['--max-calls', '1'], small],
    [[], small],
    [[], large],
  ]);
  const name = `${many.calls} calls against ${few.calls}`;
  addRow(`${name}, time`, many.seconds - start.seconds, few.seconds - start.seconds, 's', 12);
  addRow(`${name}, size`, many.bytes / 1e6, few.bytes / 1e6, 'MB', 12);
}

async function dashboard() {
  const [start, alone, together] = await exportInTurns([
    [['--max-calls', '1']],
    [['--jobs', '1']],
    [['-o', file]],
  ]);
  console.log(
    `The dashboard: ${alone.calls} calls, ${(alone.bytes / 1e3).toFixed()} kB of results,`,
    `a file of ${(statSync(file).size / 1e6).toFixed(1)} MB, a start of ${start.seconds.toFixed(1)} s`,
  );
  for (const [name, { seconds }] of Object.entries({ 'one core': alone, 'all cores': together }))
    addRow(`On ${name}, against its callbacks`, seconds - start.seconds, alone.own, 's', 2);
}

/** A new continent brings a new country, two charts and the rows of a grid. */
async function action() {
  const [live, files] = [
    await startPython(['-m', 'dash_weft', '--url-state', APP]),
    await serveFiles(site),
  ];
  const browser = await chromium.launch(launchOptions);
  try {
    const urls = { live: live.url, folder: `${files.url}/`, file: pathToFileURL(file).href };
    const tasks = await measure(browser, urls, {
      async ready({ page }, url) {
        await page.goto(url);
        await page.locator('#history .gtitle').waitFor();
      },
      act: `() => dash_clientside.set_props('continent', {
        value: ['Asia', 'Africa', 'Americas', 'Europe'][(window.turn = (window.turn ?? -1) + 1) % 4],
      })`,
      result: `() => document.querySelector('#history .gtitle')?.textContent`,
    });
    for (const form of ['folder', 'file'])
      addRow(`An action in the ${form}, against live`, tasks[form].task, tasks.live.task, 'ms', 1);
  } finally {
    await Promise.all([browser.close(), live.stop(), files.stop()]);
  }
}

installPython('main');
try {
  await growth();
  await dashboard();
  await action();
} finally {
  console.table(rows);
  rmSync(folder, { recursive: true });
}
