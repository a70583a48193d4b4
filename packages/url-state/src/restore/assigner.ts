import {
  type Callback,
  type Chain,
  type Engine,
  type Firing,
  type LayoutNode,
  onChange,
  type Props,
  written,
} from '@dash-weft/core';
import { uniqBy } from 'ramda';
import { propsFor } from '../fields/field';
import type { Owners } from '../owners';
import { Readers } from '../provenance/readers';
import type { Assignment, WantedValues } from './wanted';

export interface AssignerHost extends Owners {
  wanted: WantedValues;
  /** Only `_set` makes this callback run, so the reader's own link must have that mark too. */
  wasSet(callback: Callback): void;
}

/** Writes a link's values, and triggers their callbacks as the person's own changes did. */
export class Assigner {
  /** Calls that wait for a quiet page, one after the other. */
  #turns: (() => void)[] = [];

  constructor(private readonly host: AssignerHost) {}

  /** With `areEntering`, the initial calls of their components are about to be made too. */
  assign(assignments: readonly Assignment[], chain: Chain, areEntering = false): void {
    if (!assignments.length) return;
    const { engine } = this.host;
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
    const inTurn = uniqBy(({ instance }) => instance.key, firings.filter(waits)).reverse();
    const [first] = inTurn;
    const startsNow =
      first && !first.instance.callback.spec.prevent_initial_call && !this.#readsHeld(first);
    const ofInstance = (one?: Firing) =>
      firings.filter(({ instance }) => instance.key === one?.instance.key);

    const cause = chain.instance
      ? 'insert'
      : chain.origin.source === 'history'
        ? 'history'
        : 'load';
    const fire = (some: Firing[], initialCalls?: ReturnType<Engine['requester']['beside']>) => {
      const excused = some.map((firing) => ({ ...firing, excused: true }));
      engine.requester.fire(excused, cause, chain, initialCalls);
    };
    const now = [
      ...firings.filter((one) => !waits(one)),
      ...ofInstance(startsNow ? inTurn.shift() : undefined),
    ];
    fire(now, areEntering ? engine.requester.beside() : undefined);
    for (const later of inTurn) this.#turns.push(() => fire(ofInstance(later)));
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
    const { engine, fields } = this.host;
    const slots = engine.tree.slots.of(node.component);
    const props = Object.entries(written).filter(
      ([name]) => name === part.prop || !(fields.tracks(node, name) || slots.has(name)),
    );
    const firings = onChange(engine.graph, { node, props: Object.fromEntries(props) });
    for (const { instance } of isSet ? firings : []) this.host.wasSet(instance.callback);
    return firings;
  }

  /** Whether a State of the call is a value of the link that is not in yet. */
  #readsHeld({ instance }: Firing): boolean {
    const { engine, fields, wanted } = this.host;
    return instance.callback.state.some((state) =>
      engine.graph
        .nodes(state, instance)
        .flatMap((node) => fields.of(node))
        .some((field) => field.part.prop === state.prop && wanted.of(field)?.state === 'held'),
    );
  }
}
