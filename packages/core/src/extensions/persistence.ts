import { equals } from 'ramda';
import type { Engine, Extension } from '../engine';
import type { Write } from '../layout/change';
import type { Component, Props } from '../layout/component';
import type { LayoutNode } from '../layout/node';
import type { Chain } from '../scheduler/chain';
import { placed, written } from '../store/actions';
import { problemFrom } from '../store/problems';
import type { LayoutChange } from '../store/store';
import { type ComponentStatics, declaredProp, type UserProp, userProps } from './user-props';

const PREFIX = '_dash_persistence.';

export interface KeyStore {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  delete(key: string): void;
}

export interface PersistenceOptions {
  statics(component: Component): ComponentStatics | undefined;
  /** The store for `local` or `session`, if the browser allows it. */
  storage(type: string): KeyStore | undefined;
  /** Whether a link has the say over this prop. */
  overruled?(node: LayoutNode, prop: string): boolean;
}

/** One persisted prop under one value of `persistence`. */
interface Entry extends UserProp {
  store: KeyStore;
  key: string;
}

/**
 * Dash's `persistence`, in its stored format: under `<id>.<prop>.<persistence as JSON>`, a list of
 * the person's value and the one it replaced. It holds only while the app still delivers the latter.
 */
export function persistence(engine: Engine, options: PersistenceOptions): Extension {
  const memory = new Map<string, string>();
  /** The props as delivered, of nodes where a link then put in other values. */
  const beforeLink = new WeakMap<LayoutNode, Props>();

  const entriesOf = (node: LayoutNode, props: Props): Entry[] => {
    if (!props.persistence || node.key === undefined) return [];
    const statics = options.statics(node.component);
    const type = declaredProp(statics, props, 'persistence_type');
    if (!type) return [];
    const store = (type !== 'memory' && options.storage(String(type))) || memory;
    const suffix = JSON.stringify(props.persistence);
    return userProps(statics, props).map((part) => {
      return { ...part, store, key: `${PREFIX}${node.key}.${part.name}.${suffix}` };
    });
  };

  const stored = ({ store, key }: Entry): unknown[] | undefined => {
    try {
      const pair: unknown = JSON.parse(store.get(key) ?? '');
      return Array.isArray(pair) ? pair : undefined;
    } catch {
      return undefined;
    }
  };

  /** Gives the props that swap each entry's one value for its other. A stale entry is dropped. */
  const swap = (entries: Entry[], props: Props, to: 0 | 1): Props => {
    const changed: Props = {};
    for (const entry of entries) {
      const pair = stored(entry);
      if (!pair) continue;
      const { prop } = entry;
      if (!equals(pair[1 - to], entry.extract(props[prop]))) entry.store.delete(entry.key);
      else changed[prop] = entry.apply(pair[to], prop in changed ? changed[prop] : props[prop]);
    }
    return changed;
  };

  const record = (node: LayoutNode, props: Props, previous: Props) => {
    if (props.persistence !== undefined && props.persistence !== previous.persistence) return;
    for (const entry of entriesOf(node, previous)) {
      if (props[entry.prop] === undefined) continue;
      const value = entry.extract(props[entry.prop]);
      if (value === entry.extract(previous[entry.prop])) continue;
      const pair = stored(entry);
      const original = pair
        ? pair[1]
        : entry.extract((beforeLink.get(node) ?? previous)[entry.prop]);
      try {
        entry.store.set(
          entry.key,
          JSON.stringify(original === undefined ? [value] : [value, original]),
        );
      } catch (error) {
        engine.report(
          problemFrom('frontEnd', `${node.label} could not persist ${entry.name}`, error),
        );
      }
    }
  };

  /** A callback that changes the settings takes the old entries out and brings the new ones in. */
  const withNewSettings = (write: Write<Chain>): Write<Chain> => {
    const { node, props } = write;
    const changes = (name: string) => name in props && props[name] !== node.props[name];
    if (!['persistence', 'persistence_type', 'persisted_props'].some(changes)) return write;
    const unwritten = (entry: Entry) => !(entry.prop in props);
    const undone = swap(entriesOf(node, node.props).filter(unwritten), node.props, 1);
    const next = entriesOf(node, { ...node.props, ...props }).filter(unwritten);
    return {
      ...write,
      props: { ...props, ...undone, ...swap(next, { ...node.props, ...undone }, 0) },
    };
  };

  const restore = (change: LayoutChange) => {
    const nodes = new Set(change.entered.filter((node) => node.props.persistence));
    for (const { trace, after } of change.writes.flatMap((write) => write.deliveries)) {
      if (!trace?.written.size) continue;
      for (const node of after) if (trace.written.has(node.key as string)) nodes.add(node);
    }
    const writes = [...nodes].flatMap((node) => {
      const entries = entriesOf(node, node.props).filter((e) => !options.overruled?.(node, e.prop));
      const props = swap(entries, node.props, 0);
      return Object.keys(props).length ? [{ node, props }] : [];
    });
    if (writes.length) engine.store.dispatch(written({ source: 'persistence', writes }));
  };

  return {
    middleware: () => (next) => (action) => {
      if (placed.match(action)) {
        const change = next(action) as LayoutChange;
        if (action.payload.source === 'load') restore(change);
        return change;
      }
      if (!written.match(action)) return next(action);
      const { source } = action.payload;
      const isReply = source === 'callback';
      const writes = isReply ? action.payload.writes.map(withNewSettings) : action.payload.writes;
      const change = next(written({ source, writes })) as LayoutChange;
      for (const { node, props, previous } of change.writes) {
        if (!previous.persistence || source === 'persistence' || source === 'host') continue;
        if (source !== 'restore' && source !== 'history') record(node, props, previous);
        else if (!beforeLink.has(node)) beforeLink.set(node, previous);
      }
      if (isReply) restore(change);
      return change;
    },
  };
}
