/** What waits for the screen. */
export interface Waiter {
  /** Its elements. One that is not on the page yet is `null`. */
  find(): (Element | null)[];
  /** Whether it is to go ahead for a reason other than its place. */
  isDue?(): boolean;
  release(): void;
}

const TICK_MS = 50;
/** What is near gives way to what is on the screen for no longer than this. */
const PATIENCE_MS = 1000;

/**
 * Tells when something is about to be seen. What is on the screen goes at once. What is within one
 * screen of it goes when the page has nothing else to do, so that it is ready for a scroll.
 */
export class Sight {
  /** Nothing waits. */
  isOff = false;
  readonly #waiters = new Map<Waiter, (Element | null)[]>();
  readonly #byElement = new Map<Element, Set<Waiter>>();
  /** Each with the time at which it came near. */
  readonly #near = new Map<Waiter, number>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  // With the document as root, the margin counts within a frame too. The second is for boxes that scroll.
  readonly #approaches = new IntersectionObserver((entries) => this.#approached(entries), {
    root: document,
    rootMargin: '100%',
    scrollMargin: '300px',
  } as IntersectionObserverInit);
  readonly #changes = new MutationObserver(() => this.#findAgain());

  constructor(private readonly isBusy: () => boolean) {}

  get isWaitedFor(): boolean {
    return this.#waiters.size > 0;
  }

  /** Gives the function that cancels the wait, or nothing if there is no need to wait. */
  wait(waiter: Waiter): (() => void) | undefined {
    const elements = waiter.find();
    if (this.isOff || waiter.isDue?.() || elements.some(isOnScreen)) return undefined;
    if (!this.isWaitedFor) this.#changes.observe(document, { childList: true, subtree: true });
    this.#waiters.set(waiter, elements);
    for (const element of elements) {
      if (!element) continue;
      this.#byElement.set(element, (this.#byElement.get(element) ?? new Set()).add(waiter));
      // Only a new observation tells of an element that is near already.
      this.#approaches.unobserve(element);
      this.#approaches.observe(element);
    }
    return () => this.#forget(waiter);
  }

  releaseAll(): void {
    for (const waiter of [...this.#waiters.keys()]) this.#release(waiter);
  }

  stop(): void {
    for (const waiter of [...this.#waiters.keys()]) this.#forget(waiter);
  }

  #approached(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      for (const waiter of (isIntersecting && this.#byElement.get(target)) || [])
        if (!this.#near.has(waiter)) this.#near.set(waiter, performance.now());
    }
    this.#serveNear(false);
  }

  #serveNear(mayAdvance: boolean): void {
    const near = [...this.#near];
    const seen = near.filter(([waiter]) => waiter.find().some(isOnScreen));
    const late = near.filter(([, since]) => performance.now() - since > PATIENCE_MS);
    const due = seen.length || !mayAdvance ? seen : this.isBusy() ? late : near;
    for (const [waiter] of due) this.#release(waiter);
    if (!this.#near.size) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#serveNear(true);
    }, TICK_MS);
  }

  /** React puts a component on the page late, or replaces its element, and tells no one. */
  #findAgain(): void {
    for (const [waiter, elements] of [...this.#waiters]) {
      if (!this.#waiters.has(waiter) || elements.every((element) => element?.isConnected)) continue;
      const isSame = waiter.find().every((element, i) => element === elements[i]);
      if (isSame && !waiter.isDue?.()) continue;
      this.#forget(waiter);
      if (!this.wait(waiter)) waiter.release();
    }
  }

  #release(waiter: Waiter): void {
    if (!this.#waiters.has(waiter)) return;
    this.#forget(waiter);
    waiter.release();
  }

  #forget(waiter: Waiter): void {
    for (const element of this.#waiters.get(waiter) ?? []) {
      const others = element && this.#byElement.get(element);
      if (!others?.delete(waiter) || others.size) continue;
      this.#byElement.delete(element as Element);
      this.#approaches.unobserve(element as Element);
    }
    this.#waiters.delete(waiter);
    this.#near.delete(waiter);
    if (!this.isWaitedFor) this.#changes.disconnect();
  }
}

/** What is transparent, covered or clipped counts as seen, as nothing would tell when that ends. */
function isOnScreen(element: Element | null): boolean {
  if (!element || !(element.checkVisibility?.() ?? element.getClientRects().length)) return false;
  const { top, bottom, left, right } = element.getBoundingClientRect();
  // An isolated app's frame grows with it, so what is below its edge is about to be within it.
  const height = frameElement?.matches('.weft-frame') ? Infinity : innerHeight;
  return overlaps(top, bottom, height) && overlaps(left, right, innerWidth);
}

/** To touch the screen's edge is not enough, unless the element is empty and may grow from there. */
const overlaps = (from: number, to: number, size: number) => from < size && (to > 0 || from >= 0);
