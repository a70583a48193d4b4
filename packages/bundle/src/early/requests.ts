/** What the script at the top of the page has asked for, before the renderer was there. */
export interface EarlyRequests {
  /** The page's `fetch` at that time. */
  fetch?: typeof fetch;
  replies: Map<string, Promise<Response>>;
}

export const EARLY = Symbol.for('dash-weft.early');
export const page = window as { [EARLY]?: EarlyRequests };

export const keyOf = (url: string, headers: RequestInit['headers']) =>
  `${url} ${(headers as Record<string, string>)['X-Weft-Link']}`;

/** A `fetch` that takes an early reply, if that was to the very request that it would make. */
export function fetchAfterEarly(): (url: string, init: RequestInit) => Promise<Response> {
  // The early script may come late, and then does nothing.
  page[EARLY] ??= { replies: new Map() };
  const early = page[EARLY];
  return (url, init) => {
    const ask = () => fetch(url, init);
    const key = early.replies.size ? keyOf(url, init.headers ?? {}) : '';
    const reply = early.replies.get(key);
    early.replies.delete(key);
    if (!reply || early.fetch !== fetch) return ask();
    // A guard may be content with a cookie that a script has set since.
    const isRefused = ({ status, redirected }: Response) =>
      redirected || status === 401 || status === 403;
    return reply.then((response) => (isRefused(response) ? ask() : response), ask);
  };
}
