import { isComponent, isRecord } from './component';
import { readStep } from './draft';

/** The steps into a prop's value. `[]` is each item of a list and `{}` each member of a dict. */
export type Route = readonly string[];

/**
 * A value in which each list and dict along `route` is a new one. Libraries take that for a sign
 * that they were written to, so it is new just where Dash's is: not if the route leads nowhere,
 * which for a list is judged by its first item.
 */
export function renewAlong(value: unknown, route: Route): unknown {
  const [step, ...rest] = route;
  if (step === undefined) return Array.isArray(value) ? value.slice() : value;
  const renew = (inner: unknown) => renewAlong(inner, rest);
  if (step === '[]')
    return Array.isArray(value) && holds(value[0], rest) ? value.map(renew) : value;
  if (!isRecord(value) || isComponent(value)) return value;
  if (step === '{}') {
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, renew(inner)]));
  }
  const inner = readStep(value, step);
  const renewed = renew(inner);
  const isReached = rest.length ? renewed !== inner : inner !== undefined;
  return isReached ? { ...value, [step]: renewed } : value;
}

function holds(item: unknown, route: Route): boolean {
  return Boolean(route.filter((step) => step !== '{}').reduce(readStep, item));
}
