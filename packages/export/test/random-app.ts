// Random apps of the real types of components, whose callbacks are functions of what they read.
import * as fc from 'fast-check';

const dcc = (type, props) => ({ namespace: 'dash_core_components', type, props });
const div = (id, children?) => ({
  namespace: 'dash_html_components',
  type: 'Div',
  props: { id, children },
});
const radio = (id, options) => dcc('RadioItems', { id, options, value: options[0] });
const cell = (kind, i) => ({ i, kind });
const text = (id) => (typeof id === 'string' ? id : JSON.stringify(id));
const hashOf = (value) =>
  [...JSON.stringify(value)].reduce((h, c) => Math.imul(h ^ c.charCodeAt(0), 16777619) >>> 0, 7) >>>
  8;

const rowOf = (i, options) => div(undefined, [radio(cell('in', i), options), div(cell('out', i))]);
const READS = [
  ...['r0', 'r1', 'r2', 'city', 'city', 'list', 'late', 'name'].map((id) => [id, 'value']),
  ...['s0', 's1', 's0', 's1'].map((id) => [id, 'data']),
  [cell('in', ['ALL']), 'value'],
];

/** What each kind of callback writes, from a number that stands for all that it has read. */
const KINDS = {
  text: (k) => ({ outputs: [[`out${k}`, 'children']], give: (n) => [`${n}`] }),
  patch: (k) => ({
    outputs: [[`log${k}`, 'title']],
    give: (n) => [
      {
        __dash_patch_update: 1,
        operations: [{ operation: 'Add', location: [], params: { value: n % 9 } }],
      },
    ],
  }),
  store0: () => ({ outputs: [['s0', 'data']], give: (n) => [n % 3] }),
  store1: () => ({ outputs: [['s1', 'data']], give: (n) => [n % 3] }),
  value: () => ({ outputs: [['r2', 'value']], give: (n) => ['xyz'[n % 3]] }),
  cascade: () => ({
    outputs: [
      ['city', 'options'],
      ['city', 'value'],
    ],
    give: (n) => [[`a${n % 2}`, `b${n % 2}`], `a${n % 2}`],
  }),
  options: () => ({ outputs: [['city', 'options']], give: (n) => [[`a${n % 2}`, 'c']] }),
  box: () => ({
    outputs: [['box', 'children']],
    give: (n) => [
      [
        ...(n % 2 ? [radio('late', ['p', `q${n % 3}`])] : []),
        ...[0, 1].slice(n % 3).map((i) => rowOf(i, [0, 1 + (n % 2)])),
      ],
    ],
  }),
  match: () => ({
    outputs: [[cell('out', ['MATCH']), 'children']],
    own: [[cell('in', ['MATCH']), 'value']],
    give: (n) => [`${n}`],
  }),
};

const sometimes = (oneIn) => fc.nat(oneIn - 1).map((n) => n === oneIn - 1);
const reads = (minLength, maxLength) =>
  fc.uniqueArray(fc.nat(READS.length - 1), { minLength, maxLength });
const draft = fc.record({
  kind: fc.constantFrom('text', 'text', ...Object.keys(KINDS)),
  inputs: reads(1, 2),
  state: reads(0, 1),
  readsTrigger: sometimes(4),
  skips: sometimes(4),
  fails: sometimes(12),
  setsProps: sometimes(8),
  isShy: sometimes(6),
  isClientside: sometimes(6),
});

function build(drafts) {
  const taken = new Set();
  const callbacks = [];
  for (const [k, one] of drafts.entries()) {
    const { outputs, own = [], give } = KINDS[one.kind](k);
    if (outputs.some((output) => taken.has(text(output)))) continue;
    for (const output of outputs) taken.add(text(output));
    const dependency = ([id, property]) => ({
      id: text(id),
      property,
      allow_optional: id === 'late',
    });
    const spec = {
      output: `..${outputs.map(([id, prop]) => `${text(id)}.${prop}`).join('...')}..`,
      inputs: [...own, ...one.inputs.map((i) => READS[i])].map(dependency),
      state: one.state.map((i) => dependency(READS[i])),
      prevent_initial_call: one.isShy,
      clientside_function: one.isClientside ? { namespace: 'n', function_name: 'f' } : null,
    };
    const answer = ({ outputs: wanted, inputs, state = [], changedPropIds }) => {
      const values = [...inputs, ...state].flat().map(({ value }) => value ?? null);
      const n = hashOf([k, values, one.readsTrigger && changedPropIds]);
      if (one.fails && !one.isClientside && n % 5 === 0) return { failed: true };
      const response = {};
      give(n >> 3).forEach((value, i) => {
        const { id, property } = wanted[i];
        if (!one.skips || (n + i) % 3)
          response[text(id)] = { ...response[text(id)], [property]: value };
      });
      const sets = one.setsProps && !one.isClientside;
      return { response, ...(sets && { sideUpdate: { [`side${k}`]: { children: `${n}` } } }) };
    };
    callbacks.push({ spec, answer, readsTrigger: one.readsTrigger });
  }
  const layout = div(undefined, [
    radio('r0', [0, 1]),
    radio('r1', ['u', 'v', 'w']),
    radio('r2', ['x', 'y']),
    radio('city', ['a0', 'c']),
    dcc('Checklist', { id: 'list', options: [1, 2], value: [] }),
    dcc('Input', { id: 'name', value: '' }),
    dcc('Store', { id: 's0' }),
    dcc('Store', { id: 's1', data: 0 }),
    div('box', [rowOf(0, [0, 1])]),
    ...drafts.flatMap((_, k) => [
      div(`out${k}`),
      div(`side${k}`),
      { ...div(''), props: { id: `log${k}`, title: 0 } },
    ]),
  ]);
  return { layout, callbacks, toString: () => JSON.stringify(drafts) };
}

export const randomApp = fc.array(draft, { minLength: 1, maxLength: 5, size: 'max' }).map(build);

/** Each action picks one of the controls that are there, and one of its values. */
export const randomWalk = fc.array(fc.tuple(fc.nat(99), fc.nat(99), sometimes(3)), {
  minLength: 12,
  maxLength: 12,
});
