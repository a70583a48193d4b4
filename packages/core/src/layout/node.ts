import type { Component, DictId, Id, Path } from './component';
import { keyOf } from './ids';

/** What made a write. */
export type Source =
  | 'load'
  /** A component's own `setProps`. */
  | 'user'
  /** A callback's Outputs. */
  | 'callback'
  /** `running`, `progress`, a stream frame or the server's `set_props`. */
  | 'side'
  | 'websocket'
  /** `set_props` in the browser. */
  | 'script'
  /** A library placed a component through `ExternalWrapper`. */
  | 'mount'
  /** Undo, redo, Back or Forward. */
  | 'history'
  /** A first value from the React component that embeds the app. */
  | 'host'
  /** A value from the link. */
  | 'restore'
  | 'persistence';

/** Why a node is to be drawn again: a write, a new delivery of it, or a write to its child. */
export type Redraw = Source | 'parent' | 'child';

/** Something on the page that shows a node. */
export interface Watcher {
  /** Draws again if it is out of date. */
  refresh(): void;
}

/**
 * The lasting identity of a component in the layout. The JSON is replaced on each write, but its
 * node stays for as long as the React instance should, so subscriptions and ids hang on nodes.
 */
export class LayoutNode {
  /** The id as text. */
  readonly key: string | undefined;
  readonly id: Id | undefined;
  /** The nodes in each prop that holds components. */
  branches: Record<string, LayoutNode[]> | undefined = undefined;
  /** Nodes that a library placed below this one, at paths of its own choice. */
  mounts: LayoutNode[] | undefined = undefined;
  alive = true;
  /** It or a node below it has an id, or once had. */
  holdsIds = false;
  /** Goes up whenever the component must be drawn again. */
  version = 0;
  /** The latest redraw that was not the component's own doing, and its version. */
  outsideRedraw: Redraw = 'parent';
  outsideVersion = 0;
  /** The version of the latest redraw for the sake of a child. */
  childVersion = 0;
  /** The place of a dict id in the lists that ALL gives. */
  rank = 0;
  /** The props that running callbacks are to write. */
  loading: readonly string[] | undefined = undefined;
  watchers: Watcher[] | undefined = undefined;
  /** For the view layer's own use. A field is much cheaper than a WeakMap of 10,000 nodes. */
  renderCache: unknown = undefined;
  /** It has no view of its own, so a write to it has its parent drawn again. */
  drawnByParent = false;
  #path: Path | undefined = undefined;

  constructor(
    public component: Component,
    readonly parent: LayoutNode | undefined,
    public slot: Path,
    public index: number,
    readonly serial: number,
  ) {
    this.key = keyOf(component);
    const { id } = component.props;
    // Parsing the key sorts the names, which is how requests carry them.
    this.id = this.key && typeof id === 'object' ? (JSON.parse(this.key) as DictId) : this.key;
    let above: LayoutNode | undefined = this.key === undefined ? undefined : this;
    for (; above && !above.holdsIds; above = above.parent) above.holdsIds = true;
  }

  /** A node that is in no layout. */
  static detached(id?: Id): LayoutNode {
    return new LayoutNode({ namespace: '', type: 'layout', props: { id } }, undefined, [], -1, 0);
  }

  get props(): Component['props'] {
    return this.component.props;
  }

  /** Whether a library placed it, or a node above it. */
  get isMounted(): boolean {
    return !!this.parent && (!!this.parent.mounts?.includes(this) || this.parent.isMounted);
  }

  /** The name of this component in an error message. */
  get label(): string {
    const { type } = this.component;
    if (this.key !== undefined) return `${type} "${this.key}"`;
    let named = this.parent;
    while (named && named.key === undefined) named = named.parent;
    return named ? `${type} inside "${named.key}"` : `${type} at ${this.path.join('.')}`;
  }

  /** It stays the same array until the node moves. Most nodes are never asked for theirs. */
  get path(): Path {
    this.#path ??= this.#locate();
    return this.#path;
  }

  moveTo(slot: Path, index: number): void {
    this.slot = slot;
    this.index = index;
    this.#path = undefined;
  }

  #locate(): Path {
    const { slot, index } = this;
    const above = this.parent?.path ?? [];
    // This takes a fraction of the time of `concat`, and leaves no spare room as `push` would.
    const path = new Array<string | number>(above.length + slot.length + Number(index >= 0));
    let at = 0;
    for (const step of above) path[at++] = step;
    for (const step of slot) path[at++] = step;
    if (index >= 0) path[at] = index;
    return path;
  }

  redraw(why: Redraw): void {
    this.version++;
    if (why === 'user') return;
    this.outsideRedraw = why;
    this.outsideVersion = this.version;
    if (why === 'child') this.childVersion = this.version;
  }

  watch(watcher: Watcher): void {
    if (!this.watchers) this.watchers = [watcher];
    else if (!this.watchers.includes(watcher)) this.watchers = [...this.watchers, watcher];
  }

  unwatch(watcher: Watcher): void {
    this.watchers = this.watchers?.filter((other) => other !== watcher);
  }

  /** Visits this node and all below it, parents first. Where `visit` gives false, it goes no deeper. */
  walk(visit: (node: LayoutNode) => unknown): void {
    if (visit(this) === false) return;
    for (const prop in this.branches) {
      for (const node of this.branches[prop] as LayoutNode[]) node.walk(visit);
    }
    if (this.mounts) for (const node of this.mounts) node.walk(visit);
  }

  /** Keeps actions readable in Redux DevTools. */
  toJSON(): string {
    return this.label;
  }
}
