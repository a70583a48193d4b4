import type { Payload } from '../transport';
import { type HeldReplies, Offer } from './download';
import type { Answer, Entry, Fate } from './entry';
import { type Parcel, type Slot, withoutValues } from './parcel';
import type { NamedValues } from './upload';
import {
  type AnswerFrame,
  encode,
  type Frame,
  LARGE,
  type Reference,
  type WireCall,
  type WireValue,
} from './wire';

/** One batch: the body of its request, and what its reply means for each entry. */
export class Exchange {
  readonly #offer: Offer;
  /** The large values that go with it, and the slots that have each. */
  readonly #values = new Map<string, WireValue & { position: number; slots: Slot[] }>();
  readonly #calls: WireCall[];
  readonly #measures: Record<string, number>[] = [];

  constructor(
    private readonly entries: readonly Entry[],
    private readonly named: NamedValues,
    held: HeldReplies,
    private readonly sign: (parcel: Parcel) => Payload,
  ) {
    this.#offer = new Offer(held);
    this.#calls = entries.map((entry) => this.#toWire(entry));
  }

  body(): Promise<BodyInit> {
    const request = { batch: this.#calls, pieces: this.#offer.names, visitor: this.named.visitor };
    return encode(request, [...this.#values.values()]);
  }

  /** Gives the fate of each entry, in the order in which the server dealt with them. */
  read(frames: [Frame, Uint8Array][]): Map<Entry, Fate> {
    const fates = new Map<Entry, Fate>();
    for (const [frame, bytes] of frames) {
      const entry = this.entries[frame.call] as Entry;
      if ('missed' in frame) {
        if (frame.unknown) this.named.isOn = false;
        for (const [at, reference] of this.#calls[frame.call]?.references ?? [])
          if (reference !== null) this.named.forget(entry.parcel.slots[at] as Slot);
        fates.set(entry, 'missed');
      } else fates.set(entry, this.#toAnswer(entry, frame, bytes));
    }
    for (const entry of this.entries) if (!fates.has(entry)) fates.set(entry, 'unrun');
    return fates;
  }

  #toWire({ parcel, follows, inFull = false }: Entry): WireCall {
    const { named } = this;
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
    const payload = withoutValues(this.sign(parcel), (at) => references.has(at));
    upload += JSON.stringify(payload).length;
    const together = this.entries.filter((entry) => !entry.follows).length;
    this.#measures.push({ upload, uploadSpared, together });
    return {
      payload,
      references: [...references],
      keep: named.mayReturn(parcel.instance.callback),
      firstPiece: this.#offer.include(parcel.instance),
      ...follows,
      after: follows?.after.map((earlier) => this.entries.indexOf(earlier)),
    };
  }

  #toAnswer({ parcel }: Entry, frame: AnswerFrame, bytes: Uint8Array): Answer {
    for (const { position, slots } of frame.names ? this.#values.values() : []) {
      const name = frame.names?.[position];
      if (name) for (const slot of slots) this.named.remember(slot, [name]);
    }
    const whole = this.#offer.restore(parcel.instance, frame, bytes);
    const downloadSpared = whole.length - bytes.length;
    const measures = { ...this.#measures[frame.call], download: bytes.length, downloadSpared };
    return { frame, text: new TextDecoder().decode(whole), measures };
  }
}
