import { boxOf, bringIntoSight, findPanels, findPopups, lackOf } from './overlays';

/** After a change that leaves the page's size as it was, such as a menu that opens. */
const LOOK_AFTER_MS = 40;
/** An app that is sized by the window is always taller than it by the margins of its body. */
const MARGINS = 32;
const PROBE = 500;
/** An app of less than this has nothing in the flow of the page. */
const EMPTY = 20;

/**
 * Keeps a frame as tall as its content. Two things make that more than reading a height. Content
 * may be sized by the window (`100vh`), and would then grow or shrink without end: it is measured as
 * if in the host's window. And what floats cannot leave a frame, so the frame makes room for it.
 */
export class FrameHeight {
  #height = 0;
  #flow = 0;
  #followsWindow = false;
  /** The height that the open popups have needed. It holds until they close, or they would jump. */
  #room = 0;
  /** Where each open popup was at the last look. */
  #places = new Map<Element, number>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly frame: HTMLIFrameElement,
    private readonly signal: AbortSignal,
  ) {}

  follow(): void {
    const { signal } = this;
    if (signal.aborted) return;
    const soon = () => {
      this.#timer ??= setTimeout(() => this.#fit(), LOOK_AFTER_MS);
    };
    // Changing a size while sizes are being reported is an error.
    const sizes = new ResizeObserver(() => requestAnimationFrame(() => this.#fit()));
    for (const element of [document.documentElement, document.body]) sizes.observe(element);
    const changes = { subtree: true, childList: true, attributes: true };
    new MutationObserver(soon).observe(document.body, changes);
    for (const type of ['transitionend', 'animationend', 'load'])
      document.addEventListener(type, soon, true);
    parent.addEventListener('resize', soon, { signal });
    parent.addEventListener('scroll', () => this.#placeNotices(), { signal, capture: true });
    this.#fit();
  }

  #fit(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.signal.aborted || !this.frame.offsetWidth) return;
    const windowHeight = parent.innerHeight;
    const popups = findPopups();
    const flow = this.#measureFlow(windowHeight);
    if (!popups.length) this.#room = 0;
    let height = Math.max(flow, this.#room);
    this.#resize(height);

    const page = document.documentElement;
    const spill = this.#followsWindow ? 0 : page.scrollHeight - page.clientHeight;
    const panels = findPanels().map((panel) => Math.min(lackOf(panel), windowHeight - height));
    const menus = popups.map((popup) => Math.min(lackOf(popup), flow + windowHeight - height));
    height += Math.max(0, Math.min(spill, windowHeight), ...panels, ...menus);
    if (popups.length) this.#room = height;
    this.#resize(height);
    this.frame.style.marginBottom = '';
    const isOnlyMargins = page.scrollHeight - page.clientHeight <= MARGINS;
    page.style.scrollbarWidth = isOnlyMargins && page.scrollWidth <= page.clientWidth ? 'none' : '';

    const places = new Map(popups.map((popup) => [popup, Math.round(boxOf(popup).top)]));
    // Only for what the person has just opened: an app must not take the page away from them.
    for (const [popup, top] of document.hasFocus() ? places : []) {
      if (
        top !== this.#places.get(popup) &&
        !popup.querySelector('[role=tooltip]') &&
        popup.role !== 'tooltip'
      )
        bringIntoSight(popup, this.frame);
    }
    this.#places = places;
    this.#placeNotices();
  }

  #measureFlow(windowHeight: number): number {
    let flow = flowHeight();
    if (this.#followsWindow || flow !== this.#flow) {
      this.#resize(Math.max(flow, windowHeight) + PROBE);
      const inLarger = flowHeight();
      this.#resize(windowHeight);
      flow = flowHeight();
      this.#followsWindow = flow !== inLarger;
    }
    this.#flow = flow;
    return flow < EMPTY && findPanels().length ? windowHeight : flow;
  }

  /** The margin holds the place meanwhile, or a host that is scrolled to its end would jump. */
  #resize(height: number): void {
    if (height === this.#height) return;
    const { style } = this.frame;
    const held = this.#height + (Number.parseFloat(style.marginBottom) || 0);
    style.marginBottom = `${Math.max(0, held - height)}px`;
    style.height = `${height}px`;
    this.#height = height;
  }

  /** Notices are at the foot of the frame, which may be far below what the person sees. */
  #placeNotices(): void {
    const notices = document.querySelector<HTMLElement>('.weft-notices');
    if (!notices) return;
    const below = this.frame.getBoundingClientRect().bottom - parent.innerHeight;
    const margin = `${Math.round(Math.max(0, below))}px`;
    if (notices.style.marginBottom !== margin) notices.style.marginBottom = margin;
  }
}

function flowHeight(): number {
  const { documentElement: page, body } = document;
  const bodyEnd = body.getBoundingClientRect().top + scrollY + body.scrollHeight;
  // A scroll bar along the foot takes from the height.
  const bar = page.scrollWidth > page.clientWidth ? innerHeight - page.clientHeight : 0;
  return Math.ceil(Math.max(page.getBoundingClientRect().height, bodyEnd)) + bar;
}
