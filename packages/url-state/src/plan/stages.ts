// The steps of a link as it writes them: each with the page and the values of its time.
import { equals } from 'ramda';
import { isSameValue, type Stage } from '../codec/steps';
import { type Field, hasMoved, mayStartAtItsValue } from '../fields/field';
import type { Action } from '../provenance/action';
import type { View } from '../provenance/timeline';
import { decide, inLinkOrder, pairsFor } from './keys';
import type { Snapshot } from './snapshot';

/** A link with steps names all that was ever set, but for what no callback can read or write. */
export const isInSteps = ({ isTouched, part }: Field) =>
  isTouched && !part.isOwn && !part.isFleeting;

/** The page and the values of this moment, as a step would give them. */
export function viewOf(snapshot: Snapshot): View {
  const { past, address } = snapshot;
  const { page } = address;
  const decisions = snapshot.fields
    .filter(({ part }) => !part.isOwn)
    .map((field) => decide(snapshot, field, () => (isInSteps(field) ? 'steps' : undefined)));
  const named = inLinkOrder(snapshot, decisions);
  const { number, page: last } = past.visit;
  const isSameVisit = last && address.pageOf(last) === page;
  const keys = named.map(({ field }) => {
    const moved = hasMoved(field);
    const offeredAt = Math.max(field.writtenAt, moved ? 0 : field.entry.serial);
    const chosenAt = Math.max(field.chosenBy?.serial ?? 0, field.clickedAt);
    const state = { chosenAt, offeredAt, hasMoved: moved && !mayStartAtItsValue(field) };
    return [snapshot.linkKeyOf(field), state] as const;
  });
  return {
    page,
    visit: isSameVisit ? past.visit : { number: number + 1, page, pageBefore: last },
    pairs: pairsFor(snapshot, named),
    keys: new Map(keys),
  };
}

/** The stages of these actions, and then that of the present view. */
export function stagesOf(snapshot: Snapshot, actions: readonly Action[]): Stage[] {
  const now = viewOf(snapshot);
  const timed: { action?: Action; view: View }[] = actions.map((action) => {
    const view = snapshot.past.viewOf(action) ?? now;
    return { action, view: { ...view, page: snapshot.address.pageOf(view.page) } };
  });
  timed.push({ view: now });
  const kept = timed.flatMap((step, i): typeof step | typeof timed => {
    const { action, view } = step;
    const next = timed[i + 1]?.view;
    if (!next) return step;
    if (view.visit.number === next.visit.number)
      return action?.kind !== 'click' && equals(view.pairs, next.pairs) ? [] : step;
    // A page that was left and entered again has started afresh, and the reader's must too.
    const away = { view: { ...view, page: next.visit.pageBefore, pairs: [] } };
    return view.page === next.page ? [step, away] : step;
  });
  const firstHere = kept.findLastIndex(({ view }) => view.page !== now.page) + 1;
  return kept.map(({ action, view }, i) => {
    const earlier = kept.slice(0, i).findLast((other) => other.action);
    const since = earlier?.action?.serial ?? 0;
    // A choice must trigger its callbacks even if the step before has left the same value.
    const set = [...(action || i === kept.length - 1 ? view.keys : [])].filter(([key, state]) => {
      const isAsBefore = earlier?.view.keys.has(key)
        ? isSameValue(earlier.view.pairs, view.pairs, key)
        : !state.hasMoved;
      return state.chosenAt > since && (isAsBefore || (since > 0 && state.offeredAt >= since));
    });
    const events = Object.entries(action?.kind === 'click' ? action.events : {});
    const target = action?.kind === 'click' ? snapshot.prefix + action.target : '';
    return {
      page: i < firstHere ? view.page : undefined,
      pairs: view.pairs,
      set: set.map(([key]) => key),
      events: events.map(([prop, value]) => ({ key: `${target}.${prop}`, value })),
    };
  });
}
