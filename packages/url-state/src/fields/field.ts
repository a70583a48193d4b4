import type { LayoutNode, Props } from '@dash-weft/core';
import { equals } from 'ramda';
import type { Claimant } from '../address/arrival';
import type { Texts } from '../codec/older-forms';
import { keyFor, type Pair, pairOf } from '../codec/query';
import { faultOfData, type Reading, readValue, type Shape, writeValue } from '../codec/value';
import type { Selected } from './selection';
import { limitProps, shapeOf } from './shape';

/** A value that a default was worked out from. */
export interface Premise {
  node: LayoutNode;
  prop: string;
  value: unknown;
}

export interface FieldContext {
  prefix: string;
  /** The value that the component falls back on when the layout gives none. */
  fallback: unknown;
  isOutput(prop: string): boolean;
  /** The names of all the tracked props of the component. */
  siblings: readonly string[];
}

/** One tracked prop of one component. */
export class Field implements Claimant {
  readonly key: string;
  readonly id: string | undefined;
  readonly name: string;
  /** What a fresh page would hold if the link did not name this prop. */
  initial: unknown;
  /** `initial` holds only while these do, if a callback or the component itself worked it out. */
  premises: Premise[] = [];
  /** The value from the link, for as long as it is defended against the page's own start-up. */
  linked: { texts: Texts; value: unknown } | undefined;
  /** When it entered the page, or a move in the history last set it. */
  since = performance.now();
  /** The callbacks that followed from that have ended. */
  settled = false;
  /** What has changed it since, start-up aside. */
  changedBy: 'nothing' | 'persistence' | 'use' = 'nothing';
  /** The value when it was last written. */
  last: unknown;
  /** The first value that the layout gave. It is the hint to the type. */
  readonly #sample: unknown;

  constructor(
    public node: LayoutNode,
    readonly part: Selected,
    private readonly context: FieldContext,
  ) {
    const { id = '' } = node;
    this.name = part.name;
    this.key = context.prefix + (part.alias ?? keyFor(id, part.name));
    this.id = typeof id === 'string' ? context.prefix + id : undefined;
    this.initial = this.#sample = this.last = this.valueIn(node.props);
  }

  get limits(): string[] {
    return limitProps(this.node.component, this.name);
  }

  /** A callback may yet change which values are valid. */
  get hasLateLimits(): boolean {
    return this.limits.some(this.context.isOutput);
  }

  /** A callback is to deliver the options, and has not yet. */
  get lacksOptions(): boolean {
    const [source] = this.limits;
    return source !== undefined && this.context.isOutput(source) && !this.#shape().options;
  }

  readonly isPropName = (text: string): boolean => {
    const { list, options } = this.#shape();
    // A list of free text could well begin with the word "value".
    const couldBeValue = this.name === 'value' && list && (!options || options.includes(text));
    return this.context.siblings.includes(text) && !couldBeValue;
  };

  valueIn(props: Props): unknown {
    const { prop, extract } = this.part;
    const whole = props[prop] === undefined ? this.context.fallback : props[prop];
    return whole === undefined || whole === null ? whole : extract(whole);
  }

  /** The new value of the whole prop. */
  propWith(value: unknown, props: Props): unknown {
    return this.part.apply(value, props[this.part.prop]);
  }

  read(texts: Texts, props = this.node.props): Reading {
    const reading = readValue(texts, this.#shape(props));
    // Data that only has a default to go by may take any value in the explicit form.
    if (!reading.fault || !texts[0]?.startsWith('~')) return reading;
    return this.limits.length ? reading : readValue(texts, { kind: 'any' });
  }

  /** Reads as well as can be done before late options or bounds are there. */
  readEarly(texts: Texts): Reading {
    const reading = this.read(texts);
    return reading.fault && this.hasLateLimits ? readValue(texts, this.#earlyShape()) : reading;
  }

  /** Whether a link may leave this prop out. */
  get isDefault(): boolean {
    const holds = ({ node, prop, value }: Premise) => equals(node.props[prop], value);
    return equals(this.last ?? null, this.initial ?? null) && this.premises.every(holds);
  }

  /** Throws if the value is not one that a link may hold. */
  pairs(): Pair[] {
    const fault = faultOfData(this.last);
    if (fault) throw new Error(`"${this.key}" is left out of the link: ${fault}.`);
    const shapes = this.hasLateLimits ? [this.#shape(), this.#earlyShape()] : [this.#shape()];
    return writeValue(this.last, shapes).map((text) => pairOf(this.key, text));
  }

  #shape(props = this.node.props): Shape {
    return shapeOf(this.node.component, this.name, props, this.#sample);
  }

  #earlyShape(): Shape {
    const { kind, list } = this.#shape();
    // The default's type says little about options that are not there yet.
    return {
      kind: this.context.isOutput(this.limits[0] ?? '') && kind !== 'number' ? 'any' : kind,
      list,
    };
  }
}
