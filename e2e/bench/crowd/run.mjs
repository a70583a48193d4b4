// The server's CPU time, memory and disk under 50 visitors at once. It reads /proc, so it needs Linux.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { startPython } from '../../support/process.mjs';
import { median } from '../figures.mjs';

const FOLDER = fileURLToPath(new URL('.', import.meta.url));
export const VISITORS = 50;
const ROUNDS = 3;
/** It has room for the data of one crowd and not of three, so that the bound is put to the test. */
export const QUOTA = 256 * 2 ** 20;
const MS_PER_TICK = 10;
const TITLES = {
  stock: 'Stock',
  compress: '`compress=True`',
  weft: '`Weft()`',
  fast: '`fast=True`',
};
/** By the Store that each writes. */
export const ACTIONS = {
  visitor: 'A callback fills a Store with 20,000 new rows',
  store: 'Two callbacks read that Store',
  figure: 'A new title for a figure of 100,000 points',
  match: 'One control feeds 120 MATCH instances',
  cascade: 'A cascade of seven callbacks',
};

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const read = (pid, name) => readFileSync(`/proc/${pid}/${name}`, 'utf8');

function cpuMs(pid) {
  const fields = read(pid, 'stat').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK;
}

const peakBytes = (pid) => Number(read(pid, 'status').match(/VmHWM:\s*(\d+)/)[1]) * 1024;

function diskBytes(folder) {
  const sizeOf = (name) => statSync(join(folder, name), { throwIfNoEntry: false })?.blocks ?? 0;
  return sum(readdirSync(folder, { recursive: true }).map(sizeOf)) * 512;
}

/** A server and its visitors. What it starts is added to `cleanUp`. */
async function openColumn(name, visit, cleanUp) {
  const cache = mkdtempSync(join(tmpdir(), 'weft-crowd-'));
  cleanUp.push(() => rmSync(cache, { recursive: true, force: true }));
  const flags = '--workers 2 --threads 4 --preload --keep-alive 600 --bind 127.0.0.1:{port}';
  const isStock = name === 'stock' || name === 'compress';
  const env = { COLUMN: name, CACHE: cache, QUOTA, DASH_WEFT: isStock ? 0 : 1 };
  const server = await startPython(['-m', 'gunicorn', ...flags.split(' '), 'app:server'], {
    cwd: FOLDER,
    env,
  });
  cleanUp.push(server.stop);
  let disk = 0;
  const watch = setInterval(() => {
    disk = Math.max(disk, diskBytes(cache));
  }, 200);
  cleanUp.push(() => clearInterval(watch));
  const crowd = await Promise.all(Array.from({ length: VISITORS }, () => visit(`${server.url}/`)));
  cleanUp.push(...crowd.map(({ leave }) => leave));
  const workers = [...server.output().matchAll(/worker with pid: (\d+)/g)].map(([, pid]) => pid);
  let serial = 0;
  return {
    name,
    cpuMs: {},
    /** Each visitor acts once. Gives the CPU time for one of them. */
    async round(action) {
      const before = sum(workers.map(cpuMs));
      await Promise.all(crowd.map(({ act }) => act(action, ++serial)));
      return (sum(workers.map(cpuMs)) - before) / VISITORS;
    },
    peaks: () => ({ memory: sum(workers.map(peakBytes)), disk }),
  };
}

/** By column: the CPU time of each action, and the peaks of the workers' memory and of the cache. */
export async function measureCrowd(names = Object.keys(TITLES)) {
  // Vite only loads the TypeScript here, and listens on nothing.
  const server = { middlewareMode: true, ws: false, watch: null };
  const vite = await createServer({ root: FOLDER, configFile: false, server });
  const cleanUp = [() => vite.close()];
  try {
    const { visit } = await vite.ssrLoadModule('./visitor.ts');
    const columns = [];
    for (const name of names) columns.push(await openColumn(name, visit, cleanUp));
    for (const action of Object.keys(ACTIONS)) {
      const rounds = columns.map(() => []);
      // The columns take turns, so that a slow spell of the machine falls on all alike.
      for (let i = 0; i <= ROUNDS; i++)
        for (const [at, column] of columns.entries()) rounds[at].push(await column.round(action));
      // The first round imports what the callbacks need, and sends each figure for the first time.
      for (const [at, column] of columns.entries())
        column.cpuMs[action] = median(rounds[at].slice(1));
    }
    return Object.fromEntries(
      columns.map(({ name, cpuMs, peaks }) => [name, { cpuMs, ...peaks() }]),
    );
  } finally {
    for (const step of cleanUp.reverse()) await step();
  }
}

/** As a Markdown table. */
export function crowdTable(results) {
  const row = (title, cell) => `| ${[title, ...Object.entries(results).map(cell)].join(' | ')} |`;
  const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MiB`;
  return [
    row(`${VISITORS} visitors at once`, ([column]) => TITLES[column]),
    row('---', () => '--:'),
    ...Object.entries(ACTIONS).map(([action, title]) =>
      row(`CPU: ${title}`, ([, { cpuMs }]) => `${cpuMs[action].toFixed(1)} ms`),
    ),
    row('Peak memory of both workers', ([, { memory }]) => megabytes(memory)),
    row(`Peak disk, with a quota of ${megabytes(QUOTA)}`, ([, { disk }]) => megabytes(disk)),
  ].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const columns = process.argv.slice(2);
  console.log(crowdTable(await measureCrowd(columns.length ? columns : undefined)));
}
