import type { Engine } from '@dash-weft/core';
import type { Address } from './address/address';
import type { Fields } from './fields/fields';
import type { Messages } from './messages';
import type { Present } from './provenance/basis';
import type { Ledger } from './provenance/ledger';
import type { Timeline } from './provenance/timeline';
import type { Permits } from './restore/permits';

/** The owners of a page's state. Recording, planning and restoring all work on these. */
export interface Owners {
  engine: Engine;
  address: Address;
  fields: Fields;
  ledger: Ledger;
  timeline: Timeline;
  present: Present;
  permits: Permits;
  messages: Messages;
  prefix: string;
}
