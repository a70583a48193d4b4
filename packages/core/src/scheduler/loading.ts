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
    for (const { node, prop } of outputs) this.#set(node, node.loading?.concat(prop) ?? [prop]);
    return () => {
      for (const { node, prop } of outputs) {
        const props = node.loading ?? [];
        const at = props.indexOf(prop);
        this.#set(node, props.length > 1 ? props.filter((_, i) => i !== at) : undefined);
      }
    };
  }

  #set(node: LayoutNode, props: string[] | undefined): void {
    node.loading = props;
    if (props) this.nodes.add(node);
    else this.nodes.delete(node);
    this.version++;
    this.changed(node);
  }
}
