import type { Callback, Instance } from '../graph/callback';
import type { Firing, Trigger } from '../graph/firing';
import type { LayoutNode, Source } from '../layout/node';
import type { Round } from './round';

/** The event that began a chain of callbacks. */
export interface Origin {
  source: Source;
  /** On the clock of `performance.now()`. */
  time: number;
  node?: LayoutNode;
  props: readonly string[];
  /** The callbacks in any chain from here. It spares most walks along a chain. */
  reached?: Set<Callback>;
}

/** What led to a write or a request: an origin, and the calls made since. */
export interface Chain {
  origin: Origin;
  instance?: Instance;
  before?: Chain;
}

export function beginChain(source: Source, node?: LayoutNode, props: string[] = []): Chain {
  return { origin: { source, time: performance.now(), node, props } };
}

export function extendChain(before: Chain, instance: Instance): Chain {
  const { origin } = before;
  origin.reached ??= new Set();
  origin.reached.add(instance.callback);
  return { origin, instance, before };
}

export function chainHolds(chain: Chain, callback: Callback): boolean {
  if (!chain.origin.reached?.has(callback)) return false;
  for (let link: Chain | undefined = chain; link; link = link.before) {
    if (link.instance?.callback === callback) return true;
  }
  return false;
}

export interface Request extends Firing {
  chain: Chain;
  round: Round | undefined;
}

/** Two requests for one instance become one. An initial call gives way to any other. */
export function merge(older: Request, newer: Request): Request {
  if (older.initial) return newer;
  if (newer.initial) return older;
  for (const trigger of newer.triggers) older.triggers.push(trigger);
  return { ...newer, triggers: older.triggers, round: newer.round ?? older.round };
}

/** Triggers as `id.prop`, each once. */
export function triggerKeys(triggers: readonly Trigger[]): string[] {
  return [...new Set(triggers.map(({ node, prop }) => `${node.key}.${prop}`))];
}
