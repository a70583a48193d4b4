import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareRandomApps } from './differential';
import { expect } from './fixtures';
import { startPython } from './process.mjs';

const WIPE_EVERY = 7;
const KILL_EVERY = 31;

/**
 * Runs in the page. Under `fast` a request is not a call, so the calls are noted, and their results
 * held back, between the scheduler and the transport. All that `fast` does is below that.
 */
function holdAboveTransport() {
  const send = window.fetch;
  const results = [];
  window.holdResults = ({ transport }) => {
    window.fetch = send;
    const run = transport.run.bind(transport);
    // Stock has at most 12 calls under way, which decides the calls that each step makes.
    transport.usesSlot = ({ spec }) => !spec.clientside_function;
    transport.run = (made) => {
      if (made.callback.spec.clientside_function) return run(made);
      const { output, outputs, inputs, state, changedPropIds } = made.payload;
      const call = JSON.stringify([output, outputs, inputs, state, changedPropIds.toSorted()]);
      const result = run(made);
      results.push(result);
      window.calls.push(call);
      return new Promise((resolve) => {
        const release = async () => {
          // A call that dies with its worker fails, as on stock. A guess that does must not show.
          await Promise.allSettled(results.splice(0));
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

/** As `compareRandomApps`, with `fast=True` on two workers, which lose their cache and their lives. */
export async function compareFastApps(page, options) {
  const work = mkdtempSync(join(tmpdir(), 'weft-fast-'));
  const seen = { results: 0, ahead: 0, named: 0, inPieces: 0, shared: 0, wipes: 0, kills: 0 };
  let server;
  const start = async () => {
    const flags = '--workers 2 --threads 4 --preload --chdir e2e/apps --bind 127.0.0.1:{port}';
    const args = ['-m', 'gunicorn', ...flags.split(' '), 'random_apps_fast:application'];
    server = await startPython(args, { env: { WORK: work } });
    return server;
  };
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
    return { ...(await compareRandomApps(page, { ...options, start })), ...seen };
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
