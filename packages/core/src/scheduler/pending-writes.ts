import type { Instance } from '../graph/callback';
import type { Graph } from '../graph/graph';
import type { LayoutNode } from '../layout/node';
import { PropMap } from './prop-map';

/** A prop that may yet be written, and those who wait for that to be settled. */
export interface PendingWrite {
  node: LayoutNode;
  prop: string;
  writers: number;
  waiters: (() => void)[];
}

/** An instance that is pending, or that a pending one may lead to. */
interface Reachable {
  instance: Instance;
  /** One for each hold on it, and one for each reachable instance that feeds it. */
  reasons: number;
  writes: PendingWrite[];
  feeds: Set<Reachable>;
  onStack: boolean;
}

/**
 * Knows which props a pending instance can still reach. It counts instead of searching: each
 * instance is expanded once when it becomes reachable, and undone once when its last reason goes.
 */
export class PendingWrites {
  /** Counts cannot free a cycle, so the owner starts anew after each release. */
  hasCycle = false;
  readonly #reachable = new Map<string, Reachable>();
  readonly #writes = new PropMap<PendingWrite>();

  constructor(private readonly graph: Graph) {}

  hold(instance: Instance): void {
    const root = this.#entryFor(instance);
    if (root.reasons++) return;
    // Depth first, with a stack of our own, as chains may be thousands long.
    const stack = [this.#expand(root)];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.rest.next().value;
      if (!next) {
        top.reachable.onStack = false;
        stack.pop();
      } else if (!next.reasons++) stack.push(this.#expand(next));
      else if (next.onStack) this.hasCycle = true;
    }
  }

  release(instance: Instance): void {
    const stack = [this.#reachable.get(instance.key)];
    while (stack.length) {
      const reachable = stack.pop();
      if (!reachable || --reachable.reasons) continue;
      this.#reachable.delete(reachable.instance.key);
      for (const write of reachable.writes) {
        if (--write.writers) continue;
        this.#writes.delete(write.node, write.prop);
        for (const wake of write.waiters) wake();
      }
      for (const fed of reachable.feeds) stack.push(fed);
    }
  }

  /** The Inputs that the instance must wait for. Its own Outputs are not among them. */
  blockers(instance: Instance): PendingWrite[] {
    const found: PendingWrite[] = [];
    for (const input of instance.callback.inputs) {
      if (!this.#writes.hasProp(input.prop)) continue;
      for (const node of this.graph.nodes(input, instance)) {
        const write = this.#writes.get(node, input.prop);
        if (write) found.push(write);
      }
    }
    const own = found.length ? new Set(this.writtenBy(instance)) : undefined;
    return own?.size ? found.filter((write) => !own.has(write)) : found;
  }

  writtenBy(instance: Instance): readonly PendingWrite[] {
    return this.#reachable.get(instance.key)?.writes ?? [];
  }

  #entryFor(instance: Instance): Reachable {
    let reachable = this.#reachable.get(instance.key);
    if (!reachable) {
      reachable = { instance, reasons: 0, writes: [], feeds: new Set(), onStack: false };
      this.#reachable.set(instance.key, reachable);
    }
    return reachable;
  }

  #expand(reachable: Reachable): { reachable: Reachable; rest: Iterator<Reachable, undefined> } {
    const { graph } = this;
    const { instance } = reachable;
    for (const output of instance.callback.outputs) {
      const prop = output.orderedProp;
      if (!graph.inputProps.has(prop)) continue;
      for (const node of graph.nodes(output, instance)) {
        const readers = graph.readers(node, prop);
        if (!readers.length) continue;
        const write = this.#writes.get(node, prop) ?? { node, prop, writers: 0, waiters: [] };
        if (!write.writers++) this.#writes.set(node, prop, write);
        reachable.writes.push(write);
        for (const reader of readers) {
          if (reader.key !== instance.key) reachable.feeds.add(this.#entryFor(reader));
        }
      }
    }
    reachable.onStack = true;
    return { reachable, rest: reachable.feeds.values() };
  }
}
