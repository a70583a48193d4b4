import {
  type Callback,
  type Component,
  type Graph,
  type Instance,
  namesWith,
} from '@dash-weft/core';
import { factsOf, typeOf } from '@dash-weft/core/components';
import { type Catalog, type PropKey, propKey } from './catalog';
import type { Controls } from './controls';

export interface Place {
  key: string;
  prop: string;
}

/**
 * The part of the app that decides with which values one instance is called. Nothing outside of it
 * has to be tried, which is why the work follows each callback's own Inputs.
 */
export interface Scope {
  instance: Instance;
  /** The instances whose results lead to its arguments, or bring its components. */
  upstream: Map<Instance['key'], Instance>;
  /** Its arguments, and all that the upstream instances read. */
  props: Map<PropKey, Place>;
  /** Controls that only the instance reads. Their values are combined without running the app. */
  direct: Set<PropKey>;
  /** The other controls. The explorer changes them in the running app, to see what follows. */
  indirect: Set<PropKey>;
  /** Components that may change one of these props by themselves, as a dropdown clears its value. */
  reacting: Set<string>;
  /** The ids of the components that hold any of these. */
  holders: Set<string>;
  /** A callback brings some of them. A component may set a first value as it is drawn. */
  isBrought: boolean;
}

/** Works out scopes from all that has been seen so far. */
export class Scopes {
  readonly graph: Graph;
  readonly #instances = new Map<Callback, Instance[]>();
  readonly #writers = new Map<PropKey, Instance[]>();
  /** The props of each id that something writes. */
  readonly #written = new Map<string, Set<string>>();

  /** `skips` tells whether a callback may leave an Output as it was. */
  constructor(
    callbacks: readonly Callback[],
    private readonly catalog: Catalog,
    private readonly controls: Controls,
    private readonly skips: (callback: Callback) => boolean,
  ) {
    this.graph = catalog.graphOf(callbacks);
    const add = (key: string, prop: string, instance: Instance) => {
      const writers = this.#writers.get(propKey(key, prop)) ?? [];
      writers.push(instance);
      this.#writers.set(propKey(key, prop), writers);
      this.#written.set(key, (this.#written.get(key) ?? new Set()).add(prop));
    };
    for (const callback of callbacks) {
      this.#instances.set(callback, instancesOf(this.graph, callback));
      for (const instance of this.instancesOf(callback)) {
        for (const { key, prop } of this.#placesOf(instance, callback.outputs))
          add(key, prop, instance);
      }
    }
    for (const [name, setters] of catalog.setters) {
      const dot = name.lastIndexOf('.');
      for (const setter of setters.values()) add(name.slice(0, dot), name.slice(dot + 1), setter);
    }
  }

  instancesOf(callback: Callback): Instance[] {
    return this.#instances.get(callback) ?? [];
  }

  of(instance: Instance): Scope {
    const { controls, catalog } = this;
    const upstream: Scope['upstream'] = new Map();
    const props: Scope['props'] = new Map();
    const reacting = new Set<string>();
    const isControl = new Set<PropKey>();
    /** The props that have an effect beyond the instance's own call. */
    const felt = new Set<PropKey>();
    const placed = new Set<string>();
    const holders = new Set<string>();
    let isBrought = false;

    const addWriters = (key: string, prop: string): Instance[] => {
      const writers = this.#writers.get(propKey(key, prop)) ?? [];
      for (const writer of writers) {
        if (upstream.has(writer.key)) continue;
        upstream.set(writer.key, writer);
        addInstance(writer, true);
      }
      return writers;
    };
    const addHolders = (key: string) => {
      if (placed.has(key)) return;
      placed.add(key);
      for (const [holder, prop] of catalog.holders.get(key)?.values() ?? []) {
        holders.add(holder);
        if (addWriters(holder, prop).length) isBrought = true;
        addHolders(holder);
      }
    };
    const addInstance = (one: Instance, isFelt: boolean) => {
      const { inputs, state, outputs } = one.callback;
      for (const { key } of this.#placesOf(one, outputs)) addHolders(key);
      for (const dependency of [...inputs, ...state]) {
        // These do not send the prop as it is, so only the engine can say what they send.
        const { part, previous, silent } = dependency.control;
        for (const { key, prop } of this.#placesOf(one, [dependency]))
          addProp(key, prop, isFelt || !!(part || previous || silent));
      }
    };
    const addProp = (key: string, prop: string, isFelt: boolean) => {
      const name = propKey(key, prop);
      if (isFelt) felt.add(name);
      if (props.has(name)) return;
      props.set(name, { key, prop });
      addHolders(key);
      const writers = addWriters(key, prop);
      for (const sample of catalog.samples.get(key) ?? []) {
        if (typeOf(sample).is === 'location') {
          isControl.add(name);
          felt.add(name);
        } else if (controls.isControl(sample, prop)) {
          isControl.add(name);
          addLimits(key, sample, prop, writers);
        } else addSources(key, sample, prop);
      }
    };
    const addLimits = (key: string, sample: Component, prop: string, writers: Instance[]) => {
      for (const limit of controls.limitsOf(sample, prop)) {
        const limiters = this.#writers.get(propKey(key, limit)) ?? [];
        if (!limiters.length) continue;
        addProp(key, limit, true);
        // A value that is not set along with its options outlives them, or the component clears it.
        if (limiters.every((one) => writers.includes(one) && !this.skips(one.callback))) continue;
        felt.add(propKey(key, prop));
        reacting.add(key);
      }
    };
    /** For what the component works out from its other props. */
    const addSources = (key: string, sample: Component, prop: string) => {
      const facts = factsOf(sample, prop);
      if (facts?.follows) addProp(key, facts.follows, true);
      if (facts?.follows || facts?.role === 'report' || facts?.kind === 'edit') reacting.add(key);
      if (facts?.kind !== 'derived') return;
      for (const other of this.#written.get(key) ?? []) addProp(key, other, true);
      for (const other of Object.keys(typeOf(sample).props ?? {})) {
        if (factsOf(sample, other)?.role === 'value' && controls.isControl(sample, other))
          addProp(key, other, true);
      }
    };

    addInstance(instance, false);
    const direct = new Set([...isControl].filter((name) => !felt.has(name)));
    const indirect = new Set([...isControl].filter((name) => felt.has(name)));
    return { instance, upstream, props, direct, indirect, reacting, holders, isBrought };
  }

  #placesOf(instance: Instance, dependencies: Callback['inputs']): Place[] {
    return dependencies.flatMap((dependency) =>
      this.graph
        .nodes(dependency, instance)
        .map(({ key = '' }) => ({ key, prop: dependency.prop })),
    );
  }
}

function instancesOf(graph: Graph, callback: Callback): Instance[] {
  const { matchNames, boundByTrigger, inputs, outputs } = callback;
  if (!matchNames.length && !boundByTrigger)
    return [{ callback, binding: undefined, key: `${callback.index}` }];
  const all = matchNames.length
    ? outputs
        .filter((output) => namesWith(output, 'MATCH').length)
        .flatMap((output) =>
          graph.matcher.nodes(output).map((node) => graph.instanceWriting(output, node)),
        )
    : inputs.flatMap((input) =>
        graph.matcher.nodes(input).flatMap((node) => graph.instancesReading(input, node)),
      );
  return [...new Map(all.map((instance) => [instance.key, instance])).values()];
}
