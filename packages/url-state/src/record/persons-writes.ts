import type { LayoutNode, Props } from '@dash-weft/core';
import { equals } from 'ramda';
import type { Fields } from '../fields/fields';
import type { Part } from '../libraries/part';
import { isSecret, kindOf, roleOf } from '../libraries/table';
import type { Gestures } from './gestures';
import type { Readers } from './readers';

/** An event prop fired, a tracked value was set, or some other prop was. */
export type PersonsWrite =
  | { kind: 'press'; events: Props }
  | { kind: 'value'; prop: string; key: string }
  | { kind: 'edit'; prop: string };

/** The props that controls of any library use for the person's choice. */
const CHOICES = { value: true, checked: true };

/** Tells what the person did from what components report by themselves. */
export class PersonsWrites {
  /** When the app last wrote to each node, which the node may answer with a write of its own. */
  readonly #prompted = new WeakMap<LayoutNode, number>();

  constructor(
    private readonly fields: Fields,
    private readonly gestures: Gestures,
  ) {}

  prompted(node: LayoutNode): void {
    if (node.watchers && kindOf(node.component).restless)
      this.#prompted.set(node, performance.now());
  }

  /** Gives nothing if the write is the component's own doing. */
  classify(
    node: LayoutNode,
    props: Props,
    isScript: boolean,
    readers: Readers,
  ): PersonsWrite | undefined {
    const { component } = node;
    const { gestures } = this;
    const field = this.fields.changedBy(node, props, isScript);
    const rest = Object.keys(props).filter((prop) => !this.fields.tracks(node, prop));
    const isRead = (prop: string) => readers.of(node, prop).length > 0;
    const isByHand = () =>
      isScript ||
      (kindOf(component).restless
        ? gestures.hasActedOn(node, this.#prompted.get(node) ?? 0)
        : gestures.hasActedSince(0));
    const events = rest.filter((prop) => {
      const role = roleOf(component, prop);
      return role === 'press' ? isRead(prop) : role === 'toggle' && isByHand();
    });
    if (events.length)
      return {
        kind: 'press',
        events: Object.fromEntries(events.map((prop) => [prop, props[prop]])),
      };
    if (field) return { kind: 'value', prop: field.part.prop, key: field.key };
    // A grid reports its sort and page among much else, so only a change in those is the person's.
    const changes = ({ reports, read }: Part) =>
      reports && !equals(read(node.props), read({ ...node.props, ...props }));
    const reported = kindOf(component)
      .parts?.(isRead)
      .filter((part) => rest.includes(part.prop));
    const prop = rest.find((name) => {
      const part = reported?.find((one) => one.prop === name && one.reports);
      if (part) return changes(part) && isByHand();
      const role = roleOf(component, name);
      if (role === 'unseen') return isRead(name);
      if (role !== 'shown') return isScript && role === 'copy';
      if (kindOf(component).effectOf?.(name, props[name]) === 'none') return false;
      if (!isScript && component.type === 'Store') return false;
      return (
        isSecret(component) ||
        (isByHand() && (isScript || name in CHOICES || gestures.hasActedOn(node, 0)))
      );
    });
    return prop === undefined ? undefined : { kind: 'edit', prop };
  }
}
