import type { LayoutNode, Props } from '@dash-weft/core';
import type { Screen } from '@dash-weft/url-state';

const STARTS = ['pointerdown', 'keydown'];
const OTHERS = ['click', 'input', 'wheel', 'drop'];
const NOT_FOR_TEXT = /^(checkbox|radio|range|color|file|button|submit|reset)$/;

type PersonsGestures = Screen['gestures'];
/** The parts of a DOM event that are read here. */
type Heard = Pick<Event, 'type'> & Partial<Pick<KeyboardEvent, 'key' | 'repeat' | 'composedPath'>>;

/**
 * Components call `setProps` for a person's edit, but also to pick a default or to clear a value
 * that is not among their options. Only the events of the page tell these apart.
 */
export class Gestures implements PersonsGestures {
  #lastAt = -1;
  /** The event types of the gesture in hand. One click fires several, each once. */
  #gesture = new Set<string>();
  /** The box in which the person has begun to type, until they press Enter or leave. */
  #typingIn: EventTarget | undefined;
  /** When the last event passed through each element. */
  readonly #passed = new WeakMap<EventTarget, number>();
  #edit: { gesture: object; node: LayoutNode; isHalf: boolean } | undefined;

  listen(target: EventTarget, signal: AbortSignal): this {
    for (const type of [...STARTS, ...OTHERS, 'focusout']) {
      target.addEventListener(type, (e) => this.saw(e), { signal, capture: true, passive: true });
    }
    return this;
  }

  saw(event: Heard): void {
    const { type } = event;
    if (type === 'focusout') {
      this.#typingIn = undefined;
      return;
    }
    const path = event.composedPath?.() ?? [];
    const target = path[0] as HTMLInputElement | undefined;
    this.#lastAt = performance.now();
    for (const element of path) this.#passed.set(element, this.#lastAt);
    const isTyping = (type === 'keydown' || type === 'input') && takesText(target);
    const isRepeat =
      type === 'wheel' || event.repeat || (type === 'input' && target?.type === 'range');
    const begins = isTyping
      ? target !== this.#typingIn
      : !isRepeat && (STARTS.includes(type) || this.#gesture.has(type));
    if (begins) this.#gesture = new Set();
    this.#gesture.add(type);
    const isEntered = event.key === 'Enter' && target?.tagName === 'INPUT';
    this.#typingIn = isTyping && !isEntered ? target : undefined;
  }

  hasActedSince(time: number): boolean {
    return this.#lastAt >= time;
  }

  /** The same, within the node's element. If that cannot be found, anywhere. */
  hasActedOn({ key }: LayoutNode, time: number): boolean {
    const element = key && globalThis.document?.getElementById(key);
    return (element ? (this.#passed.get(element) ?? -1) : this.#lastAt) >= time;
  }

  editOf(node: LayoutNode, props: Props): object {
    const gesture = this.#gesture;
    const last = this.#edit;
    const goesOn = last?.node === node && (last.gesture === gesture || last.isHalf);
    const isHalf = props.start_date
      ? !props.end_date && !(goesOn && last.isHalf && last.gesture !== gesture)
      : Array.isArray(props.value) && props.value[0] != null && props.value[1] === null;
    this.#edit = Object.assign(goesOn ? last : {}, { gesture, node, isHalf });
    return this.#edit;
  }
}

function takesText(element: HTMLInputElement | undefined): boolean {
  if (element?.tagName === 'INPUT') return !NOT_FOR_TEXT.test(element.type);
  return element?.tagName === 'TEXTAREA' || element?.isContentEditable === true;
}
