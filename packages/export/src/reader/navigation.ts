import type { HistoryAdapter } from '@dash-weft/url-state';
import {
  type App,
  browserHistory,
  type InnerAddress,
  keepPageInLink,
  Moves,
  toPageText,
} from '@dash-weft/view';
import { APP_ORIGIN } from '../results/manifest';

/** The key under which URL state keeps the page of an app that does not own the address bar. */
export const PAGE_KEY = '_page';

/** The address bar, where there is one. A preview in a mail program may refuse any change to it. */
export function tolerantHistory(): HistoryAdapter {
  const real = browserHistory();
  // `divert` below puts its own functions in front of these for a moment.
  const { pushState, replaceState } = History.prototype;
  let refused: string | undefined;
  return {
    ...real,
    read: () => refused ?? real.read(),
    write(url, mode) {
      try {
        (mode === 'push' ? pushState : replaceState).call(history, history.state, '', url);
      } catch {
        refused = url;
      }
    },
  };
}

/** The address of the export with no view in it. */
export function homeAddress(): string {
  return location.href.replace(/[?#].*/s, '');
}

/**
 * Keeps the app's own address apart from the browser's. The export is one page, wherever it is put,
 * so a page of the app goes in the query.
 */
export function followPages(app: App, address: InnerAddress): Moves {
  const files = window.weftFiles;
  const home = address.url;
  const linkTo = (url: URL) => {
    const page = encodeURIComponent(toPageText(url, address.base)).replaceAll('%2F', '/');
    return url.href === home.href ? homeAddress() : `${homeAddress()}?${PAGE_KEY}=${page}`;
  };
  const isPage = (url: URL) => url.origin === APP_ORIGIN && files.locate(url.href) === url.href;
  const go = (url: URL) => {
    const [page, fragment] = url.href.split('#');
    if (fragment === undefined || page !== address.url.href.split('#')[0]) {
      location.assign(isPage(url) ? linkTo(url) : files.locate(url.href));
      return;
    }
    address.move(url);
    document.getElementById(decodeURIComponent(fragment))?.scrollIntoView();
  };
  const download = (url: URL, name: string) => {
    const link = document.createElement('a');
    link.href = files.locate(url.href);
    link.download = name || decodeURIComponent(url.pathname.split('/').at(-1) ?? '');
    link.click();
  };
  const visits = { go, download, mayBeOwnPage: isPage, reload: () => location.reload() };
  const moves = new Moves(address, visits, () => document.documentElement, false);
  files.linkTo = linkTo;
  address.visit = go;
  keepPageInLink(app, address, { home });
  for (const type of ['click', 'submit'])
    addEventListener(type, (event) => moves.heard(event), true);
  return moves;
}
