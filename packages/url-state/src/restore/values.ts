import { beginChain, type Chain } from '@dash-weft/core';
import type { Way } from '../address/address';
import { findByKey, splitPosition } from '../codec/link-keys';
import type { Pair } from '../codec/query';
import { currentValue, type Field } from '../fields/field';
import type { Turnover } from '../fields/fields';
import { FieldTexts } from '../fields/texts';
import type { Owners } from '../owners';
import type { Action } from '../provenance/action';
import { Arrival, type Taken } from './arrival';
import { Assigner } from './assigner';
import type { Assignment } from './wanted';

/** Finds the field for each key of a link, as its component enters or as the history moves. */
export class LinkValues {
  arrival = new Arrival([], '', true, () => {});
  /** A step of a link sets the values that it names, and resets no others. */
  #way: Way | 'step' = 'push';
  /** A field has found its key in the URL, so that is a link to a view. */
  #isLink = false;
  /** How often each key has entered since the last move. */
  readonly #entries = new Map<string, number>();
  readonly #assigner: Assigner;

  /** `beginLater` begins an action for values that go in after the others. */
  constructor(
    private readonly owners: Owners,
    private readonly beginLater: () => Action,
  ) {
    this.#assigner = new Assigner(owners);
  }

  /** Our keys that no field has yet. They stay in the link. */
  waiting(): Pair[] {
    const { address, wanted } = this.owners;
    return [...wanted.held(), ...this.arrival.waiting().filter(({ key }) => address.isOurs(key))];
  }

  /** A link beats `persistence`, the first time that each component enters. */
  overrules(field: Field): boolean {
    return this.#isLink && (!!this.owners.wanted.of(field) || this.#entries.get(field.key) === 1);
  }

  /** The history has moved. What the old page's address drew may be about to leave, so that waits. */
  arrive(pairs: readonly Pair[], way: Way | 'step', isSamePage: boolean): void {
    const { address, fields, ledger, prefix } = this.owners;
    const claim = (key: string) => address.claim(key);
    this.arrival = new Arrival(pairs, prefix, isSamePage || way === 'step', claim);
    this.#way = way;
    this.#isLink = false;
    this.#entries.clear();
    this.#assigner.dropTurns();
    for (const field of isSamePage ? [] : fields.all()) {
      const { settings, actions } = ledger.placeOf(field.node);
      if (actions.length || settings.some(({ is }) => is === 'location'))
        fields.dispatch(field, { type: 'leaving', isLeaving: true });
    }
    this.#restart(fields.all().filter(({ isLeaving }) => !isLeaving));
  }

  /** Keys that are not known to be ours have changed. Any may be for a component yet to come. */
  replaceOthers(pairs: readonly Pair[], isByApp: boolean): void {
    // The app does not know those of the link, so it does not mean to take them away.
    const old = isByApp ? pairs.map(({ key }) => key) : this.arrival.keys;
    this.arrival.drop(old.filter((key) => !this.owners.address.isOurs(key)));
    this.arrival.add(pairs);
  }

