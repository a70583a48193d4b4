import { equals } from 'ramda';
import { currentValue, hasMoved } from '../fields/field';
import { type Action, setsValues } from '../provenance/action';
import type { Basis } from '../provenance/basis';
import type { Snapshot } from './snapshot';

/** What a link with no steps says beside its values, about the order in which they were set. */
export interface Marks {
  /** Keys that count as changed, though they are at their defaults. */
  set: string[];
  /** Keys that are to be restored only once the page has started. */
  late: string[];
  /** The actions whose results the reader gets by way of `late`. */
  covered: Action[];
}

/**
 * A result that was worked out while some keys were still at their defaults needs no step: those
 * keys can go in late. That holds only if nothing on the screen comes from a value in between.
 */
export function marksFor(snapshot: Snapshot, shown: readonly Basis[]): Marks {
  const { fieldOf, present } = snapshot;
  const setAt = (key: string) => fieldOf(key)?.setAt ?? 0;
  const set = [...new Set(shown.flatMap(({ triggers }) => triggers))].filter((key) => {
    const field = fieldOf(key);
    if (!field || !hasMoved(field)) return !!field;
    // The reader's field starts with the layout's value, which an initial call may leave alone.
    return field.defaults.declined.settings.length > 0 && equals(currentValue(field), field.sample);
  });
  const covered = [...new Set(shown.flatMap(({ actions }) => actions))].filter(setsValues);
  const records = shown.flatMap(({ outdated }) => outdated);
  const outdated = new Set(
    records.flatMap(({ action, setting }) => (setsValues(action) ? setting : [])),
  );
  // A default that a callback worked out is there only while what that read is at its default too.
  for (const { key } of outdated)
    for (const read of fieldOf(key)?.defaults.first.basis.settings ?? [])
      if (!present.holds(read)) outdated.add(read);
  const late = new Set([...outdated].map(({ key }) => key));
  const from = Math.min(...[...late].map(setAt));
  const wereDefaults = [...outdated].every((setting) =>
    equals(
      fieldOf(setting.key)?.defaults.first.value,
      (present.outdated(setting) ?? setting).value,
    ),
  );
  if (!wereDefaults || covered.some(({ serial }) => serial >= from))
    return { set, late: [], covered: [] };
  // What set a late key must wait too, and what has read its new value must not run before it.
  for (let size = 0; size < late.size; ) {
    size = late.size;
    const times = [...late].map(setAt);
    for (const { key, chosenBy } of snapshot.fields)
      if (times.includes(chosenBy?.serial ?? 0)) late.add(key);
    for (const { settings } of shown) {
      if (!settings.some(({ key }) => late.has(key))) continue;
      for (const { key } of settings) if (setAt(key) >= from) late.add(key);
    }
  }
  if (snapshot.fields.some((field) => late.has(field.key) && snapshot.wasMissed(field)))
    return { set, late: [], covered: [] };
  // The reader takes them one by one, a choice before what it led to.
  const timeOf = (key: string) =>
    setAt(key) + (setAt(key) === fieldOf(key)?.chosenBy?.serial ? 0 : 0.5);
  return { set, late: [...late].sort((a, b) => timeOf(a) - timeOf(b)), covered };
}
