import type { DictId, IdValue } from './component';
import { looseValue } from './ids';
import type { LayoutNode } from './node';

const NONE: ReadonlySet<LayoutNode> = new Set();

/** The nodes whose dict ids have the same names. Each value is indexed, so a pattern costs its matches. */
export class DictIdGroup {
  /** In the order of rank. */
  members = new Set<LayoutNode>();
  /** Goes up on any change, for those who cache matches. */
  version = 0;
  #nextRank = 0;
  readonly #byValue: Map<string, Map<IdValue, Set<LayoutNode>>>;

  constructor(readonly names: readonly string[]) {
    this.#byValue = new Map(names.map((name) => [name, new Map()]));
  }

  add(node: LayoutNode): void {
    this.version++;
    node.rank = this.#nextRank++;
    this.members.add(node);
    for (const [name, buckets] of this.#byValue) {
      const value = looseValue((node.id as DictId)[name] as IdValue);
      const bucket = buckets.get(value);
      if (bucket) bucket.add(node);
      else buckets.set(value, new Set([node]));
    }
  }

  delete(node: LayoutNode): void {
    this.version++;
    this.members.delete(node);
    for (const [name, buckets] of this.#byValue) {
      const value = looseValue((node.id as DictId)[name] as IdValue);
      const bucket = buckets.get(value);
      if (bucket?.delete(node) && bucket.size === 0) buckets.delete(value);
    }
  }

  reorder(nodes: readonly LayoutNode[]): void {
    this.version++;
    this.members = new Set(nodes);
    for (const node of nodes) node.rank = this.#nextRank++;
  }

  /** The members whose id has this value, loosely compared, in no set order. */
  having(name: string, value: IdValue): ReadonlySet<LayoutNode> {
    return this.#byValue.get(name)?.get(looseValue(value)) ?? NONE;
  }
}
