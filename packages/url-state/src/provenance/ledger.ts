import type { LayoutNode } from '@dash-weft/core';
import type { Subject } from './action';
import {
  type Basis,
  basisOfLayers,
  isNothing,
  join,
  type Layer,
  MAX_STEPS,
  NOTHING,
  type Present,
  type Writer,
} from './basis';

/** What one prop depends on. */
export interface Entry {
  /** The last whole write under '', and then each write that added to it, under a name of its own. */
  readonly layers: ReadonlyMap<string, Layer>;
  /** What it was before the person clicked anything. If it is that again, the clicks are undone. */
  readonly before?: { value: unknown; layers: readonly Layer[] };
  /** The names of the actions that have written it since. */
  readonly writers?: readonly string[];
}

/** Whether it depends on values alone. */
export const isPlain = ({ basis }: Layer) => !basis.actions.length && !basis.triggers.length;

/** The entry of each prop that depends on anything. The first layout does not, and takes no room. */
export class Ledger {
  readonly #nodes = new Map<LayoutNode, Map<string, Entry>>();
  #sweepAt = 64;

  constructor(private readonly present: Present) {}

  /** It may have nodes that have left the page. */
  get entries(): ReadonlyMap<LayoutNode, ReadonlyMap<string, Entry>> {
    return this.#nodes;
  }

  basisOf(node: LayoutNode, prop: string, carrier?: Subject): Basis {
    const entry = this.#nodes.get(node)?.get(prop);
    return entry ? basisOfLayers(entry.layers.values(), this.present, carrier) : NOTHING;
  }

  /** What the node's being on the page depends on: the prop that holds it, and those above that. */
  placeOf(node: LayoutNode): Basis {
    let basis = NOTHING;
    for (let below = node; below.parent; below = below.parent) {
      if (!this.#nodes.has(below.parent)) continue;
      basis = join([basis, this.basisOf(below.parent, String(below.slot[1]))]);
    }
    return basis;
  }

  /** With `adds`, the write builds on the old value. If that is a name, it replaces the last write of that name. */
  post(
    node: LayoutNode,
    prop: string,
    write: Writer,
    previous: unknown,
    adds?: string | true,
  ): void {
    let entries = this.#nodes.get(node);
    const old = entries?.get(prop);
    if (!old && isNothing(write.basis)) return;
    if (!entries) {
      if (this.#nodes.size > this.#sweepAt) this.#sweep();
      entries = new Map();
      this.#nodes.set(node, entries);
    }
    entries.set(prop, this.#after(old, write, previous, adds));
  }

  /** The props of the node have been delivered anew, or just this one has. */
  forget(node: LayoutNode, prop?: string): void {
    if (prop === undefined) this.#nodes.delete(node);
    else this.#nodes.get(node)?.delete(prop);
  }

  /** The tree does not report a node with no id that leaves. */
  #sweep(): void {
    for (const node of this.#nodes.keys()) if (!node.alive) this.#nodes.delete(node);
    this.#sweepAt = 2 * this.#nodes.size + 64;
  }

  #after(entry: Entry | undefined, layer: Writer, previous: unknown, adds?: string | true): Entry {
    const { action, idleAt, isInitial, isTick, declines } = layer;
    const isByValues = action.kind === 'arrival' || action.kind === 'value';
    const writer = isByValues || isTick || declines ? undefined : action.name;
    const hasActions = layer.basis.actions.length > 0;
    const old = entry ? [...entry.layers.values()] : [];
    let before = entry?.before;
    const isFirstClick = hasActions && old.every(({ basis }) => !basis.actions.length);
    if (isFirstClick || (!isPlain(layer) && old.every(isPlain))) {
      const layers = idleAt && !old.length ? [{ basis: idleAt, action }] : old;
      before = isInitial && hasActions && !entry ? undefined : { value: previous, layers };
    }
    const merges = adds === true || (!!adds && old.length > MAX_STEPS);
    if (merges) layer = { ...layer, basis: join([basisOfLayers(old, this.present), layer.basis]) };
    const layers = new Map(adds && !merges ? entry?.layers : undefined);
    layers.set(typeof adds === 'string' ? adds : '', layer);
    // A value that is set after a click reaches the reader's callback too, so `before` is out of date.
    const isPast = !writer && hasActions;
    if (!before || isPast || [...layers.values()].every(isPlain)) return { layers };
    const writers = entry?.writers ?? [];
    const isNew = writer !== undefined && !writers.includes(writer);
    return { layers, before, writers: isNew ? [...writers, writer] : writers };
  }
}
