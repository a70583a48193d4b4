import type { Props } from '@dash-weft/core';
import { type FunctionComponent, useEffect, useSyncExternalStore } from 'react';

const PARTS = ['pathname', 'search', 'hash', 'href'] as const;

/** The URL that an embedded app believes it is at. Its pages and links move this, and not the host's. */
export class InnerAddress {
  readonly #listeners = new Set<() => void>();

  constructor(
    private url: URL,
    private readonly base: string,
  ) {}

  /** Follows a link if it leads to a page of the app. */
  follow(link: HTMLAnchorElement): boolean {
    const href = link.getAttribute('href') ?? '';
    if (href.startsWith('#') || link.hasAttribute('download') || !/^(_self)?$/.test(link.target))
      return false;
    const url = new URL(href, this.url);
    const isFile = /\.\w+$/.test(url.pathname);
    if (isFile || !`${url.origin}${url.pathname}/`.startsWith(this.base)) return false;
    this.#go(url);
    return true;
  }

  /** Stands in for dcc.Location. */
  readonly Location: FunctionComponent<Props & { setProps(props: Props): void }> = (props) => {
    const url = useSyncExternalStore(this.#subscribe, () => this.url);
    const { setProps, pathname, search, hash, href } = props;
    useEffect(
      () => setProps(Object.fromEntries(PARTS.map((part) => [part, url[part]]))),
      [url, setProps],
    );
    // A callback has written to it if it holds what the address does not.
    // biome-ignore lint/correctness/useExhaustiveDependencies: only a change of the props counts
    useEffect(() => {
      if (typeof href !== 'string') return;
      const next = new URL(href, url);
      if (next.href === url.href) Object.assign(next, { pathname, search, hash });
      if (next.href === this.url.href) return;
      if (next.origin === url.origin) this.#go(next);
      else if (/^https?:$/.test(next.protocol)) location.assign(next);
    }, [pathname, search, hash, href]);
    return null;
  };

  #go(url: URL): void {
    this.url = url;
    for (const listener of this.#listeners) listener();
  }

  readonly #subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };
}
