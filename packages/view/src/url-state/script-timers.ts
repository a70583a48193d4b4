/** A timer that is longer than this is not waited for. */
const MAX_DELAY_MS = 2000;

type SetTimeout = (handler: unknown, delay?: number, ...rest: unknown[]) => unknown;

/**
 * Ties a `set_props` that is made from a timer to the clientside callback that set the timer, as a
 * debounce does. `setTimeout` is replaced only during a task that runs such a callback or timer.
 */
export class ScriptTimers<Call> {
  /** The call whose timer is running now. */
  running: Call | undefined;
  /** When the last of the timers that callbacks have set is due, on the clock of `performance.now()`. */
  dueAt = 0;
  /** The call that the timers which are set now belong to. */
  #watched: { call: Call; isNested: boolean } | undefined;
  #isReplaced = false;

  /** Until `stop`, or the end of this task, each timer that is set belongs to this call. */
  watch(call: Call): void {
    this.#watched = { call, isNested: this.running !== undefined };
    if (!this.#isReplaced) this.#replace();
  }

  stop(): void {
    this.#watched = undefined;
  }

  /** To change a global is slow, so all the calls of one task share the replacement. */
  #replace(): void {
    const scope = globalThis as unknown as { setTimeout: SetTimeout };
    const original = scope.setTimeout;
    const watching: SetTimeout = (handler, delay = 0, ...rest) => {
      const watched = this.#watched;
      if (!watched || typeof handler !== 'function')
        return original.call(scope, handler, delay, ...rest);
      if (!watched.isNested && delay <= MAX_DELAY_MS)
        this.dueAt = Math.max(this.dueAt, performance.now() + Number(delay));
      const run = (...given: unknown[]) =>
        this.#run(watched.call, () => handler.apply(scope, given));
      return original.call(scope, run, delay, ...rest);
    };
    scope.setTimeout = watching;
    this.#isReplaced = true;
    queueMicrotask(() => {
      this.stop();
      this.#isReplaced = false;
      if (scope.setTimeout === watching) scope.setTimeout = original;
    });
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
