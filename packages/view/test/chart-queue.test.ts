import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ChartQueue } from '../src/unseen/chart-queue';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function queueOf(distances, isScreenBusy = () => false) {
  const log = [];
  const queue = new ChartQueue({ isScreenBusy, emptied: () => log.push('empty') });
  const charts = distances.map((far) => ({ distance: () => far, draw: () => log.push(far) }));
  for (const chart of charts) queue.add(chart);
  return { queue, charts, log, drawn: () => log.filter((entry) => entry !== 'empty') };
}

test('draws every chart with no scrolling: one to a task, nearest first', () => {
  const { drawn } = queueOf([900, Infinity, 5, 300]);
  while (!drawn().length) vi.advanceTimersToNextTimer();
  expect(drawn()).toEqual([5]);
  vi.runAllTimers();
  expect(drawn()).toEqual([5, 300, 900, Infinity]);
});

test('gives way to the screen, but not for good', () => {
  const { drawn } = queueOf([10, 20], () => true);
  vi.advanceTimersByTime(300);
  expect(drawn()).toEqual([]);
  vi.advanceTimersByTime(300);
  expect(drawn()).toEqual([10, 20]);
});

test('draws all at once on request, and leaves no timer', () => {
  const { queue, charts, log } = queueOf([10, 20, 30]);
  queue.delete(charts[0]);
  queue.drawAll();
  expect([log, vi.getTimerCount()]).toEqual([[20, 'empty', 30], 0]);
});
