/** `pop` is Back or Forward. `push` is any other move. */
export type Move = 'push' | 'pop';

/** The place where the URL is kept: the browser's history, a router, or memory. */
export interface HistoryAdapter {
  /** The current URL, absolute. */
  read(): string;
  write(url: string, mode: 'push' | 'replace'): void;
  /**
   * Tells of moves that `write` did not make. `leaving` is a last chance to write before one. Gives
   * the function that stops it.
   */
  listen(moved: (move: Move) => void, leaving: () => void): () => void;
}

export function browserHistory(): HistoryAdapter {
  return {
    read: () => location.href,
    write(url, mode) {
      if (mode === 'push') history.pushState(history.state, '', url);
      else history.replaceState(history.state, '', url);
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
  let current = new URL(initial, globalThis.location?.href ?? 'http://localhost/');
  if (!initial) current = new URL(current.pathname, current);
  return {
    read: () => current.href,
    write(url) {
      current = new URL(url);
    },
    listen: () => () => {},
  };
}
