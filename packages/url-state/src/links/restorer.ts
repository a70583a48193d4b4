import {
  beginChain,
  type Chain,
  type Engine,
  type Firing,
  type LayoutNode,
  onChange,
  type Props,
  written,
} from '@dash-weft/core';
import { equals, uniqBy } from 'ramda';
import type { Address, Way } from '../address/address';
import { olderForms } from '../codec/older-forms';
import type { Field } from '../fields/field';
import type { Fields, Turnover } from '../fields/fields';
import type { Recorder } from '../record/recorder';
import { type Charts, isGraph } from './charts';
import type { Assignment, LinkedValues } from './linked';
import { claimOf } from './texts';

export interface RestorerHost {
  engine: Engine;
  address: Address;
  fields: Fields;
  recorder: Recorder;
  charts: Charts;
  values: LinkedValues;
}

/** Puts the values of a link into the fields, and triggers their callbacks as the person's did. */
export class Restorer {
  #way: Way = 'push';
  /** Calls that share an Output take turns, a quiet page between them, so that the last change wins. */
  #turns: (() => void)[] = [];
  /** Fields that have reported since they were restored, and may take their values now. */
  readonly #reported = new Set<Field>();

  constructor(private readonly host: RestorerHost) {}

  /** The history has moved. What a page's address drew may be about to leave, so that waits. */
  moved(way: Way, samePage: boolean): void {
    const { fields, recorder, address, engine } = this.host;
    this.#way = way;
    this.#turns = [];
    address.arrival.holdsLate = !samePage && way !== 'stage';
    const all = [...fields.byKey.values()];
    for (const field of samePage ? [] : all) {
      const { settings, acts } = recorder.ledger.placeOf(field.node);
      if (acts.length || settings.some(({ type }) => type === 'Location'))
        fields.leaving.add(field);
    }
    this.#restart(all.filter((field) => !fields.leaving.has(field)));
    engine.wake();
  }

  entered({ entered, left }: Turnover, chain: Chain): void {
    const { address, fields, values } = this.host;
    const { arrival } = address;
    const wasLink = arrival.isLink;
    const unfinished = (field?: Field) =>
      field?.settled === false ? field.linked?.texts : undefined;
    const assignments = entered.flatMap(([field, before]) => {
      const texts = arrival.take(claimOf(field), olderForms) ?? unfinished(before);
      return (texts && values.start(field, texts, field.entry)) ?? [];
    });
    for (const field of left) {
      const texts = unfinished(field);
      if (texts) arrival.giveBack(field.key, texts);
    }
    // Only a component that came later has shown that the URL is a link, which beats `persistence`.
    for (const field of !wasLink && arrival.isLink ? fields.notable : []) {
      if (!field.isPersisted) continue;
      assignments.push({ field, value: field.unaided.first.value });
      address.bar.changed();
    }
    this.assign(assignments, chain, true);
  }

  reported(field: Field): void {
    this.#reported.add(field);
  }

