import { type Id, isRecord } from '@dash-weft/core';

/** Shorter names are often one letter apart on purpose. */
const SHORTEST = 3;

/** Whether one name looks like a slip for the other: a letter added, lost or changed, or two swapped. */
export function isSlip(one: string, other: string): boolean {
  const withoutDigits = (text: string) => text.replace(/\d+/g, '');
  if (one === other || withoutDigits(one) === withoutDigits(other)) return false;
  const plain = (text: string) => text.toLowerCase().replace(/[-_]/g, '');
  const [a, b] = [plain(one), plain(other)];
  if (a === b) return true;
  if (Math.min(a.length, b.length) < SHORTEST) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const restsMatch = (skipA: number, skipB: number) => a.slice(at + skipA) === b.slice(at + skipB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restsMatch(2, 2);
  return isSwap || restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1);
}

/** Whether an id or a pattern misses an id by a slip in one name, or in one value. */
export function isNearMiss(wanted: string | Record<string, unknown>, id: Id): boolean {
  if (typeof wanted === 'string' || !isRecord(id))
    return typeof wanted === 'string' && typeof id === 'string' && isSlip(wanted, id);
  const strays = Object.keys(wanted).filter((name) => !Object.hasOwn(id, name));
  const lacking = Object.keys(id).filter((name) => !Object.hasOwn(wanted, name));
  const unequal = Object.keys(wanted).filter(
    (name) => Object.hasOwn(id, name) && !Array.isArray(wanted[name]) && wanted[name] !== id[name],
  );
  if (strays.length !== lacking.length || strays.length + unequal.length !== 1) return false;
  const [name] = unequal;
  return name === undefined
    ? isSlip(String(strays), String(lacking))
    : isSlip(String(wanted[name]), String(id[name]));
}
