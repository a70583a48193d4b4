import { afterEach, describe, expect, test, vi } from 'vitest';
import { appOf, echo, expectWhole, open, REPLAY } from './opening';
import { box, button, callback, div, LATER, make, radio } from './page';

afterEach(() => vi.useRealTimers());

const SELECTS = { rowSelection: 'multiple' };
const DMC = 'dash_mantine_components';
const choice = (more) => make('Dropdown', 'x', { options: ['a', 'b'], value: 'a', ...more });
const table = (props) => make('DataTable', 'x', props, 'dash_table');
const shown = (prop = 'value') => callback(['out.children'], [`x.${prop}`], [], echo);
const tabs = (inside) =>
  make('Tabs', 'x', {
    value: 'a',
    children: [
      make('Tab', null, { value: 'a' }),
      make('Tab', null, { value: 'b', disabled: true, children: inside }),
    ],
  });

/** Opens a link whose step waits for a button, with no real wait. */
async function openWithoutWaiting(...given) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  let page;
  open(...given).then((opened) => {
    page = opened;
  });
  while (!page) {
    await vi.advanceTimersByTimeAsync(50);
    await new Promise((resolve) => setImmediate(resolve));
  }
  return page;
}

describe('a link gives no value that a person could not', () => {
  const off = { label: 'b', value: 'b', disabled: true };
  const sizes = ['s', 'm'].map((value) => make('Radio', null, { value }, DMC));
  const days = { date: '2024-01-05', min_date_allowed: '2024-01-01' };
  test.each([
    ['x=b', 'that control is disabled', choice({ disabled: true })],
    ['x=1', 'that control is disabled', box('x', 100, { type: 'number', readOnly: true })],
    ['x=b', 'that option is disabled', choice({ options: ['a', off] })],
    ['x=b', 'that option is disabled', tabs()],
    ['x=~null', 'it cannot be empty', choice({ clearable: false })],
    ['x=xxl', 'not among', make('RadioGroup', 'x', { value: 's', children: sizes }, DMC)],
    ['x=5', 'not among', make('Slider', 'x', { marks: { 1: '', 9: '' }, step: null, value: 1 })],
    ['x=9&x=1', 'reversed', make('RangeSlider', 'x', { min: 0, max: 10, value: [2, 5] })],
    ['x.date=1999-01-01', 'not allowed', make('DatePickerSingle', 'x', days), 'date'],
    [
      'x.checked=~{"a":1}',
      'true or false',
      make('Switch', 'x', { checked: false }, DMC),
      'checked',
    ],
    ['x.filter_query=a', 'is disabled', table({ filter_query: '' }), 'filter_query'],
    ['x.sort_by=~[{}]', 'is disabled', table({ sort_by: [] }), 'sort_by'],
    ['x.hidden_columns=~[]', 'is disabled', table({ hidden_columns: ['pay'] }), 'hidden_columns'],
    ['x.columns.name=Pay', 'is disabled', table({ columns: [{ name: 'Age' }] }), 'columns'],
    ['x=long', 'too long', box('x', '', { maxLength: 3 })],
  ])('%s: %s', async (query, fault, control, prop = 'value') => {
    const page = await open(appOf([control], shown(prop)), {}, `/?${query}`);
    expect(page.notices).toEqual([expect.stringContaining(fault)]);
    expect([page.text('out'), page.calls]).toEqual([`${control.props[prop]}`, ['out']]);
  });

  test('but it sets a disabled control that the app tracks by name', async () => {
    const page = await open(
      appOf([choice({ disabled: true })], shown()),
      { track: ['x'] },
      '/?x=b',
    );
    expect([page.text('out'), page.notices]).toEqual(['b', []]);
  });

  test.each([true, false])('a callback decides; the layout has disabled=%s', async (disabled) => {
    const seen = [];
    const app = appOf(
      [radio('mode'), choice({ disabled })],
      callback(['x.disabled'], ['mode.value'], [], ([mode]) => [mode !== 'b']),
      callback(['out.children'], ['x.value'], [], ([x]) => [seen.push(x) && x]),
    );
    const refused = await open(app, {}, '/?x=b');
    expect([seen, refused.notices.length]).toEqual([['a'], 1]);
    const enabled = await open(app, {}, '/?x=b&mode=b');
    expect([enabled.text('out'), enabled.notices]).toEqual(['b', []]);
  });

  test('a value that was set before its control was disabled comes back', async () => {
    const app = appOf(
      [radio('mode'), choice()],
      callback(['x.disabled'], ['mode.value'], [], ([mode]) => [mode === 'b']),
      shown(),
    );
    const sender = await open(app);
    await sender.set('x', 'b');
    await expectWhole(await sender.set('mode', 'b'), '/?mode=b&x=b&_late=mode');
  });
});

