import { equals } from 'ramda';
import { isRecord, type Props } from '../layout/component';

/** What one item of a value may be. */
export type Items =
  /** `options` can be chosen. `disabled` are listed too, but a person can neither add nor remove them. */
  | {
      kind: 'options';
      options: readonly unknown[];
      disabled: readonly unknown[];
      /** It gives the text of the option, as a native select does for a number too. */
      givesText?: boolean;
    }
  | { kind: 'boolean' }
  | {
      kind: 'number';
      min?: number;
      max?: number;
      /** With it, only `min` plus a whole number of steps, `max`, and the `marks`. */
      step?: number;
      marks?: readonly number[];
      /** The step that the control takes by itself. An export goes by it, and a link need not. */
      ownStep?: number;
    }
  /** The bounds and the days in `except` are written as YYYY-MM-DD. */
  | { kind: 'date'; min?: string; max?: string; except?: readonly string[] }
  | { kind: 'text'; maxLength?: number }
  /** Data of the component's own making, such as a table's sort. */
  | { kind: 'any' };

/** The values that a person could give a prop. */
export type Domain = Items & {
  /** The value is a list: any subset of the items, or handles in rising order. */
  many?: 'subset' | 'range';
  /** The fewest items of a list that is not empty. */
  least?: number;
  /** What the control gives when a person clears it. There is none if they cannot. */
  empty?: readonly unknown[];
  /** The control is disabled or read-only, so a person can give it no value now. */
  isLocked?: boolean;
};

/** Why a person could not give a prop `value`, where the app gave it `current`. Undefined if they could. */
export function whyNotIn(domain: Domain, value: unknown, current?: unknown): string | undefined {
  if (domain.empty?.some((empty) => equals(empty, value))) return undefined;
  if (domain.kind === 'any' && !domain.many) return undefined;
  if (value === null || value === undefined) return 'it cannot be empty';
  if (Array.isArray(value) !== !!domain.many)
    return domain.many ? 'it is not a list' : 'it is a list';
  const items: unknown[] = domain.many ? (value as unknown[]) : [value];
  // A person may change one item of a list, and leave the others as the app gave them.
  const before = listOf<unknown>(current);
  if (domain.many && !items.length && !domain.empty) return 'it cannot be empty';
  if (items.length < (domain.least ?? 0)) return 'it is cut short';
  if (domain.many === 'subset' && domain.kind === 'options') {
    if (new Set(items).size < items.length) return 'it names an option twice';
    const isRemoved = (option: unknown) => before.includes(option) && !items.includes(option);
    if (domain.disabled.some(isRemoved)) return 'that option is disabled';
  }
  // The end of a range of dates is missing until the person has picked it.
  const isOpenEnd = (item: unknown) => item === null && domain.kind === 'date' && !!domain.many;
  const given = items.filter((item) => !isOpenEnd(item));
  for (const item of given) {
    const fault = before.includes(item) ? undefined : whyNotItem(domain, item);
    if (fault) return fault;
  }
  const isRising = (item: unknown, i: number) => !i || (given[i - 1] as number) <= (item as number);
  return domain.many === 'range' && !given.every(isRising) ? 'its ends are reversed' : undefined;
}

function whyNotItem(items: Items, item: unknown): string | undefined {
  switch (items.kind) {
    case 'options': {
      // A native select gives the text of an option that is a number.
      const fits = (option: unknown) => equals(option, item) || `${option}` === item;
      if (items.options.some(fits)) return undefined;
      return items.disabled.some(fits) ? 'that option is disabled' : 'it is not among the options';
    }
    case 'boolean':
      return typeof item === 'boolean' ? undefined : 'it is not true or false';
    case 'number': {
      if (typeof item !== 'number') return 'it is not a number';
      const { min, max, step, marks } = items;
      if (item < (min ?? item) || item > (max ?? item)) return 'it is out of range';
      const steps = step && item !== max && !marks?.includes(item) ? (item - (min ?? 0)) / step : 0;
      return Math.abs(steps - Math.round(steps)) > 1e-6 ? 'it is between two steps' : undefined;
    }
    case 'date': {
      const day = dayOf(item);
      if (!day) return 'it is not a date';
      const isOutside = day < (items.min ?? day) || day > (items.max ?? day);
      return isOutside || items.except?.includes(day) ? 'that date is not allowed' : undefined;
    }
    case 'text':
      if (typeof item !== 'string') return 'it is not text';
      return item.length > (items.maxLength ?? item.length) ? 'it is too long' : undefined;
    case 'any':
      return undefined;
  }
}

export function listOf<T = Props>(value: unknown): T[] {
  return Array.isArray(value) ? value : [];
}

/** Bounds may be given as text, as in `min="0"`. */
export function numberOf(value: unknown): number | undefined {
  const number = Number.parseFloat(String(value));
  return Number.isFinite(number) ? number : undefined;
}

function dayOf(value: unknown): string | undefined {
  return typeof value === 'string' ? /^\d{4}-\d\d-\d\d/.exec(value)?.[0] : undefined;
}

/** Reads each of Dash's forms: a list of values, a list of dicts, groups of those, or one dict. */
export function optionsIn(given: unknown): Items & { kind: 'options' } {
  const flatten = (list: unknown): unknown[] =>
    listOf<unknown>(list).flatMap((option) => {
      const group = isRecord(option) && (option.items ?? option.options);
      return Array.isArray(group) ? flatten(group) : [option];
    });
  const options: unknown[] = [];
  const disabled: unknown[] = [];
  for (const option of isRecord(given) ? Object.keys(given) : flatten(given)) {
    if (!isRecord(option)) options.push(option);
    else (option.disabled ? disabled : options).push(option.value);
  }
  return { kind: 'options', options, disabled };
}

export function numbersIn({ min, max }: Props): Items & { kind: 'number' } {
  return { kind: 'number', min: numberOf(min), max: numberOf(max) };
}

export function datesIn(min: unknown, max: unknown, except?: unknown): Items {
  const days = listOf<unknown>(except).flatMap((date) => dayOf(date) ?? []);
  return { kind: 'date', min: dayOf(min), max: dayOf(max), except: days };
}

export function textIn({ maxLength, maxlength }: Props): Domain {
  return { kind: 'text', maxLength: numberOf(maxLength ?? maxlength), empty: ['', null] };
}

/** An `<input>`, whose `type` says whether it gives numbers or text. */
export function inputOf(props: Props): Domain {
  const isNumber = props.type === 'number' || props.type === 'range';
  if (!isNumber) return textIn(props);
  return { ...numbersIn(props), ownStep: numberOf(props.step), empty: [null, ''] };
}

/** A slider whose `marks` are a dict by value. With `step=None`, it stops at the marks alone. */
export function sliderOf(props: Props, ownStep = 1): Items {
  const marks = Object.keys(isRecord(props.marks) ? props.marks : {})
    .map(Number)
    .sort((a, b) => a - b);
  if (props.step === null && marks.length) return { kind: 'options', options: marks, disabled: [] };
  const { min = marks[0], max = marks.at(-1) } = numbersIn(props);
  return { kind: 'number', min, max, step: numberOf(props.step), marks, ownStep };
}
