/** What opens over the page. The classes are of libraries whose popups have no role. */
const POPUPS = [
  'dialog[open]',
  ...['dialog', 'alertdialog', 'menu', 'listbox', 'tooltip'].map((role) => `[role=${role}]`),
  '[data-radix-popper-content-wrapper]',
  '.ag-popup-child',
  '.dropdown-menu',
  '.Select-menu-outer',
  '.mantine-Popover-dropdown',
].join();

/** Sidebars and the like are near the top of the layout, and looking further would cost by its size. */
const PANEL_DEPTH = 6;
const MOST_LOOKED_AT = 200;
/** What ends this close to the frame's edge may have been cut to fit. */
const EDGE = 24;
/** A long list is meant to scroll. */
const MOST_FOR_A_LIST = 320;

const isShown = (element: Element) =>
  element.getClientRects().length > 0 && getComputedStyle(element).visibility === 'visible';

const isPlaced = (element: Element) =>
  /^(fixed|absolute)$/.test(getComputedStyle(element).position);

const floats = (element: Element | null): boolean =>
  element !== null && (isPlaced(element) || floats(element.parentElement));

export function findPopups(): Element[] {
  // A dcc.Checklist is a listbox too.
  const all = [...document.querySelectorAll(POPUPS)].filter((one) => floats(one) && isShown(one));
  // A list scrolls within its menu, but a menu may hang out of its dialog.
  return all.filter(
    (one) => isPlaced(one) || !all.some((outer) => outer !== one && outer.contains(one)),
  );
}

/** What is fixed to the window, or placed against it, and so adds nothing to the page's height. */
export function findPanels(): Element[] {
  const panels: Element[] = [];
  let level: Element[] = [document.body];
  for (let depth = 0, left = MOST_LOOKED_AT; depth < PANEL_DEPTH && left > 0; depth++) {
    const children = level.flatMap(({ children }) => first(children, left)).slice(0, left);
    left -= children.length;
    level = [];
    for (const child of children) {
      if (!isPlaced(child)) level.push(child);
      else if (isShown(child) && child.clientWidth > 1 && isInReach(child)) panels.push(child);
    }
  }
  return panels;
}

const first = (all: HTMLCollection, count: number) =>
  Array.from({ length: Math.min(count, all.length) }, (_, i) => all[i] as Element);

/** Libraries measure text in elements that they put far off the page. */
function isInReach(element: Element): boolean {
  const { right, bottom, left } = element.getBoundingClientRect();
  return right > 0 && bottom >= 0 && left < innerWidth;
}

/** How much taller the frame must be to show this: what is outside it, and what has been squeezed. */
export function lackOf(element: Element): number {
  const { top, bottom } = element.getBoundingClientRect();
  const below = innerHeight - bottom;
  if (!isInReach(element)) return 0;
  // What is fixed just out of sight, such as a closed drawer, would move along with the edge.
  if (top >= innerHeight - 1 && getComputedStyle(element).position === 'fixed') return 0;
  const outside = Math.max(0, -top) + Math.max(0, -below);
  const isAtEdge = below < EDGE || top < EDGE || element.matches('[aria-modal=true]');
  return Math.ceil(outside + (isAtEdge ? hiddenIn(element) : 0));
}

function hiddenIn(element: Element): number {
  const parts = [element, ...first(element.getElementsByTagName('*'), MOST_LOOKED_AT)];
  const hidden = parts.map((part) => {
    const more = part.scrollHeight - part.clientHeight;
    if (more < 2) return 0;
    if (part === element && part.clientHeight >= innerHeight - 2 * EDGE) return more;
    const scrolls = /auto|scroll/.test(getComputedStyle(part).overflowY);
    return scrolls ? Math.min(more, MOST_FOR_A_LIST - part.clientHeight) : 0;
  });
  return Math.max(0, ...hidden);
}

/** What a person sees of a popup. The element with the role may be a layer over the whole frame. */
export function boxOf(popup: Element): DOMRect {
  const box = popup.getBoundingClientRect();
  const covers = box.height >= innerHeight - 1 && box.width >= innerWidth - EDGE;
  return covers && popup.firstElementChild ? boxOf(popup.firstElementChild) : box;
}

/** A popup is placed to fit the frame, of which the host's window may show only a part. */
export function bringIntoSight(popup: Element, frame: Element): void {
  const { top, height } = boxOf(popup);
  const inHost = frame.getBoundingClientRect().top + top;
  if (top < 0 || (inHost >= 0 && inHost + height <= parent.innerHeight)) return;
  // What is fixed cannot be scrolled to, so a mark in its place is.
  const mark = document.documentElement.appendChild(document.createElement('div'));
  const shown = Math.min(height, parent.innerHeight, innerHeight - top);
  mark.style.cssText = `position:absolute;width:1px;top:${top + scrollY}px;height:${shown}px`;
  mark.scrollIntoView({ block: popup.matches('dialog, [aria-modal=true]') ? 'center' : 'nearest' });
  mark.remove();
}
