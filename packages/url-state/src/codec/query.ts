import type { DictId, Id } from '@dash-weft/core';

/** One `key=value` of a query. */
export interface Pair {
  /** As it stood, so that a key which is not ours is kept byte for byte. */
  raw: string;
  key: string;
  /** Undefined if its escapes are broken, as in a link that was cut short. */
  text: string | undefined;
}

export function splitQuery(query: string): Pair[] {
  return query
    .split('&')
    .filter(Boolean)
    .map((raw) => {
      // A link that went through HTML may have `&amp;` for `&`, even twice over.
      const [key = '', ...rest] = raw.replace(/^(amp;)+/i, '').split('=');
      return { raw, key: unescapeText(key) ?? key, text: unescapeText(rest.join('=')) };
    });
}

export function joinQuery(pairs: readonly Pair[]): string {
  return pairs.map((pair) => pair.raw).join('&');
}

export function pairOf(key: string, text: string): Pair {
  // The `@` before a position, as in `row,id:3fa9c1@0`, stays readable.
  const name = escapeText(key).replace(/%40(?=\d+$)/, '@');
  return { raw: `${name}=${escapeText(text)}`, key, text };
}

/** A `%` that begins no escape is text, as people type it. */
function unescapeText(text: string): string | undefined {
  try {
    return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    return undefined;
  }
}

/** Also escapes what chat and mail programs take for the end of a link. */
function escapeText(text: string): string {
  return encodeURIComponent(text)
    .replace(/%(2C|2F|3A)(?!$)/g, decodeURIComponent)
    .replace(/[!'()*]|[.~_-]$/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** `city`, `dates.start_date`, or `filter,index:3` for `{type: 'filter', index: 3}`. */
export function keyFor(id: Id, prop: string): string {
  const name = typeof id === 'string' ? id : dictName(id);
  return prop === 'value' ? name : `${name}.${prop}`;
}

function dictName(id: DictId): string {
  const names = Object.keys(id).sort();
  const rest = names.filter((name) => name !== 'type').map((name) => `${name}:${id[name]}`);
  return (names.includes('type') ? [id.type, ...rest] : rest).join(',');
}
