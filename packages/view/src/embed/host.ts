import {
  describeCallback,
  type Engine,
  type Extension,
  type LayoutChange,
  type LayoutMiddleware,
  type Outcome,
  placed,
  readStep,
  type Source,
  written,
} from '@dash-weft/core';
import { equals } from 'ramda';
import type { HostSettings, PropChange, PropsById } from './settings';

const SOURCES: Partial<Record<Source, PropChange['source']>> = {
  user: 'user',
  restore: 'restore',
  persistence: 'restore',
  history: 'restore',
};

/** Gives components the host's props, and tells the host of changes, failures and the first rest. */
export class HostExtension implements Extension {
  #applied: PropsById | undefined;
  #stage: 'starting' | 'loaded' | 'ready' = 'starting';

  constructor(
    private readonly engine: Engine,
    private readonly settings: () => HostSettings,
  ) {
    this.#applied = settings().props;
  }

  /** Writes each prop that the host has given a new value. In between, the person and the app own it. */
  update(): void {
    const [before, given] = [this.#applied, this.settings().props];
    this.#applied = given;
    for (const [key, props] of Object.entries(given ?? {})) {
      const fresh = Object.entries(props).filter(
        ([name, value]) => !equals(value, readStep(readStep(before, key), name)),
      );
      const node = this.engine.tree.ids.byKey.get(key);
      if (node) this.engine.setProps(node, Object.fromEntries(fresh), 'script');
    }
  }

  readonly middleware: LayoutMiddleware = (api) => (next) => (action) => {
    const result = next(action);
    if (!written.match(action) && !placed.match(action)) return result;
    const change = result as LayoutChange;
    const { source } = action.payload;
    if (source === 'load') this.#stage = 'loaded';
    const given = change.entered.length ? this.settings().props : undefined;
    const writes = (given ? change.entered : []).flatMap((node) => {
      const props = node.key === undefined ? undefined : readStep(given, node.key);
      return props ? [{ node, props: props as PropsById[string] }] : [];
    });
    if (writes.length) api.dispatch(written({ source: 'host', writes }));
    for (const { node, props } of source === 'host' || source === 'mount' ? [] : change.writes) {
      const { id } = node;
      if (id === undefined || !Object.keys(props).length) continue;
      this.#tell((host) => host.onChange?.({ id, props, source: SOURCES[source] ?? 'callback' }));
    }
    return change;
  };

  idle(): void {
    if (this.#stage !== 'loaded') return;
    this.#stage = 'ready';
    this.#tell((host) => host.onReady?.());
  }

  ended({ request, error }: Outcome): void {
    if (error === undefined) return;
    const reason = error instanceof Error ? error.message : String(error);
    const message = `The callback for ${describeCallback(request.instance.callback)} failed: ${reason}`;
    this.#tell((host) => host.onError?.(new Error(message, { cause: error })));
  }

  /** The host may throw, or set props in its turn, which must not happen inside an action. */
  #tell(call: (host: HostSettings) => void): void {
    queueMicrotask(() => {
      if (!this.engine.signal.aborted) call(this.settings());
    });
  }
}
