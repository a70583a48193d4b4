import { equals } from 'ramda';
import type { Fields } from '../fields/fields';
import { type Basis, withActions } from './basis';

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
  const replaced = basis.outdated.find(
    ({ action, setting: { key, value } }) =>
      action.kind === 'value' &&
      basis.outdated.every((other) => other.action !== action || other.setting.key === key) &&
      !equals(before, after) &&
      differsOnlyBy(before, after, value, fields.get(key)?.setting.value),
  );
  const others = basis.actions.filter((one) => one !== replaced?.action);
  return replaced ? withActions(basis, others) : basis;
}

function differsOnlyBy(before: unknown, after: unknown, from: unknown, to: unknown): boolean {
  if (before === after || (equals(before, from) && equals(after, to))) return true;
  if ([before, after, from, to].every((one) => typeof one === 'string' && one)) {
    const [a, b, x, y] = [before, after, from, to] as [string, string, string, string];
    return a.split(x).join(y) === b || b.split(y).join(x) === a;
  }
  if (typeof before !== 'object' || typeof after !== 'object' || !before || !after) return false;
  const names = Object.keys(after);
  return (
    names.length === Object.keys(before).length &&
    names.every((name) =>
      differsOnlyBy(Reflect.get(before, name), Reflect.get(after, name), from, to),
    )
  );
}
