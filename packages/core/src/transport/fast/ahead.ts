import type { Engine, Extension } from '../../engine';
import type { Callback, Instance } from '../../graph/callback';
import type { Props } from '../../layout/component';
import { idKey, parseId } from '../../layout/ids';
import type { Call, Payload } from '../transport';
import { type Answer, Entry } from './entry';
import { mayRunAhead } from './may-run-ahead';
import { type Parcel, pack, withoutValues } from './parcel';
import { planAhead } from './plan';
import { MAX_CALLS } from './wire';

/** A right guess is taken at once. On a page that is never idle, a wrong one must not lie in wait. */
const FRESH_MS = 10_000;

/** An extension that puts calls off says here which, so that they are not run ahead. */
type Deferring = Extension & { wouldDefer?(instance: Instance): boolean };

/** Has the server run the calls that are expected next, and takes a result where it guessed right. */
export class Ahead implements Extension {
  /** By instance. */
  readonly #expected = new Map<string, Entry>();
  readonly #distrusted = new WeakSet<Callback>();
  /** What each reply wrote, by `id.prop`, read anew from its text. */
  readonly #written = new WeakMap<Entry, Map<string, unknown>>();

  constructor(
    private readonly engine: Engine,
    /** Whether the instance would be sent at once, and has no call under way. */
    private readonly isFree: (instance: Instance) => boolean,
  ) {
    engine.extensions.push(this);
  }

  /** Adds to each batch the calls that follow from that batch alone. */
  extend(batches: Entry[][], roots: Call[], texts: Map<unknown, string>): void {
    const { engine } = this;
    const mayGuess = (instance: Instance) => this.#mayGuess(instance);
    const plan = planAhead(engine.graph, roots, engine.pending(), mayGuess);
    for (const key of plan.downstream ?? this.#expected.keys()) this.#expected.delete(key);
    const extras = roots[0] && extrasOf(roots[0].payload);
    // A hook that adds to each request has not seen the calls that are only expected.
    if (!plan.steps.length || Object.keys(extras ?? {}).some((name) => name !== 'link')) return;
    const places = new Map<string, [Entry, Entry[]]>();
    for (const batch of batches)
      for (const entry of batch) places.set(entry.parcel.instance.key, [entry, batch]);
    for (const { instance, payload, after: keys, due, yields } of plan.steps) {
      const earlier = keys.map((key) => places.get(key));
      const batch = earlier[0]?.[1];
      if (!batch || batch.length >= MAX_CALLS || earlier.some((e) => e?.[1] !== batch)) continue;
      const after = earlier.map((place) => place?.[0] as Entry);
      const parcel = pack(instance, { ...payload, ...extras }, texts);
      const entry = new Entry(parcel, { after, due, yields });
      batch.push(entry);
      places.set(instance.key, [entry, batch]);
      this.#expected.set(instance.key, entry);
    }
  }

  /** The entry that the server has run or is running, if that is this very call. */
  take({ instance, payload }: Call): Entry | undefined {
    const entry = this.#expected.get(instance.key);
    // One that has not begun is for a call that is still to come.
    if (!entry?.guess) return undefined;
    this.#expected.delete(instance.key);
    if (entry.answer && performance.now() - entry.answer.at > FRESH_MS) return undefined;
    if (this.#isSame(entry, pack(instance, payload))) return entry;
    this.#distrusted.add(instance.callback);
    return undefined;
  }

  /** Whether the answer to a taken guess stands. A callback may have read a link that has changed. */
  confirm({ callback, payload }: Call, { parcel }: Entry, { frame }: Answer): boolean {
    const isRight = !frame.readLink || extrasOf(payload).link === extrasOf(parcel.payload).link;
    if (!isRight) this.#distrusted.add(callback);
    return isRight;
  }

  /** What has run ahead and is still not taken will never be. */
  idle(): void {
    for (const { guess, parcel } of this.#expected.values())
      if (guess) this.#distrusted.add(parcel.instance.callback);
    this.#expected.clear();
  }

  #mayGuess(instance: Instance): boolean {
    const { callback } = instance;
    if (!mayRunAhead(callback) || this.#distrusted.has(callback)) return false;
    const extensions: Deferring[] = this.engine.extensions;
    return this.isFree(instance) && !extensions.some((one) => one.wouldDefer?.(instance));
  }

  #isSame({ parcel, guess }: Entry, real: Parcel): boolean {
    const shapeOf = (payload: Payload, changedPropIds: unknown) =>
      JSON.stringify({
        ...withoutValues(payload, () => true),
        changedPropIds,
        parsedChangedPropsIds: undefined,
        link: undefined,
      });
    return (
      shapeOf(parcel.payload, guess?.changed) ===
        shapeOf(real.payload, real.payload.changedPropIds) &&
      real.slots.every(({ key, text }, slot) => {
        const source = guess?.fed.get(slot);
        return (
          text ===
          (source ? JSON.stringify(this.#writesOf(source).get(key)) : parcel.slots[slot]?.text)
        );
      })
    );
  }

  #writesOf(source: Entry): Map<string, unknown> {
    const writes = this.#written.get(source) ?? new Map<string, unknown>();
    if (writes.size || !source.answer) return writes;
    const response: Record<string, Props> = JSON.parse(source.answer.text).response;
    for (const [id, props] of Object.entries(response)) {
      for (const [prop, value] of Object.entries(props))
        writes.set(`${idKey(parseId(id))}.${prop}`, value);
    }
    this.#written.set(source, writes);
    return writes;
  }
}

/** What was added to a payload on its way out. */
function extrasOf(payload: Payload): Record<string, unknown> {
  const { output, outputs, inputs, state, changedPropIds, parsedChangedPropsIds, cause, ...rest } =
    payload;
  return rest;
}
