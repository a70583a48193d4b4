// A field's value as the texts of a link, and back. Both ways ask what a person could have given it.
import type { Props } from '@dash-weft/core';
import {
  type Domain,
  domainOfPart,
  isLocked,
  limitsOfPart,
  whyNotIn,
} from '@dash-weft/core/components';
import { equals } from 'ramda';
import type { Texts } from '../codec/older-forms';
import { faultOfData, type Reading, readValue, type Shape, writeValue } from '../codec/value';
import { currentValue, type Field } from './field';

/** The texts for a link, or why none would give this value back. */
export type Spelling =
  { texts: string[]; short: string | undefined; fault?: undefined } | { fault: string };

/** Reads and writes one field, with these props on its component. */
export class FieldTexts {
  readonly #domain: Domain | undefined;

  constructor(
    private readonly field: Field,
    private readonly props: Props = field.node.props,
  ) {
    const { node, part, context, sample } = field;
    this.#domain = domainOfPart({ ...node.component, props }, part, context, sample);
  }

  get shape(): Shape {
    return shapeOf(this.#domain, this.field.sample);
  }

  /** Whether it is a choice among options, and there are none yet. */
  get lacksOptions(): boolean {
    return this.#domain?.kind === 'options' && !this.shape.options;
  }

  /** Whether the control is disabled or read-only, or has this feature switched off. */
  get isLocked(): boolean {
    return !!this.#domain?.isLocked || isLocked(this.field.node, this.props);
  }

  /** Why no person could give the field this value. */
  faultOf(value: unknown): string | undefined {
    const { first, later } = this.field.defaults;
    if (!this.#domain) return undefined;
    const fault = whyNotIn(this.#domain, value, first.value);
    return fault && later && !later.isEcho ? whyNotIn(this.#domain, value, later.value) : fault;
  }

  read(texts: Texts): Reading {
    const short = this.#shortFor(texts);
    const [text] = texts;
    const isExplicit = text?.startsWith('~');
    if (short && text !== undefined) {
      const value = short.read(text, this.props);
      const fault = value === undefined ? 'the page does not have that' : faultOfData(value);
      return fault ? { fault } : { value };
    }
    let reading = readValue(texts, this.shape);
    // A default is only a hint to the type of data such as a Store's: a callback may write anything.
    if (reading.fault && isExplicit && (this.#domain?.kind ?? 'any') === 'any')
      reading = readValue(texts, { kind: 'any' });
    const fault = reading.fault ?? this.faultOf(reading.value);
    return fault ? { fault } : reading;
  }

  /** Whether the texts stand for this value, whether or not a person could give it. */
  says(texts: Texts, value: unknown): boolean {
    const given = this.#shortFor(texts)?.read(texts[0] ?? '', this.props);
    const plain = [this.shape, { kind: 'any' } as const].map(
      (shape) => readValue(texts, shape).value,
    );
    return [given, ...plain].some((one) => equals(one, value));
  }

  write(mayBeShort: boolean): Spelling {
    const { field, props } = this;
    const value = currentValue(field);
    const bad = value === Number.POSITIVE_INFINITY ? 'its rows have no ids' : faultOfData(value);
    const texts = bad ? [] : writeValue(value, this.shape);
    const fault = bad ?? this.read(texts).fault;
    if (fault) return { fault };
    const short = mayBeShort && value !== null ? field.part.short?.write(value, props) : undefined;
    // Members that are undefined are not in the JSON that a callback gets.
    const isExact = short && equals(this.read([short]).value, this.read(texts).value);
    return { texts, short: isExact ? short : undefined };
  }

  /** The prop's short form, if the texts are in it. */
  #shortFor([text = '']: Texts): Field['part']['short'] {
    const { short } = this.field.part;
    const isShort = !text.startsWith('~') && (short?.applies?.(text, this.props) ?? true);
    return isShort ? short : undefined;
  }
}

export const limitsOf = ({ node, part, context }: Field) =>
  limitsOfPart(node.component, part, context);

export function shapeOf(domain: Domain | undefined, sample: unknown): Shape {
  const list =
    domain && domain.kind !== 'any' ? !!domain.many : !!domain?.many || Array.isArray(sample);
  if (domain && domain.kind !== 'any' && domain.kind !== 'options')
    return { kind: domain.kind, list };
  const [type, ...others] = new Set([sample].flat().map((item) => typeof item));
  const kind = !others.length && (type === 'number' || type === 'boolean') ? type : 'any';
  const options = domain?.kind === 'options' ? [...domain.options, ...domain.disabled] : [];
  return { kind, list, options: options.length ? options : undefined };
}
