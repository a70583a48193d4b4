import { isComponent, isRecord, type LayoutNode, type Props } from '@dash-weft/core';
import type { ReactElement } from 'react';
import type { App } from '../app';

type HtmlComponent = (props: Props) => ReactElement;

/** These check their addresses in an effect. */
const TYPES_WITH_HOOKS = new Set(['A', 'Button', 'Embed', 'Form', 'Iframe', 'ObjectEl']);
const EMPTY_TYPES = new Set([
  'Area',
  'Base',
  'Br',
  'Col',
  'Hr',
  'Img',
  'Link',
  'Meta',
  'Param',
  'Source',
  'Track',
  'Wbr',
]);

const LIBRARY = 'dash_html_components';
const LOADING = 'data-dash-is-loading';

const page = globalThis as { [LIBRARY]?: Props };

let isCalling = false;
const isLoading = () => false;
const CONTEXT = { isLoading, useLoading: isLoading };

export function isHtml(node: LayoutNode): boolean {
  return node.component.namespace === LIBRARY;
}

/** Whether `callHtml` is worth a try. The dev tools check props on the component's own element. */
export function isPlainHtml(app: App, node: LayoutNode): boolean {
  return isHtml(node) && !TYPES_WITH_HOOKS.has(node.component.type) && !app.devTools?.checkProps;
}

/** The usual mistakes, on which React throws as it draws the tag. */
export function isFaulty({ component, props: { children, style } }: LayoutNode): boolean {
  if (style !== undefined && typeof style !== 'object') return true;
  if (children === undefined || children === null) return false;
  return EMPTY_TYPES.has(component.type) || (isRecord(children) && !isComponent(children));
}

/** What `useDashContext` gives during `callHtml`. */
export function htmlContext(): typeof CONTEXT | undefined {
  return isCalling ? CONTEXT : undefined;
}

/**
 * The tag that an html component draws, or nothing if React must call it. Such a component is a
 * plain function of its props, and calling it here spares React two of the four fibers of each.
 * The caller must be a class component, where any true hook throws, and must use `showLoading`.
 */
export function callHtml(node: LayoutNode, type: unknown, props: Props): ReactElement | undefined {
  if (typeof type !== 'function' || 'defaultProps' in type) return undefined;
  // A host's own stand-in may show its loading state in another way.
  if (type !== page[LIBRARY]?.[node.component.type]) return undefined;
  isCalling = true;
  try {
    const tag = (type as HtmlComponent)(props);
    return typeof tag.type === 'string' ? tag : undefined;
  } catch {
    // It may be an app's own stand-in, with hooks. If it fails under React too, that is reported.
    return undefined;
  } finally {
    isCalling = false;
  }
}

/** All that an html component makes of its loading state is one attribute, which needs no drawing. */
export function showLoading(tag: Element, isOn: boolean): void {
  if (isOn) tag.setAttribute(LOADING, 'true');
  else tag.removeAttribute(LOADING);
}
