import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { BUS } from '../src';
import { div, spec } from './helpers';
import { scripted } from './scripted';

const later = { prevent_initial_call: true };
const outputsOf = (calls) => calls.map(({ outputs }) => outputs.join());
const valuesOf = (calls) => calls.map(({ values }) => values.join());
const row = (i) => ({ i });

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));
afterEach(() => void vi.useRealTimers());

describe('order', () => {
  const diamond = [spec(['b'], ['a']), spec(['c'], ['a']), spec(['d'], ['b', 'c'])];

  test('the last callback of a diamond runs once, on both results', async () => {
    const app = await scripted(['a', 'b', 'c', 'd'], diamond);
    await app.calls[1].reply('C');
    expect(outputsOf(app.calls)).toEqual(['b', 'c']);
    await app.calls[0].reply('B');
    expect(valuesOf(app.open())).toEqual(['B,C']);
  });

  test('a callback waits for one that has not started yet', async () => {
    const specs = [
      spec(['b'], ['a'], later),
      spec(['c'], ['b'], later),
      spec(['d'], ['a', 'c'], later),
    ];
    const app = await scripted(['a', 'b', 'c', 'd'], specs);
    await app.set(['a', 1]);
    expect(outputsOf(app.calls)).toEqual(['b']);
    await app.calls[0].prevent();
    expect(outputsOf(app.calls)).toEqual(['b', 'd']);
  });

  test('a call with several matches for an ALL starts after the others of its wave', async () => {
    const specs = [spec([{ i: ['ALL'] }], ['a']), spec(['b'], ['a'])];
    const app = await scripted([row(1), row(2), 'a', 'b'], specs);
    expect(app.calls.map(({ outputs }) => outputs.length)).toEqual([1, 2]);
  });

  test('State does not make it wait', async () => {
    const reader = spec(['c'], ['a'], { state: [{ id: 'b', property: 'v' }] });
    const app = await scripted(['a', 'b', 'c'], [spec(['b'], ['a']), reader]);
    expect(outputsOf(app.calls)).toEqual(['b', 'c']);
  });

  test('an initial call is dropped if nothing that it waited for was written', async () => {
    const app = await scripted(['a', 'b', 'c', 'd'], diamond);
    await app.calls[0].prevent();
    await app.calls[1].prevent();
    expect([app.calls.length, app.notes.at(-1), app.engine.isLoading()]).toEqual([
      2,
      'pruned',
      false,
    ]);
  });

  test('a failure frees those that waited', async () => {
    const app = await scripted(['a', 'b', 'c', 'd'], diamond);
    await app.calls[0].fail();
    await app.calls[1].reply('C');
    expect(valuesOf(app.open())).toEqual([',C']);
    expect(app.engine.store.getState().error.count).toBe(1);
  });

  test('a chain does not come back to a callback', async () => {
    const app = await scripted(['a', 'b'], [spec(['b'], ['a'], later), spec(['a'], ['b'], later)]);
    await app.set(['a', 1]);
    await app.calls[0].reply(2);
    await app.calls[1].reply(3);
    expect([app.calls.length, app.value('a'), app.engine.isLoading()]).toEqual([2, 3, false]);
  });
});

describe('overlapping calls', () => {
  const start = (more?) =>
    scripted(['a', 'b', 'flag'], [spec(['b'], ['a'], { ...later, ...more })]);
  const type = async (app, ...values) => {
    for (const value of values) await app.set(['a', value]);
  };

  test('the writes of one event make one call, with each trigger', async () => {
    const app = await scripted(['a', 'b', 'c'], [spec(['c'], ['a', 'b'], later)]);
    await app.set(['a', 1], ['b', 2], ['a', 3]);
    expect(valuesOf(app.calls)).toEqual(['3,2']);
    expect(app.calls[0].call.payload.changedPropIds).toEqual(['a.v', 'b.v']);
  });

  test.each([
    [0, 1],
    [1, 0],
  ])('the older reply is dropped, in the order %i, %i', async (...order) => {
    const app = await start();
    await type(app, 1, 2);
    for (const i of order) {
      await app.calls[i].reply(`reply ${i}`);
      expect(app.value('b')).not.toBe('reply 0');
    }
    expect(app.value('b')).toBe('reply 1');
  });

  test('with ALL Outputs an older reply lands, but never on top of a newer one', async () => {
    const specs = [spec([{ i: ['ALL'] }], ['a'], later)];
    const app = await scripted(['a', row(1), row(2)], specs);
    await type(app, 1, 2, 3);
    await app.calls[0].reply('first');
    expect(app.value(row(1))).toBe('first');
    await app.calls[2].reply('third');
    await app.calls[1].reply('second');
    expect(app.value(row(1))).toBe('third');
  });

  test('`running` stays on until the last has ended', async () => {
    const app = await start({
      running: { running: { 'flag.v': 'on' }, runningOff: { 'flag.v': 'off' } },
    });
    await type(app, 1, 2);
    await app.calls[0].reply();
    expect(app.value('flag')).toBe('on');
    await app.calls[1].fail();
    expect(app.value('flag')).toBe('off');
  });

  test('overlap="abort" cancels the older call', async () => {
    const app = await start({ weft: { overlap: 'abort' } });
    await type(app, 1, 2);
    expect(app.calls.map(({ call }) => call.signal.aborted)).toEqual([true, false]);
  });

  test.each([
    ['wait', ['1', '3']],
    ['queue', ['1', '2', '3']],
  ])('overlap="%s" makes one call at a time', async (overlap, values) => {
    const app = await start({ weft: { overlap } });
    await type(app, 1, 2, 3);
    while (app.open().length) {
      expect(app.open()).toHaveLength(1);
      await app.open()[0].reply();
    }
    expect(valuesOf(app.calls)).toEqual(values);
  });

  test('a listener hears each event, in order', async () => {
    const inputs = [{ id: BUS, property: 'ping' }];
    const app = await scripted(['b'], [{ ...spec(['b'], [], later), inputs, weft: {} }]);
    for (const n of [1, 2, 3]) app.engine.emit('ping', n);
    await app.settle();
    while (app.open().length) await app.open()[0].reply();
    expect(valuesOf(app.calls)).toEqual(['1', '2', '3']);
  });

  test.each([
    ['debounce', [], ['3']],
    ['throttle', ['1'], ['1', '3']],
  ])('%s holds a call back until its time', async (option, early, due) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    const app = await start({ weft: { [option]: 100 } });
    await type(app, 1, 2, 3);
    vi.advanceTimersByTime(99);
    await app.settle();
    expect(valuesOf(app.calls)).toEqual(early);
    vi.advanceTimersByTime(1);
    // The scheduler's own timer must start it.
    while (app.calls.length < due.length) await new Promise(setImmediate);
    expect(valuesOf(app.calls)).toEqual(due);
  });
});

