import { expect, test } from 'vitest';
import { traceTypes } from '../src/plotly/trace-types';

const TYPES = ['bar', 'box', 'histogram', 'pie', 'scatter3d'];
const found = (call, ...args) =>
  TYPES.filter((type) => traceTypes(call, ['id', ...args]).has(type));
const menus = [{ buttons: [{ args: ['type', ['box']] }] }];

test.each([
  ['react', [{ data: [{}, null, { type: 'bar', visible: false }] }], 'bar'],
  ['newPlot', [[{ type: 'histogramy' }]], 'histogram'],
  ['react', [{ frames: [{ data: [{ type: 'pie' }] }] }], 'pie'],
  ['newPlot', [[], { updatemenus: menus }], 'box'],
  ['react', [{ layout: { template: { layout: { sliders: menus } } } }], 'box'],
  ['react', [{ layout: { scene2: { annotations: [{}] } } }], 'scatter3d'],
  ['animate', [{ data: [{ type: 'pie' }] }], 'pie'],
  ['addFrames', [[{ layout: { 'updatemenus[0].buttons': menus } }]], 'box'],
  ['restyle', ['type', 'bar'], 'bar'],
  ['addTraces', [{ type: 'pie' }], 'pie'],
])('%s finds its type: %#', (call, args, type) => {
  expect(found(call, ...args)).toEqual([type]);
});

test('a template, a label and an empty figure need no type', () => {
  const template = { data: { bar: [{ type: 'bar' }] }, layout: { scene: {} } };
  expect(found('react', { data: [{ x: ['pie'] }], layout: { template } })).toEqual([]);
  expect(found('react', { data: null, layout: null })).toEqual([]);
});
