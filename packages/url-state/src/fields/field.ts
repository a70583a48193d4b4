import type { LayoutNode, Props } from '@dash-weft/core';
import { equals } from 'ramda';
import type { Texts } from '../codec/older-forms';
import { type Act, NOTHING, type Setting } from '../record/basis';
import type { Selected } from './selection';
import { limitProps } from './shape';
import { Unaided } from './unaided';

export interface FieldContext {
  key: string;
  prefix: string;
  replays: boolean;
  /** The values that the component falls back on where the layout gives none. */
  defaults: Props | undefined;
  isOutput(prop: string): boolean;
  /** The names of all the tracked props of the component. */
  siblings: readonly string[];
  /** The value that has this key now, whichever component holds it. */
  now(): unknown;
}

/** One tracked prop of one component. */
export class Field {
  readonly key: string;
  readonly id: string | undefined;
  readonly name: string;
  /** Its value. Whatever reads it rests on this. */
  setting: Setting;
  /** What a new visitor would find here if the link did not name it. */
  readonly unaided: Unaided;
  /** The value from the link, for as long as it is defended against the page's own start-up. */
  linked: { texts: Texts; value: unknown } | undefined;
  /** The link's value waits for options that a callback has yet to deliver. */
  awaitsOptions = false;
  /** The act with which it entered the page or was last restored, and when that was. */
  start: Act;
  since = performance.now();
  /** When the app last changed its options or bounds, which the component may answer by clearing it. */
  limitedAt = 0;
  /** The page has been idle since it started. */
  settled = false;
  /** The serial of the act that last changed it, and of the last by which the person or a link did. */
  setAt = 0;
  chosenAt = 0;
  /** The serial of the last act in which a callback wrote it, changed or not. */
  writtenAt = 0;
  /** Its place in the link that it came from, which orders the values that were restored together. */
  rank = 0;
  /** The person, a link or a press has ever set it. A link with steps always names such a value. */
  isTouched = false;
  /** Its value is one that `persistence` brought. */
  isPersisted = false;
  /** The layout does not have the prop at all. */
  readonly isAbsent: boolean;
  /** The first value that the layout gave. It is the hint to the type. */
  readonly sample: unknown;

  constructor(
    readonly node: LayoutNode,
    readonly part: Selected,
    /** The act with which it entered the page. */
    readonly entry: Act,
    readonly context: FieldContext,
  ) {
    const { id, component } = node;
    const { key, now } = context;
    this.key = key;
    this.name = part.name;
    this.id = typeof id === 'string' ? context.prefix + id : undefined;
    this.sample = this.valueIn(node.props);
    this.isAbsent = node.props[part.prop] === undefined;
    const { type } = component;
    const isTrusted = type === 'Store';
    this.setting = { key, id, type, prop: part.prop, value: this.sample, now, isTrusted };
    this.unaided = new Unaided({ value: this.sample, basis: NOTHING });
    this.start = entry;
  }

  get value(): unknown {
    return this.setting.value;
  }

  /** Whether it is not the value that it started with, so that a link would trigger its callbacks. */
  get hasMoved(): boolean {
    return !equals(this.value, this.unaided.first.value);
  }

  /** The props that say which values are valid. */
  get limits(): string[] {
    return this.part.isSearched ? [] : limitProps(this.node.component, this.name);
  }

  /** What has read the old value keeps that. */
  take(value: unknown): void {
    const old = this.setting;
    this.setting = { ...old, value };
    old.isPast = this.context.replays;
  }

  /** Whether writing these props may change the value. */
  isIn(props: Props): boolean {
    return this.part.prop in props || (this.part.uses?.some((prop) => prop in props) ?? false);
  }

  /** An emptied number box holds NaN, and an emptied control may hold nothing. Callbacks get None. */
  valueIn(props: Props): unknown {
    const { prop, read } = this.part;
    const fallback = props[prop] === undefined ? this.context.defaults?.[prop] : undefined;
    const value = read(fallback === undefined ? props : { ...props, [prop]: fallback }) ?? null;
    return Number.isNaN(value) ? null : value;
  }

  /** The props that give it this value. A prop that the layout left out is taken out again. */
  propsFor(value: unknown, props: Props): Props {
    return this.part.write(value === null && this.isAbsent ? undefined : value, props);
  }
}
