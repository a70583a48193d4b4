// A browser has six connections to a host for all its tabs, and on ASGI a downlink holds one. So a
// SharedWorker reads for them all. Each tab still starts and cancels its own streams.
import type { DashConfig } from './config';
import { Downlinks, type Listener, type Subscription } from './downlink';
import { type Failure, failure } from './failure';
import type { Reply } from './reply';
import { type Query, Server } from './server';

/** A worker that has not answered by then is done without. */
const PATIENCE_MS = 10_000;

interface Joining {
  requestId: string;
  base: string;
  config: Pick<DashConfig, 'end_id' | 'stream'>;
  headers: Record<string, string>;
}

/** Each stream has a port of its own. */
type ToWorker = Joining | 'read' | 'leave';
type ToTab = { query: Query } | { frame: Reply } | { lost: Parameters<typeof failure> };

declare const SharedWorker: new (url: string) => { port: MessagePort; onerror: () => void };

/** The tab's end. Gives nothing if there is no worker to be had, as from another origin. */
export function subscribeShared(
  server: Server,
  requestId: string,
  listener: Listener,
): Promise<Subscription | undefined> {
  const { base, config, streamWorker } = server.options;
  return new Promise<Subscription>((resolve, reject) => {
    const worker = new SharedWorker(base + streamWorker);
    const { port } = worker;
    const tell = (message: ToWorker) => port.postMessage(message);
    const leave = () => {
      tell('leave');
      port.close();
    };
    const timer = setTimeout(() => reject(leave()), PATIENCE_MS);
    worker.onerror = reject;
    port.onmessage = ({ data }: MessageEvent<ToTab>) => {
      clearTimeout(timer);
      if ('query' in data) resolve({ query: data.query, read: () => tell('read'), leave });
      else if ('frame' in data) listener.push(data.frame);
      else listener.lost(failure(...data.lost));
    };
    const { end_id, stream } = config;
    tell({ requestId, base, config: { end_id, stream }, headers: server.headers() });
  }).catch(() => undefined);
}

/** The worker's end. Gives the function to call with each port that connects. */
export function shareDownlink(): (port: MessagePort) => void {
  const downlinks = new Downlinks();
  /** Those of the tab that joined last, whose tokens are the freshest. */
  let headers: Joining['headers'];
  const serverOf = ({ base, config }: Joining) =>
    new Server({
      base,
      config,
      hooks: {},
      fetch: (url, init) => fetch(url, { ...init, headers }),
      cookie: () => undefined,
      loadResource: async () => {},
      signal: new AbortController().signal,
    });
  return (port) => {
    const tell = (message: ToTab) => port.postMessage(message);
    const listener: Listener = {
      push: (frame) => tell({ frame }),
      lost: (error: Failure) =>
        tell({ lost: [error.failure, error.message, error.status, error.body] }),
    };
    let subscription: Subscription | undefined;
    port.onmessage = ({ data }: MessageEvent<ToWorker>) => {
      if (typeof data === 'string') return subscription?.[data]();
      headers = data.headers;
      subscription = downlinks.subscribe(serverOf(data), data.requestId, listener);
      tell({ query: subscription.query });
    };
  };
}