  differFrom(pairs: readonly Pair[]): boolean {
    const other = new Arrival(pairs, this.owners.prefix, true, () => {});
    return this.owners.fields.all().some((field) => isNewFor(field, this.#take(field, other)));
  }

  entered({ entered, left }: Turnover, chain: Chain): void {
    const { fields, wanted } = this.owners;
    const wasLink = this.#isLink;
    const unfinished = (field: Field | undefined) => {
      const old = field && wanted.of(field);
      if (field) wanted.forget(field);
      return old && (!old.isSettled || old.state === 'held') ? old : undefined;
    };
    for (const field of left) {
      const old = unfinished(field);
      if (old) this.arrival.giveBack(field.key, old.texts);
    }
    const assignments = entered.flatMap(({ field, before }) => {
      this.#entries.set(field.key, (this.#entries.get(field.key) ?? 0) + 1);
      const old = unfinished(before);
      const taken = this.#take(field) ?? (old?.state === 'given' ? { ...old, isSet: false } : old);
      if (!taken) return [];
      const isEcho = new FieldTexts(field).says(taken.texts, currentValue(field));
      if (isEcho && this.#way !== 'step') fields.dispatch(field, { type: 'echoed' });
      return wanted.want(field, taken, field.entry, true);
    });
    // Only a component that came later has shown that the URL is a link, which beats `persistence`.
    for (const field of !wasLink && this.#isLink ? fields.notable() : []) {
      if (!field.isPersisted) continue;
      assignments.push({ field, value: field.defaults.first.value });
      this.owners.address.bar.changed();
    }
    this.#assigner.assign(assignments, chain, true);
  }

  /** Does the next thing that had to wait for a quiet page. Gives whether there was one. */
  next(): boolean {
    const { wanted } = this.owners;
    return (
      this.#assign(wanted.retry()) ||
      this.#assign(wanted.release(this.beginLater)) ||
      this.#assigner.takeTurn() ||
      this.#restartStayed() ||
      this.#giveLate() ||
      this.#giveByPosition()
    );
  }

  /** Refuses what is still not in. Gives whether a field went back to its default for that. */
  settle(): boolean {
    return this.#assign(this.owners.wanted.settle(this.owners.timeline.current));
  }

  #assign(assignments: Assignment[]): boolean {
    this.#assigner.assign(assignments, beginChain('restore'));
    return assignments.length > 0;
  }

  /** The other page has come, and these fields are still there. */
  #restartStayed(): boolean {
    const { fields } = this.owners;
    const stayed = fields.all().filter(({ isLeaving }) => isLeaving);
    const event = { type: 'leaving', isLeaving: false } as const;
    if (stayed.length) this.#restart(stayed.map((one) => fields.dispatch(one, event)));
    return stayed.length > 0;
  }

  #giveLate(): boolean {
    const key = this.arrival.late.shift();
    if (key === undefined) return false;
    const field = this.owners.fields.all().find((one) => this.arrival.spellingOf(one.key) === key);
    this.beginLater();
    if (field) this.#restart([field]);
    return true;
  }

  /** No id on this page ends as the key does, so the component at that position takes it. */
  #giveByPosition(): boolean {
    const { fields, wanted } = this.owners;
    const found = this.arrival.keys.flatMap((key) => {
      const field = splitPosition(key)[1] === undefined ? undefined : findByKey(key, fields.all());
      return field ? { field, taken: this.arrival.takeKey(key) as Taken } : [];
    });
    if (!found.length) return false;
    const action = this.beginLater();
    this.#assign(found.flatMap(({ field, taken }) => wanted.want(field, taken, action, false)));
    return true;
  }

  /** Back, Forward, a bare link and a link with tracked keys give a whole view. Any other keeps the values. */
  #restart(some: readonly Field[]): void {
    const { wanted, timeline } = this.owners;
    const taken = some.map((field) => this.#take(field));
    const way = this.#way;
    const resets = way === 'push' ? taken.some(Boolean) : way !== 'step';
    const action = timeline.current;
    const named = some.flatMap((field, i) => {
      const one = taken[i];
      return one && (resets || way === 'step') ? wanted.want(field, one, action, false) : [];
    });
    // What the others fall back on depends on the values that have just been given, and on each other.
    const others = some.flatMap((field, i) =>
      resets && !taken[i] ? wanted.reset(field, action) : [],
    );
    this.#assigner.assign([...others, ...named], beginChain('history'));
    if (!resets && some.length) this.owners.address.bar.changed();
  }

  #take(field: Field, arrival = this.arrival): Taken | undefined {
    const { key, appKey, node, part } = field;
    const { address, fields, prefix } = this.owners;
    address.claim(key);
    if (arrival.late.includes(arrival.spellingOf(key))) {
      this.#recognise();
      return undefined;
    }
    const isPropName = (text: string) => {
      const { list, options } = new FieldTexts(field).shape;
      // A list of free text could well begin with the word "value".
      const couldBeValue = part.name === 'value' && list && (!options || options.includes(text));
      return fields.of(node).some((other) => other.part.name === text) && !couldBeValue;
    };
    const id = typeof node.id === 'string' ? prefix + node.id : undefined;
    const taken = arrival.take(key, id, part.name, isPropName);
    // The app's own key of that name sets the field too, as it did in older links.
    const shared = appKey === undefined ? undefined : arrival.takeKey(appKey, false);
    if (taken ?? shared) this.#recognise();
    return taken ?? (isNewFor(field, shared) ? shared : undefined);
  }

  #recognise(): void {
    this.#isLink = true;
    this.owners.address.recognise();
  }
}

/** Whether it is a value that the field could have, and not the one that it has. */
function isNewFor(field: Field, taken: Taken | undefined): boolean {
  if (!taken) return false;
  const texts = new FieldTexts(field);
  return !texts.read(taken.texts).fault && !texts.says(taken.texts, currentValue(field));
}
