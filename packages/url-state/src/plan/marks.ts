// What a link with no steps says beside its values: which count as changed, and which go in late.
import { equals } from 'ramda';
import { type Field, hasMoved, mayStartAtItsValue } from '../fields/field';
import type { Action } from '../provenance/action';
import type { Layer, Outdated, Setting } from '../provenance/basis';
import type { Snapshot } from './snapshot';
import type { Needed } from './steps';

/** The keys for `_set` and for `_late`, and all that the link must name for those. */
export type Marks = Record<'set' | 'late' | 'named', string[]>;

/**
 * Steps that only take keys from their defaults to their present values have a shorter form: each
 * key that has changed since the first step goes in late, in its turn.
 */
export function fitsMarks(
  { fields, fieldOf, present, past, address }: Snapshot,
  needed: Needed,
): boolean {
  const { steps, outdated, shown, ordered } = needed;
  const isFirst = ({ key, value }: Setting) => equals(fieldOf(key)?.defaults.first.value, value);
  // A default that a callback worked out is there only while what that read is at its default too.
  const isDefault = (setting: Setting) =>
    isFirst(setting) &&
    (fieldOf(setting.key)?.defaults.first.basis.settings ?? []).every(
      (read) => present.holds(read) || isFirst(read),
    );
  const pathAt = (step?: Action) =>
    ((step && past.viewOf(step))?.page ?? address.page).split('?')[0];
  const stillHolds = (step: Action, i: number) => {
    if (step.kind === 'arrival' && (!i || pathAt(step) !== pathAt(steps[i - 1]))) return !i;
    return (
      step.kind !== 'click' &&
      fields.some((one) => one.chosenBy === step && one.setAt === step.serial)
    );
  };
  const wasDefault = ({ action, setting }: Outdated) =>
    !steps.includes(action) || isDefault(present.outdated(setting) ?? setting);
  // Until its turn, a key is at its default and triggers nothing.
  const readsEarly = ({ action, basis }: Layer) =>
    basis.settings.some((setting) => {
      const isEarly = ordered.some(
        ({ key, setAt }) => key === setting.key && setAt > action.serial,
      );
      return isEarly && (basis.triggers.includes(setting.key) || !isDefault(setting));
    });
  const isReadEarly = ordered.length > 0 && shown.some(({ layers }) => layers.some(readsEarly));
  return steps.every(stillHolds) && outdated.every(wasDefault) && !isReadEarly;
}

export function marksFor({ fields }: Snapshot, { steps, shown, ordered }: Needed): Marks {
  const keysOf = (some: readonly Field[]) => some.map(({ key }) => key);
  // A choice comes before what it led to.
  const timeOf = ({ setAt, chosenBy }: Field) => setAt + (setAt === chosenBy?.serial ? 0 : 0.5);
  const late = keysOf(ordered.toSorted((a, b) => timeOf(a) - timeOf(b)));
  const triggers = new Set([...late, ...shown.flatMap((basis) => basis.triggers)]);
  // These ran a callback, and the reader's page would take them for unchanged.
  const isSet = (field: Field) =>
    hasMoved(field) ? mayStartAtItsValue(field) : triggers.has(field.key);
  const set = keysOf(fields.filter(isSet));
  const first = late.length ? fields.filter(({ chosenBy }) => chosenBy === steps[0]) : [];
  return { set, late, named: [...set, ...late, ...keysOf(first)] };
}
