import type { LayoutNode } from '@dash-weft/core';
import { createElement, Fragment, type ReactNode } from 'react';
import { isHtml } from './html';

const LONG_LIST = 256;
const GROUP_SIZE = 100;
const UNGROUPED = 0;
/** These tags keep state of their own in the DOM. */
const STATEFUL = new Set([
  'Audio',
  'Canvas',
  'Details',
  'Dialog',
  'Iframe',
  'Script',
  'Select',
  'Textarea',
  'Video',
]);

/** What grouping keeps on a node's `renderCache`. */
export interface Grouped {
  /** The group that it is in. */
  group: number | undefined;
  grouping: Grouping | undefined;
}

/** A node's children in groups, and the nodes and the version that they were made from. */
interface Grouping {
  nodes: LayoutNode[];
  version: number;
  /** The members of each group. */
  groups: Map<number, unknown[]>;
  result: unknown[];
}

let lastGroup = UNGROUPED;

function isPlain(node: LayoutNode): boolean {
  if (node.mounts || !isHtml(node) || STATEFUL.has(node.component.type)) return false;
  return node.branches?.children?.every(isPlain) ?? true;
}

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** The grouped children as they were last drawn, unless they have changed since. */
export function lastGrouped(holder: LayoutNode): unknown[] | undefined {
  const { grouping } = holder.renderCache as Grouped;
  if (!grouping?.nodes.length || grouping.version < holder.childVersion) return undefined;
  return grouping.nodes === holder.branches?.children ? grouping.result : undefined;
}

/**
 * React visits every sibling of a child that changes, so a long list is drawn in fragments, which
 * it skips whole. A child stays in its group while others come and go. One that is moved among
 * another group's members is mounted anew, so only plain html is grouped, which loses nothing by it.
 */
export function inGroups(holder: LayoutNode, items: unknown[]): unknown[] {
  const own = holder.renderCache as Grouped;
  const before = own.grouping?.groups;
  const nodes = holder.branches?.children ?? [];
  // Other libraries look into their children.
  if (!isHtml(holder)) return items;
  if (!before && items.length <= LONG_LIST) {
    // These stay out of groups if the list grows, or they would be mounted anew.
    for (const node of nodes) (node.renderCache as Grouped).group = UNGROUPED;
    return items;
  }
  const lastOld = nodes.findLastIndex((node) => (node.renderCache as Grouped).group);
  const groups = new Map<number, unknown[]>();
  const places = new Map<number, number>();
  const result: unknown[] = [];
  let open = UNGROUPED;
  let members = result;
  let next = 0;
  for (let i = 0; i < items.length; i++) {
    const node = nodes[next];
    // A list within the list has an order of its own.
    if (node && node.slot.length > 2) return items;
    if (node?.index === i) {
      const cache = node.renderCache as Grouped;
      let { group } = cache;
      if (group === undefined && !isPlain(node)) group = UNGROUPED;
      else if (group === undefined || (group !== open && groups.has(group))) {
        const hasRoom = members.length < GROUP_SIZE || next < lastOld;
        group = open && hasRoom ? open : ++lastGroup;
      }
      if (group !== open) {
        open = group;
        members = open ? [] : result;
        if (open) groups.set(open, members);
        if (open) places.set(open, result.push(null) - 1);
      }
      cache.group = group;
      next++;
    }
    members.push(items[i]);
  }

  for (const [group, now] of groups) {
    const old = before?.get(group);
    const kept = old && isSameList(old, now) ? old : now;
    groups.set(group, kept);
    result[places.get(group) as number] = createElement(
      Fragment,
      { key: `\n${group}` },
      kept as ReactNode,
    );
  }
  own.grouping = { nodes, version: holder.version, groups, result };
  return result;
}
