import * as fc from 'fast-check';

const NODES = 7;
const below = (n) => fc.nat(n - 1);
const sometimes = (oneIn) => below(oneIn).map((n) => n === oneIn - 1);

const draft = fc.record({
  writes: fc.constantFrom('node', 'node', 'nodes', 'box', 'box', 'late', 'match', 'all'),
  target: below(42),
  reads: fc.array(fc.record({ kind: below(8), pick: below(42) }), { minLength: 1, maxLength: 3 }),
  state: fc.array(fc.record({ kind: below(8), pick: below(42) }), { maxLength: 1 }),
  shy: sometimes(4),
  moody: sometimes(3),
  clientside: sometimes(4),
  patches: fc.boolean(),
});

const late = (pick) => `late${pick % 2}${pick % 3}`;
const cell = (kind, i) => ({ kind, i });

function outputsOf({ writes, target }) {
  const title = (id) => ({ id, prop: 'title' });
  const kind = 'pq'[target % 2];
  return {
    node: [title(`n${target % NODES}`)],
    nodes: [title(`n${target % NODES}`), title(`n${(target + 1) % NODES}`)],
    box: [{ id: `box${target % 2}`, prop: 'children', box: target % 2 }],
    late: [title(late(target))],
    match: [title(cell(kind, 'MATCH'))],
    all: [title(cell(kind, 'ALL'))],
  }[writes];
}

/** Half of what is read is written by earlier callbacks, which makes chains and diamonds. */
function readOf({ kind, pick }, isMatch, earlier) {
  const family = 'pq'[pick % 2];
  const wildcard = isMatch ? ['MATCH', 'MATCH', 'ALLSMALLER'][pick % 3] : 'ALL';
  const upstream = earlier[pick % earlier.length];
  if (kind >= 4 && upstream)
    return { id: upstream.id.kind ? cell(upstream.id.kind, wildcard) : upstream.id, prop: 'title' };
  if (kind % 4 === 2) return { id: cell(family, wildcard), prop: 'n_clicks' };
  return { id: kind === 3 ? late(pick) : `n${pick % 3}`, prop: 'n_clicks' };
}

/** Callbacks read only what earlier ones write, so there is no cycle through props. */
function toCallbacks(drafts) {
  const callbacks = [];
  const written = [];
  const read = new Set();
  const nameOf = ({ id, prop }) => `${id.kind ?? id}.${prop}`;
  const identities = new Set();
  for (const { reads, state, ...rest } of drafts) {
    const outputs = outputsOf(rest);
    if (outputs.some((output) => read.has(nameOf(output)))) continue;
    const own = new Set(outputs.map(nameOf));
    const earlier = written.filter((output) => output.prop === 'title' && !own.has(nameOf(output)));
    const resolve = (list) => [
      ...new Map(
        list.map((r) => readOf(r, rest.writes === 'match', earlier)).map((d) => [nameOf(d), d]),
      ).values(),
    ];
    const inputs = resolve(reads);
    const duplicate = written.some((output) => own.has(nameOf(output)));
    // A container has one writer, so that a Patch always meets what it was made for.
    const identity = JSON.stringify([outputs, inputs]);
    if ((duplicate && rest.writes === 'box') || identities.has(identity)) continue;
    identities.add(identity);
    for (const input of inputs) read.add(nameOf(input));
    written.push(...outputs);
    callbacks.push({ ...rest, outputs, inputs, state: resolve(state), duplicate });
  }
  return callbacks;
}

/** An app, the person's actions, and the order in which replies come. */
export const randomCase = fc.record({
  app: fc.record({
    nodes: fc.constant(NODES),
    rows: fc.tuple(below(4), below(4)),
    callbacks: fc.array(draft, { minLength: 2, maxLength: 9, size: 'max' }).map(toCallbacks),
  }),
  // Each action is a click, and how many replies come before the next. Few means slow replies.
  actions: fc.array(fc.record({ target: below(60), replies: fc.constantFrom(99, 99, 0, 1, 2) }), {
    maxLength: 5,
    size: 'max',
  }),
  order: below(1000),
});
