import {
  beginChain,
  type Component,
  type Engine,
  isComponent,
  keyOf,
  type LayoutNode,
  type Props,
  readPath,
} from '@dash-weft/core';

/** The store's layout at one moment. A write never changes it, so keeping it costs nothing. */
export type Snapshot = unknown;

export const snapshotOf = (engine: Engine): Snapshot => engine.store.getState().layout;

/**
 * Writes back each prop that differs from the snapshot, and gives whether there was any. That
 * triggers callbacks as any write does, so the caller must have them give no result meanwhile.
 */
export function rewind(engine: Engine, snapshot: Snapshot): boolean {
  const by = beginChain('history');
  const updates: { target: LayoutNode; props: Props; by: typeof by }[] = [];
  const visit = (node: LayoutNode) => {
    const before = readPath(snapshot, node.path) as Component;
    if (before === node.component) return;
    const props: Props = {};
    for (const prop of new Set([...Object.keys(before.props), ...Object.keys(node.props)])) {
      if (before.props[prop] === node.props[prop]) continue;
      const branch = node.branches?.[prop];
      // Components that are still in their places keep their state, such as the zoom of a chart.
      if (branch && hasSameFrame(before.props[prop], node.props[prop])) branch.forEach(visit);
      else props[prop] = before.props[prop];
    }
    if (Object.keys(props).length) updates.push({ target: node, props, by });
  };
  engine.tree.root.branches?.[engine.tree.rootKey]?.forEach(visit);
  if (updates.length) engine.write(updates, 'history');
  return updates.length > 0;
}

/** Whether two values differ only in the props of the components that they hold. */
function hasSameFrame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => hasSameFrame(item, b[i]));
  if (!isComponent(a) || !isComponent(b)) return false;
  return a.type === b.type && a.namespace === b.namespace && keyOf(a) === keyOf(b);
}
