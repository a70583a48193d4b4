import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../figures.mjs';

const ROUNDS = 11;
const WARM_UPS = 3;
/** A renderer that takes seconds is not measured for longer than this, once it has one round. */
const BUDGET_MS = 5000;

/** Runs in the page, and adds as little to it as can be. */
function instrument() {
  let longest = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longest = Math.max(longest, duration);
  }).observe({ type: 'longtask' });
  const text = () => document.getElementById('done')?.textContent ?? '';
  window.step = (act, result = text) =>
    new Promise((resolve) => {
      const before = result();
      const start = performance.now();
      const observer = new MutationObserver(() => {
        if (result() === before) return;
        observer.disconnect();
        resolve(performance.now() - start);
      });
      const changes = { childList: true, characterData: true, subtree: true };
      observer.observe(document.getElementById('done') ?? document.body, changes);
      longest = 0;
      act();
    });
  window.longest = () => longest;
}

/** One page, and what Chromium says of its main thread. */
export class Probe {
  static async open(browser) {
    const probe = new Probe();
    probe.page = await browser.newPage();
    await probe.page.addInitScript(instrument);
    probe.cdp = await probe.page.context().newCDPSession(probe.page);
    // The thread's own clock leaves out the time that it waits for a core.
    await probe.cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
    return probe;
  }

  async run(expression) {
    const reply = await this.cdp.send('Runtime.evaluate', {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception?.description);
    return reply.result.value;
  }

  async busy() {
    const { metrics } = await this.cdp.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  }

  /** Waits until the main thread has done next to nothing for three frames. Gives its task time. */
  async quiet() {
    for (let before = await this.busy(); ; ) {
      await sleep(50);
      const now = await this.busy();
      if (now - before < 0.5) return before;
      before = now;
    }
  }

  async time(act, result = 'undefined') {
    const before = await this.quiet();
    const wall = await this.run(`step(${act}, ${result})`);
    const task = (await this.quiet()) - before;
    return { task, wall, longest: await this.run('longest()') };
  }

  async visit(url, { launch = true } = {}) {
    await this.page.goto(url, { timeout: 0 });
    if (launch)
      await this.run(
        `step(() => window.launch?.(), () => !!document.querySelector('#done, .tab'))`,
      );
    await this.quiet();
  }

  async heap() {
    await this.quiet();
    for (let i = 0; i < 2; i++) await this.cdp.send('HeapProfiler.collectGarbage');
    return (await this.cdp.send('Runtime.getHeapUsage')).usedSize / 1e6;
  }

  /** The share of the samples of a profile that fall in Weft's own scripts. */
  async share(act, result) {
    await this.cdp.send('Profiler.enable');
    await this.cdp.send('Profiler.setSamplingInterval', { interval: 100 });
    await this.cdp.send('Profiler.start');
    for (let i = 0; i < 4; i++) await this.time(act, result);
    const { nodes } = (await this.cdp.send('Profiler.stop')).profile;
    const hits = (keep) =>
      nodes
        .filter(({ callFrame }) => keep(callFrame))
        .reduce((sum, node) => sum + node.hitCount, 0);
    return (
      hits(({ url }) => url.includes('dash_weft')) /
      hits(({ functionName }) => functionName !== '(idle)')
    );
  }
}

/**
 * The median of several rounds of one scenario, for each URL. The pages take turns, so that a slow
 * spell of the machine falls on all alike. With no `act`, the event is the start.
 */
export async function measure(browser, urls, { act, result, ready, shareOf }) {
  const runs = [];
  for (const [name, url] of Object.entries(urls)) {
    const probe = await Probe.open(browser);
    if (ready) await ready(probe, url);
    else if (act) await probe.visit(url);
    runs.push({ name, url, probe, rounds: [], spent: 0 });
  }
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    for (const run of runs.filter(({ spent }) => spent < BUDGET_MS)) {
      if (!act) await run.probe.visit(run.url, { launch: false });
      run.rounds.push(await run.probe.time(act ?? 'launch', result));
      run.spent += run.rounds.at(-1).wall;
    }
  }
  const times = {};
  for (const { name, probe, rounds } of runs) {
    const counted = rounds.slice(Math.min(WARM_UPS, Math.floor(rounds.length / 2)));
    const of = (figure) => median(counted.map((round) => round[figure]));
    const share = name === shareOf ? await probe.share(act, result) : undefined;
    times[name] = { task: of('task'), wall: of('wall'), longest: of('longest'), share };
    await probe.page.close();
  }
  return times;
}
