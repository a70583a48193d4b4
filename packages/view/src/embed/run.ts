import type { DashHandle } from './handle';
import { explainFailure, type IndexPage, readIndexPage } from './index-page';
import type { EmbedSettings, Fetch } from './settings';
import { urlStateOf } from './url-state-options';

/** What a page load is to an app on its own: it lasts until the host lets go, or the app reloads. */
export interface Run {
  page: IndexPage;
  /** The page that the app started on, which a link need not name. */
  home: URL;
  signal: AbortSignal;
  /** The host's settings as they are now. */
  settings(): EmbedSettings;
  fetch: Fetch;
  urlState: ReturnType<typeof urlStateOf>;
  /** Ends this run, and begins one with that page. */
  reload(page: IndexPage): void;
}

/** An app that has been put on a page. */
export interface Running {
  handle: DashHandle;
  /** Takes up the host's present `props`. */
  update(): void;
  /** Settles when the layout is in, or has failed. */
  started: Promise<void>;
}

export interface EmbedOptions {
  settings(): EmbedSettings;
  signal: AbortSignal;
  /** Puts the app on the page, until the run's signal is aborted. Rejects if it cannot start. */
  place(run: Run): Promise<void>;
  failed(error: Error): void;
}

/** Finds the app of a Dash server, and has it placed: once, and again each time that it reloads. */
export function embed({ settings, signal, place, failed }: EmbedOptions): void {
  let home: URL | undefined;
  let isReady = false;
  const onReady = () => {
    if (isReady) return;
    isReady = true;
    settings().onReady?.();
  };

  const begin = async (known?: IndexPage) => {
    const life = new AbortController();
    const ended = AbortSignal.any([signal, life.signal]);
    const send = fetchOf(settings, ended);
    let page = known;
    try {
      page ??= await readIndexPage(new URL(settings().url, location.href), send);
      ended.throwIfAborted();
      home ??= page.url;
      await place({
        page,
        home,
        signal: ended,
        settings: () => ({ ...settings(), onReady }),
        fetch: send,
        urlState: urlStateOf(settings(), ended),
        reload(next) {
          if (ended.aborted) return;
          life.abort();
          void begin(next);
        },
      });
    } catch (thrown) {
      const error = ended.aborted ? undefined : await explain(thrown as Error, page);
      if (!error || ended.aborted) return;
      life.abort();
      failed(error);
    }
  };
  void begin();
}

function fetchOf(settings: () => EmbedSettings, ended: AbortSignal): Fetch {
  return async (url, init) => {
    const { fetch: send = fetch, headers } = settings();
    const signal = init.signal ? AbortSignal.any([ended, init.signal]) : ended;
    return send(url, { ...init, signal, headers: { ...init.headers, ...headers } });
  };
}

async function explain(error: Error, page: IndexPage | undefined): Promise<Error> {
  if (page && (error as { status?: number }).status === 0)
    return new Error(await explainFailure(new URL('_dash-layout', page.base)));
  // An error from a frame is no instance of the host's Error.
  return error instanceof Error ? error : new Error((error as Error).message, { cause: error });
}
