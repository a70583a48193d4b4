import { isRecord } from '../../layout/component';
import { readStep } from '../../layout/draft';

const TYPES = {
  i1: Int8Array,
  u1: Uint8Array,
  i2: Int16Array,
  u2: Uint16Array,
  i4: Int32Array,
  u4: Uint32Array,
  f4: Float32Array,
  f8: Float64Array,
};

const decoded = new WeakMap<object, ArrayLike<number>>();

/** One item of a trace's array. plotly.py sends numbers as Base64, in `{dtype, bdata, shape}`. */
export function itemOf(array: unknown, at: number): unknown {
  if (Array.isArray(array) || ArrayBuffer.isView(array)) return (array as unknown[])[at];
  const Type = isRecord(array) && (readStep(TYPES, String(array.dtype)) as typeof Int8Array);
  if (!Type || typeof array.bdata !== 'string') return undefined;
  let numbers = decoded.get(array);
  if (!numbers) {
    numbers = new Type(Uint8Array.from(atob(array.bdata), (char) => char.charCodeAt(0)).buffer);
    decoded.set(array, numbers);
  }
  const width = Number(String(array.shape).split(',')[1]);
  if (!width) return numbers[at];
  const row = Array.prototype.slice.call(numbers, at * width, (at + 1) * width);
  return row.length ? row : undefined;
}
