import { afterEach, expect, test, vi } from 'vitest';
import { ALL, callback, defineApp, html, Input, MATCH, no_update, Output } from '../src';

vi.stubGlobal('window', globalThis);
vi.stubGlobal('addEventListener', () => {});
afterEach(() => vi.unstubAllEnvs());

/** The first line of all that an app logs until it rests. */
async function logOf(definition) {
  const lines = [];
  for (const level of ['warn', 'error'])
    vi.spyOn(console, level).mockImplementation((text) => lines.push(text.split('\n')[0]));
  const life = new AbortController();
  await new Promise((idle) => {
    let app;
    const extensions = () => [{ idle: () => app?.phase.name === 'ready' && idle() }];
    void defineApp(definition).launch({ extensions }, life.signal, (shown) => {
      app = shown;
      app.markShown();
    });
  });
  life.abort();
  return lines;
}

const name = html.input({ id: 'name' });
const other = html.input({ id: 'other' });
const out = html.p({ id: 'out' });
const row = html.input({ id: { kind: 'filter', row: 1 } });
const layout = [name, other, out, row];
const copy = (from, to, prop = 'title', more = {}) =>
  callback(
    { inputs: { a: Input(from, 'value') }, outputs: { b: Output(to, prop) }, ...more },
    () => ({
      b: 'text',
    }),
  );
const adds = callback({ outputs: { b: Output(out, 'children') } }, () => no_update);

test.each([
  ['nmae', [adds], 'nmae.value, the Input of the callback for out.title. Did you mean name?'],
  ['Name', [adds], 'Did you mean name?'],
  ['nowhere', [], 'nowhere.value'],
  ['nowhere', [copy(name, out, 'children')], 'nowhere.value'],
  [{ kind: 'filter', rwo: ALL }, [adds], 'Did you mean {"kind":"filter","row":1}?'],
  [{ kind: 'fliter', row: ALL }, [adds], 'Did you mean'],
])('the ref %j is reported: %#', async (id, others, text) => {
  const callbacks = [copy(html.input.ref(id), out), ...others];
  const found = (await logOf({ layout, callbacks })).filter((line) => line.startsWith('ID not'));
  expect(found).toEqual([expect.stringContaining(text)]);
});

test.each([
  ['name', {}],
  ['details', {}],
  ['name2', {}],
  [{ kind: 'sorter', row: ALL }, {}],
  ['names', { suppress_callback_exceptions: true }],
])('the ref %j, to a node that may come, is not', async (id, more) => {
  const reads = callback({ inputs: { a: Input(html.input.ref(id), 'value') } }, () => {});
  const log = await logOf({ layout, callbacks: [reads, adds], ...more });
  expect(log.filter((line) => line.startsWith('ID not'))).toEqual([]);
});

const cycle = (more) => [copy(name, other, 'value'), copy(other, name, 'value', more)];

test('a cycle is reported, unless it is allowed or this is production', async () => {
  expect(await logOf({ layout, callbacks: cycle() })).toEqual([
    'Circular Dependencies: other.value -> name.value -> other.value',
  ]);
  expect(await logOf({ layout, callbacks: cycle({ allow_cycle: true }) })).toEqual([]);
  vi.stubEnv('NODE_ENV', 'production');
  expect(await logOf({ layout, callbacks: cycle() })).toEqual([]);
});

test('wildcards that cannot be bound are reported', async () => {
  const callbacks = [copy(html.input.ref({ row: MATCH }), html.p.ref({ column: MATCH }))];
  expect(await logOf({ layout, callbacks })).toEqual([
    '`Input` / `State` wildcards not in `Output`s',
  ]);
});
