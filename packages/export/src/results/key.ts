import { type Argument, isRecord, type Payload } from '@dash-weft/core';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/**
 * How much of an argument a call has used. Python finds this out, in `_export/reads.py`.
 *
 * - `all`: the whole value.
 * - `none`: nothing of it.
 * - `pressed`: of a count, only whether it is above zero.
 * - `members`: of a list, its items but not their order.
 * - An object: only these keys of a dict, or of each dict in a list.
 */
export type Use = 'all' | 'none' | 'pressed' | 'members' | { [key: string]: Use };

/** What a call has read. Any other call that agrees in these things has the same result. */
export interface Reads {
  /** `first`: only the first of them, as `ctx.triggered_id` does. */
  triggers: boolean | 'first';
  /** The page's link, through `dash_weft.link_state()` or the like. */
  link: boolean;
  /** For each Input, and then each State. */
  uses: Use[];
}

/** Remembers the digests of objects. It is only for values that nothing writes into. */
export type Digests = WeakMap<object, string>;

/** 96 bits. Among a billion keys, two are equal with a chance below 1 in 100 billion. */
const KEY_BYTES = 12;
const LONGEST_PLAIN_TEXT = 200;

export function digest(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text)).subarray(0, KEY_BYTES));
}

/** The part of a value that was used. */
export function project(value: unknown, use: Use): unknown {
  if (use === 'all') return value;
  if (use === 'none') return null;
  if (use === 'pressed') return Number.isInteger(value) && (value as number) > 0 ? 1 : value;
  if (use === 'members')
    return Array.isArray(value) ? { members: value.map((v) => JSON.stringify(v)).sort() } : value;
  if (Array.isArray(value)) return value.map((item) => project(item, use));
  if (!isRecord(value)) return value;
  const present = Object.keys(use).filter(
    (key) => Object.hasOwn(value, key) && value[key] !== undefined,
  );
  return {
    // `if value:` reads this, and no key.
    isEmpty: Object.keys(value).length === 0,
    keys: present.sort().map((key) => [key, project(value[key], use[key] as Use)]),
  };
}

/** The least use that holds both. */
export function mergeUses(a: Use, b: Use): Use {
  if (a === 'none' || a === b) return b;
  if (b === 'none') return a;
  if (typeof a === 'string' || typeof b === 'string') return 'all';
  const merged = new Map(Object.entries(a));
  for (const [key, use] of Object.entries(b))
    merged.set(key, mergeUses(merged.get(key) ?? 'none', use));
  return Object.fromEntries(merged);
}

/** Short text that is equal for two values just when their used parts are. */
export function textOf(value: unknown, use: Use = 'all', digests?: Digests): string {
  const used = project(value, use) ?? null;
  const cache = typeof used === 'object' && used === value && used ? digests : undefined;
  let text = cache?.get(used as object);
  if (text !== undefined) return text;
  text = JSON.stringify(used);
  if (text.length > LONGEST_PLAIN_TEXT) text = `#${digest(text)}`;
  cache?.set(used as object, text);
  return text;
}

export const argumentsIn = (payload: Payload) => [...payload.inputs, ...(payload.state ?? [])];

/** The name under which the result of a call is stored. */
export function keyOfCall(payload: Payload, reads: Reads, digests?: Digests): string {
  const values = argumentsIn(payload).map((argument, position) => {
    const one = ({ id, value }: Argument) => [id, textOf(value, reads.uses[position], digests)];
    return Array.isArray(argument) ? argument.map(one) : one(argument);
  });
  const { changedPropIds, cause } = payload;
  const triggers =
    reads.triggers === 'first' ? changedPropIds[0] : reads.triggers && [changedPropIds, cause];
  const link = reads.link && ((payload as { link?: string }).link ?? '');
  return digest(JSON.stringify([reads, payload.outputs, triggers, link, values]));
}
