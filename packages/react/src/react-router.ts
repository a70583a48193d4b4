import type { HistoryAdapter } from '@dash-weft/url-state';
import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useHref, useLocation, useNavigate, useNavigationType } from 'react-router';

type Listener = Parameters<HistoryAdapter['listen']>[0];
type Move = Parameters<Listener>[0];

/** Keeps URL state through React Router. Call it once, and give the result to each `<Dash>`. */
export function useRouterHistory(): HistoryAdapter {
  const { pathname, search, hash, key, state } = useLocation();
  const href = useHref({ pathname, search, hash });
  const move = useNavigationType().toLowerCase() as Move;
  const navigate = useNavigate();
  const router = useRef({ navigate, pathname, state });
  useLayoutEffect(() => {
    router.current = { navigate, pathname, state };
  });

  const [bridge] = useState(() => {
    const listeners = new Set<Listener>();
    /** The router takes its time, so it may yet report these though we have written others since. */
    let unreported: string[] = [];
    let current = href;
    const absolute = (path: string) => new URL(path, location.href).href;
    const adapter: HistoryAdapter = {
      read: () => absolute(current),
      write(url, mode) {
        const { search, hash } = new URL(url);
        const { navigate, pathname, state } = router.current;
        current = url;
        unreported.push(url);
        void navigate(
          { pathname, search, hash },
          { replace: mode === 'replace', preventScrollReset: true, state },
        );
      },
      listen(moved) {
        listeners.add(moved);
        return () => listeners.delete(moved);
      },
    };
    const report = (path: string, how: Move) => {
      const own = how === 'pop' ? -1 : unreported.indexOf(absolute(path));
      unreported = own < 0 ? [] : unreported.slice(own + 1);
      if (own >= 0) return;
      current = path;
      for (const listener of listeners) listener(how);
    };
    return { adapter, report };
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: each entry has a key of its own
  useEffect(() => bridge.report(href, move), [bridge, key]);
  return bridge.adapter;
}
