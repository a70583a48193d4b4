import type { Instance, LayoutNode } from '@dash-weft/core';
import type { Action } from './action';
import type { Basis } from './basis';

/** Who made a write, during which action, and what the new values depend on. */
export interface Writer {
  readonly by: 'person' | 'call' | 'component' | 'link' | 'storage' | 'host';
  readonly action: Action;
  readonly basis: Basis;
  /** Time or the server began it, and no action did. */
  readonly isTick?: boolean;
  /** Of a call: which it was, and the dcc.Interval that began it, if one did. */
  readonly instance?: Instance;
  readonly timer?: LayoutNode;
  /** Of a call: it ran because its components entered the page. */
  readonly isInitial?: boolean;
  /** Of a callback with no initial call: the values at which opening a link would not run it. */
  readonly idleAt?: Basis;
}
