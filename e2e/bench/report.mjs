import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { chart } from './chart.mjs';
import { ms, table, times } from './figures.mjs';
import { lineTables } from './line/report.mjs';

const long = (value) => (value ? ms(value) : '< 50');
/** Weft's worse time of the two: with URL state off, and on. */
const weftOf = ({ weft, url }) => Math.max(weft.task, url.task);

/** The most that Weft may take, as a multiple of plain React's time. */
const OVER_FLOOR = 2;
/** The most that Weft's scripts may weigh, as a share of stock's: with URL state off, and on. */
const SIZE_SHARES = { weft: 0.75, url: 1.25 };
/** URL state may add this share of the time, and this much for the noise of measuring. */
const URL_STATE_COST = { share: 0.15, ms: 1 };
/** A heap is flat if it grows by no more than this many MB. */
const FLAT_MB = 0.5;

/**
 * Prints the figures and each target that is missed. If `docs` is given, it also writes the figures
 * into that folder. Gives whether every target holds.
 */
export function report({ line, crowd, table: main, real, growth, memory }, { browser, docs }) {
  const missed = [];
  const check = (isMet, target) => isMet || missed.push(target);
  const machine = `Chromium ${browser}, ${cpus().length} cores of ${cpus()[0].model}. Times are in ms.`;
  const tables = {
    line: lineTables(line, check),
    crowd: [crowd],
    browser: [
      ...taskTables(main, check),
      realTable(real, check),
      growthTable(growth, check),
      memory && memoryTable(memory, check),
    ],
  };
  for (const [name, all] of Object.entries(tables)) {
    if (!all.some(Boolean)) continue;
    const text = [...all.filter(Boolean), machine].join('\n\n');
    console.log(`${text}\n`);
    if (docs) writeSection(`${docs}/performance.md`, name, text);
  }
  if (docs && line.length) writeChart(`${docs}/performance.svg`, line);
  for (const target of missed) console.log(`Missed: ${target}`);
  return !missed.length;
}

/** Replaces what stands between `<!-- name -->` and the next `<!-- end -->`. */
function writeSection(file, name, text) {
  const page = readFileSync(file, 'utf8');
  const section = new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- end -->)`, 's');
  if (!section.test(page)) throw new Error(`${file} has no section <!-- ${name} -->.`);
  writeFileSync(
    file,
    page.replace(section, () => `\n${text}\n\n`),
  );
}

function writeChart(file, line) {
  const rows = line.map(({ title, times: all }) => ({
    title,
    stock: all.stock.ms,
    weft: all.fast.ms,
  }));
  writeFileSync(file, chart('Wait on a home network: Dash 4.5 (grey), fast=True (blue)', rows));
}

function taskTables(rows, check) {
  const others = ['4.5', '4.1', '2.18', 'floor'];
  const heads = ['Dash 4.5', '4.1', '2.18', 'plain React'];
  const tasks = rows.map(({ title, target, times: all }) => {
    const ratio = all[4.5].task / weftOf(all);
    check(ratio >= target, `${title}: ${target} times as fast as stock`);
    for (const name of ['4.1', '2.18']) {
      check(!all[name] || all[name].task > weftOf(all), `${title}: faster than Dash ${name}`);
    }
    const level = all.weft.task * (1 + URL_STATE_COST.share) + URL_STATE_COST.ms;
    check(all.url.task <= level, `${title}: about as fast with URL state as without`);
    if (all.floor) {
      check(
        weftOf(all) <= OVER_FLOOR * all.floor.task,
        `${title}: at most ${OVER_FLOOR} times the floor`,
      );
    }
    return [title, ...['weft', 'url', ...others].map((name) => ms(all[name]?.task)), times(ratio)];
  });
  const walls = rows.map(({ title, times: all }) => [
    title,
    ...['url', ...others].map((name) =>
      all[name] ? `${ms(all[name].wall)} / ${long(all[name].longest)}` : '',
    ),
  ]);
  return [
    table(['Task time', 'Weft', 'with URL state', ...heads, 'faster by'], tasks),
    table(['Wall time / longest task', 'Weft', ...heads], walls),
  ];
}

function realTable(rows, check) {
  return table(
    ['Real components', 'Weft', 'Dash 4.5', "in Weft's own code"],
    rows.map(({ title, times: { weft, 4.5: stock } }) => {
      check(weft.task <= stock.task, `${title}: no slower than stock`);
      return [title, ms(weft.task), ms(stock.task), `${Math.round(weft.share * 100)}%`];
    }),
  );
}

function growthTable(rows, check) {
  return table(
    ['Growth', 'as above', 'ten times the size', 'ratio'],
    rows.map(({ title, growth: most, times: { small, large } }) => {
      const ratio = large.task / small.task;
      check(ratio <= most, `${title}: at most ${most} times as long at ten times the size`);
      return [title, ms(small.task), ms(large.task), times(ratio)];
    }),
  );
}

function memoryTable({ loaded, sizes, updates, pages, longest }, check) {
  const mb = (value) => `${value.toFixed(1)} MB`;
  const row = (title, ours, other, isMet) => {
    check(isMet, title);
    return [title, ours, other];
  };
  const flat = (title, { before, after }) =>
    row(title, mb(after), `${mb(before)} before`, after - before <= FLAT_MB);
  const size = (title, variant) =>
    row(
      title,
      `${sizes[variant].toFixed(1)} kB (${Math.round((100 * sizes[variant]) / sizes.stock)}%)`,
      `${sizes.stock.toFixed(1)} kB on Dash 4.5`,
      sizes[variant] <= SIZE_SHARES[variant] * sizes.stock,
    );
  return table(
    ['Memory, size and response', 'Weft', 'to compare'],
    [
      row(
        'Heap with 10,000 components',
        mb(loaded.url),
        `${mb(loaded.stock)} on Dash 4.5`,
        loaded.url <= loaded.stock,
      ),
      flat('Heap after 10,000 updates', updates),
      flat('Heap after 500 insertions and removals of a page', pages),
      row('Longest task while 500 callbacks of 1 ms run', long(longest), '', longest <= 50),
      size('Scripts, gzipped', 'weft'),
      size('Scripts, gzipped, with URL state', 'url'),
    ],
  );
}
