import { expect, test } from 'vitest';
import { explore } from './harness';

const radio = (id, count) => ({
  namespace: 'dash_core_components',
  type: 'RadioItems',
  props: { id, options: [...Array(count).keys()], value: 0 },
});
const div = (id) => ({ namespace: 'dash_html_components', type: 'Div', props: { id } });
const shows = (output, ids) => ({
  spec: {
    output: `..${output}.children..`,
    inputs: ids.map((id) => ({ id, property: 'value' })),
    state: [],
  },
  answer: () => ({ response: { [output]: { children: '' } } }),
});
const layout = [radio('a', 5), radio('b', 5), radio('c', 5), div('one'), div('two')];

test('controls that feed different callbacks are not combined', async () => {
  const callbacks = [shows('one', ['a', 'b']), shows('two', ['c'])];
  const { findings } = await explore({ layout, callbacks });
  expect(Object.values(findings.callbacks)).toMatchObject([
    { calls: 25, gaps: [] },
    { calls: 5, gaps: [] },
  ]);
});

test('at the limit each control is changed alone, and then two are', async () => {
  const callbacks = [shows('one', ['a', 'b', 'c'])];
  const { findings, calls } = await explore({ layout, callbacks }, { limit: 20 });
  const changed = calls.map(({ values }) => values.filter(Boolean).length);
  expect(changed).toEqual([0, ...Array(12).fill(1), ...Array(7).fill(2)]);
  expect(findings.callbacks[0].gaps).toEqual([{ kind: 'limit' }]);
});
