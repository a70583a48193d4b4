import type { Move } from './history';

/** How long the page may go on growing towards the place that is wanted. */
const PATIENCE_MS = 10_000;
const MAX_PLACES = 100;
const STORED = 'weft:scroll';

/** The browser scrolls as it arrives, when callbacks have yet to draw the page. This does it again. */
export class Scroll {
  /** By the page's address, without the tracked keys. */
  readonly #places = new Map<string, number>();
  /** By the time that Back is heard of, the browser may have scrolled already. */
  #seen = 0;
  #isOn = false;
  #seeking: AbortController | undefined;

  constructor(
    private readonly signal: AbortSignal,
    private readonly page: () => string,
  ) {}

  /** Until this is called, it leaves the page alone. A reload, or Back from another site, is a return. */
  start(isReturn: boolean): void {
    this.#isOn = true;
    this.#seen = scrollY;
    const options = { signal: this.signal, passive: true };
    const key = () => STORED + location.pathname;
    addEventListener('scroll', () => (this.#seen = scrollY), options);
    addEventListener(
      'pagehide',
      () => quietly(() => sessionStorage.setItem(key(), `${scrollY}`)),
      options,
    );
    this.#seek(isReturn ? Number(quietly(() => sessionStorage.getItem(key()))) : 0);
  }

  leave(page: string, move: Move): void {
    if (!this.#isOn) return;
    const places = this.#places;
    places.delete(page);
    places.set(page, move === 'pop' ? this.#seen : scrollY);
    if (places.size > MAX_PLACES) places.delete(places.keys().next().value as string);
  }

  arrive(isBack: boolean): void {
    this.#seek((isBack && this.#places.get(this.page())) || 0);
  }

  /** Keeps to the place, or else to the fragment's element, until the person takes over. */
  #seek(top: number): void {
    if (!this.#isOn) return;
    this.#seeking?.abort();
    const id = quietly(() =>
      decodeURIComponent(location.hash.slice(1).replace(/(^|&)\w*_weft=.*/, '')),
    );
    if (!top && !id) return;
    const seeking = new AbortController();
    this.#seeking = seeking;
    const signal = AbortSignal.any([seeking.signal, this.signal]);
    const go = () =>
      top
        ? scrollTo({ top, behavior: 'instant' })
        : document.getElementById(id ?? '')?.scrollIntoView();
    const observers = [new ResizeObserver(go), new MutationObserver(go)];
    for (const observer of observers)
      observer.observe(document.body, { childList: true, subtree: true });
    const timer = setTimeout(() => seeking.abort(), PATIENCE_MS);
    for (const type of ['wheel', 'pointerdown', 'keydown']) {
      addEventListener(type, () => seeking.abort(), { signal, capture: true, passive: true });
    }
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      for (const observer of observers) observer.disconnect();
    });
  }
}

/** Storage may be forbidden, and a fragment may be broken. */
function quietly<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
