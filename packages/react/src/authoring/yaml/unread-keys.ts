import { isRecord } from '@dash-weft/core';
import { hasPath } from 'ramda';

type Path = string[];

/**
 * The keys of `value` that `read` passes over, in the objects that it looks into. Standard Schema
 * has no way to ask which keys a schema knows, and most schemas drop the others in silence.
 *
 * `read` gives what it made of the value, or throws. A key that it hands on is not passed over.
 */
export function unreadKeys(value: unknown, read: (value: unknown) => unknown): Path[] {
  const opened = new Map<object, { path: Path; unread: Set<string> }>();
  const watch = (item: unknown, path: Path): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    return new Proxy(item, {
      get(target, key) {
        const member: unknown = Reflect.get(target, key);
        if (typeof key !== 'string') return member;
        if (isRecord(target) && !opened.has(target) && !(key in Object.prototype)) {
          opened.set(target, { path, unread: new Set(Object.keys(target)) });
        }
        opened.get(target)?.unread.delete(key);
        return Object.hasOwn(target, key) ? watch(member, [...path, key]) : member;
      },
    });
  };
  let result: unknown;
  try {
    result = read(watch(value, []));
  } catch {
    // The keys that it did not read may be why.
  }
  return [...opened.values()]
    .flatMap(({ path, unread }) => [...unread].map((key) => [...path, key]))
    .filter((path) => !hasPath(path, result ?? {}));
}
