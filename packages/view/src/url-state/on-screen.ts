import type { LayoutNode } from '@dash-weft/core';
import { typeOf } from '@dash-weft/core/components';

/** Whether the browser shows it, whatever hides things here. */
export function isOnScreen(node: LayoutNode): boolean {
  // What is in a menu comes on the screen when the person opens that, so what holds the menu counts.
  let start: LayoutNode | undefined = node;
  for (let at = node.parent; at; at = at.parent) if (typeOf(at.component).isMenu) start = at.parent;
  if (start === node && !node.watchers?.length) return false;
  // Some components, such as the markers of a map, have no element with their id.
  let element: Element | null = null;
  let at = start;
  for (; at && !element; at = at.parent) element = document.getElementById(at.key ?? '');
  if (!element) return true;
  if (element.closest('[inert]') || element.matches(':disabled')) return false;
  const { display, pointerEvents } = getComputedStyle(element);
  if (display === 'contents') return true;
  if (element.checkVisibility?.({ visibilityProperty: true, opacityProperty: true }) === false)
    return false;
  return element.id !== node.key || (pointerEvents !== 'none' && hasRoom(element));
}

/** Whether it is neither off the page, nor inside something that is cut down to nothing. */
function hasRoom(element: Element): boolean {
  const { right, bottom } = element.getBoundingClientRect();
  let [left, top] = [0, 0];
  for (let at: Element | null = element; at; at = at.parentElement) {
    const { width, height } = at.getBoundingClientRect();
    const clips =
      at !== document.body && at.parentElement && getComputedStyle(at).overflow !== 'visible';
    if (clips && (width <= 1 || height <= 1) && getComputedStyle(at).display !== 'contents')
      return false;
    left += at.scrollLeft;
    top += at.scrollTop;
  }
  return right + left > 0 && bottom + top > 0;
}
