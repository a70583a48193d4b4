import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { chromium } from '@playwright/test';
import { pythonOf, root } from '../../../scripts/setup.mjs';
import { launchOptions } from '../../support/browser.mjs';
import { startPython } from '../../support/process.mjs';
import { median } from '../figures.mjs';
import { COLUMNS } from './columns.mjs';
import { LINE, openLine } from './line.mjs';

const FOLDER = `${root}/e2e/bench/line`;
const SCREEN = { width: 1600, height: 1000 };
const ROUNDS = { least: 3, most: 9 };
/** A column that has taken this long gets no more than the least rounds. */
const BUDGET_MS = 4000;
const PATIENCE_MS = 90_000;
/** How long the visitors of the warm-up look at the page. */
const STAY_MS = 2000;

/** Runs in the page. `shown` gives the time at the end of the first frame that is right. */
function instrument(isRight) {
  const isOnScreen = (element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  };
  window.texts = (selector) =>
    [...document.querySelectorAll(selector)].filter(isOnScreen).map((one) => one.textContent);
  window.shown = async (round) => {
    do await new Promise(requestAnimationFrame);
    while (!isRight(round));
    await scheduler.postTask(() => {}, { priority: 'user-blocking' });
    return performance.now();
  };
  window.loaded = window.shown(0);
}

/** One column of one scenario: its server, the line to it, and a visitor. */
class Trial {
  rounds = [];
  #round = 0;

  static async start(browser, scenario, column) {
    const { setup, workers } = COLUMNS[column];
    const app = `serve:server("${scenario.app}", "${setup}")`;
    const options = [...workers, '--preload', '--bind', '127.0.0.1:{port}'];
    const place = { cwd: FOLDER, venv: scenario.venv };
    const server = await startPython(['-m', 'gunicorn', ...options, app], place);
    const line = await openLine(server.port);
    return Object.assign(new Trial(), { browser, scenario, column, server, line });
  }

  wantsMore(rounds) {
    if (rounds) return this.rounds.length < rounds;
    const spent = this.rounds.reduce((sum, { ms }) => sum + ms, 0);
    return this.rounds.length < (spent < BUDGET_MS ? ROUNDS.most : ROUNDS.least);
  }

  /** The server has had visitors before, who do not use the line. So has the browser, for a next visit. */
  async warmUp() {
    const { act, cached } = this.scenario;
    for (let n = 0; !act && n < 2; n++) {
      await this.#visit(this.server.url);
      await sleep(STAY_MS);
    }
    if (!act) await this.#settle();
    if (act || cached) await this.#visit(this.line.url);
    if (act || cached) await this.play();
    if (cached) await this.play();
    this.rounds = [];
  }

  async play() {
    const { act, cached } = this.scenario;
    this.rounds.push(await (act ? this.#act() : this.#visit(this.line.url, cached)));
    await this.#settle();
  }

  async stop() {
    await Promise.all([this.context?.close(), this.line.stop(), this.server.stop()]);
  }

  async #visit(url, cached = false) {
    const { isRight, scrollTo, act } = this.scenario;
    if (cached) {
      await this.page.close();
      await this.line.hangUp();
    } else {
      await this.context?.close();
      // Only a profile on disk keeps compiled scripts, as a visitor's browser does.
      this.context = await (this.scenario.cached
        ? chromium.launchPersistentContext('', { ...launchOptions, viewport: SCREEN })
        : this.browser.newContext({ viewport: SCREEN }));
      await this.context.addInitScript(`(${instrument})(({ ${asMethod(isRight)} }).isRight)`);
    }
    this.page = await this.context.newPage();
    this.line.take();
    await this.page.goto(url, { waitUntil: 'commit' });
    const result = await this.#wait('loaded');
    if (act) await this.#settle();
    if (scrollTo) {
      await this.#wait(`scrollTo(0, ${scrollTo}), shown(0)`);
      await this.#settle();
    }
    return result;
  }

  async #act() {
    // Each act finds its connections open, however long the other columns have taken.
    await this.page.evaluate(() =>
      Promise.all(Array.from({ length: 6 }, (_, n) => fetch(`_reload-hash?${n}`))),
    );
    const round = ++this.#round;
    this.line.take();
    return this.#wait(`(async () => {
      const start = performance.now();
      (${this.scenario.act})(${round});
      return (await shown(${round})) - start;
    })()`);
  }

  async #wait(expression) {
    const late = sleep(PATIENCE_MS, undefined, { ref: false }).then(() => {
      const what = `${this.scenario.name} on ${this.column}`;
      throw new Error(`The screen of ${what} never came right.\n${this.server.output()}`);
    });
    const ms = await Promise.race([this.page.evaluate(expression), late]);
    return { ms, ...this.line.take() };
  }

  /** Lets what is off the screen finish, so that it takes no time from the next column. */
  async #settle() {
    if (!this.scenario.act) await this.page.goto('about:blank');
    for (let isBusy = this.scenario.act; isBusy; ) {
      await sleep(150);
      const { up, down } = this.line.take();
      const pending = await this.page.evaluate(
        () => !!document.querySelector('._dash-loading-callback'),
      );
      isBusy = up + down > 0 || pending;
    }
  }
}

/** The source of a function as a member of an object, whether it is a method or an arrow. */
const asMethod = (fn) => (String(fn).startsWith('isRight') ? fn : `isRight: ${fn}`);

async function limitOf({ app, name, act, venv }) {
  if (venv) return undefined;
  const run = promisify(execFile);
  const { stdout } = await run(pythonOf(), ['limit.py', app, name], { cwd: FOLDER });
  const { serverMs, bytes } = JSON.parse(stdout);
  // A visit must also open a connection.
  const roundTrips = act ? 1 : 2;
  return { ms: roundTrips * LINE.roundTripMs + serverMs + bytes / LINE.downBytesPerMs, bytes };
}

/**
 * The medians of one scenario for each column. They take turns, so a slow spell falls on all alike.
 * `rounds` fixes the number of rounds.
 */
export async function measureLine(browser, scenario, columns, rounds) {
  const starts = await Promise.allSettled(columns.map((c) => Trial.start(browser, scenario, c)));
  const trials = starts.flatMap(({ value }) => value ?? []);
  try {
    for (const { reason } of starts) if (reason) throw reason;
    const warmUps = trials.map((trial) => trial.warmUp());
    const [limit] = await Promise.all([limitOf(scenario), ...warmUps]);
    while (trials.some((trial) => trial.wantsMore(rounds))) {
      for (const trial of trials) if (trial.wantsMore(rounds)) await trial.play();
    }
    const figures = trials.map(({ column, rounds }) => {
      const of = (figure) => median(rounds.map((round) => round[figure]));
      return [column, { ms: of('ms'), bytes: of('down') + of('up') }];
    });
    return { ...scenario, limit, times: Object.fromEntries(figures) };
  } finally {
    await Promise.all(trials.map((trial) => trial.stop()));
  }
}
