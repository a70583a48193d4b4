// Two kinds of key are not written as they are.
//
// An id such as a UUID is another one on the reader's page. So a link knows such a component by
// the end of its id and, for when no id there ends so, by its position among those like it:
// `row,id:3fa9c1@0` is the first row. A dict id that a click has made may be random in other ways too.
// Its key stays whole, and gets a position: `row,index:48213@0`.
//
// A dict id with many members makes a long key, so that is cut down to a word and a hash: `age~k3f9a2`.
import { inPageOrder, type LayoutNode } from '@dash-weft/core';
import { hash } from '@dash-weft/core/components';
import { keyFor } from './query';

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/;
const HEX = /(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{8,}/;
const TIME = /\d{10,}(?:\.\d+)?/;
/** A member of a dict id is seldom a word, so less is enough there. */
const MEMBER = /(?<=:)(?=[a-f]*\d)[\da-f]{6,}/;
const KINDS = [UUID, HEX, TIME, MEMBER].map(({ source }) => source).join('|');
const RANDOM = new RegExp(`(?<![a-z\\d])(?:${KINDS})(?![a-z\\d])`, 'gi');

/** A member that is neither a small number nor a word: `48213`, `0.51`, `x7Kq2m` or `aQwErT`. */
const UNUSUAL = /(?<=:)(?:\d+\.\d+|\d{4,}|(?=[\w-]*(?:\d|[A-Z][\w-]*[A-Z]))[\w-]{6,})(?=$|[,.])/g;

const MAX_DICT_KEY = 48;
/** The members that most often say which one it is. Links hold the result, so this must never change. */
const TELLING = ['field', 'name', 'key', 'subcomponent', 'part', 'type', 'index', 'id'];

/** Something with a key that may have a random part. */
export interface Keyed {
  key: string;
  node: LayoutNode;
}

export const isRandom = (text: string) => text.search(RANDOM) >= 0;

/** The key as a link has it, but for its position. */
export function shorten(key: string): string {
  return abbreviate(key).replace(RANDOM, (random) => random.slice(-6));
}

/** The member of a dict id's key that says most to a person. */
export function wordOf(key: string): string {
  const members = `type:${key.replace(RANDOM, '')}`.replace(/^type:(?=\w+:)/, '').split(',');
  const words = [...TELLING.map((name) => `${name}:`), ''].flatMap((start) =>
    members.filter((one) => one.startsWith(start)).map((one) => /:_*([\w-]*)/.exec(one)?.[1]),
  );
  return words.find(Boolean)?.slice(0, 20) ?? '';
}

function abbreviate(key: string): string {
  const shape = key.replace(RANDOM, '*');
  if (shape.length <= MAX_DICT_KEY || !/,\w+:/.test(shape)) return key;
  const name = [`${wordOf(key)}~${hash(shape)}`, ...(key.match(RANDOM) ?? [])].join(':');
  return name + (/\.[a-z]\w*$/i.exec(key)?.[0] ?? '');
}

/** The key and its position, if it has one. */
export function splitPosition(text: string): [key: string, position?: number] {
  const [, key, position] = /^(.*)@(\d+)$/s.exec(text) ?? [];
  return key === undefined ? [text] : [key, Number(position)];
}

/** What stays the same in the keys of one form, whatever their random parts. */
const formOf = (key: string) => key.replace(UNUSUAL, '*').replace(RANDOM, '*');

/** The key as a link has it. `all` is read only if it may have a random part. */
export function withPosition(
  { key, node }: Keyed,
  all: () => Iterable<Keyed>,
  isOfClick: boolean,
): string {
  const form = formOf(key);
  if (form === key || !(isOfClick || isRandom(key))) return shorten(key);
  const alike = [...all()].filter((other) => formOf(other.key) === form);
  return `${shorten(key)}@${alike.filter((other) => inPageOrder(other.node, node) < 0).length}`;
}

/** What a key of a link stands for: the one with that very key, or that end, or that position. */
export function findByKey<T extends Keyed>(text: string, all: readonly T[]): T | undefined {
  const [key, position] = splitPosition(text);
  const exact = all.find(({ key }) => key === text || abbreviate(key) === text);
  if (exact || position === undefined) return exact;
  const isAlike = (one: T) => {
    const pattern = formOf(abbreviate(one.key))
      .replace(/[^\w*:]/g, '\\$&')
      .replace(/:\*|\*/g, (part) => (part === '*' ? '[\\w.]{6}' : ':[\\w-]+(?:\\.\\d+)?'));
    return formOf(one.key) !== one.key && new RegExp(`^${pattern}$`).test(key);
  };
  const alike = all.filter(isAlike).sort((a, b) => inPageOrder(a.node, b.node));
  return alike.find((one) => shorten(one.key) === key) ?? alike[position];
}

/** A component under the name that the step of a link gives it. */
export const keyed = (node: LayoutNode): Keyed => ({ key: keyFor(node.id ?? '', 'value'), node });