describe('a link clicks only as a person could', () => {
  const count = callback(['out.children'], ['go.n_clicks'], [], echo, LATER);
  test.each([
    ['gone', []],
    ['disabled', [button('go', { disabled: true })]],
    ['hidden', [make('Div', null, { hidden: true, children: button('go') })]],
    ['in a disabled tab', [tabs(button('go'))]],
  ])('not a button that is %s', async (_, children) => {
    const page = await openWithoutWaiting(appOf(children, count), REPLAY, '/?_1=go.n_clicks:1');
    expect([page.calls, page.notices]).toEqual([[], [expect.stringContaining('is not there')]]);
  });

  test.each(['9007199254740991', '-1', '1.5', '"1"'])('not to the count %s', async (clicks) => {
    const page = await open(appOf([button('go')], count), REPLAY, `/?_1=go.n_clicks:${clicks}`);
    expect([page.calls, page.notices]).toEqual([[], [expect.stringContaining('in that way')]]);
  });
});

describe('a grid that does not take its value', () => {
  const rowData = [{ n: 0 }, { n: 1 }];
  const grid = make('AgGrid', 'grid', { rowData, dashGridOptions: SELECTS }, 'dash_ag_grid');
  /** The grid reports, and is then still for this long. Gives how many rows are selected after that. */
  async function report(page, props, ms) {
    page.engine.setProps(page.node('grid'), props);
    for (let waited = 0; waited <= ms; waited += 50) {
      await new Promise((resolve) => setImmediate(resolve));
      await vi.advanceTimersByTimeAsync(50);
    }
    return page.node('grid').props.selectedRows?.length;
  }

  test('gets it again only when it is still, and not for ever', async () => {
    const page = await openWithoutWaiting(appOf([grid]), {}, '/?grid.selectedRows=1');
    const selected = [];
    for (const ms of [50, 50, 2500, 2500, 2500, 2500])
      selected.push(await report(page, { selectedRows: [] }, ms));
    expect(selected).toEqual([1, 0, 1, 1, 1, 0]);
    expect(page.notices).toEqual([expect.stringContaining('did not take it')]);
  });

  test('has a notice if it has no such page', async () => {
    const page = await openWithoutWaiting(appOf([grid]), {}, '/?grid.page=9');
    await report(page, { paginationInfo: { currentPage: 0, totalPages: 1 } }, 2500);
    expect(page.notices).toEqual([expect.stringContaining('"grid.page"')]);
  });
});

test('many selected rows are written as runs, unless the server reads them', async () => {
  const rowData = Array.from({ length: 9 }, (_, n) => ({ n }));
  const app = appOf([
    make('AgGrid', 'grid', { rowData, dashGridOptions: SELECTS }, 'dash_ag_grid'),
  ]);
  const select = async (options) =>
    (await open(app, options)).set('grid', rowData.slice(3, 7), 'selectedRows');
  await expectWhole(await select({}), '/?grid.selectedRows=3-6');
  expect(await (await select({ needsWholeValues: true })).link()).toContain(
    '=5&grid.selectedRows=6',
  );
});

test("a map that fits itself to its data goes back to the link's place", async () => {
  const map = make('Map', 'map', { center: [0, 0], zoom: 6 }, 'dash_leaflet');
  const page = await open(appOf([map]), {}, '/?map.zoom=3');
  const center = { lat: 40, lng: -100 };
  page.engine.setProps(page.node('map'), { center, zoom: 2 });
  expect(await page.link()).toBe('/?map.zoom=3');
  expect(page.node('map').props.viewport).toMatchObject({ center, zoom: 3 });
});

test('a value runs the callback that its own options came from', async () => {
  const app = appOf(
    [make('Dropdown', 'x')],
    callback(['x.options', 'out.children'], ['x.value'], [], ([x]) => [['a', 'b'], `is ${x}`]),
  );
  const page = await open(app, {}, '/?x=b');
  expect([page.text('out'), page.notices]).toEqual(['is b', []]);
});

describe('a long dict id', () => {
  const idOf = (field, form = 'person') => ({ component: '_form-value-field', field, form });
  const appWith = (form?) =>
    appOf(
      [radio(idOf('age', form)), button(idOf('send', form))],
      callback(
        ['out.children'],
        [[idOf('send', form), 'n_clicks']],
        [[idOf('age', form), 'value']],
        echo,
        LATER,
      ),
    );
  const use = async (form?) => {
    const sender = await open(appWith(form), REPLAY);
    await sender.set(idOf('age', form), 'b');
    return sender.press(idOf('send', form));
  };

  test('is written as a word and a hash', async () => {
    await expectWhole(await use(), '/?age~1120z9w=b&_1=send~y37jlp.n_clicks:1', REPLAY);
  });

  test('is read in full too', async () => {
    const key = (field) => `component:_form-value-field,field:${field},form:person`;
    const reader = await open(appWith(), REPLAY, `/?${key('age')}=b&_1=${key('send')}.n_clicks:1`);
    expect([reader.text('out'), await reader.link()]).toEqual([
      '1,b',
      '/?age~1120z9w=b&_1=send~y37jlp.n_clicks:1',
    ]);
  });

  test('may have a random part', async () => {
    const reader = await open(appWith('7c01d2e9'), REPLAY, await (await use('3fa9c1b4')).link());
    expect([reader.text('out'), reader.notices]).toEqual(['1,b', []]);
  });
});

