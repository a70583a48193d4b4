import type { App } from '../app';

/** A reply that comes sooner than this does not make the tab's title flicker. */
const TITLE_AFTER_MS = 50;

/**
 * Shows on the page that callbacks are pending: with the element that apps' styles and tests look
 * for, and with Dash's `update_title`. It goes around React, which saves each request two commits.
 */
export function showBusy(app: App, container: Element, busyTitle?: string | null): void {
  const marker = document.createElement('div');
  marker.className = '_dash-loading-callback';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let restoreTitle: (() => void) | undefined;
  let shown = false;
  const follow = (busy: boolean) => {
    if (busy === shown) return;
    shown = busy;
    if (busy) {
      container.append(marker);
      if (!busyTitle) return;
      timer = setTimeout(() => {
        restoreTitle = holdTitle(busyTitle);
      }, TITLE_AFTER_MS);
      return;
    }
    marker.remove();
    clearTimeout(timer);
    restoreTitle?.();
    restoreTitle = undefined;
  };
  app.subscribe(() => follow(app.engine.busy));
  app.engine.signal.addEventListener('abort', () => follow(false));
}

/** Gives the function that lets go. A title that the app sets meanwhile is the one that comes back. */
function holdTitle(busyTitle: string): () => void {
  let own = document.title;
  const swap = () => {
    if (document.title === busyTitle) return;
    own = document.title;
    document.title = busyTitle;
  };
  const observer = new MutationObserver(swap);
  swap();
  const title = document.querySelector('title');
  if (title) observer.observe(title, { childList: true, characterData: true, subtree: true });
  return () => {
    observer.disconnect();
    if (document.title === busyTitle) document.title = own;
  };
}
