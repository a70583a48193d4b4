import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareRandomApps } from './differential';
import { expect } from './fixtures';
import { startPython } from './process.mjs';

const WIPE_EVERY = 7;
const KILL_EVERY = 31;
const STOCK_LIMIT = 12;
const WORKERS = { sync: '--workers 2', threaded: '--workers 2 --threads 4' };

/**
 * Runs in the page. Under `fast` a request is not a call, so the calls are noted, and their results
 * held back, between the scheduler and the transport. All that `fast` does is below that.
 */
function holdAboveTransport() {
  const send = window.fetch;
  window.holdResults = ({ transport }) => {
    window.fetch = send;
    const run = transport.run.bind(transport);
    // Stock has at most 12 calls under way, which decides the calls that each step makes.
    transport.usesSlot = ({ instance }) => !instance.callback.spec.clientside_function;
    transport.run = (made) => {
      if (made.callback.spec.clientside_function) return run(made);
      const { output, outputs, inputs, state, changedPropIds } = made.payload;
      const call = JSON.stringify([output, outputs, inputs, state, changedPropIds.toSorted()]);
      const result = run(made);
      window.sent.push(result);
      window.calls.push(call);
      return new Promise((resolve) => {
        const release = async () => {
          await window.disturb(made.measures);
          resolve(result);
        };
        window.held.push({ call, release });
      });
    };
  };
}

function hasEnded(pid) {
  try {
    return /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}

/** Runs in the page. Some Outputs are hidden and some are far below the screen. */
function putOutputsOutOfSight() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    '#n3, #n4 { display: none } #n5, #n6, #box1 { position: absolute; top: 500vh }',
  );
  document.adoptedStyleSheets = [sheet];
}

/**
 * Compares what the server ran. Weft must make each of stock's calls. It may make one more only as a
 * guess: of a callback that may be guessed, and not in a step that a click began.
 */
function compareServerLogs(work, steps) {
  const read = (name) =>
    readFileSync(join(work, `${name}.log`), 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  const [stock, extra] = [read('stock'), read('weft')];
  for (const run of stock) {
    const at = extra.findIndex(({ call }) => call === run.call);
    expect(at, `Weft's server did not run ${run.call}, but ${JSON.stringify(extra)}`).not.toBe(-1);
    extra.splice(at, 1);
  }
  for (const { call, step, mayBeGuessed } of extra) {
    const isGuess = mayBeGuessed && !steps[step][0].startsWith('click');
    expect(isGuess, `Only Weft's server ran ${call}, in step ${step}`).toBe(true);
  }
  return {
    runs: stock.length,
    afterEvents: stock.filter(({ followsEvent }) => followsEvent).length,
    wastedGuesses: extra.length,
  };
}

/** As `compareRandomApps`, with `fast=True` on two workers, which lose their cache and their lives. */
export async function compareFastApps(page, { workers, ...options }) {
  const work = mkdtempSync(join(tmpdir(), 'weft-fast-'));
  const seen = { results: 0, ahead: 0, named: 0, inPieces: 0, shared: 0, wipes: 0, kills: 0 };
  let server;
  const start = async () => {
    const flags = `${WORKERS[workers]} --preload --chdir e2e/apps --bind 127.0.0.1:{port}`;
    const args = ['-m', 'gunicorn', ...flags.split(' '), 'random_apps_fast:application'];
    server = await startPython(args, { env: { WORK: work } });
    return server;
  };
  // At stock's limit, the order of the calls decides which each step makes, and "unseen" changes it.
  const isFit = ({ mostHeld }) => mostHeld < STOCK_LIMIT;
  const alsoCheck = ({ log }) => {
    for (const [name, count] of Object.entries(compareServerLogs(work, log)))
      seen[name] = (seen[name] ?? 0) + count;
  };
  await page.addInitScript(putOutputsOutOfSight);
  await page.addInitScript(holdAboveTransport);
  await page.exposeFunction(
    'disturb',
    async ({ ahead, uploadSpared, downloadSpared, together }) => {
      seen.results++;
      if (ahead) seen.ahead++;
      if (uploadSpared) seen.named++;
      if (downloadSpared) seen.inPieces++;
      if (together > 1) seen.shared++;
      if (seen.results % WIPE_EVERY === 0) {
        rmSync(join(work, 'weft-values'), { recursive: true, force: true, maxRetries: 5 });
        seen.wipes++;
      }
      if (seen.results % KILL_EVERY === 0) {
        const pid = Number(
          await (await fetch(`${server.url}/pid`, { headers: { Connection: 'close' } })).text(),
        );
        process.kill(pid, 'SIGKILL');
        await expect.poll(() => hasEnded(pid), { intervals: [10] }).toBe(true);
        seen.kills++;
      }
    },
  );
  try {
    return {
      ...(await compareRandomApps(page, { ...options, start, isFit, alsoCheck })),
      ...seen,
    };
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
