import { describe, expect, test } from 'vitest';
import { renewAlong } from '../src/layout/renew';

describe('renewAlong', () => {
  test.each([
    [['a'], []],
    [[{ label: 'a' }], ['[]', 'label']],
    [{ title: null }, ['title']],
    [{ inner: { title: 'a' } }, ['inner', 'title']],
    [{}, ['{}']],
    [[{ a: 1 }], ['[]', '{}']],
  ])('%j is new along %j, and equal', (value, route) => {
    expect(renewAlong(value, route)).not.toBe(value);
    expect(renewAlong(value, route)).toEqual(value);
  });

  test.each([
    [{ a: 1 }, []],
    [['a'], ['[]', 'label']],
    [[], ['[]', 'label']],
    [
      [{ label: '' }, { label: 'b' }],
      ['[]', 'label'],
    ],
    [{ other: 1 }, ['title']],
    [{ inner: {} }, ['inner', 'title']],
    [{ namespace: 'n', type: 'T', props: {} }, ['{}']],
    [null, ['title']],
  ])('%j stays the same along %j', (value, route) => {
    expect(renewAlong(value, route)).toBe(value);
  });

  test('what lies beside the route is shared', () => {
    const value = [{ label: 'a', children: [] }];
    const [item] = renewAlong(value, ['[]', 'label']);
    expect(item).not.toBe(value[0]);
    expect(item.children).toBe(value[0].children);
  });
});
