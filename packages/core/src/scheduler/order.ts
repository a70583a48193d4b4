import type { Instance } from '../graph/callback';
import type { Graph } from '../graph/graph';
import type { LayoutNode } from '../layout/node';
import { PropMap } from './prop-map';

/** A prop that may yet be written, and those who wait for that to be settled. */
export interface Mark {
  node: LayoutNode;
  prop: string;
  writers: number;
  waiters: (() => void)[];
}

/** An instance that is pending, or that a pending one may lead to. */
interface Live {
  instance: Instance;
  /** One for each hold on it, and one for each live instance that feeds it. */
  reasons: number;
  marks: Mark[];
  feeds: Set<Live>;
  onStack: boolean;
}

/**
 * Knows which props a pending instance can still reach. It counts instead of searching: each
 * instance is expanded once when it becomes live, and undone once when its last reason goes.
 */
export class Order {
  /** Counts cannot free a cycle, so the owner starts a new Order after each release. */
  hasCycle = false;
  readonly #live = new Map<string, Live>();
  readonly #marks = new PropMap<Mark>();

  constructor(private readonly graph: Graph) {}

  hold(instance: Instance): void {
    const root = this.#enliven(instance);
    if (root.reasons++) return;
    // Depth first, with a stack of our own, as chains may be thousands long.
    const stack = [this.#expand(root)];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.rest.next().value;
      if (!next) {
        top.live.onStack = false;
        stack.pop();
      } else if (!next.reasons++) stack.push(this.#expand(next));
      else if (next.onStack) this.hasCycle = true;
    }
  }

  release(instance: Instance): void {
    const stack = [this.#live.get(instance.key)];
    while (stack.length) {
      const live = stack.pop();
      if (!live || --live.reasons) continue;
      this.#live.delete(live.instance.key);
      for (const mark of live.marks) {
        if (--mark.writers) continue;
        this.#marks.delete(mark.node, mark.prop);
        for (const wake of mark.waiters) wake();
      }
      for (const fed of live.feeds) stack.push(fed);
    }
  }

  /** The Inputs that the instance must wait for. Its own Outputs are not among them. */
  blockers(instance: Instance): Mark[] {
    const found: Mark[] = [];
    for (const input of instance.callback.inputs) {
      if (!this.#marks.hasProp(input.prop)) continue;
      for (const node of this.graph.nodes(input, instance)) {
        const mark = this.#marks.get(node, input.prop);
        if (mark) found.push(mark);
      }
    }
    const own = found.length ? new Set(this.writtenBy(instance)) : undefined;
    return own?.size ? found.filter((mark) => !own.has(mark)) : found;
  }

  writtenBy(instance: Instance): readonly Mark[] {
    return this.#live.get(instance.key)?.marks ?? [];
  }

  #enliven(instance: Instance): Live {
    let live = this.#live.get(instance.key);
    if (!live) {
      live = { instance, reasons: 0, marks: [], feeds: new Set(), onStack: false };
      this.#live.set(instance.key, live);
    }
    return live;
  }

  #expand(live: Live): { live: Live; rest: Iterator<Live, undefined> } {
    const { graph } = this;
    const { instance } = live;
    for (const output of instance.callback.outputs) {
      const prop = output.orderedProp;
      if (!graph.inputProps.has(prop)) continue;
      for (const node of graph.nodes(output, instance)) {
        const readers = graph.readers(node, prop);
        if (!readers.length) continue;
        const mark = this.#marks.get(node, prop) ?? { node, prop, writers: 0, waiters: [] };
        if (!mark.writers++) this.#marks.set(node, prop, mark);
        live.marks.push(mark);
        for (const reader of readers) {
          if (reader.key !== instance.key) live.feeds.add(this.#enliven(reader));
        }
      }
    }
    live.onStack = true;
    return { live, rest: live.feeds.values() };
  }
}
