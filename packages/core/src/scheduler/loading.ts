import type { Trigger } from '../graph/firing';
import type { LayoutNode } from '../layout/node';

/** Which props running callbacks are to write. Each node carries its own, for its own view. */
export class Loading {
  readonly nodes = new Set<LayoutNode>();
  /** Goes up on any change. */
  version = 0;

  constructor(private readonly changed: (node: LayoutNode) => void) {}

  /** Marks the props, and gives the function that unmarks them. */
  begin(outputs: readonly Trigger[]): () => void {
    for (const { node, prop } of outputs) this.set(node, [...(node.loading ?? []), prop]);
    return () => {
      for (const { node, prop } of outputs) {
        const at = node.loading?.indexOf(prop);
        this.set(node, node.loading?.filter((_, i) => i !== at) ?? []);
      }
    };
  }

  private set(node: LayoutNode, props: string[]): void {
    node.loading = props.length ? props : undefined;
    if (props.length) this.nodes.add(node);
    else this.nodes.delete(node);
    this.version++;
    this.changed(node);
  }
}
