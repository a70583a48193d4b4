import {
  type AppliedWrite,
  type Call,
  type Chain,
  type Engine,
  type Instance,
  type LayoutChange,
  type LayoutNode,
  type Origin,
  parseTarget,
  type Source,
} from '@dash-weft/core';
import { factsOf } from '@dash-weft/core/components';
import type { StoredCallback } from '../results/manifest';

/** A call for which the export has no result. */
export interface Miss {
  why: 'absent' | 'failed' | 'unloaded';
  origin: Origin;
}

/**
 * Knows which props may differ from those of the live app.
 *
 * A prop becomes outdated when a call that could write it has no result, or has read an outdated
 * prop. It stays so until it gets a whole new value from a call that has read none, or from the
 * reader. A `no_update` or a Patch builds on the old value, and so does not mend it.
 */
export class Outdated {
  readonly #props = new Map<LayoutNode, Set<string>>();
  /** The instances whose latest call has read an outdated prop. */
  readonly #misled = new Set<Instance['key']>();
  /** Misses of callbacks with no Output, which have nothing to mark. */
  readonly #silent = new Set<Instance['key']>();
  /** A call that is missing may have set any prop. Only going back mends that. */
  #isAnythingInDoubt = false;
  #cause: Miss | undefined;

  /** `setsOf` gives the ids and props that a callback may write beside its Outputs. */
  constructor(
    private readonly engine: Engine,
    private readonly setsOf: (instance: Instance) => StoredCallback['sets'] | undefined,
  ) {}

  /** The latest miss, if anything is still out of date. */
  get cause(): Miss | undefined {
    return this.nodes().length || this.#silent.size || this.#isAnythingInDoubt
      ? this.#cause
      : undefined;
  }

  nodes(): LayoutNode[] {
    for (const node of this.#props.keys()) if (!node.alive) this.#props.delete(node);
    return [...this.#props.keys()];
  }

  began({ instance, callback }: Call): void {
    this.#silent.delete(instance.key);
    this.#misled.delete(instance.key);
    if (!this.#props.size) return;
    const readsOutdated = [...callback.inputs, ...callback.state].some((dependency) =>
      this.engine.graph
        .nodes(dependency, instance)
        .some((node) => this.#has(node, dependency.prop)),
    );
    if (!readsOutdated) return;
    this.#misled.add(instance.key);
    this.#markWritesOf(instance, new Set());
  }

  missed({ instance, callback, chain }: Call, why: Miss['why']): void {
    this.#cause = { why, origin: chain.origin };
    if (!callback.outputs.length) this.#silent.add(instance.key);
    this.#markWritesOf(instance, new Set());
  }

  wrote({ writes }: LayoutChange, source: Source): void {
    if (!this.#props.size) return;
    for (const write of writes) {
      const writer = write.by?.instance ?? write.by?.aside?.instance;
      if (writer && this.#misled.has(writer.key)) {
        for (const prop in write.props) this.#mark(write.node, prop, new Set());
      } else this.#mend(write, source);
    }
  }

  clear(): void {
    for (const all of [this.#props, this.#misled, this.#silent]) all.clear();
    this.#isAnythingInDoubt = false;
  }

  #mend({ node, props, traces, deliveries }: AppliedWrite<Chain>, source: Source): void {
    const marks = this.#props.get(node);
    for (const prop in props) {
      // A chart or a grid writes back the content that it has, which mends nothing.
      const isEcho = source === 'user' && factsOf(node.component, prop)?.role !== 'value';
      if (!traces?.has(prop) && !isEcho) marks?.delete(prop);
    }
    if (!marks?.size) this.#props.delete(node);
    for (const { after, trace } of source === 'user' ? [] : deliveries) {
      if (!trace) for (const delivered of after) this.#props.delete(delivered);
    }
  }

  #has(node: LayoutNode, prop: string): boolean {
    for (const marked of this.#props.get(node) ?? [])
      if (followsFrom(node, prop, marked)) return true;
    for (let inner = node; inner.parent; inner = inner.parent) {
      const slot = String(inner.slot[1]);
      if (this.#props.get(inner.parent)?.has(slot)) return true;
    }
    // The value of `children` holds the props of the components in it.
    const holds = (other: LayoutNode): boolean =>
      !!other.parent && (other.parent === node ? other.slot[1] === prop : holds(other.parent));
    return !!node.branches?.[prop]?.length && [...this.#props.keys()].some(holds);
  }

  #markWritesOf(instance: Instance, seen: Set<Instance['key']>): void {
    if (seen.has(instance.key)) return;
    seen.add(instance.key);
    const { graph } = this.engine;
    const sets = this.setsOf(instance);
    if (sets === null) this.#isAnythingInDoubt = true;
    for (const output of instance.callback.outputs) {
      for (const node of graph.nodes(output, instance)) this.#mark(node, output.prop, seen);
    }
    for (const [id, prop] of sets ?? []) {
      for (const node of graph.matcher.nodes(parseTarget(id))) this.#mark(node, prop, seen);
    }
  }

  /** In the live app the prop would have changed, and the callbacks that it triggers would have run. */
  #mark(node: LayoutNode, prop: string, seen: Set<Instance['key']>): void {
    const { graph } = this.engine;
    this.#props.set(node, (this.#props.get(node) ?? new Set()).add(prop));
    const markReaders = (read: LayoutNode, isChanged: (prop: string) => boolean) => {
      for (const input of graph.inputs.find(read)) {
        if (!isChanged(input.prop)) continue;
        for (const reader of graph.instancesReading(input, read)) this.#markWritesOf(reader, seen);
      }
    };
    markReaders(node, (other) => followsFrom(node, other, prop));
    for (const top of node.branches?.[prop] ?? []) {
      top.walk((inner) => {
        markReaders(inner, () => true);
        return inner.holdsIds;
      });
    }
  }
}

/** Whether the component may change `prop` when `changed` changes, as a dropdown does for new options. */
function followsFrom({ component }: LayoutNode, prop: string, changed: string): boolean {
  if (prop === changed) return true;
  const facts = factsOf(component, prop);
  if (facts?.follows) return facts.follows === changed;
  return facts?.kind === 'derived' || (facts?.limits?.includes(changed) ?? false);
}
