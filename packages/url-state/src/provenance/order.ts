import type { Callback, Engine, LayoutNode, Request } from '@dash-weft/core';
import { Readers } from '@dash-weft/core';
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

  /**
   * A callback that reads its own Output builds on its last run. One with no initial call writes
   * into a part that came late only if the change comes after that part. Either result depends on
   * that earlier action, made while the changed values were still as before.
   */
  ofCall({ instance, triggers }: Request, action: Action, inputs: Basis): Basis[] {
    const { outputs, state, spec } = instance.callback;
    const { graph } = this.engine;
    const own = state.find((one) =>
      outputs.some(({ key, prop }) => key && key === one.key && prop === one.prop),
    );
    if (action.kind === 'click') {
      // The values that a click leaves do not say how often it made such a callback run.
      const isTrackedStore = ({ node }: { node: LayoutNode }) =>
        this.fields.of(node).some(({ setting }) => setting.is === 'store');
      return own && !triggers.some(isTrackedStore) ? [dependingOn(action)] : [];
    }
    if (!own && !spec.prevent_initial_call) return [];
    const [built] = own ? graph.nodes(own, instance) : [];
    const lastRun = built && own && this.ledger.entries.get(built)?.get(own.prop)?.layers.get('');
    // Nor does the page that is open say how often the person has come to it.
    const address = inputs.settings.filter(({ is }) => is === 'location');
    const isVisit = action.kind === 'arrival' && address.length > 0;
    const changed = this.#changedBy(action);
    if (!changed.length && !isVisit) return [];
    const [output] = spec.prevent_initial_call ? outputs : [];
    let holder = output && graph.nodes(output, instance)[0]?.parent;
    while (holder && !this.#filled.has(holder)) holder = holder.parent;
    const outside = changed.filter(({ node }) => !holder || !isWithin(node, holder));
    return [
      after(lastRun?.action, action, isVisit ? address : atStart(changed)),
      after(holder && this.#filled.get(holder), action, atStart(outside)),
    ];
  }

  /**
   * A callback with no initial call has missed a choice if its Outputs were drawn after that. The
   * reader's page must miss it too, so the two actions have to stay apart.
   */
  ofMissedChange({ node, part, chosenBy }: Field): Basis {
    const { graph } = this.engine;
    const actions: Action[] = [];
    for (const instance of chosenBy ? Readers.of(graph).downstream(node, part.prop) : []) {
      const { spec, outputs } = instance.callback;
      const nodes = spec.prevent_initial_call
        ? outputs.flatMap((one) => graph.nodes(one, instance))
        : [];
      for (const { parent } of nodes) {
        for (let holder = parent; holder && chosenBy; holder = holder.parent) {
          const drawing = this.#filled.get(holder);
          if (drawing && drawing.serial > chosenBy.serial) actions.push(chosenBy, drawing);
        }
      }
    }
    return { ...NOTHING, actions };
  }

  /** A link sets no disabled control. So its value must come before the values that disable it. */
  ofDisabling(node: LayoutNode, action: Action): Basis {
    const choices = this.fields.of(node).flatMap(({ chosenBy }) => chosenBy ?? []);
    const changed = choices.length ? atStart(this.#changedBy(action)) : [];
    return join(choices.map((choice) => after(choice, action, changed)));
  }

  #changedBy(action: Action): Field[] {
    return this.fields
      .notable()
      .filter(({ chosenBy, setting }) => chosenBy === action && setting.is !== 'store');
  }
}

function isWithin(node: LayoutNode, holder: LayoutNode): boolean {
  return holder.path.every((step, i) => step === node.path[i]);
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
