import { isRecord } from '@dash-weft/core';
import { fromBase64 } from './base64';
import { parseJson } from './literal';

export type Texts = (string | undefined)[];

/** `?params=`: Base64 JSON of `{id: [prop, value]}` or `{id: [[props], [values]]}`. Gives `id::prop` keys. */
export function readParams(text: string): Map<string, Texts> {
  const found = new Map<string, Texts>();
  let state: unknown;
  try {
    state = parseJson(new TextDecoder().decode(fromBase64(text)));
  } catch {
    return found;
  }
  for (const [id, entry] of isRecord(state) ? Object.entries(state) : []) {
    if (!Array.isArray(entry) || entry.length !== 2) continue;
    const [props, values] = Array.isArray(entry[0]) ? entry : [[entry[0]], [entry[1]]];
    if (!Array.isArray(values)) continue;
    props.forEach((prop: unknown, i: number) => {
      found.set(`${id}::${prop}`, [explicit(values[i])]);
    });
  }
  return found;
}

function explicit(value: unknown): string {
  try {
    return `~${JSON.stringify(value ?? null)}`;
  } catch {
    // It is nested deeper than the stack allows. Its beginning is enough to have it refused as that.
    return `~${'['.repeat(100)}`;
  }
}

/** dash_oop_components repeats the id: `id=prop&id=value`. Gives `id::prop` keys. */
export function readPairs(id: string, texts: Texts, isProp: (name: string) => boolean) {
  const found = new Map<string, Texts>();
  const names = texts.filter((_, i) => i % 2 === 0) as string[];
  const areNames = names.every((name) => name && /^\w+$/.test(name));
  if (texts.length % 2 || !areNames || !names.some(isProp)) return found;
  names.forEach((name, i) => {
    found.set(`${id}::${name}`, [texts[2 * i + 1]]);
  });
  return found;
}
