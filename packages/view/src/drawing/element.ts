import {
  type Component,
  Draft,
  isComponent,
  isRecord,
  type LayoutNode,
  type Props,
  preview,
} from '@dash-weft/core';
import type { ComponentType, ReactElement } from 'react';
import type { App } from '../app';
import { inGroups, lastGrouped } from './groups';

/** The child element for a node. It is handed in, as the node view and this file need each other. */
export type ChildOf = (app: App, node: LayoutNode, key?: string) => ReactElement;

/** The React component for a node. One that cannot be found throws as it is drawn. */
export function typeOf(app: App, { component }: LayoutNode): ComponentType<Props> {
  const type = app.options.resolve(component) as ComponentType<Props> | undefined;
  return type ?? unknownType(component);
}

/** A node's props as its component takes them, with an element in the place of each component. */
export function propsOf(app: App, node: LayoutNode, childOf: ChildOf): Props {
  const { component } = node;
  let stored = component.props;
  for (const extension of app.engine.extensions)
    stored = extension.present?.(node, stored) ?? stored;
  // V8 adds members to a copy that was made by spreading at twice the cost.
  const props: Props = Object.assign({}, stored);
  const { slots } = app.engine.tree;
  for (const prop of slots.besideChildren(component)) {
    if (props[prop] === undefined) continue;
    const value = node.branches?.[prop]?.length ? node.props[prop] : props[prop];
    props[prop] = withElements(app, node, prop, slots.renew(component, prop, value), childOf);
  }
  if (typeof node.id === 'object') props.id = node.key;
  props.children = childrenOf(app, node, childOf);
  return props;
}

function childrenOf(app: App, node: LayoutNode, childOf: ChildOf): unknown {
  const { children: value } = node.props;
  if (typeof value !== 'object') return value;
  let items = lastGrouped(node);
  if (!items) {
    const children = withElements(app, node, 'children', value, childOf);
    if (!Array.isArray(children)) return children;
    items = inGroups(node, children);
  }
  // Libraries expect children as if spread: a list of one is that one, and an empty list is none.
  return items.length < 2 ? items[0] : items;
}

/** The value of a prop, with an element in the place of each component. */
export function withElements(
  app: App,
  node: LayoutNode,
  prop: string,
  value: unknown,
  childOf: ChildOf,
): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const nodes = node.branches?.[prop] ?? [];
  const depth = node.parent ? 2 : 1;
  const seen = app.engine.tree.ids.hidden.size ? new Set<string | undefined>() : undefined;
  let result: unknown = value;
  let draft: Draft<unknown> | undefined;
  for (const child of nodes) {
    // React loses track of siblings with one key.
    const isDuplicate = child.key !== undefined && seen?.has(child.key);
    seen?.add(child.key);
    const element = childOf(app, child, isDuplicate ? `${child.key},${child.serial}` : undefined);
    if (child.slot.length > depth) {
      draft ??= new Draft(result);
      draft.set(child.path.slice(node.path.length + depth), element);
      result = draft.value;
    } else if (child.index < 0) return element;
    else {
      if (result === value) result = (value as unknown[]).slice();
      (result as unknown[])[child.index] = element;
    }
  }
  const isChildren = prop === 'children' || !node.parent;
  if (!isChildren || (Array.isArray(value) && nodes.length === value.length)) return result;
  if (Array.isArray(result)) return result.map((item) => (isStray(app, node, item) ? null : item));
  return isComponent(result) ? null : result;
}

/** React would throw on a plain object in a list, and take its siblings with it. */
function isStray(app: App, holder: LayoutNode, item: unknown): boolean {
  if (!isRecord(item) || '$$typeof' in item) return false;
  // A component is left over only past the limit of depth, which has been reported.
  if (isComponent(item) || app.strays.has(item)) return true;
  app.strays.add(item);
  const place = holder.parent ? `The children of ${holder.label}` : 'The layout';
  const message = `${place} must be components, text or numbers, but one is ${preview(item)}.`;
  const summary = 'A component needs `namespace`, `type` and `props`. Turn data into text first.';
  queueMicrotask(() => app.engine.report({ side: 'frontEnd', message, summary }));
  return true;
}

function unknownType({ namespace, type }: Component): () => never {
  return () => {
    throw new Error(
      `Component ${type} not found in ${namespace}. Check the name, and that the app imports its library.`,
    );
  };
}
