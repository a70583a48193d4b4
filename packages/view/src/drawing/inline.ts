import type { LayoutNode } from '@dash-weft/core';
import type { ReactElement } from 'react';
import type { App } from '../app';
import { type ChildOf, propsOf, typeOf } from './element';
import { callHtml, isFaulty, isPlainHtml } from './html';
import { cacheOf, type RenderCache } from './render-cache';

/**
 * The bare tag of an html component with no id, which its parent draws as a part of itself. No
 * callback can name such a node, so it does without a view, and costs React what plain JSX would.
 */
export function inlineTag(cache: RenderCache, childOf: ChildOf): ReactElement | undefined {
  const { app, node } = cache;
  // What stands around components with ids keeps a view, so that an error beside them spares them.
  if (node.holdsIds && !node.drawnByParent) return undefined;
  if (!isPlainHtml(app, node) || isFaulty(node)) return undefined;
  const props = propsOf(app, node, childOf);
  props.setProps = cache.createSetProps();
  // An html component hands its props to its tag, this one too.
  props.key = props.key === undefined ? node.serial : `${node.serial},${props.key}`;
  return callHtml(node, typeOf(app, node), props);
}

/**
 * After an error, gives a view to each node that `top` drew as a part of itself, so that the next
 * try fails only where the fault is. Gives whether there were any.
 */
export function stopInlining(app: App, top: LayoutNode): boolean {
  let found = false;
  top.walk((node) => {
    if (node === top || !node.drawnByParent) return node === top;
    node.drawnByParent = false;
    cacheOf(app, node).hasView = true;
    node.redraw('child');
    found = true;
    return true;
  });
  if (found) top.redraw('child');
  return found;
}
