import type { Callback } from '../../graph/callback';
import type { Answer, Entry } from './entry';
import type { Slot } from './parcel';
import { LARGE, MAX_CALLS, MAX_CHARACTERS } from './wire';

/** A call that keeps a worker busy for longer, or moves more bytes, would hold up the others. */
const HEAVY_MS = 25;
const HEAVY_BYTES = 100_000;
/** With the one for the light calls, this leaves a browser's six connections one to spare. */
const MAX_HEAVY_BATCHES = 4;

/** Deals calls into batches. One process serves a batch, and one connection carries it. */
export class Batches {
  /** Each by its `output`. */
  readonly #heavy: Set<string>;

  constructor(
    /** Whether the value would have to be sent. */
    private readonly isNew: (slot: Slot) => boolean,
    /** Those that were heavy for earlier visitors. */
    heavy: readonly string[] = [],
  ) {
    this.#heavy = new Set(heavy);
  }

  learn({ spec }: Callback, { frame, measures }: Answer): void {
    if (frame.busy >= HEAVY_MS || (measures.download ?? 0) >= HEAVY_BYTES)
      this.#heavy.add(spec.output);
    else this.#heavy.delete(spec.output);
  }

  deal(entries: readonly Entry[]): Entry[][] {
    const light: Entry[] = [];
    const uploading: Entry[] = [];
    const heavy: Entry[][] = Array.from({ length: MAX_HEAVY_BATCHES }, () => []);
    let dealt = 0;
    for (const entry of entries) {
      const { slots, instance } = entry.parcel;
      // These stay together, so that a value which they share goes once.
      if (slots.some((slot) => slot.text.length >= HEAVY_BYTES && this.isNew(slot)))
        uploading.push(entry);
      else if (this.#heavy.has(instance.callback.spec.output))
        heavy[dealt++ % MAX_HEAVY_BATCHES]?.push(entry);
      else light.push(entry);
    }
    return [light, ...heavy, uploading].flatMap((group) => this.#withinLimits(group));
  }

  #withinLimits(entries: Entry[]): Entry[][] {
    const batches: Entry[][] = [];
    let counted = new Set<string>();
    let size = 0;
    const added = ({ parcel }: Entry) =>
      parcel.slots.reduce((sum, slot) => {
        const isFree = counted.has(slot.text) || !this.isNew(slot);
        return sum + slot.key.length + (isFree ? 0 : slot.text.length);
      }, 0);
    for (const entry of entries) {
      const last = batches.at(-1);
      if (!last || last.length >= MAX_CALLS || size + added(entry) > MAX_CHARACTERS) {
        batches.push([]);
        counted = new Set();
        size = 0;
      }
      size += added(entry);
      for (const { text } of entry.parcel.slots) if (text.length >= LARGE) counted.add(text);
      batches.at(-1)?.push(entry);
    }
    return batches;
  }
}
