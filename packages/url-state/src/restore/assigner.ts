import {
  type Chain,
  type Engine,
  type Firing,
  type LayoutNode,
  onChange,
  type Props,
  Readers,
  written,
} from '@dash-weft/core';
import { propsFor } from '../fields/field';
import type { Owners } from '../owners';
import type { Assignment } from './wanted';

/** Writes a link's values, and triggers their callbacks as the person's own changes did. */
export class Assigner {
  /** Calls that wait for a quiet page, one after the other. */
  #turns: (() => void)[] = [];

  constructor(private readonly owners: Owners) {}

  /** With `areEntering`, the initial calls of their components are about to be made too. */
  assign(assignments: readonly Assignment[], chain: Chain, areEntering = false): void {
    if (!assignments.length) return;
    const { engine } = this.owners;
    const byNode = new Map<LayoutNode, Props>();
    // Several fields may be parts of one prop.
    for (const { field, value } of assignments) {
      const props = byNode.get(field.node);
      byNode.set(field.node, {
        ...props,
        ...propsFor(field, value, { ...field.node.props, ...props }),
      });
    }
    const writes = [...byNode].map(([node, props]) => ({ node, props, by: chain }));
    engine.store.dispatch(written({ source: 'restore', writes }));

    // Dash takes the first trigger for `ctx.triggered_id`, and that is to be the last change.
    const firings = assignments
      .toSorted((a, b) => a.field.rank - b.field.rank)
      .flatMap((assignment) => this.#firingsOf(assignment, byNode.get(assignment.field.node) ?? {}))
      .reverse();
    // Of callbacks that share an Output, that of the last change must answer last.
    const { rivals } = Readers.of(engine.graph);
    const waits = (firing: Firing) =>
      rivals.has(firing.instance.callback) || this.#readsHeld(firing);
    const calls = new Map<string, Firing[]>();
    for (const firing of firings.filter(waits))
      calls.set(firing.instance.key, [...(calls.get(firing.instance.key) ?? []), firing]);
    const inTurn = [...calls.values()].reverse();
    const first = inTurn[0]?.[0];
    const startsNow =
      first && !first.instance.callback.spec.prevent_initial_call && !this.#readsHeld(first);

    const ofArrival = chain.origin.source === 'history' ? 'history' : 'load';
    const cause = chain.instance ? 'insert' : ofArrival;
    const fire = (some: Firing[], initialCalls?: ReturnType<Engine['requester']['beside']>) => {
      const excused = some.map((firing) => ({ ...firing, excused: true }));
      engine.requester.fire(excused, cause, chain, initialCalls);
    };
    const now = [...firings.filter((one) => !waits(one)), ...((startsNow && inTurn.shift()) || [])];
    const hasInitialCall = ({ instance }: Firing) => !instance.callback.spec.prevent_initial_call;
    const beside = areEntering ? engine.requester.beside() : undefined;
    for (const firing of now) fire([firing], hasInitialCall(firing) ? beside : undefined);
    for (const later of inTurn) this.#turns.push(() => fire(later));
  }

  /** Starts the next call that has waited. Gives whether there was one. */
  takeTurn(): boolean {
    const turn = this.#turns.shift();
    turn?.();
    return turn !== undefined;
  }

  dropTurns(): void {
    this.#turns = [];
  }

  #firingsOf({ field: { node, part }, isSet }: Assignment, written: Props): Firing[] {
    const { engine, fields } = this.owners;
    const slots = engine.tree.slots.of(node.component);
    const props = Object.entries(written).filter(
      ([name]) => name === part.prop || !(fields.tracks(node, name) || slots.has(name)),
    );
    const firings = onChange(engine.graph, { node, props: Object.fromEntries(props) });
    // Only `_set` makes these run, so the reader's own link must have that mark too.
    for (const { instance } of isSet ? firings : [])
      this.owners.order.notRunAtLoad(instance.callback);
    return firings;
  }

  /** Whether a State of the call is a value of the link that is not in yet. */
  #readsHeld({ instance }: Firing): boolean {
    const { engine, fields, wanted } = this.owners;
    return instance.callback.state.some((state) =>
      engine.graph
        .nodes(state, instance)
        .flatMap((node) => fields.ofProp(node, state.prop))
        .some((field) => wanted.of(field)?.state === 'held'),
    );
  }
}
