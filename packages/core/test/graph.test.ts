import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { onChange, parseCallbacks } from '../src';
import { div, quiet, spec, start } from './helpers';

/** Callback `i` writes `n{i + 1}`, and reads some of the nodes before that. */
const graphs = fc
  .array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 20 })
  .map((rows) => rows.map((picks, i) => [...new Set(picks.map((pick) => pick % (i + 1)))]));

test('in any graph, and any order of replies, a change runs each callback once and on final values', async () => {
  const property = fc.asyncProperty(graphs, fc.infiniteStream(fc.nat(3)), async (reads, delays) => {
    const calls = [];
    let inFlight = 0;
    const run = ({ callback, payload }) => {
      calls.push(callback.index);
      const sum = payload.inputs.reduce((total, { value }) => total + value, 1);
      const result = new Map([[`n${callback.index + 1}`, { v: sum }]]);
      const turns = delays.next().value;
      expect(++inFlight).toBeLessThanOrEqual(12);
      const later = async () => {
        for (let i = 0; i < turns; i++) await new Promise(setImmediate);
        inFlight--;
        return result;
      };
      return turns ? later() : inFlight-- && result;
    };
    const layout = [div('n0', null, { v: 0 }), ...reads.map((_, i) => div(`n${i + 1}`))];
    const engine = start(
      layout,
      reads.map((inputs, i) =>
        spec(
          [`n${i + 1}`],
          inputs.map((n) => `n${n}`),
        ),
      ),
      run,
    );
    for (const first of [0, 5]) {
      engine.setProps(engine.tree.ids.byKey.get('n0'), { v: first });
      await quiet(engine);
      const values = [first];
      for (const inputs of reads) values.push(inputs.reduce((total, n) => total + values[n], 1));
      expect(engine.store.getState().layout.components.map(({ props }) => props.v)).toEqual(values);
      expect(calls.splice(0).sort((a, b) => a - b)).toEqual(reads.map((_, i) => i));
    }
    engine.stop();
  });
  await fc.assert(property);
});

test('a graph with cycles, PreventUpdate and errors always comes to rest', async () => {
  const node = fc.nat(5).map((n) => `n${n}`);
  const callback = fc.record({
    out: node,
    ins: fc.uniqueArray(node, { minLength: 1, maxLength: 3 }),
    how: fc.nat(3),
  });
  const property = fc.asyncProperty(fc.array(callback, { maxLength: 6 }), async (callbacks) => {
    const run = ({ callback: { index } }) => {
      const { out, how } = callbacks[index];
      const result = new Map(how === 0 ? [] : [[out, { v: index }]]);
      return [result, result, Promise.resolve(result)][how] ?? Promise.reject(new Error('failed'));
    };
    const engine = start(
      [0, 1, 2, 3, 4, 5].map((n) => div(`n${n}`)),
      callbacks.map(({ out, ins }) => spec([out], ins)),
      run,
    );
    engine.report = () => {};
    await quiet(engine);
    engine.setProps(engine.tree.ids.byKey.get('n0'), { v: 'go' });
    await quiet(engine);
    expect([[...engine.pending()], engine.loading.nodes.size]).toEqual([[], 0]);
    engine.stop();
  });
  await fc.assert(property);
});

test('a change fires the instances that the wildcards say', () => {
  const indices = fc.uniqueArray(fc.nat(8), { minLength: 1 });
  const property = fc.property(
    indices,
    indices,
    fc.constantFrom('MATCH', 'ALLSMALLER'),
    (ins, outs, wildcard) => {
      const layout = [
        ...ins.map((i) => div({ t: 'in', i })),
        ...outs.map((i) => div({ t: 'out', i })),
      ];
      const engine = start(layout, [
        spec([{ t: 'out', i: ['MATCH'] }], [{ t: 'in', i: [wildcard] }]),
      ]);
      const firings = onChange(engine.graph, {
        node: engine.tree.at(['components', 0]),
        props: { v: 1 },
      });
      const wanted = outs.filter((i) => (wildcard === 'MATCH' ? i === ins[0] : i > ins[0]));
      expect(firings.map(({ instance }) => instance.binding.i)).toEqual(wanted);
      engine.stop();
    },
  );
  fc.assert(property);
});

test('a slow instance does not hold up the other instances of the next callback', async () => {
  const cell = (t) => ({ t, i: ['MATCH'] });
  const calls = [];
  const run = ({ callback, instance, payload }) => {
    calls.push(`${callback.index}:${instance.binding.i}`);
    return instance.binding.i === 0
      ? new Promise(() => {})
      : new Map([[JSON.stringify(payload.outputs[0].id), { v: 1 }]]);
  };
  const layout = [0, 1].flatMap((i) => ['a', 'b', 'c'].map((t) => div({ i, t })));
  const engine = start(
    layout,
    [spec([cell('b')], [cell('a')]), spec([cell('c')], [cell('b')])],
    run,
  );
  await expect.poll(() => calls).toEqual(['0:0', '0:1', '1:1']);
  engine.stop();
});

test('a chain of 5,000 needs no deep stack', async () => {
  const names = Array.from({ length: 5001 }, (_, i) => `n${i}`);
  const run = ({ callback, payload }) =>
    new Map([[names[callback.index + 1], { v: (payload.inputs[0].value ?? 0) + 1 }]]);
  const engine = start(
    names.map((name) => div(name)),
    names.slice(1).map((name, i) => spec([name], [names[i]])),
    run,
  );
  await quiet(engine);
  expect(engine.tree.ids.byKey.get('n5000').props.v).toBe(5000);
  engine.stop();
});

test('Outputs are read from the wire with their dots and hashes', () => {
  const output = '..a\\.b.children...{"i":["ALL"],"f":"x\\u002ey"}.value@12ab..';
  const [{ outputs }] = parseCallbacks([{ output, inputs: [] }]);
  expect(outputs).toMatchObject([
    { key: 'a.b', prop: 'children' },
    { id: { f: 'x.y' }, prop: 'value', wireProp: 'value@12ab', many: true },
  ]);
  expect(() => parseCallbacks([{ inputs: [] }])).toThrow('Callback 0 lacks `output`');
});
