import type { LayoutNode, Readers } from '@dash-weft/core';
import type { Address } from '../address/address';
import type { Pair } from '../codec/query';
import type { Field } from '../fields/field';
import type { Spelling } from '../fields/texts';
import type { Owners } from '../owners';
import type { Subject } from '../provenance/action';
import type { Entry } from '../provenance/ledger';
import type { Order } from '../provenance/order';
import type { Past } from '../provenance/timeline';

/** All that a plan is made from. None of its functions changes anything. */
export interface Snapshot extends Pick<Owners, 'options' | 'prefix' | 'present' | 'permits'> {
  /** The fields to decide on. One that is not notable can be left out, as it is at its default. */
  fields: readonly Field[];
  fieldOf(key: string): Field | undefined;
  /** The key as a link has it, which is shorter if the id is random. */
  linkKeyOf(field: Field): string;
  spell(field: Field): Spelling;
  /** What each prop depends on. */
  entries: ReadonlyMap<LayoutNode, ReadonlyMap<string, Entry>>;
  past: Past;
  readers: Readers;
  order: Pick<Order, 'ofMissedChange'>;
  address: Pick<Address, 'page' | 'pageOf'>;
  /** The keys of the URL that are not ours. */
  others: readonly Pair[];
  /** The keys that came with the page's own link, and that no field has taken yet. */
  waiting: readonly Pair[];
  changedCharts: readonly Subject[];
}
