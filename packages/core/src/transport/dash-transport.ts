import type { Engine } from '../engine';
import type { Callback } from '../graph/callback';
import type { Firing } from '../graph/firing';
import type { Jobs } from './background';
import { callClientside, invoke, type Scripts } from './clientside';
import { partLost } from './failure';
import type { FastCalls } from './fast';
import { BATCH_FEATURES } from './features';
import { callOverHttp } from './http';
import { type Init, type Query, readJson, type Server } from './server';
import type { Streams } from './stream';
import type { Call, Transport, Updates } from './transport';
import type { WebSocketCalls } from './websocket';

/** Makes a call, or gives nothing to leave it to the next way. `query` names jobs that it ends. */
type Way = (call: Call, query: Query) => Promise<Updates | undefined> | undefined;

/** Picks the way for each callback of a Dash app. The code of a way is loaded when it is first used. */
export class DashTransport implements Transport {
  #jobs: Jobs | undefined;
  #streams: Streams | undefined;
  #socket: WebSocketCalls | undefined;
  /** If the code of `fast` fails to load, calls go as plain requests. */
  readonly #fastLoaded: Promise<unknown> | undefined;
  #fast: FastCalls | undefined;
  /** They are tried in this order. What none takes goes as a plain request. */
  readonly #ways: Way[] = [
    (call) => (call.callback.spec.background ? this.#runAsJob(call) : undefined),
    // Only a request over HTTP can cancel a job.
    (call, query) =>
      this.#usesSocket(call.callback) && !query.length ? this.#runOnSocket(call) : undefined,
    (call) => (this.#sharesStream(call.callback) ? this.#runAsStream(call) : undefined),
    (call, query) =>
      this.#goesFast(call.callback) && !query.length ? this.#runFast(call) : undefined,
  ];

  constructor(
    private readonly server: Server,
    private readonly engine: Engine,
    private readonly scripts: Scripts,
  ) {
    if (server.options.config.websocket?.enabled) this.#openSocket().catch(() => {});
    const features = server.options.config.weft?.fast ?? [];
    if (![...BATCH_FEATURES, 'unseen' as const].some((name) => features.includes(name))) return;
    this.#fastLoaded = import('./fast').then(
      ({ FastCalls }) => {
        this.#fast = new FastCalls(server, engine, features, (c) => this.#goesFast(c));
      },
      () => {},
    );
  }

  /** The server may keep the layout, so that its large values need not be sent back. */
  async getLayout(init: Init): Promise<unknown> {
    const response = await this.server.request('_dash-layout', init);
    const name = response.headers.get('X-Weft-Kept');
    const text = name && response.clone().text();
    const layout = await readJson(response);
    if (text)
      void Promise.all([text, this.#fastLoaded]).then(([json]) =>
        this.#fast?.sawLayout(name, json),
      );
    return layout;
  }

  usesSlot(firing: Firing): boolean {
    const { callback } = firing.instance;
    const { clientside_function, stream } = callback.spec;
    if (this.#goesFast(callback)) return !this.#fast?.isQuick(firing);
    return !clientside_function && !stream && !this.#usesSocket(callback);
  }

  run(call: Call): Updates | Promise<Updates> {
    const name = call.callback.spec.clientside_function;
    if (!name) return this.#runOnServer(call);
    return callClientside(this.scripts, call, name, (message) =>
      this.engine.report({ side: 'frontEnd', message }),
    );
  }

  test(call: Call): unknown {
    const name = call.callback.spec.weft?.when;
    return name && invoke(this.scripts, call, name);
  }

  #usesSocket({ spec }: Callback): boolean {
    const { websocket } = this.server.options.config;
    // The socket has no way to cancel a call.
    if (spec.background || spec.weft?.overlap === 'abort') return false;
    return Boolean(websocket && (websocket.enabled || spec.websocket));
  }

  #goesFast(callback: Callback): boolean {
    const { clientside_function, background, stream, output } = callback.spec;
    if (!this.#fastLoaded || clientside_function || background || stream) return false;
    const isLeftOut = this.server.options.config.weft?.fastExclude?.includes(output);
    return !isLeftOut && !this.#usesSocket(callback);
  }

  async #openSocket(): Promise<WebSocketCalls> {
    const { WebSocketCalls } = await import('./websocket').catch(partLost);
    this.#socket ??= new WebSocketCalls(this.server, this.engine);
    return this.#socket;
  }

  #sharesStream({ spec }: Callback): boolean {
    return Boolean(spec.stream && this.server.options.config.stream?.enabled);
  }

  async #runOnServer(call: Call): Promise<Updates> {
    this.server.options.hooks.request_pre?.(call.payload);
    call.begin();
    const query = (!call.callback.spec.background && this.#jobs?.endedBy(call)) || [];
    for (const way of this.#ways) {
      const running = way(call, query);
      const updates = running && (await running);
      if (updates) return updates;
    }
    return callOverHttp(this.server, call, query);
  }

  async #runAsJob(call: Call): Promise<Updates> {
    const { Jobs } = await import('./background').catch(partLost);
    this.#jobs ??= new Jobs(this.server);
    return this.#jobs.run(call);
  }

  async #runOnSocket(call: Call): Promise<Updates> {
    return (await this.#openSocket()).run(call);
  }

  async #runAsStream(call: Call): Promise<Updates | undefined> {
    const { Streams } = await import('./stream').catch(partLost);
    this.#streams ??= new Streams(this.server);
    return this.#streams.run(call);
  }

  async #runFast(call: Call): Promise<Updates | undefined> {
    if (!this.#fast) await this.#fastLoaded;
    return this.#fast?.run(call);
  }
}
