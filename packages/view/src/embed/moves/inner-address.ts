export interface Move {
  /** Whether it is a step for the Back button, where the host keeps those. */
  mode: 'push' | 'replace';
  /** Whether the app's Locations hear of it. A bare `history.pushState` tells them nothing. */
  isAnnounced: boolean;
}

/** The URL that an embedded app believes it is at. Its pages and links move this, and not the host's. */
export class InnerAddress {
  /** Hear of each move. */
  readonly listeners = new Set<(move: Move) => void>();
  /** Loads a URL as a browser would. It is set once the app exists. */
  visit: (url: URL) => void = () => {};

  constructor(
    public url: URL,
    /** The absolute URL of the app's routes. */
    readonly base: string,
  ) {}

  get isOnHost(): boolean {
    return this.url.origin === location.origin;
  }

  move(url: URL, { mode = 'push', isAnnounced = true }: Partial<Move> = {}): void {
    this.url = url;
    for (const listener of [...this.listeners]) listener({ mode, isAnnounced });
  }

  readonly subscribe = (listener: (move: Move) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };
}

export const isUnder = (url: URL, base: string) => `${url.origin}${url.pathname}/`.startsWith(base);

/** Whether going from one URL to the other only scrolls. */
export function isFragmentOf(to: URL, from: URL): boolean {
  const [page, fragment] = to.href.split('#');
  return fragment !== undefined && page === from.href.split('#')[0];
}

/** A URL of the app as a link holds it: from the app's base, so that it outlasts a new prefix. */
export function toPageText(url: URL, base: string): string {
  const prefix = new URL(base).pathname.slice(0, -1);
  const path = isUnder(url, base)
    ? url.pathname.slice(prefix.length) || '/'
    : '/..'.repeat(prefix.split('/').length - 1) + url.pathname;
  return path + url.search + url.hash;
}

/** The text comes from a link, which anyone can write. Whatever it is, the URL is on the app's origin. */
export function fromPageText(text: string, base: string): URL {
  return new URL(`./${text.replace(/^\//, '')}`, base);
}
