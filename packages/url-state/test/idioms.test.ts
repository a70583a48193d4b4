// Common ways to write a Dash app. With no `replay`, each must give a whole link and no false alarm.
import { expect, test } from 'vitest';
import { appOf, echo, open } from './opening';
import { box, button, callback, div, LATER, make, NO_UPDATE, radio, store } from './page';

const tabs = (...panels) =>
  make('Tabs', 'tabs', {
    value: 'a',
    children: panels.map((children, i) => make('Tab', null, { value: 'abc'[i], children })),
  });
const unsentForm = callback(['found.children'], ['go.n_clicks'], ['q.value'], ([n, q]) =>
  n ? [q] : NO_UPDATE,
);
const form = [box('q'), button('go'), div('found')];

const IDIOMS = {
  'a callback that runs only while its tab is open': [
    appOf(
      [radio('x'), tabs(div('one'), div('two'))],
      ...Object.entries({ one: 'a', two: 'b' }).map(([id, tab]) =>
        callback([`${id}.children`], ['tabs.value', 'x.value'], [], ([open, x]) =>
          open === tab ? [x] : NO_UPDATE,
        ),
      ),
    ),
    'x:b tabs:b x:c',
  ],
  'two controls that are kept in step, beside a form that is not sent': [
    appOf(
      [radio('x'), radio('y'), ...form],
      callback(['x.value', 'y.value'], ['x.value', 'y.value'], [], ([x, y], by) =>
        by === 'x' ? [NO_UPDATE, x] : [y, NO_UPDATE],
      ),
      callback(['out.children'], ['x.value'], [], echo),
      unsentForm,
    ),
    'x:b q:elm y:c x:b q:oak',
  ],
  'a box that ticks all the others, whose list a callback reads as State': [
    appOf(
      [radio('all'), radio('list'), radio('x'), store('changed')],
      callback(
        ['all.value', 'list.value'],
        ['all.value', 'list.value'],
        [],
        ([all], by) => (by === 'all' ? [NO_UPDATE, all] : ['c', NO_UPDATE]),
        LATER,
      ),
      callback(['changed.data'], ['list.value', 'x.value'], [], echo),
      callback(['out.children'], ['changed.data'], ['all.value', 'list.value'], echo),
    ),
    'all:b list:a x:b list:b',
  ],
  "Vizro's Store, which keeps each value that a control has had": [
    appOf(
      [radio('x'), radio('y'), store('vizro_controls_store', { data: '' })],
      callback(['vizro_controls_store.data'], ['x.value'], ['vizro_controls_store.data'], echo),
      callback(
        ['out.children'],
        ['x.value', 'y.value'],
        ['vizro_controls_store.data'],
        ([x, y]) => [x + y],
      ),
    ),
    'x:b y:b x:c',
  ],
  'filters that change several times, beside a form that is not sent': [
    appOf(
      [radio('x'), radio('y'), ...form],
      callback(['out.children'], ['x.value', 'y.value'], [], echo),
      unsentForm,
    ),
    'x:b y:b q:elm x:c y:c x:a',
  ],
  'a Store that only a button fills, in a callback that a control triggers too': [
    appOf(
      [radio('x'), button('go'), store('kept'), div('count')],
      callback(['kept.data', 'out.children'], ['x.value', 'go.n_clicks'], [], ([x], by) => [
        by === 'go' ? x : NO_UPDATE,
        x,
      ]),
      callback(['count.children'], ['kept.data'], [], echo),
    ),
    'x:b x:c',
  ],
  'a chain that waits for a first choice': [
    appOf(
      [radio('x', null), radio('y'), store('rows')],
      callback(['rows.data'], ['x.value'], [], ([x]) => (x ? [x] : NO_UPDATE)),
      callback(['out.children'], ['rows.data', 'y.value'], [], echo),
    ),
    'y:b x:b y:c x:c',
  ],
  'a guard that lets each change through but the first, which is the load': [
    appOf(
      [radio('x'), radio('y'), store('to_x'), store('to_y')],
      ...['x', 'y'].map((id) =>
        callback([`to_${id}.data`], [`${id}.value`], [], ([value], by) =>
          by ? [value] : NO_UPDATE,
        ),
      ),
      callback(['out.children'], ['to_x.data', 'to_y.data'], ['x.value', 'y.value'], (all) => [
        all.slice(2).join(),
      ]),
    ),
    'x:b y:b x:c y:c',
  ],
  'a page whose control fills a Store of the shell by way of another callback': [
    appOf(
      [make('Location', 'url'), store('shared'), div('page')],
      callback(['page.children'], ['url.pathname'], [], () => [
        [radio('x'), radio('y'), store('rows')],
      ]),
      callback(['rows.data'], ['x.value'], [], echo),
      callback(['shared.data'], ['rows.data', 'y.value'], [], echo),
      callback(['out.children'], ['shared.data'], [], echo),
    ),
    'x:b y:b x:c y:c x:b',
  ],
};

/** What is in a closed tab is left out. */
function seen(page) {
  const tab = page.node('tabs')?.props.value;
  const keep = (_, one) => (one?.type === 'Tab' && one.props.value !== tab ? null : one);
  return JSON.stringify(page.view(), keep);
}

test.each(Object.entries(IDIOMS))('%s', async (_, [app, script]) => {
  const sender = await open(app);
  for (const choice of script.split(' ')) {
    await sender.set(...choice.split(':'));
    const link = await sender.link();
    const reader = await open(app, {}, link);
    expect([seen(reader), await sender.gaps()], link).toEqual([seen(sender), []]);
  }
});
