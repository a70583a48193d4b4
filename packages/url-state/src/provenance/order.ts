import type { Callback, Engine, LayoutNode, Request } from '@dash-weft/core';
import { isWithin, ownOutputOf, Readers } from '@dash-weft/core';
import type { Field } from '../fields/field';
import type { Fields } from '../fields/fields';
import type { Action } from './action';
import { type Basis, dependingOn, join, NOTHING, type Setting } from './basis';
import type { Ledger } from './ledger';

/** Finds the results that depend on the order of the person's actions, and not only on the values. */
export class Order {
  /** The action during which a callback last put components into each node. */
  readonly #filled = new WeakMap<LayoutNode, Action>();
  /** The callbacks that have an initial call in name only, as the page's load did not run them. */
  readonly #notRunAtLoad = new Set<Callback>();

  constructor(
    private readonly engine: Engine,
    private readonly fields: Fields,
    private readonly ledger: Ledger,
  ) {}

  filled(node: LayoutNode, action: Action): void {
    this.#filled.set(node, action);
  }

  /** The initial call of this callback was pruned, or would have been but for a link's `_set`. */
  notRunAtLoad(callback: Callback): void {
    this.#notRunAtLoad.add(callback);
  }

  needsTrigger(callback: Callback): boolean {
    return !!callback.spec.prevent_initial_call || this.#notRunAtLoad.has(callback);
  }

  /** The earlier actions that a call's result depends on, though it reads no value of theirs. */
  ofCall({ instance, triggers }: Request, action: Action, inputs: Basis): Basis[] {
    const { callback } = instance;
    const { graph } = this.engine;
    const own = ownOutputOf(callback);
    if (action.kind === 'click') {
      // The values that a click leaves do not say how often it made such a callback run.
      const isTrackedStore = ({ node }: { node: LayoutNode }) =>
        this.fields.of(node).some(({ setting }) => setting.is === 'store');
      return own && !triggers.some(isTrackedStore) ? [dependingOn(action)] : [];
    }
    if (!own && !callback.spec.prevent_initial_call && callback.inputs.length < 2) return [];
    const changed = this.#changedBy(action);
    const bases: Basis[] = [];
    // A callback that reads its own Output builds on its last run.
    const [built] = own ? graph.nodes(own, instance) : [];
    const lastRun = built && own && this.ledger.entries.get(built)?.get(own.prop)?.layers.get('');
    const address = inputs.settings.filter(({ is }) => is === 'location');
    const since = action.kind === 'arrival' && address.length ? address : atStart(changed);
    if (lastRun && lastRun.action !== action && since.length)
      bases.push(after(lastRun.action, action, since), dependingOn(action));
    // One with no initial call writes into a part that came late only if the change comes after that.
    const [output] = callback.outputs.slice(0, 1).flatMap((one) => graph.nodes(one, instance));
    const ofOutput = callback.spec.prevent_initial_call ? this.#partOf(output) : undefined;
    const outside = changed.filter(({ node }) => ofOutput && !isWithin(node, ofOutput));
    bases.push(after(ofOutput && this.#filled.get(ofOutput), action, atStart(outside)));
    // As a part enters, all its Inputs trigger a callback outside it. `ctx.triggered_id` may differ then.
    const [trigger] = callback.inputs.length > 1 ? triggers : [];
    const ofTrigger = trigger && !this.fields.of(trigger.node).length && this.#partOf(trigger.node);
    if (ofTrigger && output && !isWithin(output, ofTrigger))
      bases.push(after(this.#filled.get(ofTrigger), action, atStart(changed)));
    return bases;
  }

  /**
   * A callback with no initial call has missed a choice if its Outputs were drawn after that. The
   * reader's page must miss it too, so the two actions have to stay apart.
   */
  ofMissedChange({ node, part, chosenBy }: Field): Action[] {
    const { graph } = this.engine;
    const actions: Action[] = [];
    for (const instance of chosenBy ? Readers.of(graph).downstream(node, part.prop) : []) {
      const { spec, outputs } = instance.callback;
      for (const output of spec.prevent_initial_call ? outputs : []) {
        const holder = this.#partOf(graph.nodes(output, instance)[0]);
        const drawing = holder && this.#filled.get(holder);
        if (chosenBy && drawing && drawing.serial > chosenBy.serial)
          actions.push(chosenBy, drawing);
      }
    }
    return actions;
  }

  /** A link sets no disabled control. So its value must come before the values that disable it. */
  ofDisabling(node: LayoutNode, action: Action): Basis {
    const choices = this.fields.of(node).flatMap(({ chosenBy }) => chosenBy ?? []);
    const changed = choices.length ? atStart(this.#changedBy(action)) : [];
    return join(choices.map((choice) => after(choice, action, changed)));
  }

  /** The nearest node above that a callback has filled. */
  #partOf(node: LayoutNode | undefined): LayoutNode | undefined {
    const holder = node?.parent;
    return !holder || this.#filled.has(holder) ? holder : this.#partOf(holder);
  }

  #changedBy(action: Action): Field[] {
    return this.fields
      .notable()
      .filter(({ chosenBy, setting }) => chosenBy === action && setting.is !== 'store');
  }
}

/** The settings of these fields as they were at the end of their start-up. */
export function atStart(fields: readonly Field[]): Setting[] {
  return fields.map(({ setting, defaults }) => {
    return { ...setting, value: defaults.first.value, version: undefined };
  });
}

/** `settings` are those that have changed between the two actions. */
function after(earlier: Action | undefined, action: Action, settings: readonly Setting[]): Basis {
  const isBefore = earlier && earlier.kind !== 'click' && earlier.serial < action.serial;
  return isBefore && settings.length ? dependingOn(earlier, settings) : NOTHING;
}
