import type { LayoutNode, Props } from '@dash-weft/core';
import { type Context, factsOf, secretOf, typeOf } from '@dash-weft/core/components';
import { equals } from 'ramda';
import { type Field, valueIn } from '../fields/field';
import type { Screen } from '../options';

/** What the person did: fired event props, set a tracked value, or changed some other prop. */
export type Deed =
  | { kind: 'click'; events: Props }
  | { kind: 'value'; field: Field }
  | { kind: 'edit'; prop: string };

/** A write from outside the callbacks, and what is known around it. */
export interface Circumstances {
  node: LayoutNode;
  props: Props;
  fields: readonly Field[];
  context: Context;
  gestures: Screen['gestures'];
  /** It came from `set_props` or from undo, so it is never the component's own doing. */
  isScript: boolean;
  /** When the app last wrote to the node. The component may answer that with a write of its own. */
  promptedAt: number;
  /** Whether `replay` names the prop, which makes it an event. */
  isNamedEvent(prop: string): boolean;
}

/** Components also call `setProps` by themselves. For such a write, this gives nothing. */
export function classify(write: Circumstances): Deed | undefined {
  const { props, fields } = write;
  const untracked = Object.keys(props).filter(
    (prop) => !fields.some(({ part }) => part.prop === prop),
  );
  const events = untracked.filter((prop) => isEvent(write, prop));
  if (events.length)
    return { kind: 'click', events: Object.fromEntries(events.map((prop) => [prop, props[prop]])) };
  const field = fields.find((one) => isChosen(write, one));
  if (field) return { kind: 'value', field };
  const prop = untracked.find((one) => isEdit(write, one));
  return prop === undefined ? undefined : { kind: 'edit', prop };
}

/** Whether the person has done anything since `time` that could have made this write. */
function isByHand({ node, gestures, isScript }: Circumstances, time: number): boolean {
  if (isScript) return true;
  return typeOf(node.component).setsOwnProps
    ? gestures.hasActedOn(node, time)
    : gestures.hasActedSince(time);
}

function isEvent(write: Circumstances, prop: string): boolean {
  const { node, context, promptedAt } = write;
  const { kind } = factsOf(node.component, prop, context) ?? {};
  if (kind === 'count') return context.isRead(prop);
  if (write.isNamedEvent(prop)) return isByHand(write, 0);
  if (kind === 'detail') return context.isRead(prop) && isByHand(write, 0);
  const isInvisible = typeOf(node.component).isInvisible?.(node.props);
  return kind === 'toggle' && (!isInvisible || context.isRead(prop)) && isByHand(write, promptedAt);
}

function isChosen(write: Circumstances, field: Field): boolean {
  const { node, props } = write;
  if (!(field.part.prop in props)) return false;
  const value = valueIn(field, { ...node.props, ...props });
  if (equals(value, valueIn(field, node.props))) return false;
  // A control clears its value by itself when new options do not have it.
  const clears = ![value ?? []].flat().length && !typeOf(node.component).setsOwnProps;
  const since = Math.max(field.startedAt, clears ? field.limitedAt : 0);
  return !!field.part.isFleeting || isByHand(write, since);
}

function isEdit(write: Circumstances, prop: string): boolean {
  const { node, props, context, isScript, promptedAt } = write;
  const facts = factsOf(node.component, prop, context);
  const { role, kind, link } = facts ?? {};
  // A grid reports its sort and page among much else, so only a change in those is the person's.
  if (link?.waitsForReport && link.read) {
    const isChange = !equals(link.read(node.props), link.read({ ...node.props, ...props }));
    return isChange && isByHand(write, promptedAt);
  }
  if (kind === 'input') return context.isRead(prop);
  if (role === 'content' || kind === 'echo') return isScript;
  if (role === 'report' || (role === 'event' && kind !== 'edit')) return false;
  if (facts?.effectOf?.(props[prop]) === 'none') return false;
  if (secretOf(node.component) || isScript) return true;
  // No file knows the prop. It counts if it may be a choice, or if the person has touched the component.
  const mayBeChoice = facts || context.isRead(prop) || prop === 'value' || prop === 'checked';
  return isByHand(write, promptedAt) && Boolean(mayBeChoice || write.gestures.hasActedOn(node, 0));
}
