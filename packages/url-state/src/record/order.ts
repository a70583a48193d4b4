import type { Engine, Instance, LayoutNode, Request } from '@dash-weft/core';
import type { Field } from '../fields/field';
import type { Fields } from '../fields/fields';
import { type Act, type Basis, NOTHING, restingOn, type Setting } from './basis';
import type { Ledger } from './ledger';

/** Finds the calls whose results turn on the order of the acts, and not only on the values. */
export class Order {
  /** The act with which a callback last put components into each node. */
  readonly #filled = new WeakMap<LayoutNode, Act>();

  constructor(
    private readonly engine: Engine,
    private readonly fields: Fields,
    private readonly ledger: Ledger,
  ) {}

  filled(node: LayoutNode, act: Act): void {
    this.#filled.set(node, act);
  }

  /**
   * A callback with no initial call writes into a late part only if the change comes after that
   * part, and one that reads its own Output builds on its last run. Either rests on that earlier
   * act's having come while the changed values were still as before.
   */
  of({ instance, triggers }: Request, act: Act, inputs: Basis, hasSteps: boolean): Basis[] {
    const { outputs, state, spec } = instance.callback;
    const { graph } = this.engine;
    const own = state.find((one) =>
      outputs.some(({ key, prop }) => key && key === one.key && prop === one.prop),
    );
    const wiped = hasSteps && act.kind !== 'press' ? this.#wiped(instance, act) : [];
    if (!own && !spec.prevent_initial_call) return wiped;
    // The values that a press leaves do not say how often it made such a callback run.
    if (act.kind === 'press') {
      const isTrusted = (node: LayoutNode) =>
        this.fields.of(node).some(({ setting }) => setting.isTrusted);
      return own && !triggers.some(({ node }) => isTrusted(node)) ? [restingOn(act)] : [];
    }
    const [built] = own ? graph.nodes(own, instance) : [];
    const lastRun =
      built && own && this.ledger.entriesOf(built)?.get(own.prop)?.layers.get('')?.act;
    // Nor does the page that is open say how often the person has come to it.
    if (act.kind === 'arrival') {
      const address = inputs.settings.filter(({ type }) => type === 'Location');
      if (address.length) return [after(lastRun, act, address)];
    }
    const changed = this.#changedBy(act);
    if (!changed.length) return [];
    let holder =
      spec.prevent_initial_call && outputs[0]
        ? graph.nodes(outputs[0], instance)[0]?.parent
        : undefined;
    while (holder && !this.#filled.has(holder)) holder = holder.parent;
    const outside = changed.filter(({ node }) => !holder || !isWithin(node, holder));
    return [
      ...wiped,
      after(lastRun, act, asFirst(changed)),
      after(holder && this.#filled.get(holder), act, asFirst(outside)),
    ];
  }

  /**
   * A part that is drawn anew loses what an earlier value made a callback write into it. After a
   * step, the reader would take both values at once, and that callback would write last.
   */
  #wiped(instance: Instance, act: Act): Basis[] {
    const { ledger, fields } = this;
    const earlier = new Set<Act>();
    for (const output of instance.callback.outputs) {
      for (const holder of this.engine.graph.nodes(output, instance)) {
        const isOutside = (key: string) => {
          const node = fields.byKey.get(key)?.node;
          return node && !isWithin(node, holder);
        };
        for (const top of holder.branches?.[output.prop] ?? []) {
          top.walk((node) => {
            for (const { layers } of ledger.entriesOf(node)?.values() ?? [])
              for (const layer of layers.values())
                if (layer.basis.woke.some(isOutside)) earlier.add(layer.act);
            return node.holdsIds;
          });
        }
      }
    }
    return [...earlier].map((one) => after(one, act, asFirst(this.#changedBy(act))));
  }

  #changedBy(act: Act): Field[] {
    return [...this.fields.notable].filter(
      ({ chosenAt, setting }) => chosenAt === act.serial && !setting.isTrusted,
    );
  }
}

function isWithin(node: LayoutNode, holder: LayoutNode): boolean {
  return holder.path.every((step, i) => step === node.path[i]);
}

function asFirst(fields: readonly Field[]): Setting[] {
  return fields.map(({ setting, unaided }) => ({ ...setting, value: unaided.first.value }));
}

/** `settings` are those that have changed between the two acts. */
function after(earlier: Act | undefined, act: Act, settings: readonly Setting[]): Basis {
  if (!earlier || earlier.kind === 'press' || earlier.serial >= act.serial || !settings.length)
    return NOTHING;
  earlier.outdated ??= new Map();
  for (const setting of settings)
    if (!earlier.outdated.has(setting.key)) earlier.outdated.set(setting.key, setting);
  return restingOn(earlier);
}
