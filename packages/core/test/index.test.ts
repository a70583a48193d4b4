import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { idKey, isComponent, parseTarget, readPath } from '../src';
import { div, patch, start } from './helpers';

const id = fc.option(
  fc.oneof(
    fc.constantFrom('a', 'b', 'c', 'a.b', '__proto__', '"q"'),
    fc.record(
      { type: fc.constantFrom('x', 'y'), index: fc.constantFrom(0, 1, 2, '1') },
      { noNullPrototype: true },
    ),
  ),
  { nil: undefined, freq: 3 },
);
const { component, children } = fc.letrec((tie) => ({
  component: fc
    .tuple(id, tie('children'), fc.constantFrom('children', 'children', 'label', 'items'))
    .map(([name, inner, prop]) =>
      div(name, undefined, { [prop]: prop === 'items' ? [{ label: inner }] : inner }),
    ),
  children: fc.oneof(
    { maxDepth: 4, depthSize: 'small' },
    fc.constantFrom(null, 'text'),
    tie('component'),
    fc.array(fc.oneof(fc.constant('text'), tie('component')), { maxLength: 3 }),
  ),
}));
const operation = fc.oneof(
  fc.tuple(fc.constantFrom('Append', 'Prepend'), fc.constant([]), component),
  fc.tuple(fc.constant('Insert'), fc.constant([]), component, fc.integer({ min: -2, max: 2 })),
  fc.tuple(fc.constant('Delete'), fc.constantFrom([0], [-1])),
  fc.tuple(fc.constantFrom('Reverse', 'Clear'), fc.constant([])),
);
const edit = fc.record({
  pick: fc.nat(),
  children,
  operations: fc.array(operation, { maxLength: 3 }),
  mount: fc.option(component, { freq: 2 }),
});
const history = fc.tuple(
  component,
  fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { maxLength: 6 }),
);

/** Every component and its path, by searching the JSON. */
function search(value, path = []) {
  if (typeof value !== 'object' || value === null) return [];
  const below = Object.entries(value).flatMap(([key, inner]) =>
    search(inner, [...path, Array.isArray(value) ? Number(key) : key]),
  );
  return isComponent(value) ? [{ component: value, path }, ...below] : below;
}

function nodesOf(engine) {
  const nodes = [];
  engine.tree.root.walk((node) => node.parent && nodes.push(node));
  return nodes;
}

function play([layout, batches], check) {
  const engine = start(layout);
  for (const edits of batches) {
    const nodes = nodesOf(engine);
    const targets = new Map(edits.map((change) => [nodes[change.pick % nodes.length], change]));
    const updates = [...targets].map(([target, { children: whole, operations }]) => {
      const patches =
        operations.length && Array.isArray(target.props.children) && edits.length === 1;
      return { target, props: { children: patches ? patch(...operations) : whole } };
    });
    const before = engine.store.getState().layout;
    const text = JSON.stringify(before);
    engine.write(updates, 'callback');
    for (const [host, { mount }] of targets)
      if (mount && host.alive) engine.place([...host.path, 'beside', 0], mount);
    expect(JSON.stringify(before)).toBe(text);
    check(engine);
  }
  engine.stop();
}

test('after any writes, the nodes and the ids are those that a search of the JSON finds', () => {
  const check = (engine) => {
    const { layout } = engine.store.getState();
    const found = search(layout);
    const nodes = nodesOf(engine);
    const paths = (list) => list.map(({ path }) => JSON.stringify(path)).sort();
    expect(paths(nodes)).toEqual(paths(found));
    for (const node of nodes) {
      expect(node.component).toBe(readPath(layout, node.path));
      expect(engine.tree.at(node.path)).toBe(node);
    }
    const { byKey, hidden } = engine.tree.ids;
    const indexed = [...byKey.values(), ...[...hidden.values()].flat()];
    expect(paths(indexed)).toEqual(paths(found.filter(({ component }) => component.props.id)));
    for (const [key, node] of byKey) expect(idKey(node.props.id)).toBe(key);
  };
  fc.assert(fc.property(history, (given) => play(given, check)));
});

test('a pattern finds what a filter over all components finds', () => {
  const check = (engine) => {
    const ids = search(engine.store.getState().layout).map(({ component }) => component.props.id);
    const tests = {
      ALL: () => true,
      MATCH: (index) => Number(index) === 1,
      ALLSMALLER: (index) => index < 1,
    };
    for (const [wildcard, fits] of Object.entries(tests)) {
      const nodes = engine.graph.matcher.nodes(parseTarget({ type: 'x', index: [wildcard] }), {
        index: 1,
      });
      const wanted = ids.filter((one) => one?.type === 'x' && fits(one.index));
      expect(nodes.map((node) => node.key).sort()).toEqual(wanted.map(idKey).sort());
    }
  };
  fc.assert(fc.property(history, (given) => play(given, check)));
});

test('a Patch leaves the nodes and the JSON of other rows as they are', () => {
  const engine = start(div('rows', [div('a', div('inner')), div('b')]));
  const { byKey } = engine.tree.ids;
  const { component, version } = byKey.get('inner');
  engine.set(
    byKey.get('rows'),
    { children: patch(['Assign', [1, 'props', 'children'], 'x']) },
    'script',
  );
  expect(byKey.get('inner').component).toBe(component);
  expect([byKey.get('inner').version, byKey.get('b').props.children]).toEqual([version, 'x']);
  engine.stop();
});

test('one reply with 2,000 Outputs is one action', () => {
  const names = Array.from({ length: 2000 }, (_, i) => `c${i}`);
  const engine = start(names.map((name) => div(name)));
  let actions = 0;
  engine.store.subscribe(() => actions++);
  engine.write(
    names.map((target) => ({ target, props: { children: div(undefined, target) } })),
    'callback',
  );
  expect([actions, engine.tree.ids.byKey.get('c1999').props.children.props.children]).toEqual([
    1,
    'c1999',
  ]);
  engine.stop();
});
