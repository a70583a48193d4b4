import {
  BUS,
  type Chain,
  describeCallback,
  describeDependency,
  type Graph,
  type Instance,
  type Origin,
  type Request,
  SUBMIT,
} from '@dash-weft/core';

const MAX_STEPS = 20;

export function nameOf({ callback, binding }: Instance): string {
  const values = callback.matchNames.map((name) => `${name} = ${JSON.stringify(binding?.[name])}`);
  return describeCallback(callback) + (values.length ? ` (${values.join(', ')})` : '');
}

export function absentInputs(graph: Graph, instance: Instance): string[] {
  const { inputs } = instance.callback;
  return inputs
    .filter((input) => !input.many && !graph.nodes(input, instance).length)
    .map(describeDependency);
}

/** The steps that led to a request, from the event that began them. */
export function causesOf({ chain, cause, event }: Request): string[] {
  const steps: string[] = [];
  let link: Chain | undefined = chain;
  for (; link && steps.length < MAX_STEPS; link = link.before ?? link.aside) {
    if (link.instance) steps.unshift(nameOf(link.instance));
  }
  if (link) steps.unshift('…');
  if (event) steps.push(`the event "${event.name}"`);
  else if (cause === 'insert' || cause === 'remove')
    steps.push(`components were ${cause === 'insert' ? 'inserted' : 'removed'}`);
  return [describeOrigin(chain.origin), ...steps];
}

function describeOrigin({ source, node, props }: Origin): string {
  const what = props.map((prop) => `${node?.key ?? node?.label}.${prop}`).join(', ');
  if (source === 'load') return 'The page loaded';
  if (source === 'restore') return 'The link was opened';
  if (source === 'history')
    return node ? `Undo or redo in ${node.label}` : 'Back, Forward or a link';
  if (source === 'websocket') return 'The server, over the WebSocket';
  if (!node) return 'Retry';
  if (node.key === BUS) return 'A script';
  if (source === 'script') return `set_props wrote ${what}`;
  if (source === 'mount') return `${node.label} was mounted`;
  if (props.includes(SUBMIT)) return `${node.label} was submitted`;
  return props.includes('n_clicks')
    ? `A click on ${node.label}`
    : `${node.label} set ${props.join(', ')}`;
}
