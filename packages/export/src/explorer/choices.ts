import { type Digests, textOf, type Use } from '../results/key';

/** The values that a person could give one control. */
export interface Choices {
  items: readonly unknown[];
  /** The value is a list: any of the items in any order, or handles in rising order. */
  many?: 'subset' | 'range';
  /** What the control holds when it is cleared. */
  empty?: readonly unknown[];
}

const same = (a: unknown, b: unknown) =>
  a === b || (typeof a === 'object' && textOf(a) === textOf(b));

/** The values that one action leads to. */
export function* nextValues(
  { items, many, empty = [] }: Choices,
  current: unknown,
): Generator<unknown> {
  const list = current == null ? [] : [current].flat();
  if (!many) yield* items;
  else if (many === 'subset') {
    const others = items.filter((item) => !list.some((held) => same(held, item)));
    // A new choice goes to the end, so the order tells what was clicked first.
    for (const item of others) yield [...list, item];
    for (const [i, held] of list.entries()) {
      const canGo = items.some((item) => same(held, item)) && (list.length > 1 || empty.length > 0);
      if (canGo) yield list.toSpliced(i, 1);
    }
    // This is "Select all".
    if (others.length > 1) yield [...list, ...others];
  } else {
    const handles = (list.length ? list : [items[0], items.at(-1)]) as number[];
    for (const i of handles.keys()) {
      const [low, high] = [handles[i - 1], handles[i + 1]];
      for (const item of items as number[]) {
        if (item >= (low ?? item) && item <= (high ?? item)) yield handles.with(i, item);
      }
    }
  }
  yield* empty;
}

/** Whether a person could come back to this value after they have changed it. */
export function canReturnTo({ items, many, empty = [] }: Choices, value: unknown): boolean {
  const isItem = (one: unknown) => items.some((item) => same(item, one));
  if (empty.some((one) => same(one, value))) return true;
  return many ? Array.isArray(value) && value.length > 0 && value.every(isItem) : isItem(value);
}

/**
 * The values of a control by the number of actions that lead to them, with the present value first.
 * Of values that a callback cannot tell apart, only one is listed.
 */
export class Rings {
  /** There are more values than `most`. */
  isCut = false;
  readonly #rings: unknown[][];
  readonly #seen = new Set<string>();

  constructor(
    private readonly choices: Choices,
    current: unknown,
    private readonly use: Use,
    private readonly most: number,
    private readonly digests?: Digests,
  ) {
    this.#rings = [[current]];
    this.#seen.add(textOf(current, use, digests));
  }

  at(distance: number): unknown[] {
    if (distance > 1 && !this.choices.many) return [];
    while (this.#rings.length <= distance) this.#rings.push(this.#grow(this.#rings.at(-1) ?? []));
    return this.#rings[distance] ?? [];
  }

  #grow(last: unknown[]): unknown[] {
    const ring: unknown[] = [];
    for (const from of this.isCut ? [] : last) {
      for (const value of nextValues(this.choices, from)) {
        const text = textOf(value, this.use, this.digests);
        if (this.#seen.has(text)) continue;
        this.isCut = this.#seen.size > this.most;
        if (this.isCut) return ring;
        this.#seen.add(text);
        ring.push(value);
      }
    }
    return ring;
  }
}
