import { browserHistory } from '@dash-weft/url-state';
import type { App } from '@dash-weft/view';
import { useEffect, useRef, useState } from 'react';
import { hostProps } from './host-props';
import type { Fetch } from './index-page';
import type { InnerAddress } from './inner-address';
import { launchRemote } from './launch-remote';
import type { DashProps } from './props';

type Launch = { app?: App; address?: InnerAddress; error?: Error };

/** Starts the app after mounting, so never on a server, and anew when it is another app. */
export function useLaunch(props: DashProps, attempt: number): Launch {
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
