// The actions that the view depends on and its values cannot stand in for, as the steps of a link.
import { isCounter } from '@dash-weft/core/components';
import { equals } from 'ramda';
import { isSameValue, MAX_CLICKS, type Stage } from '../codec/steps';
import { type Field, hasMoved } from '../fields/field';
import { type Action, bySerial, setsValues } from '../provenance/action';
import { type Basis, MAX_STEPS, type Outdated } from '../provenance/basis';
import type { View } from '../provenance/timeline';
import { decide, inLinkOrder, pairsFor } from './keys';
import { basesShown } from './shown';
import type { Snapshot } from './snapshot';

export interface Needed {
  /** The actions that a link performs, in order, and those that it cannot. */
  steps: Action[];
  missing: Action[];
  outdated: Outdated[];
  /** There are more than a link may hold, so it holds none. */
  overflows: boolean;
  /** What each prop on the screen depends on. */
  shown: Basis[];
}

/** A step may write what would otherwise be as it was, which calls for more steps, until none does. */
export function findSteps(snapshot: Snapshot): Needed {
  const { past } = snapshot;
  const canPerform = (action: Action) =>
    action.kind === 'click' ? !action.refusal : setsValues(action) && !past.isUnfinished(action);
  const actions = new Set<Action>();
  const outdated: Outdated[] = [];
  let overflows = false;
  let shown: Basis[] = [];
  const add = (basis: Basis) => {
    overflows ||= basis.overflows === true;
    outdated.push(...basis.outdated);
    for (const action of basis.actions) {
      if (actions.has(action)) continue;
      actions.add(action);
      if (canPerform(action)) add(past.needsOf(action));
    }
  };
  for (let size = -1; size < actions.size; ) {
    size = actions.size;
    const steps = [...actions].filter(canPerform);
    shown = basesShown(snapshot, steps);
    for (const basis of shown) add(basis);
    const first = Math.min(...steps.map(({ serial }) => serial));
    for (const field of snapshot.fields)
      if (field.setAt > first) add(snapshot.order.ofMissedChange(field));
  }
  const all = [...actions].sort(bySerial);
  const steps = withReachableCounts(all.filter(canPerform));
  overflows = steps.length > 0 && (overflows || steps.length > MAX_STEPS);
  if (overflows) return { steps: [], missing: all, outdated, overflows, shown };
  return {
    steps,
    missing: all.filter((action) => !steps.includes(action)),
    outdated,
    overflows,
    shown,
  };
}

/** The reader refuses a count that rises by more than `MAX_CLICKS` in one step. */
function withReachableCounts(steps: readonly Action[]): Action[] {
  const counts = new Map<string, number>();
  return steps.filter((step) =>
    Object.entries(step.kind === 'click' ? step.events : {}).every(([prop, count]) => {
      const name = `${step.kind === 'click' && step.target}.${prop}`;
      if (!isCounter(prop)) return true;
      return (
        Number(count) <= (counts.get(name) ?? 0) + MAX_CLICKS && counts.set(name, Number(count))
      );
    }),
  );
}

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
    return [snapshot.linkKeyOf(field), { chosenAt, offeredAt, hasMoved: moved }] as const;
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
