import type { Origin } from '@dash-weft/core';

const STARTS = ['pointerdown', 'keydown'];
const OTHERS = ['click', 'input', 'wheel', 'drop'];

/**
 * Components call `setProps` for a person's edit, but also to pick a default or to clear a value
 * that is not among their options. Only the events of the page tell these apart.
 */
export class Gestures {
  #lastAt = -1;
  /** The event types of the action in hand. One press fires several, each once. */
  #action = new Set<string>();
  readonly #actions = new WeakMap<Origin, object>();

  listen(target: EventTarget, signal: AbortSignal): void {
    for (const type of [...STARTS, ...OTHERS]) {
      target.addEventListener(type, () => this.saw(type), { signal, capture: true, passive: true });
    }
  }

  saw(type: string): void {
    this.#lastAt = performance.now();
    if (STARTS.includes(type) || (type !== 'wheel' && this.#action.has(type)))
      this.#action = new Set();
    this.#action.add(type);
  }

  hasActedSince(time: number): boolean {
    return this.#lastAt >= time;
  }

  /** The action that an origin belongs to, if any. It is first asked as the origin happens. */
  actionOf(origin: Origin): object | undefined {
    if (origin.source === 'script' || origin.source === 'history') return origin;
    if (origin.source !== 'user' || this.#lastAt < 0 || origin.props.includes('n_intervals'))
      return undefined;
    if (!this.#actions.has(origin)) this.#actions.set(origin, this.#action);
    return this.#actions.get(origin);
  }
}
