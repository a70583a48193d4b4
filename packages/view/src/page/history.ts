import type { HistoryAdapter } from '@dash-weft/url-state';

/** Takes `user:password@` out of a URL. */
export function withoutLogin(url: string): string {
  return url.replace(/^(\w+:\/\/)[^/?#]*@/, '$1');
}

export function browserHistory(): HistoryAdapter {
  return {
    read: () => withoutLogin(location.href),
    write(url, mode) {
      // A page that was opened as `user:password@host` may write no URL without that login. So the
      // URL is taken as relative to the document's own, which a `<base>` does not change.
      const { pathname, search, hash } = new URL(url);
      history[`${mode}State`](
        history.state,
        '',
        new URL(`/.${pathname}${search}${hash}`, document.URL),
      );
    },
    listen(moved, leaving) {
      const life = new AbortController();
      const options = { signal: life.signal, capture: true };
      // Following a link to a fragment fires `popstate` too, though it is no step back.
      let followed = '';
      const onClick = ({ target }: Event) => {
        const link = target instanceof Element && target.closest<HTMLAnchorElement>('a[href]');
        if (!link) return;
        leaving();
        followed = link.href;
        setTimeout(() => {
          followed = '';
        }, 100);
      };
      addEventListener('click', onClick, options);
      addEventListener('beforeunload', leaving, options);
      addEventListener(
        'popstate',
        () => moved(followed === location.href ? 'push' : 'pop'),
        options,
      );
      addEventListener('_dashprivate_pushstate', () => moved('push'), options);
      return () => life.abort();
    },
  };
}

/** Keeps the URL to itself, for an app that must leave the address bar alone. */
export function memoryHistory(initial = ''): HistoryAdapter {
  let current = new URL(initial, withoutLogin(globalThis.location?.href ?? 'http://localhost/'));
  if (!initial) current = new URL(current.pathname, current);
  return {
    read: () => current.href,
    write(url) {
      current = new URL(url);
    },
    listen: () => () => {},
  };
}
