import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Socket } from '../src/transport/socket';

const HEARTBEAT = 1000;
let made;

class FakeWebSocket {
  static OPEN = 1;
  static CLOSING = 2;
  readyState = 0;
  sent = [];
  constructor() {
    made.push(this);
  }
  send(text) {
    this.sent.push(JSON.parse(text).type);
  }
  close() {
    this.readyState = 3;
  }
  accept() {
    this.readyState = 1;
    this.onopen();
  }
  say(type) {
    this.onmessage({ data: JSON.stringify({ type }) });
  }
}

beforeEach(() => {
  made = [];
  vi.useFakeTimers();
  vi.stubGlobal('WebSocket', FakeWebSocket);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function connected(options = {}) {
  const closings = [];
  const ending = new AbortController();
  const socket = new Socket({
    url: '',
    heartbeat: HEARTBEAT,
    inactivity: 0,
    signal: ending.signal,
    isBusy: () => false,
    opened() {},
    received() {},
    closed: ({ how }) => closings.push(how),
    ...options,
  });
  socket.send({ type: 'first' });
  made[0].accept();
  return { socket, closings, ending };
}

test('a socket that drops opens again, and sends no message twice', () => {
  const { closings } = connected();
  made[0].onclose({ code: 1006 });
  vi.advanceTimersByTime(2000);
  made[1].accept();
  expect([made[0].sent, made[1].sent, closings]).toEqual([['first'], [], ['dropped']]);
});

test('it gives up after ten tries', () => {
  connected();
  for (let i = 0; i < made.length; i++) {
    made[i].onclose({ code: 1006 });
    vi.runAllTimers();
  }
  expect(made).toHaveLength(11);
});

test('a heartbeat that is not answered counts as a drop', () => {
  const { closings } = connected();
  vi.advanceTimersByTime(HEARTBEAT);
  made[0].say('heartbeat_ack');
  vi.advanceTimersByTime(HEARTBEAT + 9999);
  expect(closings).toEqual([]);
  vi.advanceTimersByTime(1);
  expect([closings, made[0].sent]).toEqual([['dropped'], ['first', 'heartbeat', 'heartbeat']]);
});

test.each([
  [false, ['idle']],
  [true, []],
])('a quiet socket closes unless an answer is awaited: %s', (isBusy, expected) => {
  const { closings } = connected({ inactivity: HEARTBEAT, isBusy: () => isBusy });
  vi.advanceTimersByTime(HEARTBEAT);
  expect(closings).toEqual(expected);
});

test('a refusal and the end of the app leave no timer', () => {
  const { socket, closings, ending } = connected();
  made[0].onclose({ code: 4001 });
  expect(vi.getTimerCount()).toBe(0);
  socket.open();
  ending.abort();
  expect([closings, vi.getTimerCount()]).toEqual([['refused', 'idle'], 0]);
});
