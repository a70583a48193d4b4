import type { LayoutNode } from './node';

/** Compares two nodes for a sort. */
export function inPageOrder({ path: a }: LayoutNode, { path: b }: LayoutNode): number {
  const at = a.findIndex((step, i) => step !== b[i]);
  if (at < 0 || at >= b.length) return a.length - b.length;
  return (a[at] as number) < (b[at] as number) ? -1 : 1;
}

export function isWithin(node: LayoutNode, holder: LayoutNode): boolean {
  return holder.path.every((step, i) => step === node.path[i]);
}
