import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ScriptTimers } from '../src/url-state/script-timers';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

test('a timer belongs to the clientside callback that set it, and to no other', async () => {
  const timers = new ScriptTimers();
  const original = globalThis.setTimeout;
  const seen = [];
  timers.watch('call');
  setTimeout(() => seen.push(timers.running), 200);
  timers.stop();
  setTimeout(() => seen.push(timers.running), 300);
  await Promise.resolve();
  expect([globalThis.setTimeout, timers.dueAt]).toEqual([original, performance.now() + 200]);
  await vi.runAllTimersAsync();
  expect([seen, globalThis.setTimeout]).toEqual([['call', undefined], original]);
});

test('a long timer is not waited for', async () => {
  const timers = new ScriptTimers();
  timers.watch('call');
  setTimeout(() => {}, 60_000);
  await Promise.resolve();
  expect(timers.dueAt).toBe(0);
});
