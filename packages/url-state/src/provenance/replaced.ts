import { equals } from 'ramda';
import type { Action } from './action';
import { type Basis, withActions } from './basis';

/**
 * A callback that reads its own Output depends on its last run. But if all that it did was to put a
 * control's new value where the old one was, as in `{**form, "name": name}`, then the old value has
 * left no trace. Gives the basis without the action that set it.
 */
export function withoutReplaced(
  basis: Basis,
  action: Action,
  value: unknown,
  output: { before: unknown; after: unknown },
): Basis {
  if (action.kind !== 'value') return basis;
  const { key } = action;
  const replaced = basis.outdated.find(
    ({ action: earlier, setting }) =>
      earlier.kind === 'value' &&
      earlier.key === key &&
      basis.outdated.every((other) => other.action !== earlier || other.setting.key === key) &&
      !equals(output.before, output.after) &&
      differsOnlyBy(output.before, output.after, setting.value, value),
  );
  if (!replaced) return basis;
  return withActions(
    basis,
    basis.actions.filter((one) => one !== replaced.action),
  );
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
