import { equals } from 'ramda';
import { type AppliedWrite, type Delivery, isNewIn } from '../layout/change';
import type { Props } from '../layout/component';
import { readPath, startsWith } from '../layout/draft';
import type { LayoutNode } from '../layout/node';
import { type Instance, instanceOf } from './callback';
import { SUBMIT } from './control';
import { type Graph, namesInstance } from './graph';

/** A prop of a node. */
export interface Trigger {
  node: LayoutNode;
  prop: string;
}

/** An instance that is to run, and why. docs/callbacks.md has the rules. */
export interface Firing {
  instance: Instance;
  triggers: Trigger[];
  /** It would run even with no trigger. */
  initial: boolean;
  /** None of its Inputs is there or will be fed, so it is not to run after all. */
  starved?: boolean;
  /** Absent dependencies skip it in silence. */
  excused?: boolean;
}

/** The firings of one load or one insertion. They are pruned together. */
export type Wave = Firing[];

/** First load. `nodes` are all the nodes with ids. The second wave is never pruned. */
export function onLoad(graph: Graph, nodes: readonly LayoutNode[]): [Wave, Firing[]] {
  const found = new Firings();
  for (const node of nodes) addInitialCalls(graph, node, found);
  const unanchored: Firing[] = [];
  for (const callback of graph.callbacks) {
    const { inputs, outputs, spec } = callback;
    if (spec.prevent_initial_call || (inputs.length && outputs.length)) continue;
    const instance = instanceOf(callback);
    const present = (outputs.length ? outputs : inputs).some(
      (d) => graph.nodes(d, instance).length,
    );
    if (callback.matchNames.length || !(present || inputs.length + outputs.length === 0)) continue;
    unanchored.push({ instance, triggers: [], initial: true });
  }
  return [markStarved(graph, found.list()), unanchored];
}

/** A prop change. */
export function onChange(
  graph: Graph,
  { node, props, previous }: Pick<AppliedWrite, 'node' | 'props'> & { previous?: Props },
): Firing[] {
  const firings: Firing[] = [];
  if (node.key === undefined) return firings;
  for (const prop in props) {
    for (const input of graph.inputProps.has(prop) ? graph.inputs.find(node) : []) {
      if (input.prop !== prop) continue;
      const { part } = input.control;
      if (part && previous && equals(readPath(previous[prop], part), readPath(props[prop], part)))
        continue;
      for (const instance of graph.instancesReading(input, node)) {
        firings.push({ instance, triggers: [{ node, prop }], initial: false });
      }
    }
  }
  return firings;
}

/** Components that a callback delivered: as Outputs, and as Inputs of Outputs elsewhere. */
export function onInsert(graph: Graph, delivery: Delivery): Wave {
  const found = new Firings();
  const writesOutside = outsideTest(graph, delivery);
  for (const node of delivery.after) {
    if (isNewIn(delivery, node)) addInitialCalls(graph, node, found);
    for (const input of graph.inputs.find(node)) {
      const patched = delivery.trace?.written.get(node.key as string)?.has(input.prop);
      if (input.prop === SUBMIT || (!patched && input.callback.spec.weft?.on_insert === false))
        continue;
      for (const instance of graph.instancesReading(input, node)) {
        if (!patched && !writesOutside(instance)) continue;
        found.of(instance).triggers.push({ node, prop: input.prop });
      }
    }
  }
  return markStarved(graph, found.list());
}

/** Components with dict ids that a callback replaced or took away. */
export function onRemove(graph: Graph, delivery: Delivery): Wave {
  if (delivery.trace?.onlyAppends) return [];
  const found = new Firings();
  const writesOutside = outsideTest(graph, delivery);
  for (const node of delivery.before) {
    if (typeof node.id !== 'object') continue;
    for (const input of graph.inputs.find(node)) {
      // An id that is delivered again has not left, and its arrival is what `on_insert` is about.
      const isBack =
        input.callback.spec.weft?.on_insert === false &&
        graph.matcher.ids.byKey.has(node.key as string);
      if (input.prop === SUBMIT || isBack) continue;
      for (const instance of graph.instancesReading(input, node)) {
        if (writesOutside(instance)) found.of(instance).initial = true;
      }
    }
  }
  return found.list();
}

class Firings {
  readonly #byInstance = new Map<string, Firing>();

  of(instance: Instance): Firing {
    let firing = this.#byInstance.get(instance.key);
    if (!firing) {
      firing = { instance, triggers: [], initial: false };
      this.#byInstance.set(instance.key, firing);
    }
    return firing;
  }

  list(): Firing[] {
    return [...this.#byInstance.values()];
  }
}

function addInitialCalls(graph: Graph, node: LayoutNode, found: Firings): void {
  const outputs = graph.outputs.find(node);
  outputs.forEach((output, i) => {
    if (output.callback.spec.prevent_initial_call || !namesInstance(output)) return;
    // Where callbacks clash over an Output, which debug mode reports, the first one has it.
    if (outputs.findIndex((other) => other.wireProp === output.wireProp) < i) return;
    found.of(graph.instanceWriting(output, node)).initial = true;
  });
}

/** Tells whether an instance has an Output outside the delivered prop, once for each instance. */
function outsideTest(graph: Graph, { path }: Delivery): (instance: Instance) => boolean {
  const answers = new Map<string, boolean>();
  return (instance) => {
    let answer = answers.get(instance.key);
    if (answer === undefined) {
      answer = graph.hasOutput(instance, (node) => !startsWith(node.path, path));
      answers.set(instance.key, answer);
    }
    return answer;
  };
}

/** Marks the instances with no Input present, and then those that only they would feed. */
function markStarved(graph: Graph, firings: Firing[]): Firing[] {
  const unfed = new Set<string>();
  const isFed = ({ instance }: Firing) => {
    const { inputs } = instance.callback;
    if (inputs.every((input) => input.many)) return true;
    return inputs.some((input) =>
      graph
        .nodes(input, instance)
        .some((n) => !unfed.size || !unfed.has(`${n.serial}.${input.prop}`)),
    );
  };
  for (let kept = firings; ; ) {
    const starved = new Set(kept.filter((firing) => !isFed(firing)));
    if (!starved.size) return firings;
    kept = kept.filter((firing) => !starved.has(firing));
    for (const firing of starved) {
      const { instance } = firing;
      firing.starved = true;
      for (const output of instance.callback.outputs) {
        for (const node of graph.nodes(output, instance))
          unfed.add(`${node.serial}.${output.orderedProp}`);
      }
    }
  }
}
