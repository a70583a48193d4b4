import dagre from '@dagrejs/dagre';
import { type Callback, describeCallback, describeDependency } from '@dash-weft/core';
import type { Link } from '@dash-weft/view';

/** More than this cannot be read at once, and takes long to lay out. */
export const MAX_DRAWN = 40;
const MAX_PROPS = 6;

export interface Box {
  key: string;
  label: string;
  callback: Callback | undefined;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Drawing {
  boxes: Box[];
  lines: { key: string; points: string; isState: boolean }[];
  width: number;
  height: number;
}

/** The callbacks nearest to `focus`, upstream and downstream. */
export function around(focus: Callback, links: Map<Callback, Link[]>): Callback[] {
  const neighbours = new Map<Callback, Callback[]>(
    [...links.keys()].map((callback) => [callback, []]),
  );
  for (const { output, input } of [...links.values()].flat()) {
    neighbours.get(output.callback)?.push(input.callback);
    neighbours.get(input.callback)?.push(output.callback);
  }
  const found = new Set([focus]);
  for (const callback of found) {
    for (const next of neighbours.get(callback) ?? []) if (found.size < MAX_DRAWN) found.add(next);
  }
  return [...found];
}

/** Props and callbacks as boxes, from left to right. */
export function draw(callbacks: readonly Callback[]): Drawing {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 10, ranksep: 28, marginx: 12, marginy: 12 });
  const addBox = (key: string, label: string, callback?: Callback) =>
    graph.setNode(key, { label, callback, width: 20 + 6.8 * label.length, height: 24 });
  for (const callback of callbacks) {
    const key = `#${callback.index}`;
    addBox(key, callback.spec.clientside_function ? 'JS' : 'Py', callback);
    for (const list of [callback.inputs, callback.state, callback.outputs]) {
      list.slice(0, MAX_PROPS + 1).forEach((dependency, i) => {
        const isRest = i === MAX_PROPS;
        const label = isRest ? `${list.length - MAX_PROPS} more` : describeDependency(dependency);
        const prop = isRest ? `${key} ${dependency.role}` : `.${label}`;
        addBox(prop, label);
        const [from, to] = dependency.role === 'Output' ? [key, prop] : [prop, key];
        graph.setEdge(from, to, { isState: dependency.role === 'State' });
      });
    }
  }
  dagre.layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: graph.nodes().map((key: string) => ({ ...(graph.node(key) as unknown as Box), key })),
    lines: graph.edges().map((edge: { v: string; w: string }) => {
      const { points, isState } = graph.edge(edge) as {
        points: { x: number; y: number }[];
        isState: boolean;
      };
      return {
        key: `${edge.v}>${edge.w}`,
        isState,
        points: points.map(({ x, y }) => `${x},${y}`).join(' '),
      };
    }),
  };
}

export function matches(callback: Callback, search: string): boolean {
  const text = [
    describeCallback(callback),
    ...[...callback.inputs, ...callback.state].map(describeDependency),
  ];
  return text.join(' ').toLowerCase().includes(search.trim().toLowerCase());
}
