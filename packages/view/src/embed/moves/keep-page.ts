import type { App } from '../../app';
import type { Run } from '../run';
import { fromPageText, type InnerAddress, toPageText } from './inner-address';

/** With `urlState`, keeps the app's page in the host's URL, and follows that URL. */
export function keepPageInLink(app: App, address: InnerAddress, { home }: Run): void {
  const link = app.urlState?.address;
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
  const link = app.urlState?.address;
  const shown = () => {
    const { pathname, search, hash } = new URL(link?.withoutOurs() ?? host.location.href);
    return Object.assign(new URL(address.base), { pathname, search, hash });
  };
  const follow = () => {
    if (shown().href !== address.url.href) address.move(shown());
  };
  follow();
  host.addEventListener('popstate', follow, { signal: app.engine.signal });
  address.subscribe(({ mode }) => {
    if (shown().href === address.url.href) return;
    const { pathname, search, hash } = address.url;
    link?.bar.flush();
    const url = Object.assign(new URL(host.location.href), { pathname, search, hash });
    host.history[`${mode}State`](host.history.state, '', url);
    link?.catchUp();
  });
}
