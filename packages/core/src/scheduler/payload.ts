import type { Dependency, Instance } from '../graph/callback';
import { BUS } from '../graph/control';
import type { Graph } from '../graph/graph';
import { hasSeveralOutputs } from '../graph/parse';
import type { Id } from '../layout/component';
import { readPath, readStep } from '../layout/draft';
import type { LayoutNode } from '../layout/node';
import type { Argument, Payload } from '../transport/transport';
import type { Request } from './request';

const MAX_IDS_LISTED = 40;

/**
 * Gathers the values for a call. It gives nothing if the instance is to be skipped in silence, and
 * throws if it lacks only some of what it needs.
 */
export function buildPayload(graph: Graph, request: Request): Payload | undefined {
  const { instance } = request;
  const { inputs, outputs, state, spec } = instance.callback;
  const resolve = (dependency: Dependency) => graph.nodes(dependency, instance);
  const inputNodes = inputs.map(resolve);
  const outputNodes = outputs.map(resolve);
  const stateNodes = state.map(resolve);
  const misfit = (dependencies: Dependency[], nodes: (readonly LayoutNode[])[]) =>
    dependencies.find((d, i) => !d.many && (nodes[i]?.length || Number(d.optional)) !== 1);

  const fault =
    misfit(inputs, inputNodes) ?? misfit(outputs, outputNodes) ?? misfit(state, stateNodes);
  if (fault) {
    const given = inputs.some((d, i) =>
      d.many ? inputNodes[i]?.length : !misfit([d], [inputNodes[i] ?? []]),
    );
    // Neither a removal nor a link is the app's mistake.
    const excused = request.cause === 'remove' || request.excused;
    if (excused || (!given && fault.role !== 'State')) return undefined;
    throw new ReferenceError(explain(graph, fault, instance));
  }

  const gather = (dependencies: Dependency[], nodes: (readonly LayoutNode[])[]) =>
    dependencies.map((dependency, i) => toArgument(dependency, nodes[i] ?? [], request));
  const wanted = gather(outputs, outputNodes);
  // Dash forgets triggers that have left only when it has to recount the Outputs.
  const recounted = outputNodes.reduce((sum, nodes) => sum + nodes.length, 0) !== outputs.length;
  const present = ({ key }: LayoutNode) =>
    key === BUS || graph.matcher.ids.byKey.has(key as string);
  const triggers = recounted ? request.triggers.filter((t) => present(t.node)) : request.triggers;
  const changed = new Map(
    triggers.map((t) => [`${t.node.key}.${t.prop}`, { id: t.node.id as Id, prop: t.prop }]),
  );
  return {
    output: spec.output,
    outputs: hasSeveralOutputs(spec) ? wanted : wanted[0],
    inputs: gather(inputs, inputNodes),
    changedPropIds: [...changed.keys()],
    parsedChangedPropsIds: [...changed].map(([text, { id }]) =>
      typeof id === 'object' ? id : text,
    ),
    state: state.length ? gather(state, stateNodes) : undefined,
    ...(spec.weft && { cause: { kind: request.cause, changed: [...changed.values()] } }),
  };
}

function toArgument(
  dependency: Dependency,
  nodes: readonly LayoutNode[],
  { event }: Request,
): Argument | Argument[] {
  const { wireProp: property, role, control, key } = dependency;
  const read = ({ props }: LayoutNode) => {
    if (key === BUS) return event?.name === property ? event.data : null;
    if (control.silent) return null;
    return control.part ? readPath(props[property], control.part) : readStep(props, property);
  };
  const of = (node: LayoutNode): Argument =>
    role === 'Output'
      ? { id: node.id as Id, property }
      : { id: node.id as Id, property, value: read(node) };
  if (dependency.many) return nodes.map(of);
  if (nodes[0]) return of(nodes[0]);
  return { id: absentId(dependency), property, allow_optional: true, value: null };
}

/** The server reads an absent pattern's wildcards as objects. */
function absentId({ id, pattern }: Dependency): Id {
  const wild = pattern?.wild.map(([name, kind]) => [name, { wild: kind }]) ?? [];
  return typeof id === 'string' ? id : { ...id, ...Object.fromEntries(wild) };
}

/** The opening words are Dash's, as they are what its users know and search for. */
function explain(graph: Graph, dependency: Dependency, instance: Instance): string {
  const { role, id, prop } = dependency;
  const name = typeof id === 'string' ? id : JSON.stringify(id);
  const bound = instance.binding ? ` (matched against ${JSON.stringify(instance.binding)})` : '';
  const found = graph.nodes(dependency, instance).map((node) => node.key);
  if (found.length) {
    return (
      `Multiple objects were found for an \`${role}\` that takes one: ${name}.${prop}${bound} ` +
      `matches ${found.slice(0, MAX_IDS_LISTED).join(', ')}. Use ALL to take them as a list.`
    );
  }
  const known: string[] = [];
  for (const node of graph.matcher.ids.byKey.values()) {
    if (typeof node.id !== typeof id) continue;
    if (known.length === MAX_IDS_LISTED) {
      known.push('…');
      break;
    }
    known.push(`${node.key}`);
  }
  return (
    `A nonexistent object was used in an \`${role}\` of a Dash callback. ` +
    `The id of this object is \`${name}\`${bound} and the property is \`${prop}\`. ` +
    `The ${typeof id === 'string' ? 'string' : 'dict'} ids in the current layout are: [${known.join(', ')}]`
  );
}
