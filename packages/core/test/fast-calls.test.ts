import * as fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { followsFromValues, mayRunAhead } from '../src/transport/fast/may-run-ahead';
import { Outbox } from '../src/transport/fast/outbox';
import { QuickCalls } from '../src/transport/fast/quick-calls';
import { Route } from '../src/transport/fast/route';

afterEach(() => vi.useRealTimers());

/** An outbox on a server that runs the first call of a request, and as many more as the test says. */
function outboxOf() {
  const open = [];
  const ran = [];
  let isAwake = false;
  const outbox = new Outbox({
    mayShare: ({ isQuick }) => isQuick,
    wake: () => {
      isAwake = true;
    },
    send: (groups) =>
      groups.map((group) => {
        ran.push(group[0]);
        return new Promise((resolve) => open.push({ group, resolve }));
      }),
  });
  const settle = async () => {
    await new Promise(setImmediate);
    while (isAwake) {
      isAwake = false;
      outbox.flush();
    }
  };
  let serial = 0;
  return {
    open,
    ran,
    add(calls) {
      for (const { key, isQuick, isFar } of calls)
        outbox.add({ serial: serial++, key, isQuick, call: { isFar, instance: { key } } });
      return settle();
    },
    answer(pick, count) {
      const [request] = open.splice(pick % open.length, 1);
      ran.push(...(request?.group.slice(1, count) ?? []));
      request?.resolve(request.group.slice(count));
      return settle();
    },
  };
}

describe('the outbox', () => {
  test('runs each call once, and those of one instance in their order', async () => {
    const call = fc.record({ key: fc.nat(25), isQuick: fc.boolean(), isFar: fc.boolean() });
    const step = fc.tuple(fc.array(call, { maxLength: 30, size: 'max' }), fc.nat(), fc.nat(3));
    const property = fc.asyncProperty(fc.array(step, { maxLength: 6 }), async (steps) => {
      const { add, answer, open, ran } = outboxOf();
      for (const [calls, pick, more] of steps) {
        await add(calls);
        for (const { group } of open.filter((request) => request.group.length > 1))
          expect(group.every(({ isQuick }) => isQuick)).toBe(true);
        await answer(pick, 1 + more);
      }
      while (open.length) await answer(7, 2);
      const serials = (calls) => calls.map(({ serial }) => serial);
      const sorted = (calls) => serials(calls).sort((a, b) => a - b);
      expect(sorted(ran)).toEqual([...steps.flatMap(([calls]) => calls).keys()]);
      for (let key = 0; key <= 25; key++) {
        const own = ran.filter((one) => one.key === key);
        expect(serials(own)).toEqual(sorted(own));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  const many = (count, more) => Array.from({ length: count }, (_, key) => ({ key, ...more }));

  test('has at most 12 requests under way, also for calls that cannot share', async () => {
    const { add, answer, open } = outboxOf();
    await add(many(40, { isQuick: false }));
    expect(open).toHaveLength(12);
    await answer(0, 1);
    expect(open).toHaveLength(12);
  });

  test('spreads quick calls over six requests, and sends what is on the screen first', async () => {
    const { add, open } = outboxOf();
    await add([{ key: 'far', isFar: true }, ...many(60, { isQuick: true })]);
    expect(open.map(({ group }) => group.length)).toEqual([10, 10, 10, 10, 10, 10, 1]);
  });
});

describe('the route of batches', () => {
  const EMPTY_REPLY = '{"version":2,"frames":[]}\n';
  function routeTo(...replies) {
    const send = async () => {
      const [status, body = 'text'] = [replies.shift()].flat();
      return new Response(body, { status });
    };
    const route = new Route({ send, options: { config: {} } });
    return Object.assign(route, { try: () => route.post('', new AbortController().signal) });
  }

  test.each([
    ['a firewall', [403]],
    ['a server without fast', [500, 200, 500]],
    ['a login page', [200, 200, 200]],
  ])('rests for a minute after %s has refused one', async (_, replies) => {
    vi.useFakeTimers();
    const route = routeTo(...replies);
    expect([await route.try(), route.isOpen]).toEqual([undefined, false]);
    vi.advanceTimersByTime(60_000);
    expect(route.isOpen).toBe(true);
  });

  test.each([
    ['a worker that died', [500, 200, [200, EMPTY_REPLY]]],
    ['a gateway that gave up', [504]],
    ['a reply that was cut short', [[200, '{"version":2,"frames":[{"size":9}]}\nabc']]],
  ])('fails after %s, as calls may have run', async (_, replies) => {
    const route = routeTo(...replies);
    await expect(route.try()).rejects.toThrow();
    expect(route.isOpen).toBe(true);
  });
});

test('a kind of call has the number that the server gives it', () => {
  // packages/python/tests/test_fast_parts.py expects the same number.
  const quick = new QuickCalls([3289340919]);
  expect(quick.has('a.b', ['é.value', '{"i":7}.value'])).toBe(true);
  expect(quick.has('a.b', ['é.value'])).toBe(false);
});

test.each([
  ['dash_core_components', 'Dropdown', ['value'], true],
  ['dash_html_components', 'Button', ['n_clicks'], false],
  ['dash_core_components', 'Input', ['value', 'n_submit'], false],
  ['dash_core_components', 'Upload', ['contents'], false],
  ['dash_core_components', 'Interval', ['n_intervals'], false],
  ['dash_table', 'DataTable', ['data'], false],
  ['dash_ag_grid', 'AgGrid', ['cellValueChanged'], false],
  ['some_library', 'Knob', ['value'], false],
])('a guess may follow from %s.%s %j: %s', (namespace, type, props, expected) => {
  const node = { component: { namespace, type, props: {} } };
  expect(followsFromValues({ chain: { origin: { source: 'user', node, props } } })).toBe(expected);
});

test.each([
  [['Dropdown', 'Slider'], true],
  [['Dropdown', 'Knob'], false],
  [[], false],
])('a callback whose ALL Input matches %j may be guessed: %s', (types, expected) => {
  const nodes = types.map((type) => ({
    component: { namespace: 'dash_core_components', type, props: {} },
  }));
  const callback = { spec: {}, outputs: [{}], inputs: [{ prop: 'value' }] };
  expect(mayRunAhead({ nodes: () => nodes }, { callback })).toBe(expected);
});
