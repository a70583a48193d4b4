import type { Engine, LayoutNode, Request } from '@dash-weft/core';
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
  of({ instance, triggers }: Request, act: Act, inputs: Basis): Basis[] {
    const { outputs, state, spec } = instance.callback;
    const { graph } = this.engine;
    const own = state.find((one) =>
      outputs.some(({ key, prop }) => key && key === one.key && prop === one.prop),
    );
    if (!own && !spec.prevent_initial_call) return [];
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
    const changed = [...this.fields.notable].filter(
      ({ chosenAt, setting }) => chosenAt === act.serial && !setting.isTrusted,
    );
    if (!changed.length) return [];
    let holder =
      spec.prevent_initial_call && outputs[0]
        ? graph.nodes(outputs[0], instance)[0]?.parent
        : undefined;
    while (holder && !this.#filled.has(holder)) holder = holder.parent;
    const outside = changed.filter(
      ({ node }) => !holder?.path.every((step, i) => step === node.path[i]),
    );
    const asFirst = (fields: typeof changed) =>
      fields.map(({ setting, unaided }) => ({ ...setting, value: unaided.first.value }));
    return [
      after(lastRun, act, asFirst(changed)),
      after(holder && this.#filled.get(holder), act, asFirst(outside)),
    ];
  }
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
