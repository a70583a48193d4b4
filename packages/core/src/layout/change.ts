import type { Path, Props } from './component';
import type { LayoutNode } from './node';
import type { PatchTrace } from './patch';

/** New values for some props of one node. Patches are already resolved. */
export interface Write<By = unknown> {
  node: LayoutNode;
  props: Props;
  traces?: Map<string, PatchTrace>;
  /** What led to it. */
  by?: By;
}

/** A prop that holds components was replaced. The lists have the nodes with ids, in layout order. */
export interface Delivery {
  /** The path of the prop. */
  path: Path;
  before: readonly LayoutNode[];
  after: readonly LayoutNode[];
  trace?: PatchTrace;
}

export interface AppliedWrite<By = unknown> extends Write<By> {
  /** All the node's props before the write. */
  previous: Props;
  deliveries: readonly Delivery[];
}

/** What one action did to the tree. */
export interface Change<By = unknown> {
  writes: AppliedWrite<By>[];
  /** Nodes with ids whose props were delivered whole, be they new to the page or not. */
  entered: LayoutNode[];
  /** Nodes with ids that are gone. */
  left: LayoutNode[];
}

export function isNewIn({ trace }: Delivery, node: LayoutNode): boolean {
  return !trace || trace.insertedKeys.has(node.key as string);
}
