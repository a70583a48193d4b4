import type { LayoutNode } from '@dash-weft/core';
import type { Pair } from '../codec/query';
import type { Field } from '../fields/field';
import type { Spelling } from '../fields/texts';
import type { Action, Subject } from '../provenance/action';
import type { Present } from '../provenance/basis';
import type { Entry } from '../provenance/ledger';
import type { Past } from '../provenance/timeline';

/** All that a plan is made from. None of its functions changes anything. */
export interface Snapshot {
  prefix: string;
  hasReplay: boolean;
  openTabOnly: boolean;
  /** The fields to decide on. One that is not notable can be left out, as it is at its default. */
  fields: readonly Field[];
  fieldOf(key: string): Field | undefined;
  /** The key as a link has it, which is shorter if the id is random. */
  linkKeyOf(field: Field): string;
  spell(field: Field): Spelling;
  /** Whether it can matter to a callback that this field changed before another, or after. */
  isOrdered(field: Field): boolean;
  /** Whether a callback that its change would have run was not on the page at the time. */
  wasMissed(field: Field): boolean;
  /** What each prop depends on. */
  entries: ReadonlyMap<LayoutNode, ReadonlyMap<string, Entry>>;
  present: Present;
  past: Past;
  /** The path with the keys that are not ours, and those keys. */
  page: string;
  others: readonly Pair[];
  /** Takes out of an earlier `page` the keys that have turned out to be ours since. */
  pageOf(page: string): string;
  /** The keys that came with the page's own link, and that no field has taken yet. */
  waiting: readonly Pair[];
  /** What the person did before URL state was loaded. */
  unrecorded: readonly Action[];
  /** The charts that the person has changed in a way that no prop reports. */
  changedCharts: readonly Subject[];
}
