/** How many pixels an element is from the screen: none if it is on it, and no end if it is hidden. */
export function distanceOf(element: Element): number {
  if (!(element.checkVisibility?.() ?? element.getClientRects().length)) return Infinity;
  const { top, bottom, left, right } = element.getBoundingClientRect();
  return Math.max(gap(top, bottom, innerHeight), gap(left, right, innerWidth));
}

/** To touch the screen's edge is to be off it, unless the element is empty and may grow from there. */
function gap(from: number, to: number, size: number): number {
  if (from >= size) return from - size + 1;
  return to > 0 || from >= 0 ? 0 : 1 - to;
}
