import { equals } from 'ramda';
import { type Basis, isWhole, NOTHING } from '../record/basis';

/** A value that the app gave a tracked prop. */
export interface Offer {
  value: unknown;
  basis: Basis;
  /** It only repeats what the person or a link had set, so it says nothing of a page without that. */
  isEcho?: boolean;
}

/** Whether the value under a key is not the one that it started with, and so triggers callbacks. */
export type HasMoved = (key: string) => boolean;

/** What a new visitor would find in a tracked prop if the link did not name it. */
export class Unaided {
  /** The last offer since start-up, and the key whose change led to it, unless a link did. */
  #later: (Offer & { trigger: string | undefined }) | undefined;
  /** What a callback read when it last chose to leave the prop alone. */
  #declined = NOTHING;

  /** `first` is what the prop has at the end of its start-up. */
  constructor(public first: Offer) {}

  offer(offer: Offer, trigger: string | undefined): void {
    this.#later = { ...offer, trigger };
    this.#declined = NOTHING;
  }

  decline(basis: Basis): void {
    this.#declined = basis;
  }

  /** Whether this can turn false though the prop itself is left alone. */
  get isConditional(): boolean {
    const { settings, acts } = this.first.basis;
    return !!this.#later || settings.length + acts.length + this.#declined.settings.length > 0;
  }

  /** The best guess, for Back to a URL that does not name the prop. */
  guess(hasMoved: HasMoved): unknown {
    const offer = this.#inForce(hasMoved);
    return (isWhole(offer.basis) && !offer.isEcho ? offer : this.first).value;
  }

  /** Whether `value` follows from the first layout and the link alone. In doubt, it does not. */
  leadsTo(value: unknown, isChosen: boolean, hasMoved: HasMoved): boolean {
    const offer = this.#inForce(hasMoved);
    const { trigger } = this.#later ?? {};
    if (offer !== this.first && trigger !== undefined && !hasMoved(trigger)) return false;
    if (offer.isEcho || (isChosen && offer.basis.varies)) return false;
    return equals(value, offer.value) && isWhole(offer.basis) && isWhole(this.#declined);
  }

  /** The later offer is made to a new visitor too if something that it read has moved. */
  #inForce(hasMoved: HasMoved): Offer {
    const later = this.#later;
    // `_set` may wake the callback for a visitor who has pressed nothing.
    if (later?.basis.acts.length && later.basis.woke.length) return later;
    return later?.basis.settings.some(({ key }) => hasMoved(key)) ? later : this.first;
  }
}
