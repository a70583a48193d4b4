import { type LayoutNode, type Path, type Props, problemFrom, type Watcher } from '@dash-weft/core';
import { Component, cloneElement, createElement, type ReactElement, type ReactNode } from 'react';
import type { App } from '../app';
import { loadingOf } from '../page/store-view';
import {
  DashContext,
  type DashContextValue,
  type LoadingQuery,
  useDispatch,
  useSelector,
  useStore,
} from './context';
import { buildElement } from './element';
import { type Grouped, isHtml } from './groups';

type SetProps = (props: Props) => void;

/** What is kept on a node between renders. An element that is the same lets React skip the node. */
class RenderCache implements Grouped {
  group: Grouped['group'] = undefined;
  grouping: Grouped['grouping'] = undefined;
  element: ReactElement | undefined = undefined;
  version = -1;

  constructor(
    readonly app: App,
    readonly node: LayoutNode,
  ) {}

  /** Each write brings a new function, by which a memoised component knows to draw again. */
  createSetProps(): SetProps {
    return ({ _dash_error: error, ...props }) => {
      const { engine } = this.app;
      if (error) engine.report(problemFrom('frontEnd', this.node.label, error));
      engine.setProps(this.node, props);
    };
  }

  /** Some libraries serialise the props of their children. */
  toJSON(): undefined {}
}

interface ChildProps extends Props {
  _cache: RenderCache;
  componentPath: Path;
}

/** The element that a parent gets for one of its children. */
export function childOf(app: App, node: LayoutNode, key?: string): ReactElement {
  node.renderCache ??= new RenderCache(app, node);
  const cache = node.renderCache as RenderCache;
  // Other libraries read their children, and get new elements each time, as they do from Dash.
  if (!node.parent || !isHtml(node.parent)) {
    return createElement(Child, {
      key: key ?? node.key ?? placeOf(node),
      _cache: cache,
      componentPath: node.path,
      _passedComponent: node.component,
    });
  }
  if (!cache.element || cache.version !== node.version) {
    cache.element = createElement(NodeView, { key: node.serial, cache });
    cache.version = node.version;
  }
  return cache.element;
}

function placeOf({ slot, index }: LayoutNode): string {
  return `${slot.length === 2 ? slot[1] : slot.join()},${index}`;
}

/** A function, so that a `ref` which a parent clones in never gets the view in place of a DOM node. */
function Child(given: ChildProps): ReactElement {
  const cache = given._cache;
  return createElement(NodeView, { key: cache.node.serial, cache, extras: extrasOf(given) });
}

/**
 * A component that is put back after an error may set props as it mounts, which would bring the
 * error again without end. After this many, only a write from outside gives it another try.
 */
const MAX_FAILURES = 3;

const NO_ERROR: ViewState = {};

interface ViewState {
  /** A new object for each error that is caught. */
  caught?: object;
}

/**
 * Shows one node: its subscription, its context and its error boundary. `useLoading` is no hook
 * here. It notes that the component asked, and the context changes when the answer does.
 */
