import { type LayoutNode, type Props, Readers, SUBMIT } from '@dash-weft/core';
import { factsOf, isPossibleEvent } from '@dash-weft/core/components';
import { equals } from 'ramda';
import { findByKey, keyed } from '../codec/link-keys';
import { type Event, MAX_CLICKS } from '../codec/steps';
import { currentValue, type Field, valueIn } from '../fields/field';
import type { Owners } from '../owners';

/** How long a step waits for its button, which a timer may yet bring or enable. */
export const PATIENCE_MS = 3000;
/** Grids and tables report what they show a little after they are drawn. */
export const REPORT_MS = 150;

/** The click of one step of a link. */
export class Click {
  readonly name: string;
  /** Undefined unless all the events are props of one component. */
  readonly #props: Props | undefined;

  constructor(
    private readonly owners: Owners,
    events: readonly Event[],
  ) {
    const split = events.map(({ key }) => /^(.*)\.(_?[a-z]\w*)$/is.exec(key) ?? []);
    const target = split[0]?.[1] ?? '';
    this.name = target.slice(owners.prefix.length);
    const isOfOne = target.startsWith(owners.prefix) && split.every(([, name]) => name === target);
    const props = events.map(({ value }, i) => [split[i]?.[2], value]);
    this.#props = isOfOne ? Object.fromEntries(props) : undefined;
  }

  get node(): LayoutNode | undefined {
    const { byKey } = this.owners.engine.tree.ids;
    return byKey.get(this.name) ?? findByKey(this.name, Array.from(byKey.values(), keyed))?.node;
  }

  /** Whether it can be done after waiting this long. A fault is worded for the person. */
  check(waited: number): 'ready' | 'wait' | { fault: string } {
    const { name, node } = this;
    const props = this.#props;
    const refusal = props && node ? this.owners.permits.refusal(node, props) : 'unreachable';
    if (!props || (refusal && refusal !== 'unreachable'))
      return { fault: `a link may not click "${name}"` };
    if (!node || refusal || !this.owners.screen.shows(node))
      return waited < PATIENCE_MS ? 'wait' : { fault: `"${name}" is not there to be clicked` };
    const isPossible = (prop: string) =>
      isPossibleEvent(node.component, prop, props[prop], MAX_CLICKS);
    if (!Object.keys(props).every(isPossible))
      return { fault: `a link may not click "${name}" in that way` };
    return waited >= this.#timeToReport(node) ? 'ready' : 'wait';
  }

  perform(): void {
    const { engine } = this.owners;
    const node = this.node as LayoutNode;
    const props = { ...this.#props };
    // Older apps tell which button came last by its time.
    for (const timed of Object.keys(props).map((prop) => `${prop}_timestamp`))
      if (Readers.of(engine.graph).reading(node, timed).length) props[timed] = Date.now();
    if (SUBMIT in props) engine.announce(node, props, 'user');
    else engine.set(node, props, 'script');
  }

  /** A callback may read what a grid has yet to report, or a sort that it has yet to take. */
  #timeToReport(node: LayoutNode): number {
    const { engine, fields } = this.owners;
    const [prop = ''] = Object.keys(this.#props ?? {});
    const times = Readers.of(engine.graph)
      .readBeside(node, prop)
      .map(({ node: other, prop: read }) => {
        if (factsOf(other.component, read)?.kind !== 'derived') return 0;
        const lags = (field: Field) => !equals(valueIn(field, other.props), currentValue(field));
        return other.props[read] === undefined || fields.of(other).some(lags)
          ? PATIENCE_MS
          : REPORT_MS;
      });
    return Math.max(0, ...new Set(times));
  }
}
