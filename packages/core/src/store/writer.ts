import type { Write } from '../layout/change';
import type { Props } from '../layout/component';
import { idKey, parseId } from '../layout/ids';
import type { LayoutNode } from '../layout/node';
import { resolvePatches } from '../layout/patch';
import type { Tree } from '../layout/tree';
import type { Chain } from '../scheduler/chain';
import { type Problem, problemFrom } from './problems';

/** Props to write, Patches among them. */
export interface Update {
  /** A node, or an id as text. */
  target: LayoutNode | string;
  props: Props;
  by: Chain;
  /** Called if the target is not in the layout. */
  missing?(update: Update): void;
}

/**
 * Turns updates into as few actions as give the same result as one by one: a new action starts only
 * where an update depends on components or values that an earlier one replaces.
 */
export function writeInBatches(
  tree: Tree,
  updates: readonly Update[],
  dispatch: (writes: Write<Chain>[]) => void,
  report: (problem: Problem) => void,
): void {
  let batch: Write<Chain>[] = [];
  const inBatch = new Set<LayoutNode>();
  const reshaped = new Set<LayoutNode>();
  const above = new Set<LayoutNode>();
  const flush = () => {
    if (batch.length) dispatch(batch);
    batch = [];
    for (const set of [inBatch, reshaped, above]) set.clear();
  };
  const find = ({ target }: Update) => {
    if (typeof target !== 'string') return target.alive ? target : undefined;
    // Python escapes non-ASCII text in a dict id, and JavaScript does not.
    return tree.ids.byKey.get(target) ?? tree.ids.byKey.get(idKey(parseId(target)));
  };
  const isBelowReshaped = (node: LayoutNode) => {
    for (let up = node.parent; up; up = up.parent) if (reshaped.has(up)) return true;
    return false;
  };
  const reshapes = (node: LayoutNode, props: Props) => {
    if (node.mounts?.length) return true;
    const routes = tree.slots.of(node.component);
    for (const prop in props) {
      if (routes.has(prop) && (typeof props[prop] === 'object' || node.branches?.[prop]?.length)) {
        return true;
      }
    }
    return false;
  };

  for (const update of updates) {
    let node = find(update);
    const depends = node
      ? inBatch.has(node) ||
        (reshaped.size > 0 && isBelowReshaped(node)) ||
        (above.has(node) && reshapes(node, update.props))
      : reshaped.size > 0;
    if (depends) {
      flush();
      node = find(update);
    }
    if (!node) {
      update.missing?.(update);
      continue;
    }
    try {
      const { props, traces } = resolvePatches(update.props, node.props);
      batch.push({ node, by: update.by, props, traces });
    } catch (error) {
      report(problemFrom('backEnd', `A Patch for ${node.label} failed`, error));
      continue;
    }
    if (updates.length === 1) break;
    inBatch.add(node);
    if (reshapes(node, update.props)) reshaped.add(node);
    for (let up = node.parent; up && !above.has(up); up = up.parent) above.add(up);
  }
  flush();
}
