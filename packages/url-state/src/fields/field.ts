import type { LayoutNode, Props } from '@dash-weft/core';
import type { Context } from '@dash-weft/core/components';
import { equals } from 'ramda';
import { type Action, subjectOf } from '../provenance/action';
import { type Basis, NOTHING, type Setting, type Writer } from '../provenance/basis';
import { type Defaults, isConditional } from './defaults';
import type { TrackedPart } from './selection';

/** What stays the same for as long as a tracked prop is on the page. */
export interface FieldIdentity {
  readonly key: string;
  /** The key that it would have had, if the app did not use that name for a key of its own. */
  readonly appKey?: string;
  readonly node: LayoutNode;
  readonly part: TrackedPart;
  readonly context: Context;
  /** The action during which it entered the page. */
  readonly entry: Action;
  /** What the component uses where the layout gives nothing. */
  readonly fallback: unknown;
}

/** One tracked prop of one component. Only `reduceField` makes a new one from an old one. */
export interface Field extends FieldIdentity {
  /** Its value. Whatever reads it depends on this. */
  readonly setting: Setting;
  readonly defaults: Defaults;
  /** The first value that the layout gave, which is a hint to the type. */
  readonly sample: unknown;
  /** The layout does not have the prop at all. */
  readonly isAbsent: boolean;
  /** The action with which the person or a link last changed it. */
  readonly chosenBy?: Action;
  /** The serial of the action that last changed it, and of the last in which a callback wrote it. */
  readonly setAt: number;
  readonly writtenAt: number;
  /** The serial of the last click in which a callback wrote it. That triggers, whatever the value. */
  readonly clickedAt: number;
  /** Its place in the link that it came from, which orders the values that were restored together. */
  readonly rank: number;
  /** When it entered or was last restored, and when the app last changed its options or bounds. */
  readonly startedAt: number;
  readonly limitedAt: number;
  /** The person, a link or a click has ever set it. */
  readonly isTouched: boolean;
  /** Its value is one that `persistence` brought. */
  readonly isPersisted: boolean;
  /** A callback gave it a value that no person could, so it is an Output like any other. */
  readonly isOutputOnly: boolean;
  /** It is on a page that is being left, and may or may not stay. */
  readonly isLeaving: boolean;
  /** The path to which a callback sends the page for its present value. */
  readonly leadsTo?: string;
}

export type FieldEvent =
  /** A callback drew the component again, with the value that `before` had. */
  | { type: 'redrawn'; before: Field }
  /** Someone else may find another default here, because of what brought the component. */
  | { type: 'varies' }
  | { type: 'limited' }
  /** The app or the component is about to give it this value. A link's value may overrule that. */
  | { type: 'offered'; value: unknown; writer: Writer }
  | { type: 'declined'; basis: Basis }
  | { type: 'written'; value: unknown; writer: Writer; isOutputOnly: boolean }
  /** A link, or Back, starts it anew. With `triggers`, that counts as a change. */
  | { type: 'restored'; value: unknown; action: Action; rank: number; triggers: boolean }
  /** The layout came with the link's value in it, so the app may have read the link. */
  | { type: 'echoed' }
  | { type: 'navigated'; path: string }
  | { type: 'leaving'; isLeaving: boolean };

const NEVER_SET = { setAt: 0, writtenAt: 0, clickedAt: 0, limitedAt: 0, rank: 0 };
const UNMARKED = { isTouched: false, isPersisted: false, isOutputOnly: false, isLeaving: false };

export function createField(identity: FieldIdentity, time: number): Field {
  const { key, node, part } = identity;
  const value = valueIn(identity, node.props);
  return {
    ...identity,
    setting: { ...subjectOf(node, part.prop), key, value, version: {} },
    defaults: { first: { value, basis: NOTHING }, declined: NOTHING },
    sample: value,
    isAbsent: node.props[part.prop] === undefined,
    startedAt: time,
    ...NEVER_SET,
    ...UNMARKED,
  };
}

export function reduceField(field: Field, event: FieldEvent, time: number): Field {
  const { defaults } = field;
  const withFirst = (first: Defaults['first']) => ({ ...field, defaults: { ...defaults, first } });
  switch (event.type) {
    case 'redrawn': {
      const { setAt, chosenBy, defaults: old } = event.before;
      return { ...withFirst({ ...old.first, isEcho: true }), setAt, chosenBy, isTouched: true };
    }
    case 'varies':
      return withFirst({ ...defaults.first, basis: { ...NOTHING, varies: true } });
    case 'echoed':
      return withFirst({ ...defaults.first, isEcho: true });
    case 'limited':
      return { ...field, limitedAt: time };
    case 'offered':
      return { ...field, defaults: afterOffer(field, event.value, event.writer) };
    case 'declined':
      return { ...field, defaults: { ...defaults, declined: withoutOwn(field, event.basis) } };
    case 'written':
      return afterWrite(field, event);
    case 'restored': {
      const { value, action, rank, triggers } = event;
      const started = { ...field, startedAt: time, isTouched: true, isOutputOnly: false };
      if (!triggers) return started;
      const setting = equals(value, currentValue(field)) ? field.setting : changed(field, value);
      const choice = { setting, rank, setAt: action.serial, chosenBy: action };
      return { ...started, ...choice, isPersisted: false, leadsTo: undefined };
    }
    case 'navigated':
      return { ...field, leadsTo: event.path };
    case 'leaving':
      return { ...field, isLeaving: event.isLeaving };
  }
}

