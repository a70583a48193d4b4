import type { LayoutNode, Watcher } from '@dash-weft/core';
import type { App } from '../app';
import { loadingOf } from '../page/store-view';
import {
  type DashContextValue,
  type LoadingQuery,
  useDispatch,
  useSelector,
  useStore,
} from './context';

/**
 * A component's Dash context. `useLoading` is no hook here: this notes which nodes the component
 * asked about, and gives a new value when an answer has changed.
 */
export class NodeContext {
  #value: DashContextValue | undefined = undefined;
  /** The loading state that was given for its own node, if it asked, and for others. */
  #own: LayoutNode['loading'] | null = null;
  #others: Map<LayoutNode, LayoutNode['loading']> | undefined = undefined;

  /** `watcher` is told of the other nodes too, while there is one. */
  constructor(
    private readonly app: App,
    private readonly node: LayoutNode,
    private watcher: Watcher | undefined,
  ) {}

  currentValue(): DashContextValue {
    if (this.#value && !this.isStale) return this.#value;
    const { watcher } = this;
    if (watcher) for (const other of this.#others?.keys() ?? []) other.unwatch(watcher);
    this.#own = null;
    this.#others = undefined;
    const ask = (query?: LoadingQuery) => this.#ask(query);
    this.#value = {
      componentPath: this.node.path,
      isLoading: ask,
      useLoading: ask,
      useSelector,
      useStore,
      useDispatch,
    };
    return this.#value;
  }

  get isStale(): boolean {
    if (this.#value?.componentPath !== this.node.path) return true;
    if (this.#own !== null && this.#own !== this.node.loading) return true;
    for (const [other, given] of this.#others ?? []) {
      if (other.loading !== given || !other.alive) return true;
    }
    return false;
  }

  setWatcher(watcher: Watcher | undefined): void {
    for (const other of this.#others?.keys() ?? []) {
      if (this.watcher) other.unwatch(this.watcher);
      if (watcher) other.watch(watcher);
    }
    this.watcher = watcher;
  }

  #ask(query: LoadingQuery | undefined): boolean {
    const own = this.node;
    const path = query?.extraPath ? own.path.concat(query.extraPath) : query?.rawPath;
    const node = path ? this.app.engine.tree.at(path) : own;
    if (node === own) {
      if (this.#own === null) this.#own = own.loading;
    } else if (node && !this.#others?.has(node)) {
      this.#others = (this.#others ?? new Map()).set(node, node.loading);
      if (this.watcher) node.watch(this.watcher);
    }
    return query?.filterFunc ? loadingOf(node).some(query.filterFunc) : node?.loading !== undefined;
  }
}
