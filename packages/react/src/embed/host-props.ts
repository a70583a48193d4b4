import {
  type Engine,
  type Extension,
  type Id,
  type LayoutChange,
  type Props,
  placed,
  readStep,
  written,
} from '@dash-weft/core';
import type { App } from '@dash-weft/view';
import { equals } from 'ramda';
import { useEffect, useRef } from 'react';

/** Props by id. A dict id goes as JSON with its keys sorted. */
export type PropsById = Record<string, Props>;

export interface PropChange {
  id: Id;
  props: Props;
  /** A component's own doing, a callback's, or a value from the URL or from storage. */
  source: 'user' | 'callback' | 'restore';
}

export interface Host {
  props?: PropsById;
  onChange?(change: PropChange): void;
}

const SOURCES: Record<string, PropChange['source']> = {
  user: 'user',
  restore: 'restore',
  persistence: 'restore',
  history: 'restore',
};

/** Gives components the host's props as they enter, and tells the host of changes. */
export function hostProps(engine: Engine, host: () => Host): Extension {
  return {
    middleware: (api) => (next) => (action) => {
      const result = next(action);
      if (!written.match(action) && !placed.match(action)) return result;
      const change = result as LayoutChange;
      const { source } = action.payload;
      const given = new Map(Object.entries(host().props ?? {}));
      const writes = (given.size ? change.entered : []).flatMap((node) => {
        const props = given.get(node.key as string);
        return props ? [{ node, props }] : [];
      });
      if (writes.length) api.dispatch(written({ source: 'host', writes }));
      for (const { node, props } of source === 'host' || source === 'mount' ? [] : change.writes) {
        const { id } = node;
        if (id === undefined || !Object.keys(props).length) continue;
        const tell = () =>
          engine.signal.aborted ||
          host().onChange?.({ id, props, source: SOURCES[source] ?? 'callback' });
        // The host may set state, or set props in its turn, which must not happen inside an action.
        queueMicrotask(tell);
      }
      return change;
    },
  };
}

/** Writes a prop when the host gives it a new value. In between, the person and the app own it. */
export function useHostProps(app: App | undefined, given: PropsById | undefined): void {
  const applied = useRef(given);
  useEffect(() => {
    for (const [key, props] of Object.entries(given ?? {})) {
      const before = readStep(applied.current, key);
      const fresh = Object.entries(props).filter(
        ([name, value]) => !equals(value, readStep(before, name)),
      );
      const node = app?.engine.tree.ids.byKey.get(key);
      if (node) app?.engine.setProps(node, Object.fromEntries(fresh), 'script');
    }
    if (app) applied.current = given;
  }, [app, given]);
}
