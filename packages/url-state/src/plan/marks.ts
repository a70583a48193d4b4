// What a link with no steps says beside its values: which count as changed, and which go in late.
import { equals } from 'ramda';
import { currentValue, type Field, hasMoved } from '../fields/field';
import type { Action } from '../provenance/action';
import type { Outdated } from '../provenance/basis';
import type { Snapshot } from './snapshot';
import type { Needed } from './steps';

/** The keys that ran a callback with no initial call, and that the reader's page would take for unchanged. */
export function setKeys({ fieldOf }: Snapshot, { shown }: Needed): string[] {
  return [...new Set(shown.flatMap(({ triggers }) => triggers))].filter((key) => {
    const field = fieldOf(key);
    if (!field || !hasMoved(field)) return !!field;
    // The reader's field starts with the layout's value, which an initial call may leave alone.
    return field.defaults.declined.settings.length > 0 && equals(currentValue(field), field.sample);
  });
}

/**
 * Steps that only take keys from their defaults to their present values have a shorter form: each
 * key that has changed since the first step goes in late, in its turn. Undefined for any other steps.
 */
export function lateKeys(snapshot: Snapshot, { steps, outdated }: Needed): string[] | undefined {
  const { fields, fieldOf, present, readers } = snapshot;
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
  if (!steps.every(stillHolds) || !outdated.every(wasDefault)) return undefined;
  // A choice comes before what it led to.
  const timeOf = ({ setAt, chosenBy }: Field) => setAt + (setAt === chosenBy?.serial ? 0 : 0.5);
  return fields
    .filter(
      ({ node, part, setAt }) => setAt > first.serial && readers.reading(node, part.prop).length,
    )
    .sort((a, b) => timeOf(a) - timeOf(b))
    .map(({ key }) => key);
}
