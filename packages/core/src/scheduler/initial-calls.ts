import type { Instance } from '../graph/callback';
import type { Graph } from '../graph/graph';
import type { Updates } from '../transport/transport';
import { PropMap } from './prop-map';

/** The requests of one load or insertion. It remembers the Outputs that they left as they were. */
export class InitialCalls {
  readonly #untouched = new PropMap<true>();

  record(graph: Graph, instance: Instance, updates: Updates): void {
    for (const output of instance.callback.outputs) {
      if (!graph.inputProps.has(output.orderedProp)) continue;
      for (const node of graph.nodes(output, instance)) {
        const props = updates.get(node.key as string);
        if (!props || !(output.prop in props)) this.#untouched.set(node, output.prop, true);
      }
    }
  }

  /** Whether every Input was due to be written by these calls, and none was. */
  prunes(graph: Graph, instance: Instance): boolean {
    const { inputs } = instance.callback;
    if (inputs.every((input) => input.many)) return false;
    return inputs.every((input) =>
      graph.nodes(input, instance).every((node) => this.#untouched.get(node, input.prop)),
    );
  }
}
