import type { Engine } from '@dash-weft/core';
import type { UrlState } from '@dash-weft/url-state';

/** How long the page may go on growing towards the place that is wanted. */
const PATIENCE_MS = 10_000;
const MAX_PLACES = 100;
const STORED = 'weft:scroll';

/**
 * The browser scrolls as it arrives, when callbacks have yet to draw the page. This does it again,
 * once the app has turned out to keep anything in the URL. A reload, or Back from another site, is a return.
 */
export function keepScroll(engine: Engine, urlState: UrlState, isReturn: boolean): void {
  const { listeners } = engine.notifier;
  const startIfActive = () => {
    if (!urlState.isActive) return;
    listeners.delete(startIfActive);
    start(urlState, engine.signal, isReturn);
  };
  listeners.add(startIfActive);
  startIfActive();
}

function start({ address }: UrlState, signal: AbortSignal, isReturn: boolean): void {
  /** By the URL that each page had as it was left. */
  const places = new Map<string, number>();
  /** By the time that Back is heard of, the browser may have scrolled already. */
  let seen = scrollY;
  const key = () => STORED + location.pathname;
  const options = { signal, passive: true };
  addEventListener('scroll', () => (seen = scrollY), options);
  addEventListener(
    'pagehide',
    () => quietly(() => sessionStorage.setItem(key(), `${scrollY}`)),
    options,
  );
  let seeking = seek(isReturn ? Number(quietly(() => sessionStorage.getItem(key()))) : 0, signal);
  address.listeners.add((departure) => {
    if (!departure) return;
    const { from, move } = departure;
    places.delete(from);
    places.set(from, move === 'pop' ? seen : scrollY);
    if (places.size > MAX_PLACES) places.delete(places.keys().next().value as string);
    seeking?.abort();
    seeking = seek((move === 'pop' && places.get(address.bar.known)) || 0, signal);
  });
}

/** Keeps to the place, or else to the fragment's element, until the person takes over. */
function seek(top: number, appEnds: AbortSignal): AbortController | undefined {
  const id = quietly(() =>
    decodeURIComponent(location.hash.slice(1).replace(/(^|&)\w*_weft=.*/, '')),
  );
  if (!top && !id) return undefined;
  const seeking = new AbortController();
  const signal = AbortSignal.any([seeking.signal, appEnds]);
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
  return seeking;
}

/** Storage may be forbidden, and a fragment may be broken. */
function quietly<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
