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
  cloneElement,
  createElement,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { App } from '../app';
import { DashContext } from './context';
import { propsOf, typeOf } from './element';
import { callHtml, isHtml, isPlainHtml, showLoading } from './html';
import { inlineTag, stopInlining } from './inline';
import { NodeContext } from './node-context';
import { cacheOf, type RenderCache, type SetProps } from './render-cache';

const RENDER_TYPES: Partial<Record<Redraw, string>> = {
  script: 'clientsideApi',
  websocket: 'websocket',
  child: 'components',
  parent: 'parent',
};

interface ChildProps extends Props {
  _cache: RenderCache;
  componentPath: Path;
}

/** The element that a parent gets for one of its children. */
export function childOf(app: App, node: LayoutNode, key?: string): ReactElement {
  // An html component passes its children on unread, so they need none of what libraries look for.
  if (!node.parent || !isHtml(node.parent)) return viewOf(app, node, key);
  const cache = cacheOf(app, node);
  if (!cache.element || cache.version !== node.version) {
    const tag = cache.hasView ? undefined : inlineTag(cache, childOf);
    node.drawnByParent = tag !== undefined;
    cache.hasView = tag === undefined;
    cache.element = tag ?? createElement(NodeView, { key: node.serial, cache });
    cache.version = node.version;
  }
  return cache.element;
}

/** A node as libraries get it. They read these elements, and Dash makes them anew each time. */
export function viewOf(app: App, node: LayoutNode, key?: string): ReactElement {
  return createElement(Child, {
    key: key ?? node.key ?? placeOf(node),
    _cache: cacheOf(app, node),
    componentPath: node.path,
    _passedComponent: node.component,
  });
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

const SOUND: ViewState = { hasCaught: false };

interface ViewState {
  /** True from an error until `componentDidCatch` has chosen what to show instead. */
  hasCaught: boolean;
}

/** The element made of what a component was last given. */
interface Drawing {
  element: ReactElement;
  /** It is the tag of an html component that was called directly. */
  isTag: boolean;
}

/** Shows one node: its subscription, its context and its error boundary. */
class NodeView
  extends Component<{ cache: RenderCache; extras?: Props }, ViewState>
  implements Watcher
{
  override state = SOUND;
  #version = -1;
  #setProps: SetProps | undefined = undefined;
  #extras: Props | undefined = undefined;
  #drawing: Drawing | undefined = undefined;
  #previous: Drawing | undefined = undefined;
  /** Errors since the last write from outside. */
  #failures = 0;
  #context: NodeContext | undefined = undefined;
  #mounted = false;
  /** Of a tag: its element, and whether that is marked as loading. */
  #tag: Element | null = null;
  #showsLoading = false;
  #keepTag: ((tag: Element | null) => void) | undefined = undefined;

  static getDerivedStateFromError(): ViewState {
    return { hasCaught: true };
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
    if (stopInlining(app, node)) this.#drawing = undefined;
    else {
      app.engine.report(problemFrom('frontEnd', `${node.label} failed to render`, error));
      this.#drawing = this.#previous;
      this.#previous = undefined;
      this.#failures++;
    }
    this.setState(SOUND);
  }

  refresh(): void {
    const { node } = this.props.cache;
    this.#markTag();
    if (node.version !== this.#version || this.#context?.isStale) this.forceUpdate();
  }

  override render(): ReactNode {
    const { cache, extras } = this.props;
    const { app, node } = cache;
    if (this.state.hasCaught) return null;
    if (this.#version < node.outsideVersion) this.#failures = 0;
    if (this.#failures >= MAX_FAILURES) this.#version = node.version;
    else if (node.version !== this.#version || !isSame(extras, this.#extras)) this.#update();
    if (!this.#drawing) return null;
    const { element, isTag } = this.#drawing;
    if (isTag) return element;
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
    this.#previous = this.#drawing ?? this.#previous;
    this.#drawing = this.#draw(type, props);
    this.#version = node.version;
    this.#extras = extras;
  }

  #draw(type: ComponentType<Props>, props: Props): Drawing {
    const { app, node } = this.props.cache;
    // Once React has called it, it must go on, or all below would be mounted anew.
    const tag = this.#context || !isPlainHtml(app, node) ? undefined : callHtml(node, type, props);
    if (tag) {
      this.#keepTag ??= (element) => {
        this.#tag = element;
        this.#showsLoading = false;
        this.#markTag();
      };
      return { element: cloneElement(tag, { ref: this.#keepTag } as Props), isTag: true };
    }
    const own = createElement(type, props);
    const element = app.devTools?.checkProps?.(own, node) ?? own;
    return { element, isTag: false };
  }

  #markTag(): void {
    const isLoading = this.props.cache.node.loading !== undefined;
    if (!this.#tag || isLoading === this.#showsLoading) return;
    this.#showsLoading = isLoading;
    showLoading(this.#tag, isLoading);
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
