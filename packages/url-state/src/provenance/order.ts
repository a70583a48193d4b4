import type { Engine, Instance, LayoutNode, Request } from '@dash-weft/core';
import type { Field } from '../fields/field';
import type { Fields } from '../fields/fields';
import type { Action } from './action';
import { type Basis, dependingOn, join, NOTHING, type Setting } from './basis';
import type { Ledger } from './ledger';
import { instanceReading } from './readers';

/** Finds the results that depend on the order of the person's actions, and not only on the values. */
export class Order {
  /** The action during which a callback last put components into each node. */
  readonly #filled = new WeakMap<LayoutNode, Action>();

  constructor(
    private readonly engine: Engine,
    private readonly fields: Fields,
    private readonly ledger: Ledger,
    private readonly hasReplay: boolean,
  ) {}

  filled(node: LayoutNode, action: Action): void {
    this.#filled.set(node, action);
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
    const erased = this.hasReplay ? this.#erasedBy(instance, action) : [];
    if (!own && !spec.prevent_initial_call) return erased;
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
      ...erased,
      after(lastRun?.action, action, isVisit ? address : atStart(changed)),
      after(holder && this.#filled.get(holder), action, atStart(outside)),
    ];
  }

  /** Whether a callback with no initial call missed the field's change, as its Outputs came after that. */
  wasMissed({ node, part, setAt, chosenBy }: Field): boolean {
    const { graph } = this.engine;
    // A link's values go in before the parts that callbacks bring.
    const since = chosenBy?.kind === 'arrival' ? setAt : setAt + 1;
    const isLater = (at: LayoutNode | undefined): boolean =>
      !!at && ((this.#filled.get(at)?.serial ?? 0) >= since || isLater(at.parent));
    return graph.inputs.find(node).some(({ prop, callback }) => {
      if (prop !== part.prop || !callback.spec.prevent_initial_call) return false;
      const outputs = callback.outputs.flatMap((one) =>
        graph.nodes(one, instanceReading(callback, node)),
      );
      return outputs.some(({ parent }) => isLater(parent));
    });
  }

  /** A link sets no disabled control. So its value must come before the values that disable it. */
  ofDisabling(node: LayoutNode, action: Action): Basis {
    const choices = this.fields.of(node).flatMap(({ chosenBy }) => chosenBy ?? []);
    const changed = choices.length ? atStart(this.#changedBy(action)) : [];
    return join(choices.map((choice) => after(choice, action, changed)));
  }

  /**
   * A part that is drawn anew loses what an earlier value made a callback write into it. After a
   * step, the reader would take both values at once, and that callback would write last.
   */
  #erasedBy(instance: Instance, action: Action): Basis[] {
    const earlier = new Set<Action>();
    for (const output of instance.callback.outputs) {
      for (const holder of this.engine.graph.nodes(output, instance)) {
        const isOutside = (key: string) => {
          const node = this.fields.get(key)?.node;
          return node && !isWithin(node, holder);
        };
        for (const top of holder.branches?.[output.prop] ?? []) {
          top.walk((node) => {
            for (const { layers } of this.ledger.entries.get(node)?.values() ?? [])
              for (const layer of layers.values())
                if (layer.basis.triggers.some(isOutside)) earlier.add(layer.action);
            return node.holdsIds;
          });
        }
      }
    }
    const changed = earlier.size ? atStart(this.#changedBy(action)) : [];
    return [...earlier].map((one) => after(one, action, changed));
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
