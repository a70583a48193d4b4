import type { Engine } from '../engine';
import type { Callback } from '../graph/callback';
import type { Jobs } from './background';
import { callClientside, invoke, type Scripts } from './clientside';
import { callOverHttp } from './http';
import type { Server } from './server';
import type { Streams } from './stream';
import type { Call, Transport, Updates } from './transport';
import type { WebSocketCalls } from './websocket';

/** Picks the way for each callback of a Dash app. The code of a way is loaded when it is first used. */
export class DashTransport implements Transport {
  #jobs: Jobs | undefined;
  #streams: Streams | undefined;
  #socket: WebSocketCalls | undefined;

  constructor(
    private readonly server: Server,
    private readonly engine: Engine,
    private readonly scripts: Scripts,
  ) {
    if (server.options.config.websocket?.enabled) this.#openSocket().catch(() => {});
  }

  usesSlot(callback: Callback): boolean {
    const { clientside_function, stream } = callback.spec;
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

  async #openSocket(): Promise<WebSocketCalls> {
    const { WebSocketCalls } = await import('./websocket');
    this.#socket ??= new WebSocketCalls(this.server, this.engine);
    return this.#socket;
  }

  async #runOnServer(call: Call): Promise<Updates> {
    const { server } = this;
    const { spec } = call.callback;
    server.options.hooks.request_pre?.(call.payload);
    call.begin();
    if (spec.background) {
      const { Jobs } = await import('./background');
      this.#jobs ??= new Jobs(server);
      return this.#jobs.run(call);
    }
    const query = this.#jobs?.endedBy(call) ?? [];
    // Only a request over HTTP can cancel a job.
    if (this.#usesSocket(call.callback) && !query.length)
      return (await this.#openSocket()).run(call);
    if (spec.stream && server.options.config.stream?.enabled) {
      const { Streams } = await import('./stream');
      this.#streams ??= new Streams(server);
      const updates = await this.#streams.run(call);
      if (updates) return updates;
    }
    return callOverHttp(server, call, query);
  }
}
