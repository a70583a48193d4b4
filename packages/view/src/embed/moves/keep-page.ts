import type { App } from '../../app';
import type { Run } from '../run';
import { fromPageText, type InnerAddress, toPageText } from './inner-address';

/** With `urlState`, keeps the app's page in the host's URL, and follows that URL. */
export function keepPageInLink(app: App, address: InnerAddress, { home }: Pick<Run, 'home'>): void {
  const textOf = (url: URL) => (url.href === home.href ? undefined : toPageText(url, address.base));
  app.urlState?.require(({ address: link }) => {
    const move = bothWays(address, (mode) => link.moveInner(textOf(address.url), mode));
    const follow = () => {
      const { innerPage } = link;
      const named = innerPage === undefined ? home : fromPageText(innerPage, address.base);
      if (innerPage !== textOf(address.url) && named.href !== address.url.href) move(named);
    };
    follow();
    link.listeners.add(follow);
  });
}

/** For an app in a frame that owns the page: its address is the host's, both ways. */
export function keepPageInAddressBar(app: App, address: InnerAddress, host: Window): void {
  const link = () => app.urlState?.loaded?.address;
  const shown = () => withPlaceOf(link()?.forApp() ?? host.location.href, address.base);
  const move = bothWays(address, (mode) => {
    if (mode === 'replace' && shown().href === address.url.href) return;
    link()?.bar.flush();
    host.history[`${mode}State`](
      host.history.state,
      '',
      withPlaceOf(address.url, host.location.href),
    );
    address.url = shown();
    link()?.catchUp('push');
  });
  const follow = (isAnnounced: boolean) => {
    if (shown().href !== address.url.href) move(shown(), { mode: 'replace', isAnnounced });
  };
  follow(true);
  host.addEventListener('popstate', () => follow(true), { signal: app.engine.signal });
  app.urlState?.require((urlState) => {
    urlState.address.listeners.add(() => follow(true));
    // A key turns out to be tracked only when its component enters. The app must not see it then.
    let known = 0;
    app.engine.notifier.listeners.add(() => {
      if (known === urlState.address.knowledge) return;
      known = urlState.address.knowledge;
      follow(false);
    });
  });
}

/** Calls `moved` for each move that the app makes. Gives a way to move it that does not count as one. */
function bothWays(
  address: InnerAddress,
  moved: (mode: 'push' | 'replace') => void,
): InnerAddress['move'] {
  let isFollowing = false;
  address.subscribe(({ mode }) => isFollowing || moved(mode));
  return (...given) => {
    isFollowing = true;
    address.move(...given);
    isFollowing = false;
  };
}

/** The path, the query and the fragment of `url`, on the site of `site`. */
function withPlaceOf(url: string | URL, site: string | URL): URL {
  const { pathname, search, hash } = new URL(url);
  return Object.assign(new URL(site), { pathname, search, hash });
}
