import {
  type Chain,
  type Engine,
  type Extension,
  type LayoutChange,
  type LayoutMiddleware,
  type LayoutNode,
  type Note,
  noticed,
  type Outcome,
  type Props,
  placed,
  type Request,
  written,
} from '@dash-weft/core';
import type { UrlState, UrlStateEnvironment, UrlStateOptions } from '@dash-weft/url-state';

const isOnBy = ({ track, replay, hasMarks }: UrlStateOptions) => track || replay || hasMarks;

/** Starts to fetch the code beside the page's other scripts. If that fails, the loader tries again. */
export function preloadUrlState(options: UrlStateOptions = {}): void {
  if (isOnBy(options)) import('./index').catch(() => {});
}

/**
 * Loads URL state, which is one unit of code, and then passes all on to it. A page that keeps
 * nothing in the URL never loads it. Any other waits for it before the first layout is drawn.
 */
export class UrlStateLoader implements Extension {
  loaded: UrlState | undefined;
  #loading: Promise<UrlState> | undefined;
  readonly #listeners: ((urlState: UrlState) => void)[] = [];
  /** What components have set since the first layout, for as long as nothing records that. */
  #changes: Map<LayoutNode, Props> | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly options: UrlStateOptions,
    private readonly environment: UrlStateEnvironment,
  ) {}

  /** For code that needs URL state from the start. `listener` runs before the first layout is drawn. */
  require(listener: (urlState: UrlState) => void): void {
    if (this.loaded) listener(this.loaded);
    else this.#listeners.push(listener);
  }

  /** Loads it if the page needs it from the start. It never rejects. */
  async open(): Promise<void> {
    // Any key may be for a component that a callback marks with `track` later.
    const hasKeys = /\?.|_weft=/.test(this.environment.history.read());
    const isOn = isOnBy(this.options) || this.#listeners.length > 0;
    if (!isOn && !hasKeys) return;
    await this.load().catch(() => {
      const text = 'This link cannot be opened just now. The page shows its defaults.';
      if (isOn && hasKeys) this.engine.store.dispatch(noticed({ kind: 'link', text }));
    });
  }

  /** After a failure, it tries again. */
  load(): Promise<UrlState> {
    const url = this.environment.history.read();
    this.#loading ??= import('./index').then(
      async ({ createUrlState }) => {
        const urlState = createUrlState(this.engine, this.options, this.environment);
        await urlState.address.open(url);
        this.loaded = urlState;
        if (this.#changes) urlState.adopt(this.#changes);
        this.#changes = undefined;
        for (const listener of this.#listeners.splice(0)) listener(urlState);
        return urlState;
      },
      (error) => {
        this.#loading = undefined;
        throw new Error('Links cannot be made just now.', { cause: error });
      },
    );
    return this.#loading;
  }

  readonly middleware: LayoutMiddleware = (api) => (next) => (action) => {
    if (this.loaded) return this.loaded.middleware(api)(next)(action);
    const result = next(action);
    if (!placed.match(action) && !written.match(action)) return result;
    const { entered, left, writes } = result as LayoutChange;
    const changes = this.#changes ?? new Map();
    this.#changes = changes;
    for (const node of left) changes.delete(node);
    for (const { node, props } of action.payload.source === 'user' ? writes : [])
      if (node.key) changes.set(node, { ...changes.get(node), ...props });
    if (entered.some(({ component }) => '_weft_track' in component)) this.load().catch(() => {});
    return result;
  };

  present(node: LayoutNode, props: Props): Props {
    return this.loaded ? this.loaded.present(node, props) : props;
  }

  began(request: Request, chain: Chain): void {
    this.loaded?.began(request, chain);
  }

  noted(request: Request, note: Note): void {
    this.loaded?.noted(request, note);
  }

  ended(outcome: Outcome): void {
    this.loaded?.ended(outcome);
  }

  idle(): void {
    this.loaded?.idle();
  }
}
