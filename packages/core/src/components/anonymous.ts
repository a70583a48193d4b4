import type { LayoutNode } from '../layout/node';
import type { LayoutChange } from '../store/store';
import { hash } from './hash';
import { textOf } from './items';
import { typeOf } from './lookup';

const MAX_NAME = 40;

/** Whether it has no id, but is of a type that a link can know by its items, as tabs and tables are. */
function isAnonymous({ key, parent, component }: LayoutNode): boolean {
  return key === undefined && !!parent && !!typeOf(component).anonymous;
}

/** Those that a change has delivered, or all below `root`. The tree itself lists only nodes with ids. */
export function anonymousIn(writes: LayoutChange['writes'], root?: LayoutNode): LayoutNode[] {
  const found: LayoutNode[] = [];
  const visit = (node: LayoutNode) => void (isAnonymous(node) && found.push(node));
  root?.walk(visit);
  for (const { node, deliveries } of writes) {
    for (const { path, trace } of deliveries) {
      const inserted = trace && [...trace.inserted].filter((one) => typeOf(one).anonymous);
      if (inserted?.length === 0) continue;
      for (const top of node.branches?.[String(path.at(-1))] ?? []) {
        top.walk((below) => {
          if (!inserted || inserted.includes(below.component)) visit(below);
        });
      }
    }
  }
  return found;
}

/** `tabs:Sales,Costs`. It goes by the items alone, so it outlives edits elsewhere in the layout. */
export function anonymousKey(node: LayoutNode): string {
  const { word, items } = typeOf(node.component).anonymous ?? {};
  const name = (items?.(node) ?? [])
    .map(textOf)
    .join()
    .replace(/[^\p{L}\p{N},]+/gu, '-');
  const first = [...(name.split(',')[0] ?? '')].slice(0, MAX_NAME / 2).join('');
  return `${word}:${name.length > MAX_NAME ? `${first},${hash(name)}` : name}`;
}