describe('a layout that changes', () => {
  const toChildren = (more?) => ({
    ...spec([], ['a'], more),
    outputs: [{ id: 'box', property: 'children' }],
  });

  test('an inserted Output gets its initial call', async () => {
    const app = await scripted(['a', 'box'], [toChildren(), spec(['late'], ['a'])]);
    await app.calls[0].deliver(div('late'));
    expect(outputsOf(app.open())).toEqual(['late']);
  });

  test('a call whose Output has left holds nothing up', async () => {
    const specs = [toChildren(later), spec(['gone'], ['x']), spec(['c'], ['gone', 'x'])];
    const app = await scripted(['a', 'x', 'c', div('box', div('gone'))], specs);
    await app.set(['a', 1]);
    await app.calls[1].deliver(null);
    expect([app.notes.includes('no output'), app.engine.isLoading()]).toEqual([true, false]);
  });

  test('once ALL Outputs match one component, a call that has a newer one is dropped', async () => {
    const specs = [toChildren(later), spec([{ i: ['ALL'] }], ['x'], later)];
    const app = await scripted(['a', 'x', row(1), div('box', div(row(2)))], specs);
    await app.set(['x', 1]);
    await app.set(['x', 2]);
    await app.set(['a', 1]);
    await app.calls[2].deliver(null);
    await app.calls[0].reply('older');
    expect(app.value(row(1))).toBeUndefined();
    await app.calls[1].reply('newer');
    expect(app.value(row(1))).toBe('newer');
  });
});

describe('the limit on calls in flight', () => {
  const ids = Array.from({ length: 30 }, (_, i) => `n${i}`);

  test('twelve start, and each that ends lets in the oldest of the rest', async () => {
    const app = await scripted(
      ['a', ...ids],
      ids.map((id) => spec([id], ['a'])),
    );
    expect(outputsOf(app.calls)).toEqual(ids.slice(0, 12));
    await app.calls[5].fail();
    await app.calls[0].reply();
    expect(outputsOf(app.calls)).toEqual(ids.slice(0, 14));
  });

  test('calls that hold no HTTP request are not counted', async () => {
    const app = await scripted(
      ['a', ...ids],
      ids.map((id) => spec([id], ['a'], { websocket: true })),
    );
    expect(app.calls).toHaveLength(30);
  });
});

test('a reply that comes after the app has stopped is dropped', async () => {
  const app = await scripted(['a', 'b'], [spec(['b'], ['a'])]);
  app.engine.stop();
  void app.calls[0].reply('late');
  await new Promise(setImmediate);
  expect([app.value('b'), app.calls[0].call.signal.aborted]).toEqual([undefined, true]);
});

test("a component's own write is compared deeply, Sets, Maps and cyclic values too", async () => {
  const app = await scripted(['a', 'b'], [spec(['b'], ['a'], later)]);
  const cyclic = (n) => {
    const value = { n, self: null };
    return Object.assign(value, { self: value });
  };
  for (const make of [(n) => new Set([n]), (n) => new Map([['n', n]]), cyclic]) {
    const before = app.calls.length;
    for (const n of [1, 1, 2]) await app.set(['a', make(n)]);
    expect(app.calls.length - before).toBe(2);
  }
});
