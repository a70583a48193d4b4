// What a link with no steps says beside its values: which count as changed, and which go in late.
import { equals } from 'ramda';
import { currentValue, type Field, hasMoved } from '../fields/field';
import type { Action } from '../provenance/action';
import type { Layer, Outdated } from '../provenance/basis';
import type { Snapshot } from './snapshot';
import type { Needed } from './steps';

/** The keys that ran a callback with no initial call, and that the reader's page would take for unchanged. */
export function setKeys(
  { fields }: Snapshot,
  { shown }: Needed,
  late: readonly string[],
): string[] {
  const triggers = new Set([...late, ...shown.flatMap(({ triggers }) => triggers)]);
  const isSet = (field: Field) => {
    if (!hasMoved(field)) return triggers.has(field.key);
    // The reader's field starts with the layout's value, which an initial call may leave alone.
    return field.defaults.declined.settings.length > 0 && equals(currentValue(field), field.sample);
  };
  return fields.filter(isSet).map(({ key }) => key);
}

/**
 * Steps that only take keys from their defaults to their present values have a shorter form: each
 * key that has changed since the first step goes in late, in its turn. Undefined for any other steps.
 */
export function lateKeys(
  snapshot: Snapshot,
  { steps, outdated, shown, ordered }: Needed,
): string[] | undefined {
  const { fields, fieldOf, present, past, address } = snapshot;
  const [first] = steps;
  if (!first) return [];
  const wasDefault = ({ action, setting }: Outdated) =>
    !steps.includes(action) ||
    equals(
      fieldOf(setting.key)?.defaults.first.value,
      (present.outdated(setting) ?? setting).value,
    );
  const stillHolds = (step: Action) =>
    (step === first && step.kind === 'arrival') ||
    (step.kind !== 'click' &&
      fields.some(({ chosenBy, setAt }) => chosenBy === step && setAt === step.serial));
  const pathOf = (step?: Action) =>
    ((step && past.viewOf(step))?.page ?? address.page).split('?')[0];
  const moves = (step: Action, i: number) =>
    i > 0 && step.kind === 'arrival' && pathOf(step) !== pathOf(steps[i - 1]);
  // A key that goes in late is at its default until then, and triggers nothing.
  const usedEarly = ({ action, basis }: Layer) =>
    basis.settings.some(({ key, value }) => {
      const field = ordered.find((one) => one.key === key);
      if (!field || field.setAt <= action.serial) return false;
      return basis.triggers.includes(key) || !equals(value, field.defaults.first.value);
    });
  if (!steps.every(stillHolds) || steps.some(moves) || !outdated.every(wasDefault))
    return undefined;
  if (shown.some(({ layers }) => layers.some(usedEarly))) return undefined;
  // A choice comes before what it led to.
  const timeOf = ({ setAt, chosenBy }: Field) => setAt + (setAt === chosenBy?.serial ? 0 : 0.5);
  return ordered.toSorted((a, b) => timeOf(a) - timeOf(b)).map(({ key }) => key);
}
