import {
  BUS,
  type Callback,
  type Dependency,
  describeCallback,
  describeDependency,
  type Engine,
  type Extension,
  type Graph,
  type Outcome,
  type Problem,
} from '@dash-weft/core';
import { checkDefinitions, findCycle } from '@dash-weft/view';
import { isNearMiss } from './near-miss';

const dependenciesOf = ({ outputs, inputs, state }: Callback) => [...outputs, ...inputs, ...state];

/**
 * The checks of Dash's debug mode, for an app with no server. They only report, so an app behaves
 * the same in production. They look whenever the app rests, as blueprints bring callbacks late.
 */
export class Checks implements Extension {
  #graph: Graph | undefined;
  /** The Inputs, State and Outputs that have never yet found a node. */
  #unmet: Dependency[] = [];
  readonly #known = new WeakSet<Callback>();
  /** Whether each callback that has written `children` has written nothing there but text. */
  readonly #writesText = new WeakMap<Callback, boolean>();
  readonly #reported = new Set<string>();

  constructor(
    private readonly engine: Engine,
    private readonly expectsLateIds: boolean,
  ) {}

  ended({ request, updates }: Outcome): void {
    const { callback } = request.instance;
    for (const props of updates.values()) {
      if (!('children' in props)) continue;
      const isText = /^(string|number)$/.test(typeof props.children);
      this.#writesText.set(callback, isText && this.#writesText.get(callback) !== false);
    }
  }

  idle(): void {
    const { graph } = this.engine;
    if (graph !== this.#graph) {
      this.#graph = graph;
      const fresh = graph.callbacks.filter((callback) => !this.#known.has(callback));
      for (const callback of fresh) this.#known.add(callback);
      this.#unmet.push(...fresh.flatMap(dependenciesOf).filter(({ id }) => id !== BUS));
      this.#report([...checkDefinitions(fresh), ...cycleIn(graph.callbacks)]);
    }
    this.#unmet = this.#unmet.filter(
      (one) => graph.callbacks.includes(one.callback) && !this.#isMet(one),
    );
    this.#report(this.#unmet.flatMap((dependency) => this.#explain(dependency)));
  }

  /** A wildcard stands for any value here, as no instance binds it. */
  #isMet({ key, pattern }: Dependency): boolean {
    const { byKey } = this.engine.tree.ids;
    if (!pattern) return byKey.has(key);
    return [...byKey.values()].some(
      ({ id }) =>
        typeof id === 'object' &&
        pattern.names.every((name) => Object.hasOwn(id, name)) &&
        pattern.fixed.every(([name, value]) => id[name] === value),
    );
  }

  /** A `ref` is for nodes that come later, so being absent is a fault only with some sign of one. */
  #explain(dependency: Dependency): Problem[] {
    const { id, role, callback } = dependency;
    const near = [...this.engine.tree.ids.byKey.values()].find(
      (node) => node.id !== undefined && isNearMiss(id, node.id),
    );
    if (this.expectsLateIds || (!near && (dependency.pattern || this.#mayBeAdded(id)))) return [];
    const message =
      `ID not found in layout: ${describeDependency(dependency)}, the ${role} of the callback for ` +
      `${describeCallback(callback)}.${near ? ` Did you mean ${near.key}?` : ''}`;
    const summary =
      'If a callback adds it later, give defineApp `suppress_callback_exceptions: true`.';
    return [{ side: 'frontEnd', level: 'warning', message, summary }];
  }

  #mayBeAdded(id: Dependency['id']): boolean {
    return this.engine.graph.callbacks.some(
      (callback) =>
        !this.#writesText.get(callback) &&
        callback.outputs.some(({ prop }) => prop === 'children') &&
        !dependenciesOf(callback).some((one) => one.id === id),
    );
  }

  #report(problems: Problem[]): void {
    for (const problem of problems) {
      const text = problem.message + problem.detail;
      if (this.#reported.has(text)) continue;
      this.#reported.add(text);
      this.engine.report(problem);
    }
  }
}

function cycleIn(callbacks: readonly Callback[]): Problem[] {
  // Ports that are in `sync` hold one value, so they drive each other on purpose.
  const cycle = findCycle(callbacks.filter(({ spec }) => !spec.name?.startsWith('sync(')));
  if (!cycle) return [];
  const summary =
    'These callbacks trigger each other in a loop. Join them into one callback, or give one `allow_cycle: true`.';
  return [{ side: 'frontEnd', message: `Circular Dependencies: ${cycle}`, summary }];
}
