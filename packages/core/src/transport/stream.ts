import { isFailure, noReply } from './failure';
import { Frames } from './frames';
import { asReply, type Reply } from './reply';
import type { Init, Server } from './server';
import { sleep } from './sleep';
import type { Call, Updates } from './transport';

/** A dropped read is tried again for this long. Reads run nothing, so that is safe. */
const PATIENCE_MS = 30_000;
const RETRY_MS = 1000;
const SLOWEST_POLL = 5;

interface Envelope extends Reply {
  rid?: string;
  frame?: Reply;
  seq?: number;
  reset?: boolean;
}

/** Blank lines are keepalives. */
async function* readLines(response: Response): AsyncGenerator<Envelope> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const line of lines) if (line.trim()) yield asReply(JSON.parse(line));
  }
  if (rest.trim()) yield asReply(JSON.parse(rest));
}

/** A stream that is the reply to the call's own request. */
export function readInline(server: Server, call: Call, response: Response): Promise<Updates> {
  const frames = new Frames(server, call);
  const read = async () => {
    for await (const frame of readLines(response)) frames.push(frame);
  };
  const lost = () => frames.lost(noReply());
  read().then(lost, lost);
  return frames.result;
}

/** The streams of a page while any is running. They share one read, as connections are few. */
class Downlink {
  readonly streams = new Map<string, Frames>();
  readonly #id = Math.random().toString(36).slice(2) + Date.now().toString(36);
  readonly #open = new AbortController();
  #reading = false;
  #from = 0;
  #quiet = 0;

  constructor(private readonly server: Server) {}

  send(body: object, init?: Init): Promise<Response> {
    return this.server.update(JSON.stringify(body), [['downlinkId', this.#id]], init);
  }

  remove(requestId: string): void {
    this.streams.delete(requestId);
    if (!this.streams.size) this.#open.abort();
  }

  async read(): Promise<void> {
    this.#quiet = 0;
    if (this.#reading) return;
    this.#reading = true;
    const { mode, poll_interval = 100 } = this.server.options.config.stream ?? {};
    const { signal } = this.#open;
    let heardAt = Date.now();
    while (!signal.aborted) {
      let pause = RETRY_MS;
      try {
        const response = await this.send({ streamDownlink: { from: this.#from } }, { signal });
        this.#quiet++;
        try {
          for await (const envelope of readLines(response)) this.#deliver(envelope);
        } finally {
          heardAt = Date.now();
        }
        if (mode === 'poll')
          pause = poll_interval * Math.min(SLOWEST_POLL, Math.max(1, this.#quiet - 2));
      } catch (error) {
        const refused = isFailure(error) && error.status >= 400 && error.status < 500;
        if (refused || Date.now() - heardAt > PATIENCE_MS) this.#lose(refused ? error : noReply());
      }
      await sleep(pause, signal);
    }
  }

  #deliver({ reset, seq, rid, frame }: Envelope): void {
    this.#quiet = 0;
    if (reset) this.#lose(noReply());
    this.#from = seq ?? this.#from;
    if (rid && frame) this.streams.get(rid)?.push(frame);
  }

  #lose(error: Error): void {
    for (const frames of this.streams.values()) frames.lost(error);
  }
}

/** Streaming callbacks over the server's shared transport. */
export class Streams {
  #downlink: Downlink | undefined;
  #count = 0;

  constructor(private readonly server: Server) {}

  /** Gives nothing if the server turns this transport down. It has then run nothing. */
  async run(call: Call): Promise<Updates | undefined> {
    if (!this.#downlink?.streams.size) this.#downlink = new Downlink(this.server);
    const downlink = this.#downlink;
    const requestId = `${Date.now().toString(36)}-${++this.#count}`;
    const frames = new Frames(this.server, call);
    const cancel = () => {
      frames.push({ done: true });
      const init = { keepalive: true, signal: null };
      downlink.send({ streamCancel: { requestId } }, init).catch(() => {});
    };
    downlink.streams.set(requestId, frames);
    call.signal.addEventListener('abort', cancel);
    globalThis.addEventListener?.('pagehide', cancel);
    try {
      const started = await downlink
        .send({ ...call.payload, streamConnection: { requestId } })
        .catch((error) => {
          if (!isFailure(error) || error.status !== 403) throw error;
        });
      if (!started) return undefined;
      void downlink.read();
      return await frames.result;
    } finally {
      downlink.remove(requestId);
      call.signal.removeEventListener('abort', cancel);
      globalThis.removeEventListener?.('pagehide', cancel);
    }
  }
}
