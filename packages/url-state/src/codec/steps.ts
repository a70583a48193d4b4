import { equals } from 'ramda';
import { parseJson } from './literal';
import { type Pair, pairOf } from './query';

/** One event prop and the value that it gets: `submit.n_clicks` and 1. */
export interface Event {
  key: string;
  value: unknown;
}

/** The page and the values of one time, and then what was clicked, if anything was. */
export interface Stage {
  /** Its path and query. Undefined is the page of the link itself. */
  page: string | undefined;
  pairs: readonly Pair[];
  /** Keys that count as changed, though their values are as before. */
  set: readonly string[];
  events: readonly Event[];
}

/** One step may raise a count by this much, as the last of several clicks stands for them all. */
export const MAX_CLICKS = 100;

/** What a step is if nothing is clicked in it. */
const WAIT = 'wait';
/** In the place of all the steps, when there are more than a link may hold. */
const TOO_MANY = 'too-many';

const textsOf = (pairs: readonly Pair[], key: string) =>
  pairs.flatMap((pair) => (pair.key === key ? (pair.text ?? []) : []));

export function isSameValue(a: readonly Pair[], b: readonly Pair[], key: string): boolean {
  return equals(textsOf(a, key), textsOf(b, key));
}

/**
 * The pairs that add steps to a link. `last` is the view itself, whose values the link has anyway.
 * Each step says only how its time differs from that of the next.
 */
export function writeSteps(steps: readonly Stage[], last: Stage, prefix: string): Pair[] {
  const pairs = steps.flatMap((step, i) => {
    const name = `${prefix}_${i + 1}`;
    const next = steps[i + 1] ?? last;
    const own = new Set(step.pairs.map(({ key }) => key));
    const unset = new Set(next.pairs.flatMap(({ key }) => (own.has(key) ? [] : key)));
    const events = step.events.map(({ key, value }) => `${key}:${JSON.stringify(value ?? null)}`);
    const changed = new Set([...own].filter((key) => !isSameValue(step.pairs, next.pairs, key)));
    const values = step.pairs.filter(({ key }) => changed.has(key));
    return [
      ...(events.length ? events : [WAIT]).map((text) => pairOf(name, text)),
      ...(step.page === next.page ? [] : [pairOf(`${name}._at`, step.page ?? '')]),
      ...values.map(({ key, text = '' }) => pairOf(`${name}.${key}`, text)),
      ...[...unset].map((key) => pairOf(`${name}._unset`, key)),
      ...step.set.map((key) => pairOf(`${name}._set`, key)),
    ];
  });
  return [...last.set.map((key) => pairOf(`${prefix}_set`, key)), ...pairs];
}

export function writeTooMany(prefix: string): Pair[] {
  return [pairOf(`${prefix}_1`, TOO_MANY)];
}

/** The steps among the pairs of a link. What it throws is worded for the person. */
export function readSteps(
  pairs: readonly Pair[],
  prefix: string,
  limit: number,
): { steps: Stage[]; last: Stage } {
  const numbered = new Map<number, Pair[]>();
  const plain: Pair[] = [];
  for (const pair of pairs) {
    const [, number, key = ''] =
      (pair.key.startsWith(prefix) && /^_(\d+)(?:$|\.(.*))/s.exec(pair.key.slice(prefix.length))) ||
      [];
    if (number === undefined) plain.push(pair);
    else if (pair.text === undefined) throw new Error('its steps are cut short');
    else if (!numbered.get(Number(number))?.push(pairOf(key, pair.text)))
      numbered.set(Number(number), [pairOf(key, pair.text)]);
  }
  if (numbered.size > limit || numbered.get(1)?.[0]?.text === TOO_MANY) {
    throw new Error(`it took more than ${limit} steps`);
  }
  const setKey = `${prefix}_set`;
  const last: Stage = {
    page: undefined,
    pairs: plain.filter(({ key }) => key !== setKey),
    set: textsOf(plain, setKey),
    events: [],
  };
  const steps: Stage[] = [];
  for (let number = numbered.size; number > 0; number--) {
    const own = numbered.get(number) ?? [];
    const events = textsOf(own, '');
    if (!events.length) throw new Error('its steps are cut short');
    const next = steps[0] ?? last;
    const values = own.filter(({ key }) => !/^(|_at|_unset|_set)$/.test(key));
    const replaced = new Set([...textsOf(own, '_unset'), ...values.map(({ key }) => key)]);
    steps.unshift({
      page: textsOf(own, '_at').at(-1) ?? next.page,
      pairs: [...next.pairs.filter(({ key }) => !replaced.has(key)), ...values],
      set: textsOf(own, '_set'),
      events: events.filter((text) => text !== WAIT).map(readEvent),
    });
  }
  return { steps, last };
}

/** An id may hold colons too, so the value is the first rest that is JSON. */
function readEvent(text: string): Event {
  for (const { index, 0: found } of [...text.matchAll(/\.\w+:/g)].slice(0, 10)) {
    const end = index + found.length;
    const value = parseJson(text.slice(end));
    if (value !== undefined) return { key: text.slice(0, end - 1), value };
  }
  throw new Error('its steps are damaged');
}
