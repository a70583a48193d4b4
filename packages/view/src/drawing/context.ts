import type { Path } from '@dash-weft/core';
import { createContext, useCallback, useContext, useRef } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { useSyncExternalStoreWithSelector } from 'use-sync-external-store/shim/with-selector';
import type { App } from '../app';
import type { DashState, LoadingEntry } from '../page/store-view';
import { htmlContext } from './html';

export interface LoadingQuery {
  /** Added to the component's own path. */
  extraPath?: Path;
  rawPath?: Path;
  filterFunc?(entry: LoadingEntry): boolean;
}

/** What `useDashContext()` gives a component. */
export interface DashContextValue {
  componentPath: Path;
  isLoading(query?: LoadingQuery): boolean;
  useLoading(query?: LoadingQuery): boolean;
  useSelector: typeof useSelector;
  useStore: typeof useStore;
  useDispatch: typeof useDispatch;
}

export const DashContext = createContext<Partial<DashContextValue>>({});
export const AppContext = createContext<App | undefined>(undefined);

/** Libraries call this in loops and conditions, so it must hold no state. */
export function useDashContext(): Partial<DashContextValue> {
  // biome-ignore lint/correctness/useHookAtTopLevel: an html component that is called directly has no hooks
  return htmlContext() ?? useContext(DashContext);
}

export function useApp(): App {
  const app = useContext(AppContext);
  if (!app) throw new Error('This component must be rendered inside a Dash app.');
  return app;
}

/** A value of the app's that `read` gives the same until it changes. */
export function useAppValue<T>(app: App, read: () => T): T {
  return useSyncExternalStore(app.subscribe, read);
}

export const useStore = () => useApp().store.api;
export const useDispatch = () => useStore().dispatch;

/** As react-redux's, except that a selector which reads only `loading` sleeps through other changes. */
export function useSelector<T>(
  select: (state: DashState) => T,
  isEqual?: (a: T, b: T) => boolean,
): T {
  const app = useApp();
  const { store, engine } = app;
  const readsMore = useRef(false);
  const subscribe = useCallback(
    (notify: () => void) => {
      let seen = engine.loading.version;
      return app.subscribe(() => {
        const { version, nodes } = engine.loading;
        if (readsMore.current || version !== seen || nodes.size) notify();
        seen = version;
      });
    },
    [app, engine],
  );
  const watched = (state: DashState) => {
    const { reads } = store;
    const selected = select(state);
    readsMore.current ||= store.reads !== reads || (selected as unknown) === state;
    return selected;
  };
  return useSyncExternalStoreWithSelector(subscribe, store.api.getState, null, watched, isEqual);
}
