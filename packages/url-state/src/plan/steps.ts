// Finds the actions that the view depends on and its values cannot stand in for.

import { ownOutputOf } from '@dash-weft/core';
import { isCounter } from '@dash-weft/core/components';
import { MAX_CLICKS } from '../codec/steps';
import { type Field, hasMoved } from '../fields/field';
import { type Action, bySerial, setsValues } from '../provenance/action';
import { type Basis, MAX_STEPS, NOTHING, type Outdated } from '../provenance/basis';
import { basesShown, type Shown } from './shown';
import type { Snapshot } from './snapshot';

export interface Needed {
  /** The actions that a link performs, in order, and those that it cannot. */
  steps: Action[];
  missing: Action[];
  outdated: readonly Outdated[];
  /** There are more than a link may hold, so it holds none. */
  overflows: boolean;
  /** What each prop on the screen depends on. */
  shown: Shown[];
  /** The fields that changed after the first step, and for which the order of the changes matters. */
  ordered: Field[];
}

const NO_STEPS = { steps: [], missing: [], ordered: [], overflows: false };
export const NOTHING_NEEDED: Needed = { ...NO_STEPS, outdated: [], shown: [] };

/** A step may write what would otherwise be as it was, which calls for more steps, until none does. */
export function findSteps(snapshot: Snapshot): Needed {
  const { past } = snapshot;
  const canPerform = (action: Action) =>
    action.kind === 'click' ? !action.refusal : setsValues(action) && !past.isUnfinished(action);
  const actions = new Set<Action>();
  const needed: Needed = { ...NOTHING_NEEDED };
  const add = (basis: Basis) => {
    needed.overflows ||= basis.overflows === true;
    if (basis.outdated.length) needed.outdated = [...needed.outdated, ...basis.outdated];
    for (const action of basis.actions) {
      if (actions.has(action)) continue;
      actions.add(action);
      if (canPerform(action)) add(past.needsOf(action));
    }
  };
  for (let size = -1; size < actions.size; ) {
    size = actions.size;
    needed.steps = [...actions].filter(canPerform).sort(bySerial);
    needed.shown = basesShown(snapshot, needed.steps);
    needed.shown.forEach(add);
    if (!needed.steps.length) continue;
    needed.ordered = orderedFields(snapshot, needed);
    add({ ...NOTHING, actions: keptApart(snapshot, needed).filter(canPerform) });
  }
  const reachable = withReachableCounts(needed.steps);
  const overflows = reachable.length > 0 && (needed.overflows || reachable.length > MAX_STEPS);
  const steps = overflows ? [] : reachable;
  const missing = [...actions].filter((action) => !steps.includes(action)).sort(bySerial);
  return { ...needed, steps, missing, overflows };
}

/** Those that a step has set or read, and all that meet one of those in a callback. */
function orderedFields({ fields, fieldOf }: Snapshot, { steps, outdated, shown }: Needed): Field[] {
  const later = fields.filter(({ setAt }) => setAt > (steps[0] as Action).serial);
  const keys = new Set(outdated.map(({ setting }) => setting.key));
  // An earlier value may be a default that a callback worked out from others.
  for (const key of keys)
    for (const read of fieldOf(key)?.defaults.first.basis.settings ?? []) keys.add(read.key);
  for (const { key, chosenBy } of fields) if (chosenBy && steps.includes(chosenBy)) keys.add(key);
  for (let size = -1; size < keys.size; ) {
    size = keys.size;
    // A choice and the values that it led to go together.
    const times = later.flatMap(({ key, setAt }) => (keys.has(key) ? setAt : []));
    for (const { key, setAt } of later) if (times.includes(setAt)) keys.add(key);
    for (const { settings } of shown) {
      const read = settings.flatMap(({ key, reporter }) => (reporter === undefined ? key : []));
      if (read.some((key) => keys.has(key))) for (const key of read) keys.add(key);
    }
  }
  return later.filter(({ key }) => keys.has(key));
}

/**
 * One step gives all the values that changed since the last. That is not the same as one change at a
 * time for a callback that returned `no_update`, reads its own Output or missed a change, nor for
 * fields whose order matters. Gives the actions that must be steps of their own for that.
 */
function keptApart(snapshot: Snapshot, { steps, shown, ordered }: Needed): Action[] {
  const first = (steps[0] as Action).serial;
  const later = snapshot.fields.filter(({ setAt }) => setAt > first);
  const inOrder = steps.some(setsValues) ? ordered : [];
  const ofLayers = shown
    .flatMap(({ layers }) => layers)
    .flatMap(({ action, basis, declines, instance }) => {
      const isIrregular = declines || (instance && ownOutputOf(instance.callback));
      const read = (isIrregular ? later : inOrder).filter((field) =>
        basis.settings.some(({ key }) => key === field.key),
      );
      const choices = read.flatMap(({ chosenBy, setAt }) =>
        chosenBy?.serial === setAt ? chosenBy : [],
      );
      return [
        ...(declines ?? []),
        ...(read.length && action.serial > first ? [action] : []),
        ...choices,
      ];
    });
  // `_set` triggers once, so it must find the component that stays.
  const entries = later.flatMap((field) =>
    hasMoved(field) || field.entry.serial <= first ? [] : field.entry,
  );
  return [
    ...ofLayers,
    ...entries,
    ...later.flatMap((field) => snapshot.order.ofMissedChange(field)),
  ];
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
