import { expect, test } from 'vitest';
import { causeOf, type Step } from '../src/load/cause';

const step = (kind, name, start, end, more = {}): Step => ({
  kind,
  name,
  start,
  end,
  waited: 5,
  ...more,
});
const USUAL = [
  step('page', '/', 0, 20),
  step('package', 'dash/dcc/dash_core_components.js', 20, 90, { bytes: 300_000 }),
  step('package', 'plotly/package_data/plotly.min.js', 20, 100, { bytes: 700_000 }),
];

test.each([
  [[], 200, 'the scripts and styles of installed packages: 1.0 MB take 400 ms at 20 Mbit/s'],
  [[], 1600, 'the browser, which ran scripts and drew for 1.5 s'],
  [
    [step('other', '/assets/hero.png', 100, 130, { bytes: 4e6 })],
    200,
    '/assets/hero.png: 4.0 MB take 1.6 s at 20 Mbit/s',
  ],
  [
    [step('layout', '/_dash-layout', 30, 2040, { waited: 2000 })],
    2200,
    'the layout, which took 2.0 s to answer',
  ],
  [
    [step('callback', 'sales.figure', 100, 1000, { waited: 890, bytes: 1e6 })],
    1200,
    'the callback for sales.figure, which took 890 ms to answer',
  ],
])('the cause of a slow first view: %#', (more, viewAt, cause) => {
  expect(causeOf([...USUAL, ...more], viewAt)).toBe(`The first view waits longest for ${cause}.`);
});
