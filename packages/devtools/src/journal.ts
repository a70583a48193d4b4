import type { Callback, Extension, Outcome } from '@dash-weft/core';

/** What the callbacks have done. */
export class Journal implements Extension {
  readonly totals = new Map<Callback, { calls: number; ms: number }>();

  ended({ request, startedAt }: Outcome): void {
    const { callback } = request.instance;
    const { calls = 0, ms = 0 } = this.totals.get(callback) ?? {};
    this.totals.set(callback, { calls: calls + 1, ms: ms + performance.now() - startedAt });
  }
}
