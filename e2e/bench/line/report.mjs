import { ms, table, times } from '../figures.mjs';
import { COLUMNS } from './columns.mjs';

/** URL state may add this share to a wait. */
const URL_STATE_COST = 0.15;

const wait = (one) => (one ? Math.round(one.ms).toLocaleString('en-US') : '');
const kB = (one) => (one ? ms(one.bytes / 1000) : '');
const gain = (stock, fast) => (stock && fast ? times(stock.ms / fast.ms) : '');

/** The tables of the scenarios over the line. `check` is told of each target, and whether it holds. */
export function lineTables(rows, check) {
  for (const row of rows) checkTargets(row, check);
  const threaded = ['stock', 'compress', 'weft', 'fast', 'url'];
  const heads = [...threaded.map((name) => COLUMNS[name].title), 'least possible'];
  const cells = ({ times: all, limit }, show) =>
    [...threaded.map((name) => all[name]), limit].map(show);
  const onThreads = rows.filter((row) => threaded.some((name) => row.times[name]));
  const onSync = rows.filter(({ times: all }) => all['sync-stock'] || all['sync-fast']);
  return [
    table(
      ['Wait', ...heads, 'faster by'],
      onThreads.map((row) => [
        row.title,
        ...cells(row, wait),
        gain(row.times.stock, row.times.fast),
      ]),
    ),
    table(
      ["Wait with gunicorn's sync workers", 'Dash 4.5', '`fast=True`', 'faster by'],
      onSync.map(({ title, times: { 'sync-stock': stock, 'sync-fast': fast } }) => [
        title,
        wait(stock),
        wait(fast),
        gain(stock, fast),
      ]),
    ),
    table(
      ['kB on the network', ...heads],
      onThreads.map((row) => [row.title, ...cells(row, kB)]),
    ),
  ];
}

function checkTargets({ title, target, times: all }, check) {
  const beats = (ours, other, factor, words) =>
    check(
      !all[ours] || !all[other] || all[other].ms >= factor * all[ours].ms,
      `${title}: ${words}`,
    );
  beats('fast', 'stock', target, `${target} times as fast as stock`);
  beats('fast', 'compress', 1, 'faster than compress=True');
  beats('url', 'fast', 1 / (1 + URL_STATE_COST), 'about as fast with URL state as without');
  beats('sync-fast', 'sync-stock', 1, 'no slower than stock on sync workers');
}
