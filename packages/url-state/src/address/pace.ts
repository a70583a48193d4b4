/**
 * Safari before 17 throws past 100 history writes in 30 s, the strictest limit. A burst of 15 and
 * then one each 400 ms is at most 90, which leaves some for the app's own.
 */
const BURST = 15;
const EVERY_MS = 400;

/** Puts off history writes so that they stay under the browsers' limits. */
export class Pace {
  #allowance = BURST;
  #countedAt = performance.now();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly write: () => void) {}

  /** Has `write` run soon, once however often it is asked for. */
  request(): void {
    this.#timer ??= setTimeout(() => this.flush(), Math.max(0, (1 - this.#left()) * EVERY_MS));
  }

  /** Runs a write that is due at once, on credit if it must. */
  flush(): void {
    if (this.#timer === undefined) return;
    this.cancel();
    this.write();
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Counts one write to the history. */
  spend(): void {
    this.#allowance = this.#left() - 1;
    this.#countedAt = performance.now();
  }

  #left(): number {
    return Math.min(BURST, this.#allowance + (performance.now() - this.#countedAt) / EVERY_MS);
  }
}
