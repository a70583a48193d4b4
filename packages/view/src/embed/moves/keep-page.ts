import type { App } from '../../app';
import type { Run } from '../run';
import { fromPageText, type InnerAddress, toPageText } from './inner-address';

/** With `urlState`, keeps the app's page in the host's URL, and follows that URL. */
export function keepPageInLink(app: App, address: InnerAddress, { home }: Pick<Run, 'home'>): void {
  const link = app.urlState?.loaded?.address;
  if (!link) return;
  const textOf = (url: URL) => (url.href === home.href ? undefined : toPageText(url, address.base));
  const named = () =>
    link.innerPage === undefined ? home : fromPageText(link.innerPage, address.base);
  let isFollowing = false;
  const follow = () => {
    if (link.innerPage === textOf(address.url) || named().href === address.url.href) return;
    isFollowing = true;
    address.move(named());
    isFollowing = false;
  };
  follow();
  link.listeners.add(follow);
  address.subscribe(({ mode }) => {
    if (!isFollowing) link.moveInner(textOf(address.url), mode);
  });
}

/** For an app in a frame that owns the page: its address is the host's, both ways. */
export function keepPageInAddressBar(app: App, address: InnerAddress, host: Window): void {
  const link = app.urlState?.loaded?.address;
  const shown = () =>
    Object.assign(new URL(address.base), partsOf(link?.forApp() ?? host.location.href));
  let isFollowing = false;
  const follow = (isAnnounced: boolean) => {
    if (shown().href === address.url.href) return;
    isFollowing = true;
    address.move(shown(), { mode: 'replace', isAnnounced });
    isFollowing = false;
  };
  follow(true);
  host.addEventListener('popstate', () => follow(true), { signal: app.engine.signal });
  link?.listeners.add(() => follow(true));
  // A key turns out to be tracked only when its component enters. The app must not see it then.
  let known = 0;
  app.engine.notifier.listeners.add(() => {
    if (!link || known === link.knowledge) return;
    known = link.knowledge;
    follow(false);
  });
  address.subscribe(({ mode }) => {
    if (isFollowing || (mode === 'replace' && shown().href === address.url.href)) return;
    const url = Object.assign(new URL(host.location.href), partsOf(address.url));
    link?.bar.flush();
    host.history[`${mode}State`](host.history.state, '', url);
    address.url = shown();
    link?.catchUp('push');
  });
}

function partsOf(url: string | URL): Pick<URL, 'pathname' | 'search' | 'hash'> {
  const { pathname, search, hash } = new URL(url);
  return { pathname, search, hash };
}
