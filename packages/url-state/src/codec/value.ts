import { isComponent, isPatch } from '@dash-weft/core';
import { equals } from 'ramda';
import { parseJson, parseLiteral } from './literal';

/** What a component expects of a prop. Text is read by it, and never by guessing. */
export interface Shape {
  kind: 'text' | 'number' | 'boolean' | 'date' | 'any';
  list?: boolean;
  options?: readonly unknown[];
}

export type Reading = { value: unknown; fault?: undefined } | { value?: undefined; fault: string };

/** Lists and dicts in a value may nest this deep. */
const MAX_VALUE_DEPTH = 32;
const TOO_DEEP = `it is nested more than ${MAX_VALUE_DEPTH} deep`;

/** Marks the explicit form: JSON follows. */
const EXPLICIT = '~';
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The plain form if it reads back exactly under `shape`, or else the explicit form. */
export function writeValue(value: unknown, shape: Shape): string[] {
  const items = Array.isArray(value) ? value : [value];
  const isPlain = (item: unknown) =>
    typeof item === 'string'
      ? !LONE_SURROGATE.test(item)
      : ['number', 'boolean'].includes(typeof item);
  if (items.length && items.every(isPlain)) {
    const texts = items.map(String);
    if (equals(readValue(texts, shape).value, value)) return texts;
  }
  return [EXPLICIT + JSON.stringify(value ?? null)];
}

/** Reads the texts that a key has in a query. */
export function readValue(given: readonly (string | undefined)[], shape: Shape): Reading {
  if (given.includes(undefined)) return { fault: 'it is cut short' };
  const texts = (shape.list ? given : given.slice(-1)) as string[];
  const [text = ''] = texts;
  if (texts.length > 1) return readPlain(texts, shape);

  if (text.startsWith(EXPLICIT)) {
    const value = parseJson(text.slice(1));
    if (value !== undefined) return check(value, shape);
    if (/^.["[{]/.test(text)) return { fault: isTooDeep(text) ? TOO_DEEP : 'it is cut short' };
  }
  const plain = readPlain(texts, shape);
  const isFreeText = !shape.options && (shape.kind === 'text' || shape.kind === 'any');
  if (!plain.fault && !isFreeText) return plain;
  if (text === '') return isFreeText && !shape.list ? plain : check(shape.list ? [] : null, shape);

  // Older, hand-made links hold quoted text and Python's lists and constants.
  const marks = shape.list || shape.kind === 'any' ? /^["[{]/ : /^"/;
  const literal = !isFreeText || marks.test(text) ? parseLiteral(text) : undefined;
  const old = literal === undefined ? undefined : readLiteral(literal, shape);
  if (old && !old.fault) return old;
  const split = plain.fault && shape.list ? readPlain(text.split(/\s*,\s*/), shape) : plain;
  return split.fault ? plain : split;
}

/** For JSON that does not parse, as some parsers give out on deep nesting. */
function isTooDeep(json: string): boolean {
  let depth = 0;
  let isText = false;
  for (const [token] of json.matchAll(/\\.|["[\]{}]/gs)) {
    if (token === '"') isText = !isText;
    else if (!isText && token.length === 1) depth += '[{'.includes(token) ? 1 : -1;
    if (depth > MAX_VALUE_DEPTH) return true;
  }
  return false;
}

function readLiteral(literal: unknown, shape: Shape): Reading {
  if (typeof literal === 'string') return readPlain([literal], shape);
  return check(
    shape.list && literal !== null && !Array.isArray(literal) ? [literal] : literal,
    shape,
  );
}

function readPlain(texts: readonly string[], shape: Shape): Reading {
  const values: unknown[] = [];
  for (const text of texts) {
    const item = readItem(text, shape);
    if (item.fault) return item;
    values.push(item.value);
  }
  return check(shape.list ? values : values[0], shape);
}

function readItem(text: string, { kind, options }: Shape): Reading {
  const number = NUMBER.test(text.trim()) ? Number(text) : Number.NaN;
  const lower = text.toLowerCase();
  if (options) {
    if (options.includes(text)) return { value: text };
    const fits = options.filter(
      (option) => option === number || String(option).toLowerCase() === lower,
    );
    return new Set(fits).size === 1 ? { value: fits[0] } : { fault: 'it is not among the options' };
  }
  if (kind === 'number')
    return Number.isFinite(number) ? { value: number } : { fault: 'it is not a number' };
  if (kind === 'boolean') {
    const known = ['false', '0', 'true', '1'].indexOf(lower);
    return known < 0 ? { fault: 'it is not true or false' } : { value: known > 1 };
  }
  return kind === 'date' && !isDate(text) ? { fault: 'it is not a date' } : { value: text };
}

function isDate(text: string): boolean {
  const day = /^\d{4}-\d\d-\d\d(?=$|[T ]\d\d:\d\d)/.exec(text)?.[0];
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

function check(value: unknown, shape: Shape): Reading {
  const fault = faultOfData(value) ?? faultOfShape(value, shape);
  return fault ? { fault } : { value };
}

/** A link is untrusted. It may hold plain data, and nothing that the renderer would act on. */
export function faultOfData(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'number' && !Number.isFinite(value)) return 'it is out of range';
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth >= MAX_VALUE_DEPTH) return TOO_DEEP;
  const reserved = ['__proto__', '$$typeof'].some((name) => Object.hasOwn(value, name));
  if (reserved || isComponent(value) || isPatch(value)) return 'it is not plain data';
  for (const inner of Object.values(value)) {
    const fault = faultOfData(inner, depth + 1);
    if (fault) return fault;
  }
  return undefined;
}

function faultOfShape(value: unknown, { kind, options, list }: Shape): string | undefined {
  if (value === null) return undefined;
  if (Array.isArray(value) && !list && (options || kind !== 'any')) return 'it is a list';
  // An emptied control may hold "" whatever its kind.
  const items = Array.isArray(value) ? value : value === '' ? [] : [value];
  for (const item of items) {
    if (options) {
      // A native select gives the text of an option that is a number.
      const fits = (option: unknown) => option === item || `${option}` === item;
      if (!options.some(fits)) return 'it is not among the options';
    } else if (kind === 'number' || kind === 'boolean') {
      if (typeof item !== kind)
        return kind === 'number' ? 'it is not a number' : 'it is not true or false';
    } else if (kind !== 'any' && typeof item === 'object' && item !== null) return 'it is not text';
  }
  return undefined;
}
