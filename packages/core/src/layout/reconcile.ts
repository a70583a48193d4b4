import { type Component, isComponent, type Path } from './component';
import { readPath, readStep, samePath } from './draft';
import { keyOf } from './ids';
import { LayoutNode } from './node';
import type { PatchTrace } from './patch';
import { CHILDREN_SLOT, follow, type Slots } from './slots';

/** Components may nest this deep. React's own recursion gives out not far beyond it. */
export const MAX_DEPTH = 400;

const NO_NODES: readonly LayoutNode[] = [];
const placeOf = (slot: Path, index: number) => `${slot.join()},${index}`;

export interface ReconcileHost {
  readonly slots: Slots;
  nextSerial(): number;
  /** A kept node was delivered again or moved, or a node left. */
  touched(node: LayoutNode): void;
  tooDeep(holder: LayoutNode): void;
}

/** Brings the nodes below a prop into line with its new JSON. It skips what a Patch left alone. */
export class Reconciler {
  constructor(
    private readonly host: ReconcileHost,
    private readonly trace: PatchTrace | undefined,
    private depth: number,
  ) {}

  branch(holder: LayoutNode, prop: string, moved: boolean): void {
    const olds = holder.branches?.[prop] ?? NO_NODES;
    const value = holder.parent ? holder.props[prop] : readStep(holder.component, prop);
    // Most components hold text or nothing.
    if (olds.length || (typeof value === 'object' && value !== null)) {
      this.#mendBranch(holder, prop, olds, value, moved);
    }
  }

  #mendBranch(
    holder: LayoutNode,
    prop: string,
    olds: readonly LayoutNode[],
    value: unknown,
    moved: boolean,
  ): void {
    // While old and new run in step, no lookup table is needed.
    let cursor = prop === 'children' && !moved ? countUntouched(olds, value) : 0;
    const nodes = olds.slice(0, cursor);
    let spare: Map<string, LayoutNode> | undefined;
    const visit = (component: Component, slot: Path, index: number) => {
      let old = spare ? undefined : olds[cursor];
      const inPlace = old !== undefined && old.index === index && samePath(old.slot, slot);
      if (old && inPlace && (old.component === component || old.key === keyOf(component))) {
        cursor++;
      } else if (cursor < olds.length) {
        spare ??= this.#tabulate(olds.slice(cursor));
        const name = keyOf(component) ?? placeOf(slot, index);
        old = spare.get(name);
        spare.delete(name);
      }
      nodes.push(this.deliver(holder, old, component, slot, index, moved));
    };
    if (++this.depth > MAX_DEPTH) this.host.tooDeep(holder);
    else if (!holder.parent) follow(value, [], [prop], visit);
    else if (prop === 'children') follow(value, [], CHILDREN_SLOT, visit, cursor);
    else {
      const routes = this.host.slots.of(holder.component).get(prop) ?? [];
      for (const route of routes) follow(value, route, ['props', prop], visit);
    }
    this.depth--;

    for (const old of spare?.values() ?? olds.slice(cursor)) this.retire(old);
    if (holder.branches) holder.branches[prop] = nodes;
    else if (nodes.length) holder.branches = { [prop]: nodes };
  }

  /** Follows the JSON with the nodes that libraries placed below `holder`, or those in one prop. */
  mounts(holder: LayoutNode, moved: boolean, prop?: string): void {
    holder.mounts = holder.mounts?.flatMap((old) => {
      if (prop !== undefined && !isMountedIn(old, prop)) return [old];
      const component = readPath(holder.component, old.slot);
      if (isComponent(component))
        return [this.deliver(holder, old, component, old.slot, -1, moved)];
      this.retire(old);
      return [];
    });
  }

  deliver(
    holder: LayoutNode,
    old: LayoutNode | undefined,
    component: Component,
    slot: Path,
    index: number,
    holderMoved: boolean,
  ): LayoutNode {
    if (old && this.#continues(old, component)) {
      const moved = holderMoved || old.index !== index || !samePath(old.slot, slot);
      if (!moved && old.component === component) return old;
      old.component = component;
      if (moved) old.moveTo(slot, index);
      old.redraw('parent');
      this.host.touched(old);
      this.#descend(old, moved);
      return old;
    }
    if (old) this.retire(old);
    const node = new LayoutNode(component, holder, slot, index, this.host.nextSerial());
    this.#descend(node, false);
    return node;
  }

  retire(top: LayoutNode): void {
    top.walk((node) => {
      node.alive = false;
      this.host.touched(node);
    });
  }

  #descend(node: LayoutNode, moved: boolean): void {
    this.branch(node, 'children', moved);
    for (const prop of this.host.slots.besideChildren(node.component))
      this.branch(node, prop, moved);
    if (node.mounts) this.mounts(node, moved);
  }

  #continues(old: LayoutNode, component: Component): boolean {
    if (old.component === component) return true;
    // The mark stays in the JSON, so a Patch that only passes through it must not act on it again.
    if (component._dashprivate_remount && (this.trace?.inserted.has(component) ?? true)) {
      return false;
    }
    const { type, namespace } = old.component;
    return (
      type === component.type && namespace === component.namespace && old.key === keyOf(component)
    );
  }

  #tabulate(olds: readonly LayoutNode[]): Map<string, LayoutNode> {
    const table = new Map<string, LayoutNode>();
    for (const old of olds) {
      const name = old.key ?? placeOf(old.slot, old.index);
      if (table.has(name)) this.retire(old);
      else table.set(name, old);
    }
    return table;
  }
}

/** How many of a list's first items are the very components that the old nodes have. */
function countUntouched(olds: readonly LayoutNode[], list: unknown): number {
  if (!Array.isArray(list)) return 0;
  let count = 0;
  for (const { component, index, slot } of olds) {
    if (component !== list[count] || index !== count || slot !== CHILDREN_SLOT) break;
    count++;
  }
  return count;
}

export function isMountedIn(mount: LayoutNode, prop: string): boolean {
  return mount.slot[0] === 'props' && mount.slot[1] === prop;
}
