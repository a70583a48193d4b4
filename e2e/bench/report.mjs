import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { chart } from './chart.mjs';
import { ms, times } from './figures.mjs';
import { COLUMNS } from './line/measure.mjs';

const long = (value) => (value ? ms(value) : '< 50');
const table = (head, rows) =>
  rows.length
    ? [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
    : '';
/** Weft's worse time of the two: with URL state off, and on. */
const weftOf = ({ weft, url }) => Math.max(weft.task, url.task);

/** The most that Weft may take, as a multiple of plain React's time. */
const OVER_FLOOR = 2;
/** The most that Weft's scripts may weigh, as a share of stock's. */
const SIZE_SHARE = 0.75;
/** A heap is flat if it grows by no more than this many MB. */
const FLAT_MB = 0.5;

/** Prints the figures, and writes them into `docs` if that is given. Gives whether every target holds. */
export function report({ line, crowd, table: main, real, growth, memory }, { browser, docs }) {
  let holds = true;
  const verdict = (isMet) => {
    holds &&= isMet;
    return isMet ? 'met' : '**missed**';
  };
  const sections = [
    `Chromium ${browser}, ${cpus().length} cores of ${cpus()[0].model}. Times are in ms.`,
    ...lineTables(line, verdict),
    crowd,
    table(
      [
        'Task time',
        'Weft',
        'with URL state',
        'stock 4.5',
        '4.1',
        '2.18',
        'floor',
        'faster than 4.5',
        'target',
        '',
      ],
      main.map(({ title, target, times: all }) => {
        const beatsOlder = ['4.1', '2.18'].every(
          (name) => !all[name] || all[name].task > weftOf(all),
        );
        const ratio = all[4.5].task / weftOf(all);
        const cells = ['weft', 'url', '4.5', '4.1', '2.18', 'floor'].map((name) =>
          ms(all[name]?.task),
        );
        return [
          title,
          ...cells,
          times(ratio),
          `${target}×`,
          verdict(ratio >= target && beatsOlder),
        ];
      }),
    ),
    table(
      ['Against the floor', 'Weft', 'floor', 'ratio', 'at most', ''],
      main
        .filter(({ floor }) => floor)
        .map(({ title, times: all }) => {
          const ratio = weftOf(all) / all.floor.task;
          const cells = [ms(weftOf(all)), ms(all.floor.task), times(ratio), `${OVER_FLOOR}×`];
          return [title, ...cells, verdict(ratio <= OVER_FLOOR)];
        }),
    ),
    table(
      ['Wall time / longest task', 'Weft', 'stock 4.5', '4.1', '2.18', 'floor'],
      main.map(({ title, times: all }) => [
        title,
        ...['url', '4.5', '4.1', '2.18', 'floor'].map((name) =>
          all[name] ? `${ms(all[name].wall)} / ${long(all[name].longest)}` : '',
        ),
      ]),
    ),
    table(
      ['Real components', 'Weft', 'stock 4.5', "in Weft's own code", ''],
      real.map(({ title, times: { weft, 4.5: stock } }) => [
        title,
        ms(weft.task),
        ms(stock.task),
        `${Math.round(weft.share * 100)}%`,
        verdict(weft.task <= stock.task),
      ]),
    ),
    table(
      ['Growth', 'as above', 'ten times the size', 'ratio', 'at most', ''],
      growth.map(({ title, growth: most, times: { small, large } }) => {
        const ratio = large.task / small.task;
        return [
          title,
          ms(small.task),
          ms(large.task),
          times(ratio),
          `${most}×`,
          verdict(ratio <= most),
        ];
      }),
    ),
    memory
      ? table(['Memory, size and response', 'Weft', 'to compare', ''], memoryRows(memory, verdict))
      : '',
  ];
  const text = sections.filter(Boolean).join('\n\n');
  console.log(text);
  if (docs) {
    const page = readFileSync(`${docs}/performance.md`, 'utf8');
    writeFileSync(
      `${docs}/performance.md`,
      page.replace(/(?<=<!-- figures -->\n).*(?=<!-- end -->)/s, () => `\n${text}\n\n`),
    );
    writeFileSync(
      `${docs}/performance.svg`,
      chart([
        {
          heading: 'Wait on a home line: stock 4.5 (grey), fast=True (blue)',
          rows: line.map(({ title, times: all }) => ({
            title,
            stock: all.stock.ms,
            weft: all.fast.ms,
          })),
        },
        {
          heading: 'Main-thread time: stock 4.5 (grey) and Weft (blue)',
          rows: main.map(({ title, times: all }) => ({
            title,
            stock: all[4.5].task,
            weft: weftOf(all),
          })),
        },
      ]),
    );
  }
  return holds;
}

function lineTables(rows, verdict) {
  const heads = ['stock', '`compress=True`', '`Weft()`', '`fast=True`', 'limit'];
  const cells = ({ times: all, limit }, show) =>
    [...COLUMNS.map((name) => all[name]), limit].map((one) => (one ? show(one) : ''));
  const judged = ({ target, times: { stock, compress, fast } }) => {
    if (!stock || !fast) return ['', `${target}×`, ''];
    const ratio = stock.ms / fast.ms;
    const beatsCompression = !compress || fast.ms < compress.ms;
    return [times(ratio), `${target}×`, verdict(ratio >= target && beatsCompression)];
  };
  const kB = ({ bytes }) => ms(bytes / 1000);
  const wait = (one) => Math.round(one.ms).toLocaleString('en-US');
  return [
    table(
      ['Wait over the line', ...heads, 'faster than stock', 'target', ''],
      rows.map((row) => [row.title, ...cells(row, wait), ...judged(row)]),
    ),
    table(
      ['kB over the line', ...heads],
      rows.map((row) => [row.title, ...cells(row, kB)]),
    ),
  ];
}

function memoryRows({ loaded, sizes, updates, pages, longest }, verdict) {
  const mb = (value) => `${value.toFixed(1)} MB`;
  const flat = (title, { before, after }) => [
    title,
    mb(after),
    `${mb(before)} before`,
    verdict(after - before <= FLAT_MB),
  ];
  const size = `${sizes.url.toFixed(1)} kB (${((100 * sizes.url) / sizes.stock).toFixed(1)}%)`;
  return [
    [
      'Heap with 10,000 components',
      mb(loaded.url),
      `${mb(loaded.stock)} on stock`,
      verdict(loaded.url <= loaded.stock),
    ],
    flat('Heap after 10,000 updates', updates),
    flat('Heap after 500 insertions and removals of a page', pages),
    [
      'Longest task while 500 callbacks of 1 ms run',
      long(longest),
      'at most 50',
      verdict(longest <= 50),
    ],
    [
      'Scripts, gzipped, with URL state',
      size,
      `${sizes.stock.toFixed(1)} kB on stock`,
      verdict(sizes.url <= SIZE_SHARE * sizes.stock),
    ],
  ];
}
