import type { Items } from '@dash-weft/core/components';

const DAY_MS = 86_400_000;

/** The items of a domain that has a finite number of them, up to `most`. Undefined if it has not. */
export function listItems(items: Items, most: number): unknown[] | undefined {
  switch (items.kind) {
    case 'options':
      return items.options.map((option) => (items.givesText ? String(option) : option));
    case 'boolean':
      return [true, false];
    case 'number':
      return numbers(items, most);
    case 'date':
      return days(items, most);
    default:
      return undefined;
  }
}

function numbers(items: Items & { kind: 'number' }, most: number) {
  const { min, max, ownStep, step = ownStep, marks = [] } = items;
  if (min === undefined || max === undefined) return undefined;
  // A box with no step takes any number, but its arrows go by one.
  const stride = step && step > 0 ? step : 1;
  const decimals = Math.max(decimalsOf(stride), decimalsOf(min));
  const count = Math.min(Math.floor((max - min) / stride + 1e-9) + 1, most);
  const steps = Array.from({ length: Math.max(count, 0) }, (_, i) =>
    Number((min + i * stride).toFixed(decimals)),
  );
  return [...new Set([...steps, max, ...marks.filter((mark) => mark >= min && mark <= max)])].sort(
    (a, b) => a - b,
  );
}

function decimalsOf(number: number): number {
  const [digits = '', exponent = '0'] = String(number).split('e');
  return Math.min(Math.max((digits.split('.')[1]?.length ?? 0) - Number(exponent), 0), 100);
}

function days({ min, max, except = [] }: Items & { kind: 'date' }, most: number) {
  if (!min || !max) return undefined;
  const all: string[] = [];
  for (let time = Date.parse(min); time <= Date.parse(max) && all.length < most; time += DAY_MS)
    all.push(new Date(time).toISOString().slice(0, 10));
  return all.filter((day) => !except.includes(day));
}
