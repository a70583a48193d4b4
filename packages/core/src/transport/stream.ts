import { Downlinks, readEnvelopes, type Subscription } from './downlink';
import { isFailure, noReply } from './failure';
import { Frames } from './frames';
import { randomId } from './random-id';
import { asReply, conclude, prepare, type Reply } from './reply';
import { type Init, readJson, type Server } from './server';
import { subscribeShared } from './shared-downlink';
import type { Call, Updates } from './transport';

/** A stream that is the reply to the call's own request. */
export function readInline(server: Server, call: Call, response: Response): Promise<Updates> {
  const frames = new Frames(server, call);
  const read = async () => {
    for await (const frame of readEnvelopes(response)) frames.push(frame);
  };
  const lost = () => frames.lost(noReply());
  read().then(lost, lost);
  return frames.result;
}

/** Streaming callbacks over the server's shared transport. */
export class Streams {
  readonly #own = new Downlinks();

  constructor(private readonly server: Server) {}

  /** Gives nothing if the server turns this transport down. It has then run nothing. */
  async run(call: Call): Promise<Updates | undefined> {
    const { server } = this;
    const requestId = randomId();
    const frames = new Frames(server, call);
    const subscription = await this.#subscribe(requestId, frames);
    const send = (body: object, init?: Init) =>
      server.update(JSON.stringify(body), subscription.query, init);
    const cancel = () => {
      frames.push({ done: true });
      // A tab that is closing has no later turn in which to leave.
      subscription.leave();
      send({ streamCancel: { requestId } }, { keepalive: true, signal: null }).catch(() => {});
    };
    call.signal.addEventListener('abort', cancel);
    globalThis.addEventListener?.('pagehide', cancel);
    try {
      if (call.signal.aborted) return new Map();
      const response = await send({ ...call.payload, streamConnection: { requestId } }).catch(
        (error) => {
          if (!isFailure(error) || error.status !== 403) throw error;
        },
      );
      if (!response) return undefined;
      if (response.status === 204) return new Map();
      const reply = asReply<Reply & { stream?: boolean }>(await readJson(response));
      // A hook may answer in the place of the callback.
      if (!reply.stream) {
        await prepare(server, call, reply);
        return conclude(server, call, reply);
      }
      subscription.read();
      return await frames.result;
    } finally {
      subscription.leave();
      call.signal.removeEventListener('abort', cancel);
      globalThis.removeEventListener?.('pagehide', cancel);
    }
  }

  async #subscribe(requestId: string, frames: Frames): Promise<Subscription> {
    const { server } = this;
    const { config, streamWorker } = server.options;
    // A poll holds no connection.
    const shares = streamWorker && config.stream?.mode !== 'poll';
    const shared = shares && (await subscribeShared(server, requestId, frames));
    return shared || this.#own.subscribe(server, requestId, frames);
  }
}
