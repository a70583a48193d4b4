import {
  type Engine,
  type LayoutNode,
  type Props,
  Readers,
  type Rules,
  rulesOf,
  type Selector,
  SUBMIT,
} from '@dash-weft/core';
import { factsOf, isReachable } from '@dash-weft/core/components';
import { faultOfData } from '../codec/value';
import type { Refusal } from '../provenance/action';

/** Decides what a link may click. The sender's page and the reader's ask the same question. */
export class Permits {
  readonly hasReplay: boolean;
  readonly #listed: Rules;

  constructor(
    private readonly engine: Engine,
    private readonly replay: boolean | readonly Selector[] = false,
  ) {
    this.hasReplay = replay !== false;
    this.#listed = rulesOf(replay);
  }

  /** To name `"id.prop"` in `replay` makes that prop an event, in any library. */
  namesEvent(node: LayoutNode, prop: string): boolean {
    return this.#listed.find(node).some((rule) => rule.prop === prop);
  }

  /** With `isNow` false, a component that is hidden or disabled passes, as that may change. */
  refusal(node: LayoutNode, events: Props, isNow = true): Refusal | undefined {
    if (!this.hasReplay) return 'off';
    const isUnsafe = ([prop, value]: [string, unknown]) =>
      faultOfData(value) ||
      !this.#isEvent(node, prop) ||
      Readers.of(this.engine.graph).hasSideEffect(node, prop);
    if (Object.entries(events).some(isUnsafe)) return 'unsafe';
    // The props that one event sets together, such as a count and what was clicked, go together.
    const isListed = this.#listed.find(node).some(({ prop }) => !prop || prop in events);
    if (node.key === undefined || (this.replay !== true && !isListed)) return 'unlisted';
    return !isNow || isReachable(node) ? undefined : 'unreachable';
  }

  #isEvent(node: LayoutNode, prop: string): boolean {
    const { graph, tree } = this.engine;
    if (this.namesEvent(node, prop))
      return prop !== 'id' && !tree.slots.of(node.component).has(prop);
    const kind = prop === SUBMIT ? 'count' : factsOf(node.component, prop)?.kind;
    const isRead = Readers.of(graph).reading(node, prop).length > 0;
    return kind === 'toggle' || ((kind === 'count' || kind === 'detail') && isRead);
  }
}