function afterWrite(old: Field, event: FieldEvent & { type: 'written' }): Field {
  const { value, isOutputOnly, writer } = event;
  const { by, action, basis } = writer;
  const writtenAt = by === 'call' ? action.serial : old.writtenAt;
  const isByClick = by !== 'person' && basis.actions.length > 0 && !old.part.isOwn;
  const isTouched = old.isTouched || isByClick;
  const isOfClick = by === 'call' && action.kind === 'click' && action !== old.entry;
  const clickedAt = isOfClick ? action.serial : old.clickedAt;
  const field = { ...old, isOutputOnly, writtenAt, clickedAt, isTouched };
  if (equals(value, currentValue(field))) return field;
  const isChoice = by === 'person' || by === 'storage';
  // What read it earlier in its start-up will read the same on the reader's page.
  const isStartUp = by !== 'person' && by !== 'link' && action === field.entry && !field.setAt;
  return {
    ...field,
    setting: isStartUp ? { ...field.setting, value } : changed(field, value),
    setAt: isStartUp ? 0 : action.serial,
    chosenBy: isChoice ? action : field.chosenBy,
    isTouched: isTouched || isChoice,
    isPersisted: by === 'storage',
    leadsTo: undefined,
  };
}

function afterOffer(field: Field, value: unknown, { by, action, basis, isTick }: Writer): Defaults {
  const { key, defaults, isTouched } = field;
  const { first } = defaults;
  const isFirst = action.serial <= field.entry.serial;
  if (by !== 'call') {
    // What a component picks as it starts is a default. Later that is in doubt, so the link names it.
    const isDefault =
      by === 'host' || (!isTouched && (isFirst || !field.setAt) && !field.limitedAt);
    const { varies } = first.basis;
    return isDefault ? { ...defaults, first: { value, basis: { ...NOTHING, varies } } } : defaults;
  }
  const others = withoutOwn(field, basis);
  const readsItself = others.settings.length < basis.settings.length;
  const trigger = action.kind === 'value' ? action.key : '';
  const isEcho = (readsItself && (isTouched || !isFirst)) || trigger === key || basis.repeats;
  const offer = { value, basis: others, isEcho };
  if (isFirst) return { ...defaults, first: isEcho ? { ...offer, value: first.value } : offer };
  const later = { ...offer, trigger: action.kind === 'arrival' && !isTick ? undefined : trigger };
  return { first, later, declined: NOTHING };
}

function changed({ setting }: Field, value: unknown): Setting {
  return { ...setting, value, version: {} };
}

function withoutOwn({ key }: Field, basis: Basis): Basis {
  return { ...basis, settings: basis.settings.filter((setting) => setting.key !== key) };
}

export const currentValue = (field: Field) => field.setting.value;

/** Whether it is not the value that it started with, so that a link would trigger its callbacks. */
export function hasMoved(field: Field): boolean {
  return !equals(currentValue(field), field.defaults.first.value);
}

/** The reader's field starts with the layout's value, which an initial call may leave alone. */
export const mayStartAtItsValue = (field: Field) =>
  field.defaults.declined.settings.length > 0 && equals(currentValue(field), field.sample);

/** Whether a link might have to name it. Most fields of a large page are not, and cost no time. */
export function isNotable(field: Field): boolean {
  const { isTouched, setAt, appKey, defaults } = field;
  if (isTouched || setAt || appKey || defaults.first.isEcho) return true;
  return isConditional(defaults) || hasMoved(field);
}

/** Whether writing these props may change the value. */
export function isIn({ part }: Field, props: Props): boolean {
  return part.prop in props || (part.uses?.some((prop) => prop in props) ?? false);
}

/** An emptied number box holds NaN, and an emptied control may hold nothing. Callbacks get None. */
export function valueIn({ part, fallback }: FieldIdentity, props: Props): unknown {
  const usesFallback = props[part.prop] === undefined && fallback !== undefined;
  const value = part.read(usesFallback ? { ...props, [part.prop]: fallback } : props) ?? null;
  return Number.isNaN(value) ? null : value;
}

/** The props that give it this value. A prop that the layout left out is taken out again. */
export function propsFor({ part, isAbsent }: Field, value: unknown, props: Props): Props {
  return part.write(value === null && isAbsent ? undefined : value, props);
}
