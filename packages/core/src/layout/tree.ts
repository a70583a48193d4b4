import { type Change, type Delivery, isNewIn, type Write } from './change';
import { type Component, isComponent, type Path } from './component';
import { readPath, readStep, startsWith } from './draft';
import { IdIndex } from './id-index';
import { LayoutNode, type Source } from './node';
import type { PatchTrace } from './patch';
import { isMountedIn, MAX_DEPTH, type ReconcileHost, Reconciler } from './reconcile';
import { Slots } from './slots';

/** The store's `layout` slice. Libraries may add keys beside `components`. */
export type LayoutState = Record<string, unknown>;

export interface TreeOptions {
  /** The first step of every path. */
  rootKey?: string;
  /** Whether the component reads its children's props, and so is drawn again when they change. */
  readsChildren?(component: Component): boolean;
  report(message: string): void;
}

const NO_DELIVERIES: readonly Delivery[] = [];

/** The nodes of the layout in the store. It follows each action, and only where that wrote. */
export class Tree implements ReconcileHost {
  readonly slots = new Slots();
  readonly ids = new IdIndex();
  /** Stands for the slice itself. Its one branch is the layout. */
  readonly root = LayoutNode.detached();
  /** Nodes that were written to since the page was last drawn. */
  written = new Set<LayoutNode>();
  /** Nodes below those, which their parents will mostly draw. */
  redelivered: LayoutNode[] = [];
  #serial = 0;

  readonly rootKey: string;

  constructor(private readonly options: TreeOptions) {
    this.rootKey = options.rootKey ?? 'components';
  }

  nextSerial(): number {
    return ++this.#serial;
  }

  touched(node: LayoutNode): void {
    if (node.watchers) this.redelivered.push(node);
  }

  tooDeep(holder: LayoutNode): void {
    const { type } = holder.component;
    this.options.report(
      `A ${type} is nested ${MAX_DEPTH} deep, the limit. Its children are left out.`,
    );
  }

  /** The node at `path`, or else the nearest one above it. */
  nearest(path: Path): LayoutNode {
    let node = this.root;
    while (node.path.length < path.length) {
      const depth = node.path.length;
      const branch = readStep(node.branches, path[depth ? depth + 1 : 0] ?? '') as LayoutNode[];
      const leads = (other: LayoutNode | undefined) => other && startsWith(path, other.path);
      // With no text among the children, a child's index is its place in the branch.
      const guess = branch?.[Number(path[depth ? depth + 2 : 1])];
      const next = leads(guess) ? guess : (branch?.find(leads) ?? node.mounts?.find(leads));
      if (!next) break;
      node = next;
    }
    return node;
  }

  at(path: Path): LayoutNode | undefined {
    const node = this.nearest(path);
    return node.parent && node.path.length === path.length ? node : undefined;
  }

