import type { Path } from './component';
import { DictIdGroup } from './dict-id-group';
import { samePath } from './draft';
import type { LayoutNode } from './node';

/** A node with an id, and where it stood before a write. */
export interface Stood {
  node: LayoutNode;
  path: Path;
}

/** Finds nodes by id. It is mended for the part of the tree that a write replaced. */
export class IdIndex {
  readonly byKey = new Map<string, LayoutNode>();
  /** By the JSON of the sorted names. */
  readonly groups = new Map<string, DictIdGroup>();
  /** Older holders of an id that a newer one hides. They return when it leaves. */
  readonly hidden = new Map<string, LayoutNode[]>();

  /** Puts the nodes `after` in the place of those `before`. Both are in layout order. */
  replace(before: readonly Stood[], after: readonly LayoutNode[]): void {
    let same = 0;
    for (const { node, path } of before) {
      if (node !== after[same] || path !== node.path) break;
      same++;
    }
    if (same === before.length && same === after.length) return;
    const gone = before.slice(same);
    const come = after.slice(same);
    const orders = gone.length ? this.#planOrders(before, after, same) : [];
    for (const { node } of gone) this.#delete(node);
    for (const node of come) this.#add(node);
    for (const [group, order] of orders) group.reorder(order);
  }

  #groupOf(node: LayoutNode): DictIdGroup | undefined {
    if (typeof node.id !== 'object') return undefined;
    const names = Object.keys(node.id).sort();
    const shape = JSON.stringify(names);
    let group = this.groups.get(shape);
    if (!group) {
      group = new DictIdGroup(names);
      this.groups.set(shape, group);
    }
    return group;
  }

  #add(node: LayoutNode): void {
    const key = node.key as string;
    const older = this.byKey.get(key);
    if (older) this.hidden.set(key, [...(this.hidden.get(key) ?? []), older]);
    this.byKey.set(key, node);
    this.#groupOf(node)?.add(node);
  }

  #delete(node: LayoutNode): void {
    const key = node.key as string;
    const others = this.hidden.get(key)?.filter((other) => other !== node) ?? [];
    if (this.byKey.get(key) === node) {
      const heir = others.pop();
      if (heir) this.byKey.set(key, heir);
      else this.byKey.delete(key);
    }
    if (others.length) this.hidden.set(key, others);
    else this.hidden.delete(key);
    this.#groupOf(node)?.delete(node);
  }

  /**
   * Apps see the order of ALL, so it is Dash's: an id delivered at the path it had takes its old
   * position in the list, and any other goes to the end. Deleting and adding gives that by itself
   * in the usual cases; this plans the order of each group where it would not.
   */
  #planOrders(before: readonly Stood[], after: readonly LayoutNode[], same: number) {
    const stood = new Map<string | undefined, Stood>();
    for (const entry of before) {
      if (typeof entry.node.id === 'object') stood.set(entry.node.key, entry);
    }
    const predecessor = (node: LayoutNode) => {
      const entry = stood.get(node.key);
      return entry && samePath(entry.path, node.path) ? entry.node : undefined;
    };
    const unsettled = new Set<DictIdGroup | undefined>();
    let lastRank = -1;
    const shuffled = [...stood.values()].some(({ node }) => {
      const back = node.rank < lastRank;
      lastRank = node.rank;
      return back;
    });
    for (const node of stood.size ? after.slice(shuffled ? 0 : same) : []) {
      if (predecessor(node)) unsettled.add(this.#groupOf(node));
    }
    const replaced = new Set(unsettled.size ? before.map((entry) => entry.node) : []);
    return [...(unsettled as Set<DictIdGroup>)].map((group) => {
      const old = [...group.members];
      const positions = new Map(old.map((node, i) => [node, i]));
      const order = old.filter((node) => !replaced.has(node));
      for (const node of after) {
        if (this.#groupOf(node) !== group) continue;
        order.splice(positions.get(predecessor(node) as LayoutNode) ?? order.length, 0, node);
      }
      return [group, order] as const;
    });
  }
}
