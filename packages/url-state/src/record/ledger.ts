import type { LayoutNode } from '@dash-weft/core';
import {
  asOfNow,
  type Basis,
  isNothing,
  join,
  type Layer,
  MAX_STEPS,
  NOTHING,
  type Subject,
} from './basis';

/** What one prop rests on. */
export interface Entry {
  /** The last whole write under '', and then what has added to it, each under a name of its own. */
  layers: Map<string, Layer>;
  /** What it was before the person pressed anything. If it is that again, the presses are undone. */
  before?: { value: unknown; layers: readonly Layer[] };
  /** The subjects of the acts that have written it since. */
  writers?: Set<string>;
}

/** One write, as the ledger hears of it. */
export interface Posting extends Layer {
  previous: unknown;
  /** It builds on the old value. One that has a name takes the place of the last of that name. */
  adds?: string | true;
  /** The subject of the act, if that is one which the present values cannot stand in for. */
  writer?: string;
  /** What the prop rested on, if no call has written it yet. */
  asleep?: Basis;
}

export const isPlain = ({ basis }: Layer) => !basis.acts.length && !basis.woke.length;

/** The basis of each prop that has one. What is in the first layout has none, and takes no room. */
export class Ledger {
  readonly #nodes = new Map<LayoutNode, Map<string, Entry>>();
  #sweepAt = 64;

  /** Each node that is on the page, with its entries by prop. */
  all(): Iterable<[LayoutNode, ReadonlyMap<string, Entry>]> {
    this.#sweep();
    return this.#nodes;
  }

  entriesOf(node: LayoutNode): ReadonlyMap<string, Entry> | undefined {
    return this.#nodes.get(node);
  }

  basisOf(node: LayoutNode, prop: string, carrier?: Subject): Basis {
    const entry = this.#nodes.get(node)?.get(prop);
    return entry ? basisOfLayers(entry.layers.values(), carrier) : NOTHING;
  }

  /** What the node's being on the page rests on: the props that hold it, and hold those. */
  placeOf(node: LayoutNode): Basis {
    let basis = NOTHING;
    for (let below = node; below.parent; below = below.parent) {
      if (!this.#nodes.has(below.parent)) continue;
      basis = join([basis, this.basisOf(below.parent, String(below.slot[1]))]);
    }
    return basis;
  }

  post(node: LayoutNode, prop: string, posting: Posting): void {
    const { basis, act, adds, writer, asleep, declines } = posting;
    const layer = { basis, act, declines };
    let entry = this.#nodes.get(node)?.get(prop);
    if (!entry && isNothing(basis)) return;
    entry ??= this.#add(node, prop);
    const old = [...entry.layers.values()];
    const isFirstPress = basis.acts.length > 0 && old.every((other) => !other.basis.acts.length);
    if (isFirstPress || (!isPlain(layer) && old.every(isPlain))) {
      // It has an act of its own, as it must not add to what is said of the true one.
      const unwritten = asleep && !old.length ? [{ basis: asleep, act: { ...act } }] : old;
      entry.before = { value: posting.previous, layers: unwritten };
    }
    // Most writes replace the one layer, and clearing a Map makes a new table.
    if (!adds && (old.length > 1 || !entry.layers.has(''))) entry.layers.clear();
    if (adds === true || entry.layers.size > MAX_STEPS) {
      entry.layers.clear();
      layer.basis = join([basisOfLayers(old), basis]);
    }
    entry.layers.set(typeof adds === 'string' ? adds : '', layer);
    // A value that is set after a press reaches the reader's callback too, so `before` is past.
    const isPast = !writer && basis.acts.length > 0;
    if (isPast || (isPlain(layer) && [...entry.layers.values()].every(isPlain)))
      entry.before = undefined;
    if (!entry.before) entry.writers = undefined;
    else if (writer) entry.writers = (entry.writers ?? new Set<string>()).add(writer);
  }

  /** The props of the node have been delivered anew, or just this one has. */
  forget(node: LayoutNode, prop?: string): void {
    if (prop === undefined) this.#nodes.delete(node);
    else this.#nodes.get(node)?.delete(prop);
  }

  #add(node: LayoutNode, prop: string): Entry {
    if (this.#nodes.size > this.#sweepAt) this.#sweep();
    const entry: Entry = { layers: new Map() };
    this.#nodes.set(node, (this.#nodes.get(node) ?? new Map<string, Entry>()).set(prop, entry));
    return entry;
  }

  /** Nothing tells of a node with no id that leaves. */
  #sweep(): void {
    for (const node of this.#nodes.keys()) if (!node.alive) this.#nodes.delete(node);
    this.#sweepAt = 2 * this.#nodes.size + 64;
  }
}

export function basisOfLayers(layers: Iterable<Layer>, carrier?: Subject): Basis {
  return join(Array.from(layers, (layer) => asOfNow(layer, carrier)));
}
