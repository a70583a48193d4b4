import type { HistoryAdapter, UrlStateOptions } from '@dash-weft/url-state';
import { browserHistory } from '../page/history';
import type { HostSettings } from './settings';

/** The host's `urlState` in full. It stops listening with `signal`, even if the app's frame is gone by then. */
export function urlStateOf(
  { urlState }: HostSettings,
  signal: AbortSignal,
): (UrlStateOptions & { adapter: HistoryAdapter }) | undefined {
  if (!urlState) return undefined;
  const { adapter: history = browserHistory(), ...options } = urlState === true ? {} : urlState;
  const adapter: HistoryAdapter = {
    read: () => history.read(),
    write: (url, mode) => history.write(url, mode),
    listen(moved, leaving) {
      const stop = history.listen(moved, leaving);
      signal.addEventListener('abort', stop);
      return () => {
        signal.removeEventListener('abort', stop);
        stop();
      };
    },
  };
  return { track: true, ...options, adapter };
}
