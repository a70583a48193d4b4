import { type Outcome, sleep } from '@dash-weft/core';
import type { App } from '@dash-weft/view';
import { nameOf } from '../causes';
import type { Step } from './cause';

const POLL_MS = 50;
/** The view is complete if nothing more has happened for this long. */
const QUIET_MS = 300;
/** An app with a quick Interval is never quiet. */
const LONGEST_MS = 60_000;
const MAX_CALLS = 200;
const NOT_STEPS = /\/(_dash-update-component|_reload-hash|_weft\/needs|weft-devtools\.[^/]*)$/;

/** What the page has waited for until its first view was complete. */
export class LoadRecord {
  /** Gives the time of the first view. */
  readonly viewed: Promise<number>;
  readonly #calls: Step[] = [];
  #isOver = false;

  /** `prefix` is the path of the app's routes, which the names leave out. */
  constructor(
    private readonly app: App,
    private readonly prefix = '/',
  ) {
    app.engine.extensions.push({ ended: (outcome) => this.#noteCall(outcome) });
    this.viewed = this.#waitForView();
  }

  /** In the order in which they started. */
  steps(viewAt: number): Step[] {
    const requests = ['navigation', 'resource']
      .flatMap((type) => performance.getEntriesByType(type) as PerformanceResourceTiming[])
      .filter(
        ({ name, startTime }) => startTime < viewAt && !NOT_STEPS.test(new URL(name).pathname),
      );
    return [...requests.map((one) => stepOf(one, this.prefix)), ...this.#calls].sort(
      (a, b) => a.start - b.start,
    );
  }

  /** What `fast` has turned off on this page, and why. */
  notes(): string[] {
    const plan = document.querySelector<HTMLElement>('script[src*=weft_early]')?.dataset.plan;
    return plan ? JSON.parse(plan).notes : [];
  }

  #noteCall({ request, startedAt, measures }: Outcome): void {
    if (this.#isOver || this.#calls.length >= MAX_CALLS || measures.declined) return;
    const end = performance.now();
    this.#calls.push({
      name: nameOf(request.instance),
      kind: 'callback',
      start: startedAt,
      end,
      waited: measures.server ?? end - startedAt,
      bytes: measures.received || measures.download,
    });
  }

  async #waitForView(): Promise<number> {
    const { engine } = this.app;
    const isBusy = () =>
      this.app.phase.name === 'loading' ||
      engine.busy ||
      document.querySelector('.dash-graph--pending') ||
      [...document.images].some(({ complete, loading }) => !complete && loading !== 'lazy');
    const start = performance.now();
    let viewAt = start;
    const goesOn = (now: number) => now - viewAt < QUIET_MS && now - start < LONGEST_MS;
    while (!engine.signal.aborted && goesOn(performance.now())) {
      const wasBusy = isBusy();
      await sleep(POLL_MS, engine.signal);
      if (wasBusy || isBusy()) viewAt = performance.now();
    }
    this.#isOver = true;
    return viewAt;
  }
}

function stepOf(entry: PerformanceResourceTiming, prefix: string): Step {
  const { origin, host, pathname } = new URL(entry.name);
  const path = origin === location.origin ? pathname : host + pathname;
  const [, inPackage] = path.split('/_dash-component-suites/');
  const route = path.startsWith(prefix) ? path.slice(prefix.length) : '';
  const isLayout = route === '_dash-layout';
  const other = inPackage ? 'package' : isLayout ? 'layout' : 'other';
  return {
    name: inPackage?.replace(/\.v[\w-]+m[\da-f]+(?=\.)/, '') ?? (route || path),
    kind: entry.entryType === 'navigation' ? 'page' : other,
    start: entry.startTime,
    end: entry.responseEnd,
    // Another site tells only when its reply has ended.
    waited: entry.requestStart ? entry.responseStart - entry.requestStart : entry.duration,
    bytes: entry.encodedBodySize || undefined,
  };
}