class NodeView
  extends Component<{ cache: RenderCache; extras?: Props }, ViewState>
  implements Watcher
{
  override state = NO_ERROR;
  #version = -1;
  #setProps: SetProps | undefined = undefined;
  #extras: Props | undefined = undefined;
  #element: ReactElement | null = null;
  #lastGood: ReactElement | null = null;
  #handled: object | undefined = undefined;
  /** Errors since the last write from outside. */
  #failures = 0;
  #value: DashContextValue | undefined = undefined;
  #mounted = false;
  /** The loading state that the component was last given: its own, and that of other nodes. */
  #ownLoading: LayoutNode['loading'] | null = null;
  #othersLoading: Map<LayoutNode, LayoutNode['loading']> | undefined = undefined;

  static getDerivedStateFromError(): ViewState {
    return { caught: {} };
  }

  override componentDidMount(): void {
    this.#mounted = true;
    this.props.cache.node.watch(this);
    if (this.#othersLoading) for (const other of this.#othersLoading.keys()) other.watch(this);
    this.componentDidUpdate();
    // It has missed what children set as they mounted, and all that came while it was hidden.
    this.refresh();
  }

  override componentDidUpdate(): void {
    if (this.state.caught === this.#handled) this.#lastGood = this.#element;
  }

  override componentWillUnmount(): void {
    this.#mounted = false;
    this.props.cache.node.unwatch(this);
    this.#unwatchOthers();
  }

  /** Shows the last props that worked, until new ones come. */
  override componentDidCatch(error: unknown): void {
    const { app, node } = this.props.cache;
    app.engine.report(problemFrom('frontEnd', `${node.label} failed to render`, error));
    this.#element = this.#element === this.#lastGood ? null : this.#lastGood;
    this.#lastGood = null;
    this.#failures++;
    this.#handled = this.state.caught;
    this.forceUpdate();
  }

  refresh(): void {
    const { node } = this.props.cache;
    if (node.version !== this.#version || this.#isLoadingStale(node)) this.forceUpdate();
  }

  override render(): ReactNode {
    const { cache, extras } = this.props;
    const { app, node } = cache;
    const before = this.#element;
    if (this.#version < node.outsideVersion) this.#failures = 0;
    if (this.#failures >= MAX_FAILURES) this.#version = node.version;
    else if (node.version !== this.#version || !isSame(extras, this.#extras)) {
      // A write from outside must not pass for the component's own, or AG Grid would ignore it.
      const isOwn = this.#version >= node.outsideVersion && this.#version < node.version;
      const isNew = this.#version < 0 || this.#version === node.version;
      const why = isNew ? 'parent' : isOwn ? 'user' : node.outsideRedraw;
      if (node.version !== this.#version) this.#setProps = cache.createSetProps();
      this.#element = buildElement(app, node, this.#setProps, extras, why, childOf);
      this.#version = node.version;
      this.#extras = extras;
    }
    // A new context has React search all that is below. An html component needs only a new element.
    if (isHtml(node) && this.#isLoadingStale(node) && !app.devTools?.checkProps) {
      this.#ownLoading = null;
      if (this.#element === before) this.#element = before && cloneElement(before);
    }
    if (this.state.caught !== this.#handled) return null;
    if (this.#value?.componentPath !== node.path || this.#isLoadingStale(node)) {
      this.#value = this.#createValue(node);
    }
    return createElement(DashContext.Provider, { value: this.#value }, this.#element);
  }

  #createValue(node: LayoutNode): DashContextValue {
    this.#unwatchOthers();
    this.#ownLoading = null;
    this.#othersLoading = undefined;
    const ask = (query?: LoadingQuery) => this.#ask(query);
    return {
      componentPath: node.path,
      isLoading: ask,
      useLoading: ask,
      useSelector,
      useStore,
      useDispatch,
    };
  }

  #unwatchOthers(): void {
    if (this.#othersLoading) for (const other of this.#othersLoading.keys()) other.unwatch(this);
  }

  #ask(query: LoadingQuery | undefined): boolean {
    const { app, node: own } = this.props.cache;
    const path = query?.extraPath ? own.path.concat(query.extraPath) : query?.rawPath;
    const node = path ? app.engine.tree.at(path) : own;
    if (node === own) {
      if (this.#ownLoading === null) this.#ownLoading = own.loading;
    } else if (node && !this.#othersLoading?.has(node)) {
      this.#othersLoading = (this.#othersLoading ?? new Map()).set(node, node.loading);
      if (this.#mounted) node.watch(this);
    }
    return query?.filterFunc ? loadingOf(node).some(query.filterFunc) : node?.loading !== undefined;
  }

  #isLoadingStale(node: LayoutNode): boolean {
    if (this.#ownLoading !== null && this.#ownLoading !== node.loading) return true;
    if (!this.#othersLoading) return false;
    for (const [other, seen] of this.#othersLoading)
      if (other.loading !== seen || !other.alive) return true;
    return false;
  }
}

/** The props that a parent has added with `cloneElement`. */
function extrasOf(given: ChildProps): Props | undefined {
  let extras: Props | undefined;
  for (const name in given) {
    if (name === '_cache' || name === 'componentPath' || name === '_passedComponent') continue;
    extras ??= {};
    extras[name] = given[name];
  }
  return extras;
}

function isSame(a: Props | undefined, b: Props | undefined): boolean {
  if (!a || !b) return a === b;
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => a[name] === b[name]);
}
