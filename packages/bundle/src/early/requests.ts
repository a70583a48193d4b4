import type { App } from '@dash-weft/view';

/** What the script at the top of the page has started, before the renderer was there. */
export interface Early {
  /** The page's `fetch` at that time. */
  fetch: typeof fetch;
  replies: Map<string, Promise<Response>>;
  /** No request is made until this resolves, because the replies for files may set cookies. */
  before?: Promise<unknown>;
  serve(app: App): void;
}

export const EARLY = Symbol.for('dash-weft.early');
export const page = window as { [EARLY]?: Early };

export const keyOf = (url: string, headers: RequestInit['headers']) =>
  `${url} ${(headers as Record<string, string>)['X-Weft-Link']}`;

/** A `fetch` that takes an early reply, if that was to the very request that it would make. */
export function fetchAfterEarly(): (url: string, init: RequestInit) => Promise<Response> {
  const early = page[EARLY];
  if (!early) return (url, init) => fetch(url, init);
  void early.before?.then(() => {
    early.before = undefined;
  });
  const send = (url: string, init: RequestInit) => {
    const ask = () => fetch(url, init);
    const key = early.replies.size ? keyOf(url, init.headers ?? {}) : '';
    const reply = early.replies.get(key);
    early.replies.delete(key);
    if (!reply || early.fetch !== fetch) return ask();
    // A proxy may accept a cookie that a script has set since.
    const isRefused = ({ status, redirected }: Response) =>
      redirected || status === 401 || status === 403;
    return reply.then((response) => (isRefused(response) ? ask() : response), ask);
  };
  return (url, init) => early.before?.then(() => send(url, init)) ?? send(url, init);
}
