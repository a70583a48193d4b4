import { roleOf } from '../../components';
import type { Instance } from '../../graph/callback';
import type { Graph } from '../../graph/graph';
import type { Request } from '../../scheduler/request';

// A guess may run in vain. These two rules keep it to calls that nobody means as a command.

/** Whether the callback runs at page load anyway, and each of its Inputs is known not to be an event. */
export function mayRunAhead(graph: Graph, instance: Instance): boolean {
  const { spec, outputs, inputs } = instance.callback;
  // With Weft's own options, the page decides if and when a callback runs.
  if (!outputs.length || spec.prevent_initial_call || spec.weft || spec.dynamic_creator)
    return false;
  return inputs.every((input) => {
    const roles = graph.nodes(input, instance).map((node) => roleOf(node.component, input.prop));
    // An ALL that matches nothing yet may stand for buttons.
    return roles.length > 0 && roles.every((role) => role === 'value' || role === 'content');
  });
}

/** Whether the request follows from the page's load, or from a value that a control was given. */
export function followsFromValues({ cause, chain: { origin } }: Request): boolean {
  const { source, node, props } = origin;
  if (source === 'load' || source === 'restore' || cause === 'load') return true;
  if (source !== 'user' || !node) return false;
  const roles = props.map((prop) => roleOf(node.component, prop));
  return roles.includes('value') && roles.every((role) => role === 'value' || role === 'report');
}
