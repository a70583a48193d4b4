import { equals } from 'ramda';
import { type Basis, followsFromValues, type Present } from '../provenance/basis';

/** A value that the app gave a tracked prop. */
export interface Offer {
  readonly value: unknown;
  readonly basis: Basis;
  /** It may only repeat what the person or a link had set, so it says nothing of a page without that. */
  readonly isEcho?: boolean;
}

/** What a new visitor would find in a tracked prop if the link did not name it. */
export interface Defaults {
  /** What it has at the end of its start-up. */
  readonly first: Offer;
  /** The last offer since, and the key whose change led to it, unless opening a link did. */
  readonly later?: Offer & { readonly trigger: string | undefined };
  /** What a callback read when it last returned `no_update` for the prop. */
  readonly declined: Basis;
}

/** Whether a change elsewhere on the page can change what a new visitor would find. */
export function isConditional({ first, later, declined }: Defaults): boolean {
  const depends = ({ settings, actions }: Basis) => settings.length + actions.length > 0;
  return !!later || depends(first.basis) || depends(declined);
}

/** The best guess at what a new visitor would find, for Back to a URL that does not name the prop. */
export function guessDefault(defaults: Defaults, present: Present): unknown {
  const offer = offerInForce(defaults, present);
  return (followsFromValues(offer.basis, present) && !offer.isEcho ? offer : defaults.first).value;
}

/**
 * How a new visitor comes to have `value` with no key for it: as its `default`, or because it
 * `follows` from other keys. Or else the person has `changed` it, or that is `uncertain`.
 */
export function originOf(
  value: unknown,
  defaults: Defaults,
  isChosen: boolean,
  present: Present,
): 'default' | 'follows' | 'changed' | 'uncertain' {
  const { first, later, declined } = defaults;
  const offer = offerInForce(defaults, present);
  if (!equals(value, offer.value)) return 'changed';
  const causes = later?.trigger === undefined ? offer.basis.triggers : [later.trigger];
  const isUntriggered = offer !== first && causes.length > 0 && !causes.some(present.hasMoved);
  // `_set` may run the callback for the later offer, though nothing that it read has moved.
  if (later?.basis.triggers.length && !equals(value, later.value)) return 'uncertain';
  if (isUntriggered || offer.isEcho || (isChosen && offer.basis.varies)) return 'uncertain';
  if (![offer.basis, declined].every((basis) => followsFromValues(basis, present)))
    return 'uncertain';
  return offer.basis.settings.length ? 'follows' : 'default';
}

/** A new visitor gets the later offer too if something that it read has moved. */
function offerInForce({ first, later }: Defaults, present: Present): Offer {
  // `_set` may run the callback for a visitor who has clicked nothing.
  if (later?.basis.actions.length && later.basis.triggers.length) return later;
  return later?.basis.settings.some(({ key }) => present.hasMoved(key)) ? later : first;
}
