import { dismissed, type Notice, noticed } from '@dash-weft/core';
import type { Gap } from '@dash-weft/url-state';
import type { App } from '../app';

const MAX_GAPS_TOLD = 3;

/** The members of `window.dash_weft` that share a view. The app is asked for late, as it starts late. */
export function sharingOf(app: () => App) {
  return {
    /** Puts a link to the view on the clipboard, and gives it. A pinned link holds the defaults too. */
    async copyLink({ pinned = false } = {}): Promise<string> {
      const urlState = app().urlState?.load();
      const link = urlState?.then((one) => one.link(pinned)) ?? Promise.resolve(app().pageUrl());
      const isCopied = await copy(link);
      const warning = warningOf((await (await urlState)?.gaps()) ?? []);
      const text = isCopied ? 'Link copied.' : `Copy this link: ${await link}`;
      tell(app(), isCopied && !warning ? 'done' : 'link', `${text} ${warning}`.trim());
      return link;
    },

    /** Each action of the person's that the view depends on and its link does not hold. */
    linkGaps: async (): Promise<Gap[]> => (await (await app().urlState?.load())?.gaps()) ?? [],

    /** Gives the page as it stands as one HTML file, and downloads that unless told not to. */
    async saveView({ download = true } = {}): Promise<string> {
      const { capture, save } = await import('../snapshot');
      const html = await capture(app());
      if (download) save(html);
      return html;
    },
  };
}

/** The buttons that Python's `CopyLink` and `SaveView` make are plain HTML, so they are safe on stock. */
export function listenForButtons(
  app: () => App,
  hears: (event: Event) => boolean = () => true,
  signal?: AbortSignal,
): void {
  const sharing = sharingOf(app);
  const actions: Record<string, () => Promise<unknown>> = {
    'copy-link': () => sharing.copyLink(),
    'copy-pinned-link': () => sharing.copyLink({ pinned: true }),
    'save-view': () => sharing.saveView(),
  };
  const onClick = (event: Event) => {
    const { target } = event;
    const name =
      target instanceof Element && target.closest('[data-weft]')?.getAttribute('data-weft');
    if (!name || !hears(event)) return;
    actions[name]?.().catch((error: Error) => tell(app(), 'link', error.message));
  };
  addEventListener('click', onClick, { signal });
}

/** What to tell the person who copies a link with these gaps. It is empty if there are none. */
function warningOf(gaps: readonly Gap[]): string {
  const reasons = [...new Set(gaps.map(({ reason }) => reason))];
  const listed = reasons.slice(0, MAX_GAPS_TOLD).join('; ');
  const more = reasons.length > MAX_GAPS_TOLD ? '; and more' : '';
  return listed && `Whoever opens it will not see ${listed}${more}.`;
}

function tell(app: App, kind: Notice['kind'], text: string): void {
  // The warning about an earlier link must not stand beside word of a whole one.
  app.engine.store.dispatch(dismissed(kind === 'done' ? 'link' : 'done'));
  app.engine.store.dispatch(noticed({ kind, text }));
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
