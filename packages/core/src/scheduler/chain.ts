import type { Callback, Instance } from '../graph/callback';
import type { LayoutNode, Source } from '../layout/node';

export type CauseKind = 'load' | 'insert' | 'remove' | 'user' | 'callback' | 'history' | 'event';

/** The event that began a chain of callbacks. */
export interface Origin {
  source: Source;
  /** On the clock of `performance.now()`. */
  time: number;
  node?: LayoutNode;
  props: readonly string[];
  /** The callbacks in any chain from here. It spares most walks along a chain. */
  reached?: Set<Callback>;
  /** The listeners of `error` whose doing this is. They do not hear of failures that follow. */
  deaf?: readonly Callback[];
}

/** What led to a write or a request: an origin, and the calls made since. */
export interface Chain {
  origin: Origin;
  instance?: Instance;
  before?: Chain;
  /** The call that made a side update or emitted an event. The rule on cycles does not look past it. */
  aside?: Chain;
  /** What URL state noted of the last call as it began. Its side updates carry it too. */
  memo?: unknown;
}

export function beginChain(source: Source, node?: LayoutNode, props: string[] = []): Chain {
  return { origin: { source, time: performance.now(), node, props } };
}

export function extendChain(before: Chain, instance: Instance): Chain {
  const { origin } = before;
  origin.reached ??= new Set();
  origin.reached.add(instance.callback);
  return { origin, instance, before, memo: undefined };
}

/** It keeps one step of the past, so that a loop through side updates holds on to no more. */
export function branchChain({ origin, instance, memo }: Chain): Chain {
  return { origin, aside: { origin, instance }, memo };
}

/** How often the callback has run in this chain. */
export function runsIn(chain: Chain, callback: Callback): number {
  let runs = 0;
  let link = chain.origin.reached?.has(callback) ? chain : undefined;
  for (; link; link = link.before) if (link.instance?.callback === callback) runs++;
  return runs;
}
