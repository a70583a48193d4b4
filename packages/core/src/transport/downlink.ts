import { type Failure, isFailure, noReply } from './failure';
import { randomId } from './random-id';
import { asReply, type Reply } from './reply';
import { type Query, readJson, type Server } from './server';
import { sleep } from './sleep';

/** A dropped read is tried again for this long. Reads run nothing, so that is safe. */
const PATIENCE_MS = 30_000;
const RETRY_MS = 1000;
/** A read that stays open this long has reached the server, even if nothing came. */
const HELD_MS = 5000;
const SLOWEST_POLL = 5;

interface Envelope extends Reply {
  rid?: string;
  frame?: Reply;
  seq?: number;
  reset?: boolean;
}

export interface Listener {
  push(frame: Reply): void;
  lost(error: Failure): void;
}

/** One stream's share in a downlink. */
export interface Subscription {
  /** Names the downlink in a request that starts or cancels the stream. */
  query: Query;
  /** The server has started the stream. */
  read(): void;
  leave(): void;
}

/** Blank lines are keepalives. */
export async function* readEnvelopes(response: Response): AsyncGenerator<Envelope> {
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

/** Gives each stream the downlink that is open, or a new one. */
export class Downlinks {
  #open: Downlink | undefined;

  subscribe(server: Server, requestId: string, listener: Listener): Subscription {
    const downlink = this.#open?.listeners.size ? this.#open : new Downlink(server);
    this.#open = downlink;
    downlink.listeners.set(requestId, listener);
    return {
      query: downlink.query,
      read: () => void downlink.read(),
      leave: () => downlink.remove(requestId),
    };
  }
}

/** The one read that carries the frames of all streams, for as long as any is running. */
class Downlink {
  readonly listeners = new Map<string, Listener>();
  readonly query: Query;
  readonly #closed = new AbortController();
  #reading = false;
  #from = 0;
  /** The reads since the last frame. */
  #quiet = 0;

  constructor(private readonly server: Server) {
    this.query = [
      ['endId', server.options.config.end_id ?? ''],
      ['downlinkId', randomId()],
    ];
  }

  remove(requestId: string): void {
    this.listeners.delete(requestId);
    if (!this.listeners.size) this.#closed.abort();
  }

  async read(): Promise<void> {
    this.#quiet = 0;
    if (this.#reading) return;
    this.#reading = true;
    const { mode, poll_interval = 100 } = this.server.options.config.stream ?? {};
    const { signal } = this.#closed;
    let failingSince: number | undefined;
    while (!signal.aborted) {
      const [from, startedAt] = [this.#from, Date.now()];
      const { answered, error } = await this.#readOnce();
      const polled = mode === 'poll' && !error;
      const worked =
        polled || this.#from !== from || (answered && Date.now() - startedAt > HELD_MS);
      failingSince = worked ? undefined : (failingSince ?? Date.now());
      if (isRefusal(error)) this.#lose(error);
      else if (failingSince && Date.now() - failingSince > PATIENCE_MS) this.#lose(noReply());
      const slowness = Math.min(SLOWEST_POLL, Math.max(1, this.#quiet - 2));
      await sleep(polled ? poll_interval * slowness : RETRY_MS, signal);
    }
  }

  async #readOnce(): Promise<{ answered: boolean; error?: unknown }> {
    const body = JSON.stringify({ streamDownlink: { from: this.#from } });
    let answered = false;
    try {
      const response = await this.server.update(body, this.query, { signal: this.#closed.signal });
      // What stands in front of the server may answer with a page of its own, which this throws for.
      if (response.headers.get('Content-Type')?.includes('html')) await readJson(response);
      answered = true;
      this.#quiet++;
      for await (const envelope of readEnvelopes(response)) this.#deliver(envelope);
      return { answered };
    } catch (error) {
      return { answered, error };
    }
  }

  #deliver({ reset, seq, rid, frame }: Envelope): void {
    this.#quiet = 0;
    if (reset) this.#lose(noReply());
    this.#from = seq ?? this.#from;
    if (rid && frame) this.listeners.get(rid)?.push(frame);
  }

  #lose(error: Failure): void {
    for (const [requestId, listener] of this.listeners) {
      this.remove(requestId);
      listener.lost(error);
    }
  }
}

/** An answer that asking again will not change. */
function isRefusal(error: unknown): error is Failure {
  return isFailure(error) && error.failure !== 'unreachable' && error.status < 500;
}
