import type { LayoutNode } from '../layout/node';

/** A map whose keys are props of nodes. It builds no strings. */
export class PropMap<V> {
  readonly #byProp = new Map<string, Map<LayoutNode, V>>();

  hasProp(prop: string): boolean {
    return this.#byProp.has(prop);
  }

  get(node: LayoutNode, prop: string): V | undefined {
    return this.#byProp.get(prop)?.get(node);
  }

  set(node: LayoutNode, prop: string, value: V): void {
    const nodes = this.#byProp.get(prop);
    if (nodes) nodes.set(node, value);
    else this.#byProp.set(prop, new Map([[node, value]]));
  }

  delete(node: LayoutNode, prop: string): void {
    const nodes = this.#byProp.get(prop);
    if (nodes?.delete(node) && !nodes.size) this.#byProp.delete(prop);
  }
}
