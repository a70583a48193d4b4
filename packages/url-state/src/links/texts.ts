import type { Props } from '@dash-weft/core';
import { equals } from 'ramda';
import type { Claimant } from '../address/arrival';
import type { Texts } from '../codec/older-forms';
import { type Pair, pairOf } from '../codec/query';
import { faultOfData, type Reading, readValue, type Shape, writeValue } from '../codec/value';
import type { Field } from '../fields/field';
import { shapeOf } from '../fields/shape';
import { UNHOLDABLE } from '../libraries/part';

export function claimOf(field: Field): Claimant {
  const { key, id, name, context } = field;
  const isPropName = (text: string) => {
    const { list, options } = shapeFor(field);
    // A list of free text could well begin with the word "value".
    const couldBeValue = name === 'value' && list && (!options || options.includes(text));
    return context.siblings.includes(text) && !couldBeValue;
  };
  return { key, id, name, isPropName };
}

/** A callback is to deliver the options, and has not yet. */
export function lacksOptions(field: Field, props = field.node.props): boolean {
  const [source] = field.limits;
  return source !== undefined && field.context.isOutput(source) && !shapeFor(field, props).options;
}

export function readField(field: Field, texts: Texts, props = field.node.props): Reading {
  const reading = readValue(texts, shapeFor(field, props));
  // Data that only has a default to go by may take any value in the explicit form.
  if (!reading.fault || !texts[0]?.startsWith('~')) return reading;
  return field.limits.length ? reading : readValue(texts, { kind: 'any' });
}

/** Reads as well as can be done before late options or bounds are there. */
export function readEarly(field: Field, texts: Texts): Reading {
  const reading = readField(field, texts);
  return reading.fault && hasLateLimits(field) ? readValue(texts, earlyShape(field)) : reading;
}

/** The pairs for a link, or why none would give this value back. */
export function writeField(field: Field): { pairs: Pair[]; fault?: string } {
  const { key, value, linked } = field;
  const fault = value === UNHOLDABLE ? 'its rows have no ids' : faultOfData(value);
  if (fault) return { pairs: [], fault };
  const shapes = hasLateLimits(field) ? [shapeFor(field), earlyShape(field)] : [shapeFor(field)];
  const texts = writeValue(value, shapes);
  // A value that waits for its options has yet to be judged.
  const refusal = linked && equals(value, linked.value) ? undefined : readField(field, texts).fault;
  return { pairs: refusal ? [] : texts.map((text) => pairOf(key, text)), fault: refusal };
}

/** A callback may yet change which values are valid. */
function hasLateLimits({ limits, context }: Field): boolean {
  return limits.some(context.isOutput);
}

function shapeFor({ node, name, sample, part }: Field, props: Props = node.props): Shape {
  const shape = shapeOf(node.component, name, props, sample);
  return part.isSearched ? { kind: 'any', list: shape.list } : shape;
}

function earlyShape(field: Field): Shape {
  const { kind, list } = shapeFor(field);
  // The default's type says little about options that are not there yet.
  const isOpen = field.context.isOutput(field.limits[0] ?? '') && kind !== 'number';
  return { kind: isOpen ? 'any' : kind, list };
}
