/** A timer that is longer than this is not waited for. */
const MAX_DELAY_MS = 2000;

type SetTimeout = (handler: unknown, delay?: number, ...rest: unknown[]) => unknown;

/**
 * Ties a `set_props` that is made from a timer to the clientside callback that set the timer, as a
 * debounce does. `setTimeout` is replaced only while such a callback or timer is running.
 */
export class ScriptTimers<Call> {
  /** The call whose timer is running now. */
  running: Call | undefined;
  /** When the last of the timers that callbacks have set is due, on the clock of `performance.now()`. */
  dueAt = 0;
  #restore: (() => void) | undefined;

  /** Until `stop`, or the end of this task, each timer that is set belongs to this call. */
  watch(call: Call): void {
    this.stop();
    const scope = globalThis as unknown as { setTimeout: SetTimeout };
    const original = scope.setTimeout;
    const isNested = this.running !== undefined;
    const watching: SetTimeout = (handler, delay = 0, ...rest) => {
      if (typeof handler !== 'function') return original.call(scope, handler, delay, ...rest);
      if (!isNested && delay <= MAX_DELAY_MS)
        this.dueAt = Math.max(this.dueAt, performance.now() + Number(delay));
      const run = (...given: unknown[]) => this.#run(call, () => handler.apply(scope, given));
      return original.call(scope, run, delay, ...rest);
    };
    scope.setTimeout = watching;
    this.#restore = () => {
      if (scope.setTimeout === watching) scope.setTimeout = original;
    };
    queueMicrotask(() => this.stop());
  }

  stop(): void {
    this.#restore?.();
    this.#restore = undefined;
  }

  #run(call: Call, handler: () => void): void {
    this.running = call;
    this.watch(call);
    try {
      handler();
    } finally {
      this.stop();
      // A function that has awaited the timer goes on in a microtask, which comes before this one.
      queueMicrotask(() => {
        this.running = undefined;
      });
    }
  }
}
