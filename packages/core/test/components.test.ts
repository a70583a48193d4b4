import { execFileSync } from 'node:child_process';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pythonOf } from '../../../scripts/setup.mjs';
import { domainOf, factsOf, roleOf, whyNotIn } from '../src/components';
import * as libraries from '../src/components/libraries';
import { readPoints, writePoints } from '../src/components/plotly/points';
import { afterRelayout, readZoom, writeZoom, zoomOf } from '../src/components/plotly/zoom';

const make = (type, props, namespace = 'dash_core_components') => ({ namespace, type, props });

describe('each file agrees with its installed library', () => {
  const script = `
import importlib, inspect, json, sys
from dash.development.base_component import Component
MODULES = {"dash_core_components": "dash.dcc", "dash_html_components": "dash.html", "dash_table": "dash.dash_table"}
def types_of(name):
    classes = inspect.getmembers(importlib.import_module(MODULES.get(name, name)), inspect.isclass)
    return {type: list(inspect.signature(one.__init__).parameters) for type, one in classes if issubclass(one, Component)}
print(json.dumps({name: types_of(name) for name in sys.argv[1:]}))`;
  // These are large, and no other test here needs them. VENV names an environment that has them too.
  const { VENV } = process.env;
  const large = [libraries.fefferyUtils, libraries.vizro];
  const files = Object.values(libraries).filter((file) => VENV || !large.includes(file));
  const installed = JSON.parse(
    execFileSync(pythonOf(VENV), ['-c', script, ...files.map(({ namespace }) => namespace)], {
      encoding: 'utf8',
    }),
  );

  test.each(files)('$namespace has each type and prop', ({ namespace, types, common }) => {
    const listed = installed[namespace];
    const all = Object.values(listed).flat();
    const missing = Object.keys(common ?? {}).filter((prop) => !all.includes(prop));
    for (const [names, { props = {} }] of Object.entries(types)) {
      const group = names.split(' ');
      missing.push(...group.filter((type) => !listed[type]));
      for (const prop of Object.keys(props)) {
        const isOwn = factsOf(make(group[0], {}, namespace), prop).link?.isOwn;
        if (!isOwn && !group.some((type) => listed[type]?.includes(prop)))
          missing.push(`${group[0]}.${prop}`);
      }
    }
    expect(missing).toEqual(UNLISTED[namespace] ?? []);
  });
});

/** What only other versions of a library have, what it sets but does not list, and Weft's own props. */
const UNLISTED = {
  dash_bootstrap_components: ['n_dismiss_timestamp'],
  dash_core_components: ['Graph.selectionEnded', 'Graph.restored'],
  dash_extensions: ['Download'],
  dash_leaflet: ['GeoJSON.hoverData'],
  dash_mantine_components: ['NativeSelect'],
};

test('nothing is assumed of a prop that no file knows', () => {
  expect(roleOf(make('Board', {}, 'some_library'), 'boardData')).toBeUndefined();
  expect(roleOf(make('Dropdown', {}), 'constructor')).toBeUndefined();
  expect(roleOf(make('Board', {}, 'some_library'), 'n_clicks')).toBe('event');
});

const off = { value: 'b', disabled: true };
test.each([
  ['Dropdown', { options: { a: 'A' } }, ['a', null], ['A', ['a']]],
  ['Checklist', { options: ['a', off] }, [[], ['a']], [['b'], ['a', 'a'], 'a', null]],
  ['Slider', { min: 0, max: 1, step: 0.3 }, [0.9, 1], [0.5, 2, '1', null]],
  ['RangeSlider', { min: 0, max: 9, step: 1 }, [[1, 1]], [[2, 1], [1], []]],
  ['Input', { type: 'number', min: '0' }, [0, 2.5, null], [-1, 'a']],
])('what a person could give a %s', (type, props, could, couldNot) => {
  const domain = domainOf(make(type, props), 'value');
  expect([...could, ...couldNot].filter((value) => whyNotIn(domain, value))).toEqual(couldNot);
});

describe('the points of a chart', () => {
  const figureOf = (x) => ({ data: [{ x, y: { dtype: 'i1', bdata: btoa('\x05\x06\x07') } }] });
  const props = { figure: figureOf(['elm', 'oak', 'yew']) };
  const pointAt = (i) => ({
    curveNumber: 0,
    pointNumber: i,
    x: props.figure.data[0].x[i],
    y: 5 + i,
  });

  test('go by their places', () => {
    expect(writePoints({ points: [0, 1, 2].map(pointAt) }, props)).toMatch(/^0:0-2:abde;\w+$/);
  });

  test('are not found in a figure that has others at those places', () => {
    const text = writePoints({ points: [pointAt(0)] }, props);
    expect(readPoints(text, { figure: figureOf(['oak', 'elm', 'yew']) })).toBeUndefined();
  });

  test('come back whole, with the members that the figure does not give', () => {
    const point = fc
      .tuple(fc.nat(2), fc.jsonValue())
      .map(([i, extra]) => ({ ...pointAt(i), extra }));
    fc.assert(
      fc.property(fc.array(point), fc.string(), (points, range) => {
        const value = JSON.parse(JSON.stringify({ points, range }));
        expect(readPoints(writePoints(value, props), props)).toEqual(value);
      }),
    );
  });
});

test('a zoom adds up over events, until an axis shows all of its data again', () => {
  const x = { 'xaxis.range[0]': 1, 'xaxis.range[1]': 2 };
  const y = { 'yaxis2.range[0]': '2024-01-01 12:00', 'yaxis2.range[1]': '2024-02-01' };
  const both = afterRelayout(afterRelayout({}, x), { ...y, dragmode: 'pan' });
  expect(readZoom(writeZoom(zoomOf(both)))).toEqual({ ...x, ...y });
  expect(zoomOf(afterRelayout(both, { 'xaxis.autorange': true }))).toEqual(y);
});
