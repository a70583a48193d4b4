import { isFailure } from '../failure';
import type { Server } from '../server';
import { encode, MEDIA_TYPE, type WireRequest } from './wire';

/** Something on the way has refused a batch, so calls go as plain requests for this long. */
const REST_MS = 60_000;

/** Posts batches, and finds out if the server or something before it will not have them. */
export class Route {
  #restsUntil = 0;
  /** The cookies for the next request, and its end. */
  #queued: { cookies: string[]; sent: Promise<unknown> } | undefined;
  #lastSent: Promise<unknown> = Promise.resolve();

  constructor(private readonly server: Server) {}

  get isOpen(): boolean {
    return performance.now() >= this.#restsUntil;
  }

  /** Gives nothing if no call has run, and throws if one may have. */
  async post(body: BodyInit, signal: AbortSignal): Promise<ReadableStream<Uint8Array> | undefined> {
    try {
      const response = await this.#send(body, signal);
      if (isOurs(response)) return response.body ?? undefined;
    } catch (error) {
      // Its calls may each be small enough.
      if (isFailure(error) && error.status === 413) return undefined;
      if (!isFailure(error) || error.failure === 'unreachable') throw error;
      // A worker that dies may answer 500, and so may a Dash that has no Weft. An empty batch tells.
      const asked = error.status >= 500 && this.#send(await encode({ calls: [] }), signal);
      if (asked && (await asked.then(isOurs, (again) => again.failure === 'unreachable')))
        throw error;
    }
    this.#restsUntil = performance.now() + REST_MS;
    return undefined;
  }

  /** Has sealed cookies set, in order. Those that come while a request is out share the next. */
  setCookies(sealed: string): Promise<unknown> {
    if (!this.#queued) {
      const request = { calls: [], cookies: [] } satisfies WireRequest;
      const sent = this.#lastSent.then(async () => {
        this.#queued = undefined;
        return (await this.#send(await encode(request), this.server.options.signal)).text();
      });
      this.#queued = { cookies: request.cookies, sent };
      this.#lastSent = sent.catch(() => {});
    }
    this.#queued.cookies.push(sealed);
    return this.#queued.sent;
  }

  #send(body: BodyInit, signal: AbortSignal): Promise<Response> {
    return this.server.update(body, [], { signal, headers: { 'Content-Type': MEDIA_TYPE } });
  }
}

function isOurs(response: Response): boolean {
  return response.headers.get('Content-Type')?.startsWith(MEDIA_TYPE) ?? false;
}
