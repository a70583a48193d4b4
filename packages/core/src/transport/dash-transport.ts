import type { Engine } from '../engine';
import type { Callback } from '../graph/callback';
import type { Jobs } from './background';
import { callClientside, invoke, type Scripts } from './clientside';
import { partLost } from './failure';
import type { FastCalls } from './fast';
import { callOverHttp } from './http';
import { type Init, readJson, type Server } from './server';
import type { Streams } from './stream';
import type { Call, Transport, Updates } from './transport';
import type { WebSocketCalls } from './websocket';

/** The features of `fast` that change how calls travel. */
const FAST_CALLS = ['upload', 'download', 'batch', 'ahead'];

/** Picks the way for each callback of a Dash app. The code of a way is loaded when it is first used. */
export class DashTransport implements Transport {
  #jobs: Jobs | undefined;
  #streams: Streams | undefined;
  #socket: WebSocketCalls | undefined;
  /** It gives nothing if its code fails to load, and calls then go as plain requests. */
  readonly #fast: Promise<FastCalls | undefined> | undefined;

  constructor(
    private readonly server: Server,
    private readonly engine: Engine,
    private readonly scripts: Scripts,
  ) {
    if (server.options.config.websocket?.enabled) this.#openSocket().catch(() => {});
    const features = server.options.config.weft?.fast ?? [];
    if (!features.some((name) => FAST_CALLS.includes(name))) return;
    this.#fast = import('./fast').then(
      ({ FastCalls }) => new FastCalls(server, engine, features, (c) => this.#goesFast(c)),
      () => undefined,
    );
  }

  /** The server may keep the layout, so that its large values need not be sent back. */
  async getLayout(init: Init): Promise<unknown> {
    const response = await this.server.request('_dash-layout', init);
    const name = response.headers.get('X-Weft-Kept');
    const text = name && response.clone().text();
    const layout = await readJson(response);
    if (text)
      void Promise.all([this.#fast, text]).then(([fast, json]) => fast?.sawLayout(name, json));
    return layout;
  }

  usesSlot(callback: Callback): boolean {
    const { clientside_function, stream } = callback.spec;
    if (this.#goesFast(callback)) return !this.server.options.config.weft?.fast?.includes('batch');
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
    if (!this.#fast || clientside_function || background || stream) return false;
    const isLeftOut = this.server.options.config.weft?.fastExclude?.includes(output);
    return !isLeftOut && !this.#usesSocket(callback);
  }

  async #openSocket(): Promise<WebSocketCalls> {
    const { WebSocketCalls } = await import('./websocket').catch(partLost);
    this.#socket ??= new WebSocketCalls(this.server, this.engine);
    return this.#socket;
  }

  async #runOnServer(call: Call): Promise<Updates> {
    const { server } = this;
    const { spec } = call.callback;
    server.options.hooks.request_pre?.(call.payload);
    call.begin();
    if (spec.background) {
      const { Jobs } = await import('./background').catch(partLost);
      this.#jobs ??= new Jobs(server);
      return this.#jobs.run(call);
    }
    const query = this.#jobs?.endedBy(call) ?? [];
    // Only a request over HTTP can cancel a job.
    if (this.#usesSocket(call.callback) && !query.length)
      return (await this.#openSocket()).run(call);
    if (spec.stream && server.options.config.stream?.enabled) {
      const { Streams } = await import('./stream').catch(partLost);
      this.#streams ??= new Streams(server);
      const updates = await this.#streams.run(call);
      if (updates) return updates;
    }
    const fast = !query.length && this.#goesFast(call.callback) && (await this.#fast);
    return fast ? fast.run(call) : callOverHttp(server, call, query);
  }
}
