import { badStatus, failure, noReply } from '../failure';
import { type Server, updateRoute } from '../server';
import { decode, encode, type Frame, isReply, MEDIA_TYPE } from './wire';

/** Something on the way has refused a batch, so calls go as plain requests for this long. */
const REST_MS = 60_000;

/** Posts batches, and finds out if the server or something before it will not have them. */
export class Route {
  #restsUntil = 0;

  constructor(private readonly server: Server) {}

  get isOpen(): boolean {
    return performance.now() >= this.#restsUntil;
  }

  /** Gives nothing if no call has run, and throws if one may have. */
  async post(body: BodyInit, signal: AbortSignal): Promise<[Frame, Uint8Array][] | undefined> {
    const { status, bytes } = await this.#send(body, signal);
    if (isReply(bytes)) return decode(bytes);
    // Its calls may each be small enough.
    if (status === 413) return undefined;
    const text = new TextDecoder().decode(bytes);
    const error = badStatus(status, text);
    if (error.failure === 'unreachable') throw error;
    // A client error says that nothing ran. With any other status, a worker may have died midway.
    const isRefusal = (status >= 400 && status < 500) || (await this.#takesNoBatch(status, signal));
    if (!isRefusal)
      throw status < 300
        ? failure('server', `The server's reply is not a batch: ${text.slice(0, 80)}`, status, text)
        : error;
    this.#restsUntil = performance.now() + REST_MS;
    return undefined;
  }

  /** Whether the server is up, and answers an empty batch in the same way, as with a login page. */
  async #takesNoBatch(status: number, signal: AbortSignal): Promise<boolean> {
    const health = await this.server.send('_dash-dependencies', { signal, cache: 'no-store' });
    if (health.status >= 500) return false;
    const again = await this.#send(await encode({ batch: [] }), signal);
    return again.status === status && !isReply(again.bytes);
  }

  async #send(body: BodyInit, signal: AbortSignal) {
    const init = { method: 'POST', body, signal, headers: { 'Content-Type': MEDIA_TYPE } };
    const response = await this.server.send(updateRoute(this.server.options.config), init);
    const buffer = await response.arrayBuffer().catch(() => {
      throw noReply();
    });
    return { status: response.status, bytes: new Uint8Array(buffer) };
  }
}
