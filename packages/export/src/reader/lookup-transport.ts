import type { Call, Hooks, Transport, Updates } from '@dash-weft/core';
import type { Start } from '../results/manifest';
import { deliver } from '../results/reply';
import type { StoredResults } from '../results/stored-results';
import type { Miss, Outdated } from './outdated';

/** Answers the calls of Python callbacks from the stored results. Clientside callbacks run live. */
export class LookupTransport implements Transport {
  /** While the view is being put back, no call has a result. */
  isMuted = false;
  isFirstView = true;
  /** The latest call of each instance. The engine drops the result of an earlier one. */
  readonly #latest = new Map<string, Call>();

  constructor(
    private readonly clientside: Transport,
    private readonly results: Pick<StoredResults, 'find'>,
    private readonly stored: () => Start['callbacks'],
    private readonly outdated: Outdated,
    private readonly hooks: Hooks,
  ) {}

  usesSlot(): boolean {
    return false;
  }

  test(call: Call): unknown {
    return this.clientside.test?.(call);
  }

  run(call: Call): Updates | Promise<Updates> {
    const isClientside = call.callback.spec.clientside_function;
    if (this.isMuted) {
      // The function may also change the page directly, such as its theme, so it still runs.
      const result = isClientside ? this.clientside.run(call) : undefined;
      return result instanceof Promise ? result.then(() => new Map()) : new Map();
    }
    this.outdated.began(call);
    return isClientside ? this.clientside.run(call) : this.#lookUp(call);
  }

  async #lookUp(call: Call): Promise<Updates> {
    const { callback, instance, payload } = call;
    const stored = this.stored()[callback.index];
    const isInitial = this.isFirstView || !payload.changedPropIds.length;
    const miss = (why: Miss['why']): Updates => {
      const isLatest = this.#latest.get(instance.key) === call;
      // What `set_props` writes is never dropped.
      if (isLatest || stored?.sets?.length !== 0) this.outdated.missed(call, why);
      return new Map();
    };
    this.#latest.set(instance.key, call);
    this.hooks.request_pre?.(payload);
    call.begin();
    if (stored?.isForFirstView && !this.isFirstView) return miss('absent');
    const reply = await (stored &&
      this.results.find(callback.index, stored, payload).catch(() => null));
    if (reply === null) return miss('unloaded');
    if (!reply) return miss('absent');
    // Many callbacks fail on `None` until the reader has chosen. That leaves nothing out of date.
    if (reply.failed) return isInitial ? new Map() : miss('failed');
    this.hooks.request_post?.(payload, reply.response);
    return deliver(call, reply);
  }
}
