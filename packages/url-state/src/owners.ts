import type { Engine } from '@dash-weft/core';
import type { Address } from './address/address';
import type { Locations } from './address/location';
import type { Fields } from './fields/fields';
import type { Messages } from './messages';
import type { Screen, UrlStateOptions } from './options';
import type { Present } from './provenance/basis';
import type { Ledger } from './provenance/ledger';
import type { Order } from './provenance/order';
import type { Timeline } from './provenance/timeline';
import type { Permits } from './restore/permits';
import type { WantedValues } from './restore/wanted';

/** The owners of a page's state. Recording, planning and restoring all work on these. */
export interface Owners {
  engine: Engine;
  options: UrlStateOptions;
  prefix: string;
  screen: Screen;
  address: Address;
  locations: Locations;
  fields: Fields;
  wanted: WantedValues;
  ledger: Ledger;
  timeline: Timeline;
  order: Order;
  present: Present;
  permits: Permits;
  messages: Messages;
}
