import type { Engine, Extension } from '../../engine';
import type { Callback, Instance } from '../../graph/callback';
import type { Props } from '../../layout/component';
import { idKey, parseId } from '../../layout/ids';
import type { Request } from '../../scheduler/request';
import type { Payload } from '../transport';
import type { Answer, Entry, Fate, Outgoing } from './entry';
import { followsFromValues, mayRunAhead } from './may-run-ahead';
import { type Parcel, withoutValues } from './parcel';
import { planAhead } from './plan';
import { MAX_CALLS } from './wire';

/** A right guess is taken at once. On a page that is never idle, a wrong one must not lie in wait. */
const FRESH_MS = 10_000;

/** A call that the server has run ahead. */
interface Guess {
  parcel: Parcel;
  answer: Answer;
  /** By slot, the JSON of each value that the server took from an earlier reply. */
  fed: Map<number, string | undefined>;
  /** On the clock of `performance.now()`. */
  at: number;
}

export interface AheadHost {
  goesFast(callback: Callback): boolean;
  callsUnderWay(instance: Instance): number;
  pack(instance: Instance, payload: Payload): Parcel;
}

/** Has the server run the calls that are expected next, and takes a result where it guessed right. */
export class Ahead implements Extension {
  /** By instance: those that are in a batch under way. */
  readonly #expected = new Map<string, Entry>();
  readonly #guesses = new Map<string, Guess>();
  readonly #distrusted = new WeakSet<Callback>();
  /**
   * A click, or anything else that is not known to be a value, has led to work that is not over.
   * Requests merge and lose their causes, so until the page is idle nothing at all is guessed.
   */
  #isAfterEvent: boolean;

  constructor(
    private readonly engine: Engine,
    private readonly host: AheadHost,
  ) {
    this.#isAfterEvent = ![...engine.pending()].every(followsFromValues);
    engine.extensions.push(this);
  }

  requested(request: Request): void {
    this.#isAfterEvent ||= !followsFromValues(request);
  }

  /** What has run ahead and is still not taken will never be. */
  idle(): void {
    for (const { parcel } of this.#guesses.values()) this.#distrusted.add(parcel.instance.callback);
    this.#guesses.clear();
    this.#isAfterEvent = false;
  }

  /** Gives each batch with the calls that follow from that batch alone. */
  extend(batches: Outgoing[][]): Entry[][] {
    const { engine, host } = this;
    const roots = batches.flat().map(({ call }) => call);
    const extras = roots[0] ? extrasOf(roots[0].payload) : {};
    // A hook that adds to each request has not seen the calls that are only expected.
    const isOn = !this.#isAfterEvent && Object.keys(extras).every((name) => name === 'link');
    const mayGuess = (instance: Instance) => isOn && this.#mayGuess(instance);
    const plan = planAhead(engine.graph, roots, engine.pending(), mayGuess);
    for (const known of [this.#expected, this.#guesses])
      for (const key of plan.downstream ?? known.keys()) known.delete(key);
    const extended: Entry[][] = batches.map((batch) => [...batch]);
    const places = new Map<string, [Entry, Entry[]]>();
    for (const batch of plan.steps.length ? extended : []) {
      // A call that overtakes another, as in typing, is likely to be overtaken in its turn.
      for (const entry of batch.filter(({ parcel }) => host.callsUnderWay(parcel.instance) === 1))
        places.set(entry.parcel.instance.key, [entry, batch]);
    }
    for (const { instance, payload, after: keys, due, yields } of plan.steps) {
      const earlier = keys.map((key) => places.get(key));
      const batch = earlier[0]?.[1];
      if (!batch || batch.length >= MAX_CALLS || earlier.some((e) => e?.[1] !== batch)) continue;
      const after = earlier.map((place) => place?.[0] as Entry);
      const parcel = host.pack(instance, { ...payload, ...extras });
      const entry = { parcel, follows: { after, due, yields } };
      batch.push(entry);
      places.set(instance.key, [entry, batch]);
      this.#expected.set(instance.key, entry);
    }
    return extended;
  }

  /** Notes the guesses of a batch that has ended. It must come before any result is used. */
  received(batch: readonly Entry[], fates?: ReadonlyMap<Entry, Fate>): void {
    const writes = new Map<number, Map<string, unknown>>();
    const written = (source: number, key = '') => {
      if (!writes.has(source)) writes.set(source, writesOf(fates?.get(batch[source] as Entry)));
      return JSON.stringify(writes.get(source)?.get(key));
    };
    for (const entry of batch) {
      const { parcel } = entry;
      const { key } = parcel.instance;
      if (this.#expected.get(key) !== entry) continue;
      this.#expected.delete(key);
      const answer = fates?.get(entry);
      if (typeof answer !== 'object') continue;
      const fed = new Map<number, string | undefined>();
      for (const [slot, source] of answer.frame.guess?.fed ?? [])
        fed.set(slot, written(source, parcel.slots[slot]?.key));
      this.#guesses.set(key, { parcel, answer, fed, at: performance.now() });
    }
  }

  /** The answer to a call, if the server has run this very call ahead. */
  take(real: Parcel): Answer | undefined {
    const { key, callback } = real.instance;
    const guess = this.#guesses.get(key);
    this.#guesses.delete(key);
    this.#expected.delete(key);
    if (!guess || performance.now() - guess.at > FRESH_MS) return undefined;
    if (isSameCall(guess, real)) return guess.answer;
    this.#distrusted.add(callback);
    return undefined;
  }

  #mayGuess(instance: Instance): boolean {
    const { callback } = instance;
    if (this.#distrusted.has(callback) || !this.host.goesFast(callback)) return false;
    return !this.host.callsUnderWay(instance) && mayRunAhead(this.engine.graph, instance);
  }
}

function isSameCall({ parcel, answer: { frame }, fed }: Guess, real: Parcel): boolean {
  const shapeOf = (payload: Payload, changedPropIds: unknown) =>
    JSON.stringify({
      ...withoutValues(payload, () => true),
      changedPropIds,
      parsedChangedPropsIds: undefined,
      // The link may have changed meanwhile, which matters only to a callback that has read it.
      link: frame.readLink ? extrasOf(payload).link : undefined,
    });
  const textOf = (slot: number) => (fed.has(slot) ? fed.get(slot) : parcel.slots[slot]?.text);
  return (
    shapeOf(parcel.payload, frame.guess?.changed) ===
      shapeOf(real.payload, real.payload.changedPropIds) &&
    real.slots.every(({ text }, slot) => text === textOf(slot))
  );
}

/** What a reply wrote, by `id.prop`. It is read anew, as components write into what they are given. */
function writesOf(fate: Fate | undefined): Map<string, unknown> {
  const writes = new Map<string, unknown>();
  if (typeof fate !== 'object') return writes;
  const response: Record<string, Props> = JSON.parse(fate.text).response;
  for (const [id, props] of Object.entries(response)) {
    for (const [prop, value] of Object.entries(props))
      writes.set(`${idKey(parseId(id))}.${prop}`, value);
  }
  return writes;
}

/** What was added to a payload on its way out. */
function extrasOf(payload: Payload): Record<string, unknown> {
  const { output, outputs, inputs, state, changedPropIds, parsedChangedPropsIds, cause, ...rest } =
    payload;
  return rest;
}
