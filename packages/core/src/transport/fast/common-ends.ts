/** How many items two sequences share at their start, and then how many at their end. */
export function commonEnds<T>(a: ArrayLike<T>, b: ArrayLike<T>): [start: number, end: number] {
  const most = Math.min(a.length, b.length);
  let start = 0;
  let end = 0;
  while (start < most && a[start] === b[start]) start++;
  while (start + end < most && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [start, end];
}