  /** Does the next thing that had to wait for a quiet page. Gives whether there was one. */
  idle(): boolean {
    const { fields, address, recorder, engine } = this.host;
    const { arrival } = address;
    const turn = this.#turns.shift();
    const reported = [...this.#reported].flatMap((field) => {
      const { linked, node } = field;
      const isBehind = linked && node.alive && !equals(field.valueIn(node.props), linked.value);
      const changes = isBehind ? Object.entries(field.propsFor(linked.value, node.props)) : [];
      const helps = changes.some(([name, value]) => !equals(value, node.props[name]));
      return linked && helps ? { field, value: linked.value } : [];
    });
    this.#reported.clear();
    this.assign(reported, beginChain('restore'));
    const late = turn || fields.leaving.size ? undefined : arrival.nextLate();
    if (turn) turn();
    else if (fields.leaving.size) {
      const stayed = [...fields.leaving];
      fields.leaving.clear();
      this.#restart(stayed);
    } else if (late !== undefined) {
      const field = fields.byKey.get(late);
      recorder.begin('arrival', { isBack: recorder.act.isBack });
      if (field) this.#restart([field]);
    } else {
      arrival.holdsLate = false;
      const rejected = this.host.values.settle();
      this.assign(rejected, beginChain('restore'));
      if (!rejected.length && !reported.length) return false;
    }
    engine.wake();
    return true;
  }

  /** With `areEntering`, the initial calls of their components are about to be made too. */
  assign(assignments: Assignment[], chain: Chain, areEntering = false): void {
    if (!assignments.length) return;
    const { engine, charts, recorder, address } = this.host;
    const writes = toWrites(assignments, chain);
    for (const { node, props } of writes) if (isGraph(node)) charts.restore(node, props);
    engine.store.dispatch(written({ source: 'restore', writes }));

    const rank = ({ field }: Assignment) => field.rank;
    const news = assignments.toSorted((a, b) => rank(a) - rank(b));
    const firings = news.flatMap(({ field: { node, part, key } }) => {
      const { props = {} } = writes.find((write) => write.node === node) ?? {};
      const names = Object.keys(props).filter(
        (name) => name === part.prop || !this.host.fields.tracks(node, name),
      );
      const fired = onChange(engine.graph, {
        node,
        props: Object.fromEntries(names.map((name) => [name, props[name]])),
      });
      // The mark keeps these from being pruned here, and must stay in the reader's own link.
      if (address.arrival.isMarked('_set', key))
        for (const { instance } of fired) recorder.pruned.add(instance.callback);
      return fired;
    });
    const isHistory = chain.origin.source === 'history';
    const cause = chain.instance ? 'insert' : isHistory ? 'history' : 'load';
    const fire = (some: Firing[], initialCalls?: ReturnType<Engine['requester']['beside']>) => {
      engine.requester.fire(
        some.map((firing) => ({ ...firing, excused: true })),
        cause,
        chain,
        initialCalls,
      );
    };
    const isRival = ({ instance }: Firing) => recorder.readers.rivals.has(instance.callback);
    // Each instance once, in the order of the last change that triggers it.
    const rivals = uniqBy(
      ({ instance }) => instance.key,
      firings.filter(isRival).reverse(),
    ).reverse();
    const [first] = rivals;
    const startsNow =
      first && !first.instance.callback.spec.prevent_initial_call ? rivals.shift() : undefined;
    // Dash takes the first trigger for `ctx.triggered_id`, and that is to be the last change.
    const of = ({ instance }: Firing) =>
      firings.filter((f) => f.instance.key === instance.key).reverse();
    fire(
      [
        ...firings.filter((firing) => !isRival(firing)).reverse(),
        ...(startsNow ? of(startsNow) : []),
      ],
      areEntering ? engine.requester.beside() : undefined,
    );
    for (const rival of rivals) this.#turns.push(() => fire(of(rival)));
  }

  /** Back, Forward, a bare link and a link with tracked keys give a whole view. Any other keeps the values. */
  #restart(some: Field[]): void {
    const { address, values, recorder } = this.host;
    const { arrival, bar } = address;
    const taken = some.map((field) => arrival.take(claimOf(field), olderForms));
    const way = this.#way;
    const resets = way === 'push' ? taken.some(Boolean) : way !== 'stage';
    const chain = beginChain('history');
    const restart = (field: Field, i: number) => values.start(field, taken[i], recorder.act) ?? [];
    const linked = some.flatMap((field, i) => (taken[i] ? restart(field, i) : []));
    // What the others fall back on depends on the values that have just been given, and on each other.
    for (const { field, value } of linked) field.take(value);
    const others = some.flatMap((field, i) => {
      const assignments = [resets && !taken[i] ? restart(field, i) : []].flat();
      for (const { value } of assignments) field.take(value);
      return assignments;
    });
    this.assign([...others, ...linked], chain);
    if (!resets) bar.changed();
  }
}

/** One write for each node, as several fields may be parts of one prop. */
function toWrites(assignments: readonly Assignment[], by: Chain) {
  const byNode = new Map<LayoutNode, Props>();
  for (const { field, value } of assignments) {
    const props = byNode.get(field.node);
    byNode.set(field.node, {
      ...props,
      ...field.propsFor(value, { ...field.node.props, ...props }),
    });
  }
  return [...byNode].map(([node, props]) => ({ node, props, by }));
}
