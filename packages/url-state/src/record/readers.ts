import {
  type Callback,
  type Dependency,
  type Graph,
  type LayoutNode,
  TargetTable,
} from '@dash-weft/core';

const isCounter = ({ prop }: Dependency) => /(^|_)n_|^_weft_submit$/.test(prop);
const targetOf = ({ id, prop }: Dependency) => JSON.stringify([id, prop]);

/** What links need to know of the callbacks, beyond what the graph has at hand. */
export class Readers {
  readonly #state = new TargetTable<Dependency>();
  /** The callbacks that a value can trigger, and that share an Output with another such. */
  readonly rivals = new Set<Callback>();

  constructor(readonly graph: Graph) {
    const writers = new Map<string, Callback>();
    for (const callback of graph.callbacks) {
      for (const state of callback.state) this.#state.add(state);
      for (const target of callback.inputs.every(isCounter) ? [] : callback.outputs.map(targetOf)) {
        const other = writers.get(target);
        if (other) this.rivals.add(other).add(callback);
        writers.set(target, callback);
      }
    }
  }

  /** The Inputs and States that are this prop, or the time at which it was set. */
  of(node: LayoutNode, prop: string): Dependency[] {
    if (node.key === undefined) return [];
    return [...this.graph.inputs.find(node), ...this.#state.find(node)].filter(
      (dependency) => dependency.prop === prop || dependency.prop === `${prop}_timestamp`,
    );
  }

  /** Whether it can matter that this prop changed before another, or after. */
  isOrdered(node: LayoutNode, prop: string): boolean {
    return this.of(node, prop).some(({ role, many, callback }) => {
      return role === 'Input' && (many || callback.inputs.length > 1 || this.rivals.has(callback));
    });
  }

  /** Whether the callback waits for a button, as a form does. */
  static awaitsPress(callback: Callback): boolean {
    return callback.inputs.some(isCounter);
  }
}
