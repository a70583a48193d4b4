import type { Callback } from '../../graph/callback';

const PRESSES = /n_?clicks|n_?submit/i;

/**
 * A guess may run in vain, so never one that is likely to act: a callback with no Output, or one that
 * a button triggers. Nor one with Weft's own options, by which the page decides if and when it runs.
 */
export function mayRunAhead({ spec, outputs, inputs }: Callback): boolean {
  if (!outputs.length || spec.weft || spec.dynamic_creator) return false;
  return !inputs.some(({ prop }) => PRESSES.test(prop));
}
