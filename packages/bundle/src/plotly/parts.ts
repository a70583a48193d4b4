// `fast`'s "plotly": plotly.js comes as a core, and each trace type when a chart first has it.
// plotly.js would draw a type that it lacks as a scatter, so each call waits for its types.
import { runScript } from '../early/scripts';
import { CALLS, traceTypes } from './trace-types';

/** What the page shares with the scripts that dash_weft/_plotly/cut.py makes. */
interface Shared {
  /** The parts for each trace type that the core does not have from the start. */
  files?: Record<string, string[]>;
  /** The same for the types that are not there yet. */
  missing?: Record<string, string[]>;
  onCore?(): void;
  /** The scripts that have run, for Save view. */
  urls?: string[];
}

type Library = Record<string, (...args: unknown[]) => unknown>;

/** A server that has just started needs a few seconds to make the parts. */
const TRIES_BEFORE_WHOLE = 3;
const LONGEST_PAUSE_MS = 10_000;

const SHARED = Symbol.for('dash-weft.plotly');
const page = window as { [SHARED]?: Shared; Plotly?: Library };

export class PlotlyParts {
  /** The trace types that charts have had, other than those of the core. */
  readonly used = new Set<string>();
  readonly #shared: Shared = { onCore: () => this.#guardCalls() };
  readonly #loads = new Map<string, Promise<boolean>>();
  /** For each chart, the last of its calls that wait. A later call must not pass it. */
  readonly #lastCalls = new Map<unknown, Promise<unknown>>();
  #core: Library | undefined;

  /** `pattern` is the URL of a part, with `*` for its name. */
  constructor(
    private readonly pattern: string,
    private readonly wholeUrl: string,
  ) {
    page[SHARED] = this.#shared;
  }

  urlOf(name: string): string {
    return this.pattern.replace(/\*(?=[^*]*$)/, name);
  }

  /** Runs these parts before a chart asks for them. dcc.Graph may have started the core itself. */
  start(names: string[]): void {
    const started = [...document.scripts].map(({ src }) => src);
    for (const url of names.map((name) => this.urlOf(name)))
      if (!started.includes(url)) void this.#run(url);
  }

  /** Gives whether it has arrived. After a failure, the next call tries again. */
  #run(url: string): Promise<boolean> {
    const loading =
      this.#loads.get(url) ??
      runScript(url).then((hasArrived) => {
        if (!hasArrived) this.#loads.delete(url);
        return hasArrived;
      });
    this.#loads.set(url, loading);
    return loading;
  }

  #guardCalls(): void {
    const core = page.Plotly as Library;
    this.#core = core;
    const { files = {} } = this.#shared;
    const urls = () => {
      const types = [...this.used].filter((type) => !this.#lacks(type));
      const names = new Set(['core', ...types.flatMap((type) => files[type] ?? [])]);
      return this.#isWhole ? [this.wholeUrl] : [...names].map((name) => this.urlOf(name));
    };
    Object.defineProperty(this.#shared, 'urls', { get: urls });
    for (const name of Object.keys(CALLS)) {
      const plain = core[name] as Library[string];
      core[name] = (...args) => {
        const types = [...traceTypes(name, args)].filter((type) => Object.hasOwn(files, type));
        for (const type of types) this.used.add(type);
        const call = () => (this.#isWhole ? page.Plotly?.[name]?.(...args) : plain(...args));
        const mustWait = this.#lastCalls.has(args[0]) || types.some((type) => this.#lacks(type));
        return mustWait ? this.#callLater(args[0], types, call) : call();
      };
    }
  }

  /** The whole file has taken the core's place. */
  get #isWhole(): boolean {
    return page.Plotly !== this.#core;
  }

  #lacks(type: string): boolean {
    return !this.#isWhole && Object.hasOwn(this.#shared.missing ?? {}, type);
  }

  async #callLater(chart: unknown, types: string[], call: () => unknown): Promise<unknown> {
    const isOnPage = () => chart instanceof Element && chart.isConnected;
    const wasOnPage = isOnPage();
    const isGone = () => wasOnPage && !isOnPage();
    const turn = Promise.all([this.#lastCalls.get(chart), this.#loadTypes(types, isGone)]);
    this.#lastCalls.set(chart, turn);
    await turn;
    if (this.#lastCalls.get(chart) === turn) this.#lastCalls.delete(chart);
    // Nothing would purge a chart that is drawn after its component has gone.
    return isGone() ? chart : call();
  }

  /** dcc.Graph never draws again after a call that fails, so this tries until the types are there. */
  async #loadTypes(types: string[], isGone: () => boolean): Promise<void> {
    const lacking = () => types.filter((type) => this.#lacks(type));
    for (let tries = 1; lacking().length && !isGone(); tries++) {
      const names = lacking().flatMap((type) => this.#shared.files?.[type] ?? []);
      await Promise.all(names.map((name) => this.#run(this.urlOf(name))));
      if (lacking().length && tries >= TRIES_BEFORE_WHOLE) await this.#run(this.wholeUrl);
      if (!lacking().length) return;
      if (tries === 1)
        console.error(`A chart waits, as plotly.js for ${lacking().join(', ')} failed to load.`);
      const pause = Math.min(1000 * 2 ** (tries - 1), LONGEST_PAUSE_MS);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
}
