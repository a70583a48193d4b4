import { equals, sortBy } from 'ramda';
import { type Pair, pairOf } from '../codec/query';
import type { Field } from '../fields/field';
import type { Fields } from '../fields/fields';
import { type Act, type Basis, holds } from '../record/basis';
import type { Recorder } from '../record/recorder';
import { isInClosedTab } from './open-tab';

import { writeField } from './texts';

export interface LinkerOptions {
  prefix: string;
  openTabOnly?: boolean;
}

/** What a link says beside its values, about the order in which they were set. */
export interface Marks {
  /** Keys that count as changed, though they are at their defaults. */
  set: string[];
  /** Keys that are to be restored only once the page has started. */
  late: string[];
  /** The acts whose results the reader gets by way of `late`. */
  covered: Act[];
}

export const NO_MARKS: Marks = { set: [], late: [], covered: [] };

/** Chooses the keys of a link, and their order. */
export class Linker {
  constructor(
    private readonly fields: Fields,
    private readonly recorder: Recorder,
    private readonly options: LinkerOptions,
  ) {}

  isLeftOut(field: Field): boolean {
    return (
      this.fields.leaving.has(field) || (!!this.options.openTabOnly && isInClosedTab(field.node))
    );
  }

  /** What a new visitor would not arrive at unaided, and any other notable field that `also` picks. */
  needed(also: (field: Field) => boolean = () => false): Field[] {
    const { fields } = this;
    return [...fields.notable].filter((field) => {
      const isNeeded = fields.isNeeded(field) || (also(field) && !fields.locked.has(field));
      if (!isNeeded && !field.isTouched && !field.setAt && !field.unaided.isConditional)
        fields.notable.delete(field);
      return isNeeded;
    });
  }

  /** In the order of the page, but keys that meet in a callback are in the order of their changes. */
  pairsOf(some: Field[]): Pair[] {
    const all = some.filter((field) => !this.isLeftOut(field));
    all.sort((a, b) => a.node.serial - b.node.serial || Number(a.name > b.name) - 0.5);
    const { readers } = this.recorder;
    const ordered = all.filter(
      ({ node, part, setAt }) => setAt && readers.isOrdered(node, part.prop),
    );
    // A value that a callback set comes before the choice that led to it.
    const timeOf = ({ setAt, chosenAt }: Field) => setAt - (setAt === chosenAt ? 0 : 0.5);
    const inTurn = ordered.toSorted((a, b) => timeOf(a) - timeOf(b) || a.rank - b.rank);
    const places = new Map(ordered.map((field, i) => [field, inTurn[i] as Field]));
    return all.flatMap((field) => writeField(places.get(field) ?? field).pairs);
  }

  markPairs({ set, late }: Marks): Pair[] {
    const { prefix } = this.options;
    const here = (key: string) => this.fields.byKey.has(key);
    return [
      ...set.filter(here).map((key) => pairOf(`${prefix}_set`, key)),
      ...late.filter(here).map((key) => pairOf(`${prefix}_late`, key)),
    ];
  }

  marksFor(shown: readonly Basis[]): Marks {
    const { byKey } = this.fields;
    const woke = new Set(shown.flatMap((basis) => basis.woke));
    const set = [...woke].filter((key) => byKey.get(key)?.hasMoved === false);
    const acts = [...new Set(shown.flatMap((basis) => basis.acts))];
    const covered = acts.filter(({ kind }) => kind === 'value' || kind === 'arrival');
    const outdated = new Set(covered.flatMap((act) => [...(act.outdated?.values() ?? [])]));
    // A default that a callback worked out is there only while what that read is at its default too.
    for (const { key } of outdated) {
      for (const read of byKey.get(key)?.unaided.first.basis.settings ?? [])
        if (!holds(read)) outdated.add(read);
    }
    const from = Math.min(...[...outdated].map(({ key }) => byKey.get(key)?.setAt ?? 0));
    const wasDefault = [...outdated].every(({ key, value }) =>
      equals(byKey.get(key)?.unaided.first.value, value),
    );
    if (!wasDefault || covered.some(({ serial }) => serial >= from)) return { ...NO_MARKS, set };
    // What set a late key must wait too, and what has read its new value must not run before it.
    const late = new Set([...outdated].map(({ key }) => key));
    for (let size = 0; size < late.size; ) {
      size = late.size;
      const times = [...late].map((key) => byKey.get(key)?.setAt);
      for (const { key, chosenAt } of this.fields.notable)
        if (times.includes(chosenAt)) late.add(key);
      for (const { settings } of shown.filter((basis) =>
        basis.settings.some(({ key }) => late.has(key)),
      )) {
        for (const { key } of settings) if ((byKey.get(key)?.setAt ?? 0) >= from) late.add(key);
      }
    }
    // The reader takes them one by one, a choice before what it led to.
    const timeOf = (key: string) => {
      const { setAt = 0, chosenAt } = byKey.get(key) ?? {};
      return setAt + (setAt === chosenAt ? 0 : 0.5);
    };
    return { set, late: sortBy(timeOf, [...late]), covered };
  }
}
