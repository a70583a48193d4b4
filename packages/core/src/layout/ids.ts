import { type Component, type DictId, type Id, type IdValue, isRecord } from './component';

/** An id as text. Libraries carry copies of this format, so it must match them byte for byte. */
export function idKey(id: Id): string {
  if (typeof id !== 'object' || id === null) return id;
  let text = '';
  for (const name of Object.keys(id).sort()) {
    text += `${text && ','}${JSON.stringify(name)}:${JSON.stringify(id[name])}`;
  }
  return `{${text}}`;
}

/** The inverse of `idKey`. Text that only looks like a dict id stays text. */
export function parseId(key: string): Id {
  if (!key.startsWith('{')) return key;
  try {
    return JSON.parse(key) as DictId;
  } catch {
    return key;
  }
}

export function keyOf(component: Component): string | undefined {
  const { id } = component.props;
  if (isRecord(id)) return idKey(id as DictId);
  return id ? String(id) : undefined;
}

/** Splits `id.prop`. An id may hold dots and a prop may not. */
export function splitPropKey(text: string): [key: string, prop: string] {
  const dot = text.lastIndexOf('.');
  return [text.slice(0, Math.max(dot, 0)), text.slice(dot + 1)];
}

/** MATCH takes `1` and `"1"` for one value. This gives both the same form. */
export function looseValue(value: IdValue): IdValue {
  if (typeof value !== 'string' || value.trim() === '') return value;
  const number = Number(value);
  return Number.isFinite(number) ? number : value;
}

const TYPE_ORDER = ['number', 'boolean', 'string'];

/** The order of ALLSMALLER: numbers and numeric text, then booleans, then other text. */
export function isSmaller(left: IdValue, right: IdValue): boolean {
  const a = looseValue(left);
  const b = looseValue(right);
  if (typeof a === typeof b) return a < b;
  return TYPE_ORDER.indexOf(typeof a) < TYPE_ORDER.indexOf(typeof b);
}
