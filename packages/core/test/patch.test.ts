import { expect, test } from 'vitest';
import { applyPatch } from '../src/layout/patch';
import { patch } from './helpers';

test.each([
  [['Assign', ['list', -1], 9], { list: [1, 9] }],
  [['Assign', ['new', 'deep'], 1], { new: { deep: 1 } }],
  [['Merge', ['dict'], { b: 2 }], { dict: { a: 1, b: 2 } }],
  [['Extend', ['list'], [3, [4]]], { list: [1, 2, 3, [4]] }],
  [['Append', ['list'], [3]], { list: [1, 2, [3]] }],
  [['Prepend', ['list'], 0], { list: [0, 1, 2] }],
  [['Insert', ['list'], 7, -1], { list: [1, 7, 2] }],
  [['Remove', ['list'], 1], { list: [2] }],
  [['Reverse', ['list']], { list: [2, 1] }],
  [['Clear', ['dict']], { dict: {} }],
  [['Delete', ['list', 0]], { list: [2] }],
  [['Delete', ['dict', 'a']], { dict: {} }],
  [['Add', ['n'], 2], { n: 8 }],
  [['Sub', ['n'], 2], { n: 4 }],
  [['Mul', ['n'], 2], { n: 12 }],
  [['Div', ['n'], 2], { n: 3 }],
])('%j', (operation, changed) => {
  const make = () => ({ list: [1, 2], dict: { a: 1 }, n: 6 });
  const before = make();
  expect(applyPatch(before, patch(operation)).value).toEqual({ ...make(), ...changed });
  expect(before).toEqual(make());
});

test.each([
  ['ab', ['Append', [], 'cd'], ['a', 'b', 'cd']],
  ['a🙂', ['Prepend', [], 1], [1, 'a', '🙂']],
  ['ab', ['Insert', [], 1, -1], ['a', 1, 'b']],
  ['ab', ['Extend', [], [1, 2]], ['a', 'b', 1, 2]],
  ['ab', ['Extend', [], 'cd'], 'abcd'],
  [null, ['Append', [], 1], [1]],
  [5, ['Append', [], 1], [1]],
  [{ a: 1 }, ['Prepend', [], 1], [1]],
])('%j is no list, and %j gives %j', (before, operation, after) => {
  const { value, trace } = applyPatch(before, patch(operation));
  expect([value, trace.onlyAppends]).toEqual([after, false]);
});

test('a Patch reaches no prototype', () => {
  const { value } = applyPatch({}, patch(['Assign', ['__proto__', 'x'], 1]));
  expect([JSON.stringify(value), {}.x]).toEqual(['{"__proto__":{"x":1}}', undefined]);
});

test('a step that cannot be done names itself', () => {
  expect(() => applyPatch({ n: 1 }, patch(['Extend', ['n'], [2]]))).toThrow(
    'Extend needs a list at ["n"], not 1',
  );
  expect(() => applyPatch({}, patch(['constructor', []]))).toThrow(
    '"constructor" is not a Patch operation',
  );
});