describe('ids with a random part', () => {
  const rowsWith = (...ids) =>
    appOf([
      div(
        'rows',
        ids.map((id) => radio({ type: 'row', id })),
      ),
    ]);
  const values = (page) => page.node('rows').props.children.map(({ props }) => props.value);
  const [a, b, c] = ['1', '2', '3'].map((end) => `0b7e4a52-9d1c-4f6e-8a3b-5c2d7e9f000${end}`);

  test.each([
    [48213, 907155],
    [0.51, 0.0734],
    ['x7Kq2m', 'aQwErT'],
  ])('go by position if a click has made them, as with %s', async (...ids) => {
    const adding = (id) =>
      appOf(
        [button('add'), div('rows', [])],
        callback(
          ['rows.children'],
          ['add.n_clicks'],
          [],
          () => [[radio({ type: 'row', id })]],
          LATER,
        ),
      );
    const sender = await (await open(adding(ids[0]), REPLAY)).press('add');
    await sender.set({ type: 'row', id: ids[0] }, 'c');
    const reader = await open(adding(ids[1]), REPLAY, await sender.link());
    expect([values(reader), reader.notices]).toEqual([['c'], []]);
  });

  test('go by their ends, and else by position', async () => {
    const sender = await open(rowsWith(a, b));
    await sender.set({ type: 'row', id: b }, 'c');
    const link = await sender.link();
    expect(link).toBe('/?row,id:9f0002@1=c');
    expect(values(await open(rowsWith(b, a), {}, link))).toEqual(['c', 'a']);
    expect(values(await open(rowsWith(a, c), {}, link))).toEqual(['a', 'c']);
  });
});

describe('an app that writes its own query as a link is opened', () => {
  const writing = (search, children, ...callbacks) =>
    appOf(
      [make('Location', 'url'), radio('mode'), ...children],
      callback(['url.search'], ['mode.value'], [], ([mode]) => [search(mode)]),
      ...callbacks,
    );

  describe.each([
    ['its own key', () => '?from=app'],
    ['the value of a control', (mode) => `?mode=${mode}`],
  ])('with %s', (_, search) => {
    test('runs the callbacks that share an Output', async () => {
      const shows = (id) => callback(['out.children@1'], [`${id}.value`], [], echo, LATER);
      const app = writing(search, [radio('x'), radio('y')], shows('x'), shows('y'));
      const reader = await open(app, {}, '/?mode=b&x=b&y=c');
      expect(reader.text('out')).toBe('c');
    });

    test('gives the keys that go in late', async () => {
      const reader = await open(writing(search, [radio('x')]), {}, '/?mode=b&x=c&_late=x');
      expect(reader.node('x').props.value).toBe('c');
    });

    test.each(['/?mode=b&x=c', '/?x=c'])('keeps the key of a later control in %s', async (link) => {
      const fills = callback(['out.children'], ['more.n_clicks'], [], () => [radio('x')], LATER);
      const reader = await open(writing(search, [button('more')], fills), {}, link);
      await reader.press('more');
      expect(reader.node('x').props.value).toBe('c');
      expect(reader.url).toContain('x=c');
    });
  });

  test('keeps seeing the key of a control that it has written itself', async () => {
    const shows = callback(['out.children'], ['url.search'], [], echo);
    const page = await open(writing((mode) => `?mode=${mode}&from=app`, [radio('x')], shows));
    await page.set('mode', 'b');
    await page.set('x', 'c');
    page.report();
    await page.quiet();
    expect([page.text('out'), new URL(page.url).search]).toEqual([
      '?mode=b&from=app',
      '?from=app&mode=b&x=c',
    ]);
  });

  test('may lead to another view', async () => {
    const reader = await open(
      writing(() => '?x=b', [radio('x'), radio('y')]),
      {},
      '/?x=c&y=c',
    );
    expect(['x', 'y'].map((id) => reader.node(id).props.value)).toEqual(['b', 'a']);
  });
});

test('a link leaves out a control that would lead its reader to another page, and says so', async () => {
  const goes = ([page]) => [`/${page}`];
  const app = appOf(
    [make('Location', 'url'), radio('menu')],
    callback(['url.pathname'], ['menu.value'], [], goes, LATER),
    callback(['out.children'], ['url.pathname'], [], echo),
  );
  const sender = await open(app);
  await sender.set('menu', 'b');
  const reader = await expectWhole(sender, '/b?menu=b');
  for (const page of [sender, reader]) {
    await page.follow('/about?from=b');
    expect([await page.link(), await page.gaps()]).toEqual(['/about?from=b', ['menu.value']]);
  }
});
