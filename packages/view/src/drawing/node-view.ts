import {
  type LayoutNode,
  type Path,
  type Props,
  problemFrom,
  type Redraw,
  type Watcher,
} from '@dash-weft/core';
import {
  Component,
  type ComponentType,
  createElement,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { App } from '../app';
import { DashContext } from './context';
import { propsOf, typeOf } from './element';
import type { Grouped } from './groups';
import { callHtml, isHtml } from './html';
import { NodeContext } from './node-context';

const RENDER_TYPES: Partial<Record<Redraw, string>> = {
  script: 'clientsideApi',
  websocket: 'websocket',
  child: 'components',
  parent: 'parent',
};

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

/** What a component was last given, and the element made of that. */
interface Drawing {
  type: ComponentType<Props>;
  props: Props;
  element: ReactElement;
  /** For an html component that was called directly, whether it was loading. */
  wasLoading: boolean | undefined;
}

/** Shows one node: its subscription, its context and its error boundary. */
class NodeView
  extends Component<{ cache: RenderCache; extras?: Props }, ViewState>
  implements Watcher
{
  override state = NO_ERROR;
  #version = -1;
  #setProps: SetProps | undefined = undefined;
  #extras: Props | undefined = undefined;
  #drawing: Drawing | undefined = undefined;
  #previous: Drawing | undefined = undefined;
  #handled: object | undefined = undefined;
  /** Errors since the last write from outside. */
  #failures = 0;
  #context: NodeContext | undefined = undefined;
  #mounted = false;

  static getDerivedStateFromError(): ViewState {
    return { caught: {} };
  }

  override componentDidMount(): void {
    this.#mounted = true;
    this.props.cache.node.watch(this);
    this.#context?.setWatcher(this);
    // It has missed what children set as they mounted, and all that came while it was hidden.
    this.refresh();
  }

  override componentWillUnmount(): void {
    this.#mounted = false;
    this.props.cache.node.unwatch(this);
    this.#context?.setWatcher(undefined);
  }

  /** Shows the last props that worked, until new ones come. */
  override componentDidCatch(error: unknown): void {
    const { app, node } = this.props.cache;
    app.engine.report(problemFrom('frontEnd', `${node.label} failed to render`, error));
    this.#drawing = this.#previous;
    this.#previous = undefined;
    this.#failures++;
    this.#handled = this.state.caught;
    this.forceUpdate();
  }

  refresh(): void {
    const { node } = this.props.cache;
    if (node.version !== this.#version || this.#isTagStale(node) || this.#context?.isStale)
      this.forceUpdate();
  }

  override render(): ReactNode {
    const { cache, extras } = this.props;
    const { app, node } = cache;
    if (this.state.caught !== this.#handled) return null;
    if (this.#version < node.outsideVersion) this.#failures = 0;
    if (this.#failures >= MAX_FAILURES) this.#version = node.version;
    else if (node.version !== this.#version || !isSame(extras, this.#extras)) this.#update();
    if (!this.#drawing) return null;
    if (this.#isTagStale(node)) this.#drawing = this.#draw(this.#drawing.type, this.#drawing.props);
    const { element, wasLoading } = this.#drawing;
    if (wasLoading !== undefined) return element;
    this.#context ??= new NodeContext(app, node, this.#mounted ? this : undefined);
    return createElement(DashContext.Provider, { value: this.#context.currentValue() }, element);
  }

  #update(): void {
    const { cache, extras } = this.props;
    const { app, node } = cache;
    const type = typeOf(app, node);
    const props = propsOf(app, node, childOf);
    if (node.version !== this.#version) this.#setProps = cache.createSetProps();
    props.setProps = this.#setProps;
    if (extras) Object.assign(props, extras);
    if ('dashRenderType' in type) props.dashRenderType = renderTypeOf(node, this.#version);
    this.#previous = this.#drawing;
    this.#drawing = this.#draw(type, props);
    this.#version = node.version;
    this.#extras = extras;
  }

  #draw(type: Drawing['type'], props: Props): Drawing {
    const { app, node } = this.props.cache;
    // Once React has called it, it must go on, or all below would be mounted anew.
    const tag = this.#context || app.devTools?.checkProps ? undefined : callHtml(node, type, props);
    if (tag) return { type, props, element: tag, wasLoading: node.loading !== undefined };
    const own = createElement(type, props);
    const element = app.devTools?.checkProps?.(own, node) ?? own;
    return { type, props, element, wasLoading: undefined };
  }

  #isTagStale(node: LayoutNode): boolean {
    return this.#drawing?.wasLoading === (node.loading === undefined);
  }
}

/** Why a node is drawn again, since the version `drawn`. */
function renderTypeOf(node: LayoutNode, drawn: number): string {
  if (drawn < 0 || drawn === node.version) return 'parent';
  // A write from outside must not pass for the component's own, or AG Grid would ignore it.
  return drawn >= node.outsideVersion
    ? 'internal'
    : (RENDER_TYPES[node.outsideRedraw] ?? 'callback');
}

/** The props that a parent has added with `cloneElement`. */
function extrasOf(given: ChildProps): Props | undefined {
  let extras: Props | undefined;
  for (const name in given) {
    if (
      name === '_cache' ||
      name === 'componentPath' ||
      name === '_passedComponent' ||
      name === 'children'
    )
      continue;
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
