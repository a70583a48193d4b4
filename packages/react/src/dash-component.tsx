import { equal, type Id, idKey, type Props, readStep } from '@dash-weft/core';
import { browserHistory, type HistoryAdapter, type UrlStateOptions } from '@dash-weft/url-state';
import {
  type ComponentType,
  type ForwardedRef,
  forwardRef,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
} from 'react';
import type { App } from './app';
import { type Host, hostProps, type PropsById } from './embed/host-props';
import type { Fetch } from './embed/index-page';
import type { InnerAddress } from './embed/inner-address';
import { launchRemote } from './embed/launch-remote';
import type { AppDefinition } from './typed/define-app';
import { AppView } from './view/app-view';

export interface UrlStateProp extends UrlStateOptions {
  /** Where the URL is kept. By default, the browser's address bar. */
  adapter?: HistoryAdapter;
}

interface CommonProps extends Host {
  /** Keeps tracked props in the URL. With none, the app leaves the history alone. */
  urlState?: boolean | UrlStateProp;
  /** Shown until the app is ready. */
  loading?: ReactNode;
  /** Shown if it cannot start. */
  error?: ReactNode | ((error: Error, retry: () => void) => ReactNode);
  /** Whether people are told of a server that is down or a link that is damaged. */
  notices?: boolean;
}

interface RemoteProps {
  /** The page of a Dash server. */
  url: string;
  app?: undefined;
  fetch?: Fetch;
  /** Added to each request. They are read anew each time. */
  headers?: Record<string, string>;
  /** Your own components, by namespace and type. They come before the server's. */
  components?: Record<string, Record<string, ComponentType<never>>>;
  /** Lets the app set the title, and lets its dcc.Location and links use the address bar. */
  ownsPage?: boolean;
}

type LocalProps = { app: AppDefinition } & {
  [Name in Exclude<keyof RemoteProps, 'app'>]?: undefined;
};

export type DashProps = CommonProps & (RemoteProps | LocalProps);

export interface DashHandle {
  /** Writes props and triggers callbacks. Throws if no component has the id. */
  setProps(id: Id, props: Props): void;
  getProps(id: Id): Props | undefined;
  emit(name: string, data?: unknown): void;
  /** A link to the view. It needs `urlState`. */
  link(options?: { pinned?: boolean }): Promise<string>;
}

type Launch = { app?: App; address?: InnerAddress; error?: Error };

/** A Dash app: one on a server, by `url`, or one made with `defineApp`. */
export const Dash = forwardRef(function Dash(
  props: DashProps,
  ref: ForwardedRef<DashHandle>,
): ReactElement {
  const [attempt, setAttempt] = useState(0);
  const { app, address, error } = useLaunch(props, attempt);
  useHostProps(app, props.props);
  useImperativeHandle(ref, () => handleOf(app), [app]);

  if (error) {
    const shown =
      typeof props.error === 'function'
        ? props.error(error, () => setAttempt(attempt + 1))
        : props.error;
    return <>{shown === undefined ? <div role="alert">{error.message}</div> : shown}</>;
  }
  if (!app) return <>{props.loading}</>;
  const note = (event: SyntheticEvent) => {
    app.lastEvent = event.nativeEvent;
  };
  const onClick = (event: MouseEvent) => {
    note(event);
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[href]');
    const isPlain = !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
    if (!link || !isPlain || !address?.follow(link)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div
      style={{ display: 'contents' }}
      onClickCapture={onClick}
      onKeyDownCapture={note}
      onKeyPressCapture={note}
      onInputCapture={note}
      onSubmitCapture={note}
      onPointerDownCapture={note}
    >
      <AppView app={app} loading={props.loading ?? null} failed={props.loading ?? null} />
    </div>
  );
});

/** Starts the app after mounting, so never on a server, and anew when it is another app. */
function useLaunch(props: DashProps, attempt: number): Launch {
  const [launch, setLaunch] = useState<Launch>({});
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: other props are read as they are needed
  useEffect(() => {
    const life = new AbortController();
    const show = (result: Launch) => life.signal.aborted || setLaunch(result);
    start(
      () => latest.current,
      life.signal,
      (app, address) => show({ app, address }),
    ).catch((error) => {
      show({ error });
      life.abort();
    });
    return () => {
      life.abort();
      setLaunch({});
    };
  }, [props.url, props.app, attempt]);
  return launch;
}

async function start(
  latest: () => DashProps,
  signal: AbortSignal,
  show: (app: App, address?: InnerAddress) => void,
): Promise<void> {
  // StrictMode ends its first run at once. This keeps that run from making a request.
  await Promise.resolve();
  signal.throwIfAborted();
  const { url, app, urlState: wanted, notices, components, ownsPage } = latest();
  const urlState = wanted ? { track: true, ...(wanted === true ? {} : wanted) } : undefined;
  const history = urlState && (urlState.adapter ?? browserHistory());
  const extensions: App['options']['extensions'] = (engine) => [hostProps(engine, latest)];
  if (app) {
    const options = { notices, extensions, urlState: history && { ...urlState, adapter: history } };
    return app.launch(options, signal, show);
  }
  if (typeof url !== 'string') throw new Error('<Dash> needs either `url` or `app`.');
  const send: Fetch = (target, init) =>
    (latest().fetch ?? fetch)(target, {
      ...init,
      headers: { ...init.headers, ...latest().headers },
    });
  return launchRemote(
    {
      url,
      signal,
      fetch: send,
      history,
      urlState,
      notices,
      components,
      ownsPage,
      extensions,
    },
    show,
  );
}

/** Writes a prop when the host gives it a new value. In between, the person and the app own it. */
function useHostProps(app: App | undefined, given: PropsById | undefined): void {
  const applied = useRef(given);
  useEffect(() => {
    for (const [key, props] of Object.entries(given ?? {})) {
      const before = readStep(applied.current, key);
      const fresh = Object.entries(props).filter(
        ([name, value]) => !equal(value, readStep(before, name)),
      );
      const node = app?.engine.tree.ids.byKey.get(key);
      if (node) app?.engine.setProps(node, Object.fromEntries(fresh), 'script');
    }
    if (app) applied.current = given;
  }, [app, given]);
}

function handleOf(app: App | undefined): DashHandle {
  const ready = (): App => {
    if (app?.phase.name !== 'ready')
      throw new Error('The Dash app has not started yet. Give it first values with `props`.');
    return app;
  };
  const find = (id: Id) => app?.engine.tree.ids.byKey.get(idKey(id));
  return {
    getProps: (id) => find(id)?.props,
    setProps(id, props) {
      const { engine } = ready();
      const node = find(id);
      if (!node) throw new Error(`No component of the Dash app has the id ${idKey(id)}.`);
      engine.set(node, props, 'script');
    },
    emit: (name, data = null) => ready().engine.emit(name, data),
    async link({ pinned = false } = {}) {
      const { urlState } = ready();
      if (!urlState) throw new Error('link() needs `urlState` on <Dash>.');
      return urlState.address.link(pinned);
    },
  };
}
