import type { App } from '../app';

/** Dash's `update_title`. A title that the app sets meanwhile is the one that comes back. */
export function swapTitleWhileBusy(app: App, busyTitle: string): void {
  let own: string | undefined;
  const swap = () => {
    if (document.title === busyTitle) return;
    own = document.title;
    document.title = busyTitle;
  };
  const observer = new MutationObserver(swap);
  let swapped = false;
  const follow = (busy: boolean) => {
    if (busy === swapped) return;
    swapped = busy;
    if (busy) {
      swap();
      const title = document.querySelector('title');
      if (title) observer.observe(title, { childList: true, characterData: true, subtree: true });
      return;
    }
    observer.disconnect();
    if (document.title === busyTitle && own !== undefined) document.title = own;
  };
  app.subscribe(() => follow(app.engine.busy));
  app.engine.signal.addEventListener('abort', () => follow(false));
}
