const MAX_RETRIES = 10;
const MAX_RETRY_MS = 30_000;
const HEARTBEAT_PATIENCE_MS = 10_000;
const CLOSED_NORMALLY = 1000;
const CLOSED_IDLE = 4001;
const CLOSED_BY_POLICY = 1008;
/** From here on the codes are an app's own. Dash gives 4001 when a hook refuses. */
const FIRST_OWN_CODE = 4000;

export interface Closing {
  /** `idle` is our own doing, and `refused` is the server's. */
  how: 'idle' | 'refused' | 'dropped';
  reason: string;
}

export interface SocketOptions {
  url: string;
  heartbeat: number;
  /** After this long with no traffic it closes, until it is needed again. Zero is never. */
  inactivity: number;
  signal: AbortSignal;
  /** Whether an answer is awaited, however long the line has been quiet. */
  isBusy(): boolean;
  opened(): void;
  received(message: { type?: string }): void;
  closed(closing: Closing): void;
}

/** A WebSocket that opens when needed, and opens again if it drops. It never sends a message twice. */
export class Socket {
  #socket: WebSocket | undefined;
  #unsent: string[] = [];
  #retries = 0;
  #usedAt = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly options: SocketOptions) {
    options.signal.addEventListener('abort', () =>
      this.#close('idle', CLOSED_NORMALLY, 'The app ended'),
    );
  }

  send(message: object): void {
    const text = JSON.stringify(message);
    this.#usedAt = Date.now();
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(text);
    else this.#unsent.push(text);
    this.open();
  }

  open(): void {
    if (this.#socket || this.options.signal.aborted) return;
    clearTimeout(this.#timer);
    const socket = new WebSocket(this.options.url);
    this.#socket = socket;
    socket.onopen = () => {
      this.#usedAt = Date.now();
      for (const text of this.#unsent.splice(0)) socket.send(text);
      this.#awaitBeat();
      this.options.opened();
    };
    socket.onclose = ({ code, reason }) => {
      const isRefusal = code >= FIRST_OWN_CODE || code === CLOSED_BY_POLICY;
      this.#close(isRefusal ? 'refused' : 'dropped', code, reason);
    };
    socket.onmessage = ({ data }) => {
      this.#retries = 0;
      for (const message of [JSON.parse(data)].flat()) {
        if (message.type === 'heartbeat_ack') this.#awaitBeat();
        else {
          this.#usedAt = Date.now();
          this.options.received(message);
        }
      }
    };
  }

  #after(ms: number, run: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(run, ms);
  }

  #awaitBeat(): void {
    const { heartbeat, inactivity, isBusy } = this.options;
    this.#after(heartbeat, () => {
      if (inactivity > 0 && Date.now() - this.#usedAt >= inactivity && !isBusy()) {
        this.#close('idle', CLOSED_IDLE, 'Inactivity timeout');
        return;
      }
      this.#socket?.send('{"type":"heartbeat"}');
      this.#after(HEARTBEAT_PATIENCE_MS, () =>
        this.#close('dropped', FIRST_OWN_CODE, 'Heartbeat timeout'),
      );
    });
  }

  #close(how: Closing['how'], code: number, reason: string): void {
    const socket = this.#socket;
    clearTimeout(this.#timer);
    if (!socket) return;
    socket.onopen = socket.onclose = socket.onmessage = null;
    if (socket.readyState < WebSocket.CLOSING) socket.close(code, reason);
    this.#socket = undefined;
    this.#unsent = [];
    this.options.closed({ how, reason: reason || `code ${code}` });
    if (how !== 'dropped' || code === CLOSED_NORMALLY || this.#retries >= MAX_RETRIES) return;
    const wait = Math.min(MAX_RETRY_MS, 1000 * (2 ** this.#retries++ + Math.random()));
    this.#after(wait, () => this.open());
  }
}
