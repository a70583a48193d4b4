import { noReply } from '../failure';
import { type HeldReplies, Offer } from './download';
import type { Entry, Fate } from './entry';
import { type Slot, withoutValues } from './parcel';
import type { Route } from './route';
import type { NamedValues } from './upload';
import {
  type AnswerFrame,
  encode,
  type Frame,
  LARGE,
  type Reference,
  readFrames,
  type WireCall,
  type WireValue,
} from './wire';

export interface Layers {
  route: Route;
  named: NamedValues;
  held: HeldReplies;
}

/** One batch: its request, and the frames that settle its entries. */
export class Exchange {
  readonly #offer: Offer;
  /** The large values that go with it, and the slots that have each. */
  readonly #values = new Map<string, WireValue & { position: number; slots: Slot[] }>();
  readonly #calls: WireCall[];
  readonly #measures: Record<string, number>[] = [];
  /** Answers are given in their order, each once the cookies before it are set. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly entries: readonly Entry[],
    private readonly layers: Layers,
  ) {
    this.#offer = new Offer(layers.held);
    this.#calls = entries.map((entry) => this.#toWire(entry));
  }

  /** Never rejects. */
  async run(signal: AbortSignal): Promise<void> {
    let lost: unknown = noReply();
    try {
      const request = { calls: this.#calls, pieces: this.#offer.names };
      const body = await encode(request, [...this.#values.values()]);
      const stream = await this.layers.route.post(body, signal).catch((error) => {
        lost = error;
        throw error;
      });
      if (!stream) for (const entry of this.entries) entry.settle('refused');
      for await (const frames of stream ? readFrames(stream) : [])
        for (const [frame, bytes] of frames) this.#receive(frame, bytes);
    } catch {
      // Those that have their answer keep it.
    }
    await this.#turn;
    for (const entry of this.entries) entry.fail(lost);
  }

  #toWire({ parcel, follows, inFull }: Entry): WireCall {
    const { named } = this.layers;
    const references = new Map<number, Reference>();
    let upload = 0;
    let uploadSpared = 0;
    parcel.slots.forEach((slot, at) => {
      if (slot.text.length < LARGE) return;
      const name = inFull ? undefined : named.nameOf(slot);
      let value = this.#values.get(slot.text);
      // A guess sends no large value of its own, as the real calls would wait for it.
      if (!name && !value && !follows) {
        value = { ...named.toWire(slot, inFull), position: this.#values.size, slots: [] };
        this.#values.set(slot.text, value);
        upload += value.bytes.length;
        uploadSpared += value.base ? value.base[1] + value.base[2] : 0;
      } else uploadSpared += slot.text.length;
      value?.slots.push(slot);
      references.set(at, value?.position ?? name ?? null);
    });
    const payload = withoutValues(parcel.payload, (at) => references.has(at));
    upload += JSON.stringify(payload).length;
    this.#measures.push({ upload, uploadSpared, together: this.entries.length });
    return {
      payload,
      references: [...references],
      keep: named.mayReturn(parcel.instance.callback),
      firstPiece: this.#offer.include(parcel.instance),
      ...follows,
      after: follows?.after.map((earlier) => this.entries.indexOf(earlier)),
    };
  }

  #receive(frame: Frame, bytes: Uint8Array): void {
    const { named, route } = this.layers;
    const entry = this.entries[frame.call] as Entry;
    if ('changed' in frame) {
      const fed = frame.fed.map(([slot, source]) => [slot, this.entries[source] as Entry] as const);
      entry.guess = { changed: frame.changed, fed: new Map(fed) };
    } else if ('missed' in frame) {
      if (frame.unknown) named.isOn = false;
      for (const [at, reference] of this.#calls[frame.call]?.references ?? [])
        if (reference !== null) named.forget(entry.parcel.slots[at] as Slot);
      entry.guess = undefined;
      this.#settleInTurn(entry, 'missed');
    } else {
      entry.answer = this.#toAnswer(entry, frame, bytes);
      // A guess's cookies are set only if it is taken.
      const cookiesSet = frame.cookies && !entry.follows && route.setCookies(frame.cookies);
      this.#settleInTurn(entry, entry.answer, cookiesSet);
    }
  }

  #toAnswer({ parcel }: Entry, frame: AnswerFrame, bytes: Uint8Array) {
    for (const { position, slots } of frame.names ? this.#values.values() : []) {
      const name = frame.names?.[position];
      if (name) for (const slot of slots) this.layers.named.remember(slot, [name]);
    }
    const whole = this.#offer.restore(parcel.instance, frame, bytes);
    const downloadSpared = whole.length - bytes.length;
    const measures = { ...this.#measures[frame.call], download: bytes.length, downloadSpared };
    return { frame, text: new TextDecoder().decode(whole), at: performance.now(), measures };
  }

  #settleInTurn(entry: Entry, fate: Fate, first?: unknown): void {
    this.#turn = Promise.all([this.#turn, first]).then(() => entry.settle(fate), entry.fail);
  }
}
