import { type Notice, noticed } from '@dash-weft/core';
import { type App, appsOnPage } from '@dash-weft/view';

function theApp(): App {
  const [app] = appsOnPage();
  if (!app) throw new Error('The app has not started yet.');
  return app;
}

/** `window.dash_weft`. */
export const sharing = {
  /** Puts a link to the view on the clipboard, and gives it. A pinned link holds the defaults too. */
  async copyLink({ pinned = false } = {}): Promise<string> {
    const link = theApp().urlState?.address.link(pinned) ?? Promise.resolve(location.href);
    if (!(await copy(link))) tell('link', `Copy this link: ${await link}`);
    else tell('done', 'Link copied.');
    return link;
  },

  /** Gives the page as it stands as one HTML file, and downloads that unless told not to. */
  async saveView({ download = true } = {}): Promise<string> {
    const { capture, save } = await import('./snapshot');
    const html = await capture(theApp());
    if (download) save(html);
    return html;
  },
};

/** The buttons that Python's `CopyLink` and `SaveView` make are plain HTML, so they are safe on stock. */
export function listenForButtons(): void {
  const actions: Record<string, () => Promise<unknown>> = {
    'copy-link': () => sharing.copyLink(),
    'copy-pinned-link': () => sharing.copyLink({ pinned: true }),
    'save-view': () => sharing.saveView(),
  };
  addEventListener('click', ({ target }) => {
    const name =
      target instanceof Element && target.closest('[data-weft]')?.getAttribute('data-weft');
    if (name) actions[name]?.().catch((error: Error) => tell('link', error.message));
  });
}

function tell(kind: Notice['kind'], text: string): void {
  theApp().engine.store.dispatch(noticed({ kind, text }));
}

async function copy(text: Promise<string>): Promise<boolean> {
  try {
    // Safari allows the write only within the click, so it is handed a promise.
    const blob = text.then((url) => new Blob([url], { type: 'text/plain' }));
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return true;
  } catch {
    // There is no clipboard API over plain HTTP, where many Dash apps live.
    const url = await text;
    const fill = (event: ClipboardEvent) => {
      event.clipboardData?.setData('text/plain', url);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return copied;
  }
}
