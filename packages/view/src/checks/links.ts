import type { Callback, Dependency } from '@dash-weft/core';
import { Overlaps } from './overlap';

/** An Output of one callback that may be an Input of another. */
export interface Link {
  output: Dependency;
  input: Dependency;
}

/** The links that leave each callback. */
export function linksOf(callbacks: readonly Callback[]): Map<Callback, Link[]> {
  const inputs = new Overlaps();
  for (const callback of callbacks) for (const input of callback.inputs) inputs.add(input);
  return new Map(
    callbacks.map((callback) => [
      callback,
      callback.outputs
        .flatMap((output) => inputs.with(output).map((input) => ({ output, input })))
        .filter(({ input }) => input.callback !== callback),
    ]),
  );
}
