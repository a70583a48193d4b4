import { equals } from 'ramda';
import type { Fields } from '../fields/fields';
import { type Basis, type Setting, withActions } from './basis';

/** The old value of a control, and its new one. */
type Swap = readonly [from: unknown, to: unknown];

/**
 * A callback that reads its own Output depends on its last run. But if all that it did was to put a
 * control's new value where the old one was, as in `{**form, "name": name}`, then the old value has
 * left no trace. Gives the basis without the action that set it.
 */
export function withoutReplaced(
  basis: Basis,
  fields: Fields,
  before: unknown,
  after: unknown,
): Basis {
  const swapOf = ({ key, value }: Setting): Swap => [value, fields.get(key)?.setting.value];
  const kept = basis.actions.filter((action) => {
    const records = basis.outdated.filter((one) => one.action === action && one.setting.version);
    if (action.kind !== 'value' || !records.length) return true;
    const swaps = records.map(({ setting }) => swapOf(setting));
    const others = ([from]: Swap) => swaps.filter((swap) => swap[0] !== from);
    const isUnused = (swap: Swap) => differsOnlyBy(before, after, others(swap));
    return !differsOnlyBy(before, after, swaps) || swaps.some(isUnused);
  });
  return kept.length < basis.actions.length ? withActions(basis, kept) : basis;
}

function differsOnlyBy(before: unknown, after: unknown, swaps: readonly Swap[]): boolean {
  const isInText = (swap: Swap) => {
    if (![before, after, ...swap].every((one) => typeof one === 'string' && one)) return false;
    const [a, b, x, y] = [before, after, ...swap] as [string, string, string, string];
    return a.split(x).join(y) === b || b.split(y).join(x) === a;
  };
  if (before === after || swaps.some((swap) => equals([before, after], swap) || isInText(swap)))
    return true;
  if (typeof before !== 'object' || typeof after !== 'object' || !before || !after) return false;
  const isSame = ([name, one]: [string, unknown]) =>
    differsOnlyBy(Reflect.get(before, name), one, swaps);
  return (
    Object.keys(before).length === Object.keys(after).length && Object.entries(after).every(isSame)
  );
}
