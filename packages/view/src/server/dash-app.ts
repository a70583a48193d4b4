import {
  type Component,
  type DashConfig,
  DashTransport,
  type FastConfig,
  type Hooks,
  isFailure,
  Outage,
  type Outcome,
  parseCallbacks,
  problemFrom,
  type Resource,
  readStep,
  Server,
} from '@dash-weft/core';
import type { HistoryAdapter, UrlStateOptions } from '@dash-weft/url-state';
import { App, type AppOptions, type DevTools, type Implementation } from '../app';
import { loadControl } from '../control/load';
import { clientside, publishGlobals } from '../page/globals';
import { addResource } from '../page/resources';
import { readCookie } from '../page/storage';
import { linkHeader } from './link-header';
import { linkStoreOf } from './link-store';
import { withPrivateReferrer } from './referrer';

/** Dash's config, with what the Python plugin adds. */
export interface Config extends DashConfig {
  weft?: FastConfig & {
    urlState?: UrlStateOptions;
    notices?: boolean;
    linkStore?: boolean;
    /** Whether the page was fetched with an Authorization header. */
    signedIn?: boolean;
    streamWorker?: string;
    /** The route of plotly.js, with a fingerprint. */
    plotly?: string;
  };
}

export interface DashAppOptions extends Pick<AppOptions, 'ownsPage' | 'extensions' | 'notices'> {
  config: Config;
  /** The absolute URL of the app's routes, with a slash at its end. */
  base: string;
  hooks?: Hooks;
  fetch?(url: string, init: RequestInit): Promise<Response>;
  /** Where tracked props are kept. With none, nothing is tracked. */
  history?: HistoryAdapter;
  urlState?: UrlStateOptions;
  /** Tried before the libraries on `window`. */
  components?: Record<string, Record<string, unknown>>;
  /** The app's clientside namespaces, if they may not be those on `window`. */
  namespaces?: Record<string, unknown>;
  devTools?(dash: DashApp): Promise<DevTools>;
  /** Loads what the first layout needs before it is drawn. */
  prepare?(layout: unknown): Promise<unknown> | undefined;
}

/** An app from a Dash server. */
export class DashApp {
  readonly app: App;
  server!: Server;
  #transport!: DashTransport;
  readonly config: Config;

  constructor(private readonly options: DashAppOptions) {
    const { config, history } = options;
    const store = config.weft?.linkStore
      ? linkStoreOf(() => this.server, config.weft.signedIn)
      : undefined;
    this.config = config;
    const scripts = {
      scope: clientside,
      namespace: (name: string) =>
        readStep(options.namespaces, name) ?? readStep(clientside(), name),
    };
    this.app = new App({
      ...options,
      config,
      resolve: (component) => this.#resolve(component),
      transport: (engine) => {
        this.server = this.#connect(engine.signal);
        this.#transport = new DashTransport(this.server, engine, scripts);
        return this.#transport;
      },
      urlState: history && {
        ...config.weft?.urlState,
        ...options.urlState,
        adapter: history,
        store,
      },
      lenient: config.suppress_callback_exceptions,
      debug: config.ui,
      notices: options.notices ?? config.weft?.notices,
    });
    const { app } = this;
    const { engine } = app;
    engine.tree.slots.declare(config.children_props ?? {});
    engine.extensions.push({ ended: (outcome) => this.#ended(outcome) });
    if (app.options.notices !== false) {
      app.outage = new Outage(engine, this.server);
      engine.extensions.push(app.outage);
    }
    const plotly =
      config.weft?.plotly ?? '_dash-component-suites/plotly/package_data/plotly.min.js';
    window._dashPlotlyJSURL =
      config.serve_locally === false ? config.plotlyjs_url : options.base + plotly;
  }

  /** Never rejects: a failure becomes the app's phase. */
  async load(): Promise<void> {
    const { app, server } = this;
    const { hooks, devTools, history } = this.options;
    let what = 'layout';
    try {
      hooks?.layout_pre?.();
      const linkRead = app.urlState?.open();
      const headers = history && this.config.weft && linkHeader(history.read());
      const layoutReply = this.#transport.getLayout({ headers });
      const specsReply = server.getJson('_dash-dependencies');
      const toolsLoaded = devTools?.(this).then((tools) => {
        app.devTools = tools;
      });
      const unseenAdded = this.config.weft?.fast?.includes('unseen') && this.#addUnseen();
      await Promise.allSettled([layoutReply, specsReply, linkRead, toolsLoaded, unseenAdded]);
      const layout = await layoutReply;
      hooks?.layout_post?.(layout);
      await this.options.prepare?.(layout);
      what = 'dependencies';
      const specs = await specsReply;
      if (this.config.show_undo_redo) (await import('../drawing/undo-bar')).addUndo(app);
      const callbacks = parseCallbacks(specs);
      if (callbacks.some(({ spec }) => spec.weft)) await loadControl(app);
      what = 'layout';
      await app.start(layout, callbacks);
      publishGlobals().callbackGraphTime = app.graphTime.toFixed(2);
    } catch (error) {
      const problem = problemFrom('backEnd', `Error loading ${what}`, error);
      app.fail(
        what,
        error as Error,
        isFailure(error) ? { ...problem, detail: error.body } : problem,
      );
    }
  }

  async #addUnseen(): Promise<void> {
    (await import('../unseen')).addUnseen(this.app);
  }

  #resolve({ namespace, type }: Component): Implementation | undefined {
    const { components } = this.options;
    const own = components && readStep(readStep(components, namespace), type);
    const found =
      own ?? (window as unknown as Record<string, Record<string, unknown>>)[namespace]?.[type];
    return typeof found === 'function' || typeof found === 'object'
      ? ((found ?? undefined) as never)
      : undefined;
  }

  #connect(signal: AbortSignal): Server {
    const { config, base, hooks = {} } = this.options;
    const send = this.options.fetch ?? ((url, init) => fetch(url, init));
    return new Server({
      config,
      base,
      signal,
      cookie: readCookie,
      hooks: {
        ...hooks,
        request_pre: (payload) => {
          const link = config.weft && this.app.urlState?.loaded?.query();
          if (link) Object.assign(payload, { link });
          hooks.request_pre?.(payload);
        },
      },
      fetch: (url, init) => send(url, withPrivateReferrer(init, this.app.urlState)),
      // A worker cannot use a host's own fetch.
      streamWorker:
        this.options.fetch && !this.options.ownsPage ? undefined : config.weft?.streamWorker,
      loadResource: ({ type, url }: Resource) =>
        type === '_css_dist'
          ? addResource('link', { rel: 'stylesheet', href: new URL(url, base).href })
          : addResource('script', { src: new URL(url, base).href }),
    });
  }

  #ended({ request, payload, updates, error }: Outcome): void {
    const { engine } = this.app;
    const { spec, outputs } = request.instance.callback;
    this.options.hooks?.callback_resolved?.(
      { ...spec, outputs: outputs.map(({ id, wireProp }) => ({ id, property: wireProp })) },
      error ? { error, payload } : { data: Object.fromEntries(updates), payload },
    );
    if (!spec.dynamic_creator || error) return;
    this.server
      .getJson('_dash-dependencies')
      .then((specs) => engine.setCallbacks(parseCallbacks(specs)))
      .catch((failure) =>
        engine.report(problemFrom('backEnd', 'New callbacks failed to load', failure)),
      );
  }
}
