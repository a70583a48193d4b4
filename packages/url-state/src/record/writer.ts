import type { Instance, Updates } from '@dash-weft/core';
import type { Act, Basis } from './basis';

/** Who made a write, in whose time, and on what grounds. The writes of one call share it. */
export interface Writer {
  by: 'person' | 'call' | 'component' | 'link' | 'storage' | 'host';
  act: Act;
  basis: Basis;
  /** Time or the server began it, and no act. */
  isTick?: boolean;
  /** Of a call: who it was, and what it answered. */
  instance?: Instance;
  updates?: Updates;
  /** If it has no initial call: the values at which a link would not make it run. */
  asleep?: Basis;
}
