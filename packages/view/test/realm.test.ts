import { expect, test } from 'vitest';
import { copierFor, handleAcross, keepingCopies } from '../src/embed/frame/realm';

const copy = copierFor(globalThis);

test('an isolated app gets an object as it is now, each time that it is passed', () => {
  const got = [];
  const inner = { setProps: (_, { data }) => got.push(data), emit: (_, data) => got.push(data) };
  const handle = handleAcross(inner, copy, copy);
  const rows = [1];
  handle.setProps('store', { data: rows });
  rows.push(2);
  handle.setProps('store', { data: rows });
  rows.push(3);
  handle.emit('rows', rows);
  expect(got).toEqual([[1], [1, 2], [1, 2, 3]]);
});

test("a copy of the host's props lasts until the host changes the value", () => {
  const keep = keepingCopies(copy);
  const figure = { layout: {} };
  const first = keep(figure);
  first.layout.zoom = 2;
  expect(keep(figure)).toBe(first);
  figure.layout.title = 'New';
  expect(keep(figure)).toEqual({ layout: { title: 'New' } });
});