  /** Follows writes that the reducer has applied. */
  followWrites<By>(layout: LayoutState, writes: readonly Write<By>[], source: Source): Change<By> {
    const change: Change<By> = { writes: [], entered: [], left: [] };
    const previous = writes.map((write) => write.node.props);
    const refreshed = new Set<LayoutNode>();
    writes.forEach((write, i) => {
      const { node } = write;
      this.#refresh(layout, node, refreshed);
      const routes = this.slots.of(node.component);
      let deliveries = NO_DELIVERIES;
      for (const prop in write.props) {
        if (!node.mounts && !routes.has(prop)) continue;
        const value = write.props[prop];
        if (!node.mounts && !node.branches?.[prop]?.length && typeof value !== 'object') continue;
        deliveries = [...deliveries, this.#mendProp(node, prop, write.traces?.get(prop), change)];
      }
      this.#markWritten(node, source);
      const { props, traces, by } = write;
      change.writes.push({ node, props, traces, by, previous: previous[i] ?? {}, deliveries });
    });
    return change;
  }

  /** Follows the placing of the whole layout, or a library's placing or removal of a component. */
  followPlacement<By>(layout: LayoutState, path: Path): Change<By> {
    const change: Change<By> = { writes: [], entered: [], left: [] };
    const isLayout = path.length === 1 && path[0] === this.rootKey;
    const old = isLayout ? undefined : this.at(path);
    const holder = isLayout ? this.root : (old?.parent ?? this.nearest(path));
    this.#refresh(layout, holder, new Set());
    if (isLayout || (old && !holder.mounts?.includes(old))) {
      const prop = String(path[holder.parent ? holder.path.length + 1 : 0]);
      this.#mendProp(holder, prop, undefined, change);
      this.#markWritten(holder, 'load');
      return change;
    }
    const component = readPath(layout, path);
    const others = holder.mounts?.filter((mount) => mount !== old) ?? [];
    const reconciler = this.#reconciler(holder);
    this.#mend(path, old ? [old] : [], undefined, change, () => {
      const slot = path.slice(holder.path.length);
      const nodes = isComponent(component)
        ? [reconciler.deliver(holder, old, component, slot, -1, false)]
        : [];
      if (old && !nodes.length) reconciler.retire(old);
      holder.mounts = others.concat(nodes);
      return nodes;
    });
    return change;
  }

  #markWritten(node: LayoutNode, source: Source): void {
    node.redraw(source);
    this.written.add(node);
    const { parent } = node;
    if (!parent?.parent || node.slot.lastIndexOf('props') > 0) return;
    if (!node.drawnByParent && !this.options.readsChildren?.(parent.component)) return;
    for (
      let up: LayoutNode | undefined = parent;
      up;
      up = up.drawnByParent ? up.parent : undefined
    ) {
      up.redraw('child');
      this.written.add(up);
    }
  }

  /** The reducer copied each container above a write, so those nodes take the copies. */
  #refresh(layout: LayoutState, node: LayoutNode, done: Set<LayoutNode>): void {
    if (done.has(node)) return;
    done.add(node);
    const { parent } = node;
    if (parent) this.#refresh(layout, parent, done);
    node.component = (
      parent ? readPath(parent.component, node.path, parent.path.length) : layout
    ) as Component;
  }

  #reconciler(holder: LayoutNode, trace?: PatchTrace): Reconciler {
    let depth = 0;
    for (let node = holder.parent; node; node = node.parent) depth++;
    return new Reconciler(this, trace, depth);
  }

  #mendProp(
    holder: LayoutNode,
    prop: string,
    trace: PatchTrace | undefined,
    change: Change,
  ): Delivery {
    const tops = () => {
      const branch = (readStep(holder.branches, prop) ?? []) as LayoutNode[];
      const mounts = holder.mounts?.filter((mount) => isMountedIn(mount, prop));
      return mounts?.length ? branch.concat(mounts) : branch;
    };
    const path = holder.parent ? holder.path.concat('props', prop) : [prop];
    return this.#mend(path, tops(), trace, change, () => {
      const reconciler = this.#reconciler(holder, trace);
      if (!holder.parent || this.slots.of(holder.component).has(prop)) {
        reconciler.branch(holder, prop, false);
      }
      if (holder.mounts) reconciler.mounts(holder, false, prop);
      return tops();
    });
  }

  #mend(
    path: Path,
    olds: readonly LayoutNode[],
    trace: PatchTrace | undefined,
    change: Change,
    reconcile: () => readonly LayoutNode[],
  ): Delivery {
    const before = withIds(olds);
    const stood = before.map((node) => ({ node, path: node.path }));
    const after = withIds(reconcile());
    this.ids.replace(stood, after);
    const delivery = { path, before, after, trace };
    for (const node of before) if (!node.alive) change.left.push(node);
    for (const node of after) if (isNewIn(delivery, node)) change.entered.push(node);
    return delivery;
  }
}

function withIds(tops: readonly LayoutNode[]): LayoutNode[] {
  const found: LayoutNode[] = [];
  const collect = (node: LayoutNode) => {
    if (node.key !== undefined) found.push(node);
    return node.holdsIds;
  };
  for (const top of tops) if (top.holdsIds) top.walk(collect);
  return found;
}
