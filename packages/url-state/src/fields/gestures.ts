import type { LayoutNode, Origin } from '@dash-weft/core';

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
  readonly #actions = new WeakMap<Origin, object | undefined>();
  /** For each component, the last write that was not its own. */
  readonly #prompts = new WeakMap<LayoutNode, { origin: Origin; at: number }>();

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

  /** What the component sets in answer, before the person acts again, shares this origin's action. */
  prompted(node: LayoutNode, origin: Origin): void {
    this.#prompts.set(node, { origin, at: performance.now() });
  }

  /** The action that an origin belongs to, if any. It is first asked as the origin happens. */
  actionOf(origin: Origin): object | undefined {
    if (origin.source === 'script' || origin.source === 'history') return origin;
    if (origin.source !== 'user' || this.#lastAt < 0 || origin.props.includes('n_intervals'))
      return undefined;
    if (!this.#actions.has(origin)) {
      const prompt = origin.node && this.#prompts.get(origin.node);
      const isAnswer = prompt && !this.hasActedSince(prompt.at);
      this.#actions.set(origin, isAnswer ? this.actionOf(prompt.origin) : this.#action);
    }
    return this.#actions.get(origin);
  }
}
