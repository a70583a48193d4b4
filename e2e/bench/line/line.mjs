// A home line on loopback. It runs in a thread of its own, so that driving the browser does not delay it.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

export const LINE = { roundTripMs: 60, downBytesPerMs: 20e6 / 8e3, upBytesPerMs: 5e6 / 8e3 };
/** Connections take turns in pieces of this size, which shares the line evenly. */
const PIECE = 2920;

/** Opens a line to a server on this machine. */
export async function openLine(port) {
  const carried = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(new URL(import.meta.url), { workerData: { port, carried } });
  const [own] = await once(worker, 'message');
  return {
    url: `http://127.0.0.1:${own}`,
    /** The bytes that have arrived since it was last asked, with their headers. */
    take: () => ({ down: Atomics.exchange(carried, 0, 0), up: Atomics.exchange(carried, 1, 0) }),
    /** Ends the connections that are open. */
    async hangUp() {
      worker.postMessage('hang up');
      await once(worker, 'message');
    },
    stop: () => worker.terminate(),
  };
}

/** One direction of the line, shared by all connections. */
class Direction {
  /** What waits to be sent, by the socket that it is for. `null` is the end of a connection. */
  #waiting = new Map();
  #underWay = [];
  #freeAt = 0;
  #timer;

  constructor(bytesPerMs, count) {
    Object.assign(this, { bytesPerMs, count });
  }

  send(socket, data) {
    if (!this.#waiting.size) this.#freeAt = Math.max(this.#freeAt, performance.now());
    this.#waiting.set(socket, [...(this.#waiting.get(socket) ?? []), data]);
    this.#move();
  }

  #move() {
    const now = performance.now();
    while (this.#waiting.size && this.#freeAt <= now) this.#sendPiece();
    while (this.#underWay[0]?.at <= now) {
      const { socket, piece } = this.#underWay.shift();
      if (!piece) socket.end();
      else if (socket.writable) {
        this.count(piece.length);
        socket.write(piece);
      }
    }
    clearTimeout(this.#timer);
    const next = Math.min(
      this.#waiting.size ? this.#freeAt : Infinity,
      this.#underWay[0]?.at ?? Infinity,
    );
    if (next < Infinity) this.#timer = setTimeout(() => this.#move(), next - now);
  }

  #sendPiece() {
    const [[socket, queue]] = this.#waiting;
    this.#waiting.delete(socket);
    if (socket.destroyed) return;
    const data = queue.shift();
    const piece = data?.subarray(0, PIECE);
    if (data?.length > PIECE) queue.unshift(data.subarray(PIECE));
    if (queue.length) this.#waiting.set(socket, queue);
    this.#freeAt += (piece?.length ?? 0) / this.bytesPerMs;
    this.#underWay.push({ socket, piece, at: this.#freeAt + LINE.roundTripMs / 2 });
  }
}

function serve({ port, carried }) {
  const down = new Direction(LINE.downBytesPerMs, (bytes) => Atomics.add(carried, 0, bytes));
  const up = new Direction(LINE.upBytesPerMs, (bytes) => Atomics.add(carried, 1, bytes));
  const carry = (from, to, direction) => {
    from.on('data', (data) => direction.send(to, data));
    from.on('close', () => direction.send(to, null));
  };
  const ignore = () => {};
  const open = new Set();
  parentPort.on('message', () => {
    for (const browser of open) browser.destroy();
    parentPort.postMessage('done');
  });
  const proxy = createServer({ noDelay: true }, (browser) => {
    open.add(browser);
    browser.on('error', ignore).on('close', () => open.delete(browser));
    // The handshake.
    setTimeout(() => {
      if (browser.destroyed) return;
      const server = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', ignore);
      carry(browser, server, up);
      carry(server, browser, down);
    }, LINE.roundTripMs);
  });
  proxy.listen(0, '127.0.0.1', () => parentPort.postMessage(proxy.address().port));
}

if (!isMainThread) serve(workerData);
