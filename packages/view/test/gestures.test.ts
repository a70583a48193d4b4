import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Gestures } from '../src/url-state/gestures';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

const box = { tagName: 'INPUT', type: 'text' };
const node = {};

/** Plays events such as `keydown:Enter`. Each `write` is a write of the component. Gives the number of edits. */
function editsIn(script, props = () => ({ value: 1 }), target = box) {
  const gestures = new Gestures();
  const edits = [];
  for (const word of script.split(' ')) {
    const [type, key] = word.split(':');
    if (type === 'write') edits.push(gestures.editOf(node, props(edits.length)));
    else gestures.saw({ type, key, composedPath: () => [target] });
  }
  return new Set(edits).size;
}

test.each([
  ['a word', 'keydown input write keydown input write', 1],
  ['two words, with Enter between', 'keydown input write keydown:Enter keydown input write', 2],
  ['a word, and more after leaving the box', 'input write focusout input write', 2],
  ['a drag', 'pointerdown write write click write', 1],
  ['two clicks', 'pointerdown click write pointerdown click write', 2],
  ['turns of the wheel', 'wheel write wheel write', 1],
])('%s', (_, script, count) => {
  expect(editsIn(script)).toBe(count);
});

test('both ends of a range of dates are one edit', () => {
  const ends = [{ start_date: 'a' }, { end_date: 'b' }, { start_date: 'c' }];
  expect(editsIn('click write click write click write', (i) => ends[i], {})).toBe(2);
});

test('a write long after the last event is not by hand', () => {
  const gestures = new Gestures();
  expect(gestures.hasActedSince(0)).toBe(false);
  gestures.saw({ type: 'click' });
  const then = performance.now();
  vi.advanceTimersByTime(10);
  expect([then, performance.now()].map((time) => gestures.hasActedSince(time))).toEqual([
    true,
    false,
  ]);
});
