import { Engine, parseCallbacks } from '@dash-weft/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_PUT_OFF, WaitingCalls } from '../src/unseen/waiting-calls';

const node = (id, props = {}, type = 'Div', namespace = 'dash_html_components') => ({
  namespace,
  type,
  props: { id, ...props },
});
const dependency = (text) => ({ id: text.split('.')[0], property: text.split('.')[1] });
const spec = (outputs, inputs, more = {}) => ({
  output: `${outputs}|${inputs}`,
  outputs: outputs.map(dependency),
  inputs: inputs.map(dependency),
  ...more,
});
const appends = (value) => ({
  __dash_patch_update: '__dash_patch_update',
  operations: [{ operation: 'Append', location: [], params: { value } }],
});

/** An engine for which nothing is in sight until `show` is called. */
function start(layout, specs, answer = () => new Map(), waits = true) {
  const made = [];
  const run = async ({ payload }) => {
    made.push(payload);
    return answer(payload);
  };
  const engine = new Engine({ transport: () => ({ usesSlot: () => true, run }), lenient: true });
  const releases = new Set<() => void>();
  const wait = (_nodes, _rules, release) =>
    releases.add(release) && (() => releases.delete(release));
  if (waits) new WaitingCalls(engine, { wait });
  engine.setCallbacks(parseCallbacks(specs));
  engine.load(layout);
  const idle = () =>
    new Promise((resolve) => {
      engine.extensions.push({ idle: resolve });
      engine.wake();
    });
  const find = (id) => engine.tree.ids.byKey.get(id);
  const set = (id, props) => {
    engine.set(find(id), props, 'script');
    return idle();
  };
  const show = () => {
    for (const release of [...releases]) if (releases.delete(release)) release();
    return idle();
  };
  return { engine, made, idle, find, set, show };
}

const dcc = (id, type) => node(id, {}, type, 'dash_core_components');
const LAYOUT = [
  node('in'),
  node('out', { children: node('inner') }),
  node('other'),
  dcc('chart', 'Graph'),
  dcc('store', 'Store'),
];

test.each([
  ['text', true, [spec(['out.children'], ['in.value'])]],
  [
    'a chart that is clicked',
    true,
    [spec(['chart.figure'], ['in.value']), spec(['other.title'], ['chart.clickData'])],
  ],
  [
    'children, beside a callback of another page',
    true,
    [spec(['out.children'], ['in.value']), spec(['away.title'], ['gone.value'])],
  ],
  [
    'what the same change may open',
    false,
    [spec(['inner.children'], ['in.value']), spec(['out.hidden'], ['in.value'])],
  ],
  ['a style', false, [spec(['out.style'], ['in.value'])]],
  ['a Store', false, [spec(['store.data'], ['in.value'])]],
  ['no Output', false, [spec([], ['in.value'], { no_output: true })]],
  [
    'a clientside function',
    false,
    [spec(['out.children'], ['in.value'], { clientside_function: {} })],
  ],
  ['a background callback', false, [spec(['out.children'], ['in.value'], { background: {} })]],
  [
    'an Input of another',
    false,
    [spec(['out.children'], ['in.value']), spec(['other.title'], ['out.children'])],
  ],
  [
    'its own State',
    false,
    [spec(['chart.figure'], ['in.value'], { state: [dependency('chart.figure')] })],
  ],
  [
    'children that hold an Input',
    false,
    [spec(['out.children'], ['in.value']), spec(['other.title'], ['inner.value'])],
  ],
  [
    'children that may bring an Input',
    false,
    [spec(['out.children'], ['in.value']), spec(['other.title'], ['gone.value'])],
  ],
  [
    'a prop with two writers',
    false,
    [spec(['out.children'], ['in.value']), spec(['out.children'], ['other.value'])],
  ],
])('%s waits: %s', async (_, waits, specs) => {
  const app = start(LAYOUT, specs);
  await app.idle();
  await app.set('in', { value: 1 });
  expect(app.made.some(({ output }) => output === specs[0].output)).toBe(!waits);
  expect(app.engine.busy).toBe(false);
  app.engine.stop();
});

test('the calls that wait for one instance are bounded', async () => {
  const whole = ({ inputs }) => new Map([['out', { children: String(inputs[0].value) }]]);
  const app = start(LAYOUT, [spec(['out.children'], ['in.value'])], whole);
  await app.idle();
  for (let value = 1; value <= MAX_PUT_OFF; value++) await app.set('in', { value });
  expect(app.made.map(({ inputs }) => inputs[0].value)).toEqual([MAX_PUT_OFF]);
  app.engine.stop();
});

test('once seen, the Outputs are as if no call had waited', async () => {
  const result = fc.constantFrom('value', 'patch', 'none');
  const step = fc.oneof(fc.tuple(result, result), fc.constant('show'), fc.constant('overwrite'));
  const answer = ({ inputs: [{ value }] }) =>
    new Map(
      ['a', 'b'].flatMap((id, i) => {
        const kind = value?.kinds[i] ?? 'none';
        if (kind === 'none') return [];
        return [[id, { children: kind === 'patch' ? appends(value.n) : [value.n] }]];
      }),
    );
  const play = async (steps, waits) => {
    const layout = [node('in'), node('a', { children: [] }), node('b', { children: [] })];
    const app = start(layout, [spec(['a.children', 'b.children'], ['in.value'])], answer, waits);
    await app.idle();
    for (const [n, kinds] of steps.entries()) {
      if (kinds === 'show') await app.show();
      else if (kinds === 'overwrite') await app.set('a', { children: ['own'] });
      else await app.set('in', { value: { n, kinds } });
    }
    await app.show();
    app.engine.stop();
    return ['a', 'b'].map((id) => app.find(id).props.children);
  };
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
      expect(await play(steps, true)).toEqual(await play(steps, false));
    }),
    { seed: 14 },
  );
});
