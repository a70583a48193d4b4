import { describe, expect, test } from 'vitest';
import { MAX_STEPS } from '../src/provenance/basis';
import { appOf, echo, expectWhole, open, REPLAY } from './opening';
import { box, button, callback, div, LATER, make, NO_UPDATE, patch, radio, store } from './page';

describe('values', () => {
  test('what follows from the link is left out, and a choice on top of it is not', async () => {
    const app = appOf(
      [radio('x'), radio('y'), box('sum', '', { disabled: true })],
      callback(['y.value'], ['x.value'], [], echo),
      callback(['sum.value'], ['x.value', 'y.value'], [], echo),
    );
    const page = await open(app);
    await expectWhole(await page.set('x', 'b'), '/?x=b');
    await expectWhole(await page.set('y', 'a'), '/?x=b&y=a');
  });

  test('a value that a button set is held, and the press is no gap', async () => {
    const app = appOf(
      [button('go'), radio('x')],
      callback(['x.value'], ['go.n_clicks'], [], () => ['c'], LATER),
      callback(['out.children'], ['x.value'], [], echo),
    );
    await expectWhole(await (await open(app, REPLAY)).press('go'), '/?x=c');
  });

  test('a default that was chosen still wakes a callback with no initial call', async () => {
    const page = await open(
      appOf([radio('x')], callback(['out.children'], ['x.value'], [], echo, LATER)),
    );
    await page.set('x', 'b');
    await expectWhole(await page.set('x', 'a'), '/?x=a&_set=x');
  });

  test('a default that was chosen still wakes a callback whose initial call was pruned', async () => {
    const app = appOf(
      [radio('x'), radio('y')],
      callback(['y.value'], ['x.value'], [], () => NO_UPDATE),
      callback(['out.children'], ['y.value'], [], echo),
    );
    const page = await (await (await open(app)).set('y', 'b')).set('y', 'a');
    const reader = await open(app, {}, await page.link());
    expect([reader.text('out'), await reader.link()]).toEqual(['a', await page.link()]);
  });

  test('a form that is filled in but not sent stays so', async () => {
    const page = await open(
      appOf(
        [button('go'), box('q')],
        callback(['out.children'], ['go.n_clicks'], ['q.value'], echo),
      ),
    );
    await expectWhole(await page.set('q', 'boots'), '/?q=boots&_late=q');
  });

  test('of two callbacks with one Output, that of the last change wins', async () => {
    const app = appOf(
      [radio('x'), radio('y')],
      ...['x', 'y'].map((id) => callback(['out.children'], [`${id}.value`], [], echo, LATER)),
    );
    const page = await open(app);
    await page.set('y', 'b');
    await expectWhole(await page.set('x', 'c'), '/?y=b&x=c');
  });

  test('a Patch that assigns replaces the last, and one that appends does not', async () => {
    for (const [operation, location, gaps] of [
      ['Assign', [0], []],
      ['Append', [], ['x.value']],
    ]) {
      const page = await open(
        appOf(
          [radio('x'), div('list', [])],
          callback(
            ['list.children'],
            ['x.value'],
            [],
            ([x]) => [patch(operation, location, x)],
            LATER,
          ),
        ),
      );
      await page.set('x', 'b');
      expect(await (await page.set('x', 'c')).gaps()).toEqual(gaps);
    }
  });

  test('a tracked Store is taken at its word', async () => {
    const rows = { ...store('rows', { data: 0 }), _weft_track: { props: ['data'] } };
    const app = appOf(
      [button('add'), rows],
      callback(['rows.data'], ['add.n_clicks'], [], (n) => n, LATER),
      callback(['out.children'], ['rows.data'], ['out.children'], ([n]) => [n]),
    );
    await expectWhole(await (await (await open(app)).press('add')).press('add'), '/?rows.data=2');
  });
});

describe('gaps', () => {
  test('a press is none if it changed nothing that shows, or has been undone', async () => {
    const app = appOf(
      [button('idle'), button('keep'), button('show'), button('clear'), store('s'), box('q')],
      callback(['out.title'], ['idle.n_clicks'], [], () => NO_UPDATE, LATER),
      callback(['s.data'], ['keep.n_clicks'], [], echo, LATER),
      callback(
        ['out.children'],
        ['show.n_clicks', 'clear.n_clicks'],
        ['q.value'],
        ([, , q], by) => [by === 'show' ? q : ''],
        LATER,
      ),
    );
    const page = await open(app);
    await page.press('idle');
    await page.press('keep');
    expect(await (await page.set('q', 'x')).gaps()).toEqual([]);
    expect(await (await page.press('show')).gaps()).toEqual(['show.n_clicks']);
    expect(await (await page.press('clear')).gaps()).toEqual([]);
  });

  test('a press that left a result blank is one, if the value it set would fill that', async () => {
    const app = appOf(
      [button('reset'), radio('r')],
      callback(['r.value'], ['reset.n_clicks'], [], () => ['c'], LATER),
      callback(
        ['out.children'],
        ['reset.n_clicks', 'r.value'],
        [],
        ([, value], trigger) => [trigger === 'reset' ? null : value],
        LATER,
      ),
    );
    const sender = await (await open(app)).press('reset');
    expect([sender.text('out'), await sender.gaps()]).toEqual([null, ['reset.n_clicks']]);
  });

  test('an untracked control is one, and so is a value that the reader would refuse', async () => {
    const page = await open(appOf([radio('x'), radio('y')]), { exclude: ['x'] });
    await page.set('x', 'b');
    await page.set('y', 'not an option');
    expect([await page.link(), await page.gaps()]).toEqual(['/', ['x.value', 'y.value']]);
  });

  test('a result that an earlier value left behind is one', async () => {
    const app = appOf(
      [radio('x')],
      callback(['out.children'], ['x.value'], [], ([x]) => (x === 'c' ? NO_UPDATE : [x])),
    );
    const [plain, replayed] = [await open(app), await open(app, { replay: [] })];
    for (const page of [plain, replayed]) await (await page.set('x', 'b')).set('x', 'c');
    expect(await plain.gaps()).toEqual(['x.value']);
    await expectWhole(replayed, '/?x=c&_1=wait&_1.x=b', { replay: [] });
  });
});

describe('replay', () => {
  const form = (props?, wrap = (one) => one) =>
    appOf(
      [box('q'), wrap(button('go', props))],
      callback(['out.children'], ['go.n_clicks'], ['q.value'], echo, LATER),
    );
  const log = appOf(
    [button('go'), radio('x'), div('log', [])],
    callback(['log.children'], ['go.n_clicks'], [], ([n]) => [patch('Append', [], n)], LATER),
  );

  test('ten presses of Submit leave one step, with the values of its time', async () => {
    const page = await open(form(), REPLAY);
    await page.set('q', 'boots');
    for (let i = 0; i < 10; i++) await page.press('go');
    await expectWhole(page, '/?q=boots&_1=go.n_clicks:10', REPLAY);
    const reader = await expectWhole(
      await page.set('q', 'hats'),
      '/?q=hats&_1=go.n_clicks:10&_1.q=boots',
      REPLAY,
    );
    expect(reader.calls).toEqual(['out']);
  });

  test('a button that is read only by its time is a step too', async () => {
    const app = appOf(
      [button('go')],
      callback(['out.children'], ['go.n_clicks_timestamp'], [], ([time]) => [
        time ? 'Pressed' : '',
      ]),
    );
    const page = await open(app, REPLAY);
    page.engine.setProps(page.node('go'), { n_clicks: 1, n_clicks_timestamp: 5 });
    expect((await open(app, REPLAY, await page.link())).text('out')).toBe('Pressed');
  });

  test('past the limit, the sender has a gap and the reader the values and a notice', async () => {
    const page = await open(log, REPLAY);
    for (let i = 0; i < MAX_STEPS; i++) await page.press('go');
    expect((await open(log, REPLAY, await page.link())).text('log')).toHaveLength(MAX_STEPS);
    await (await page.press('go')).set('x', 'b');
    expect(await page.gaps()).toEqual(['go.n_clicks']);
    const reader = await open(log, REPLAY, await page.link());
    expect([reader.text('log'), reader.node('x').props.value]).toEqual([[], 'b']);
    expect(reader.notices.join()).toContain('more than 50 steps');
  });

  test.each([
    ['replay is off', form(), {}, '_1=go.n_clicks:1', 'does not let'],
    ['it is not listed', form(), { replay: ['other'] }, '_1=go.n_clicks:1', 'may not click'],
    ['it is no event', form(), REPLAY, '_1=out.children:"x"', 'may not click'],
    ['the count is none', form(), REPLAY, '_1=go.n_clicks:"x"', 'may not click'],
    [
      'it asks first',
      form({}, (children) => make('ConfirmDialogProvider', 'd', { children })),
      REPLAY,
      '_1=go.n_clicks:1',
      'may not click',
    ],
    ['a step is missing', form(), REPLAY, '_2=go.n_clicks:1', 'cut short'],
    [
      'a step is on another site',
      form(),
      REPLAY,
      '_1=go.n_clicks:1&_1._at=//elsewhere.invalid/',
      'another site',
    ],
  ])('nothing is pressed if %s', async (_, app, options, steps, fault) => {
    const reader = await open(app, options, `/?q=x&${steps}`);
    expect([reader.calls, reader.node('q').props.value]).toEqual([[], 'x']);
    expect(reader.notices.join()).toContain(fault);
  });

  test('what a step leads to saves no file', async () => {
    const app = appOf(
      [button('go'), store('s'), make('Download', 'file')],
      callback(['s.data', 'out.children'], ['go.n_clicks'], [], () => [1, 'Done'], LATER),
      callback(['file.data'], ['s.data'], [], echo, LATER),
    );
    const reader = await open(app, REPLAY, '/?_1=go.n_clicks:1');
    expect([reader.text('out'), reader.node('file').props.data]).toEqual(['Done', undefined]);
  });

  test('Back and Forward do not press again what is still in effect', async () => {
    const page = await open(log, { replay: true, history: 'push' });
    await (await page.press('go')).set('x', 'b');
    await (await page.press('go')).go(-1);
    expect(page.node('x').props.value).toBe('a');
    await page.go(1);
    expect([page.text('log'), page.calls, page.node('x').props.value]).toEqual([
      [1, 2],
      ['log', 'log'],
      'b',
    ]);
  });

  test('each visit to a page is a step, if a callback counts them', async () => {
    const app = appOf(
      [make('Location', 'url'), div('page')],
      callback(['page.children'], ['url.pathname'], [], ([path]) => [
        path === '/' ? [button('here')] : 'Away',
      ]),
      callback(['out.children'], ['here.n_clicks'], ['out.children'], ([, n]) => [n + 1], LATER),
    );
    const sender = await open(app, REPLAY);
    for (const path of ['/away', '/', '/away']) await sender.follow(path);
    expect(sender.text('out')).toBe(2);
    expect((await open(app, REPLAY, await sender.link())).text('out')).toBe(2);
  });

  test('a value that draws a part anew comes after one that wrote into that part', async () => {
    const app = appOf(
      [button('go'), radio('inner'), radio('outer'), div('part')],
      callback(['part.children'], ['go.n_clicks', 'outer.value'], [], () => [
        [radio('r'), div('in')],
      ]),
      callback(['in.children'], ['r.value', 'inner.value'], [], echo, LATER),
    );
    const sender = await (await open(app, REPLAY)).press('go');
    await (await sender.set('inner', 'b')).set('outer', 'b');
    const reader = await open(app, REPLAY, await sender.link());
    expect([sender.text('in'), reader.text('in')]).toEqual([undefined, undefined]);
  });

  test('a value that is chosen after a step counts, though the step leaves the same', async () => {
    const app = appOf(
      [button('go'), radio('r')],
      callback(['r.value'], ['go.n_clicks'], [], () => ['b'], LATER),
      callback(['out.children'], ['go.n_clicks', 'r.value'], [], (all, by) => [all + by], LATER),
    );
    const sender = await (await open(app, REPLAY)).set('r', 'c');
    await (await (await sender.press('go')).set('r', 'c')).set('r', 'b');
    expect((await open(app, REPLAY, await sender.link())).text('out')).toBe('1,br');
  });

  test('a call that declined for older values is a step, though a press came after', async () => {
    const app = appOf(
      [button('go'), radio('r'), radio('s'), store('kept'), div('count')],
      callback(['count.children'], ['go.n_clicks'], [], echo, LATER),
      callback(['out.children'], ['kept.data'], [], echo),
      callback(
        ['kept.data'],
        ['go.n_clicks', 'r.value'],
        ['s.value'],
        ([clicks, r, s]) => (clicks === 2 || (r === 'b' && s === 'a') ? NO_UPDATE : [s]),
        LATER,
      ),
    );
    const sender = await (await open(app, REPLAY)).press('go');
    await (await (await sender.set('r', 'b')).set('s', 'b')).press('go');
    const reader = await open(app, REPLAY, await sender.link());
    const third = await open(app, REPLAY, await reader.link());
    expect([reader.view(), third.view()]).toEqual([sender.view(), sender.view()]);
  });

  test('Back to another page presses what rebuilds it', async () => {
    const app = appOf(
      [make('Location', 'url'), div('page')],
      callback(['page.children'], ['url.pathname'], [], ([path]) => [
        path === '/' ? [box('q'), button('go'), div('found')] : 'Away',
      ]),
      callback(['found.children'], ['go.n_clicks'], ['q.value'], echo, LATER),
    );
    const page = await open(app, REPLAY);
    await (await page.set('q', 'boots')).press('go');
    expect(await (await page.follow('/away')).link()).toBe('/away');
    expect((await page.go(-1)).text('found')).toBe('1,boots');
    expect(page.entries).toHaveLength(2);
  });
});

test('what a component reports as it enters is no gap, and a later change is', async () => {
  const wheel = () => [make('Wheel', 'wheel', {}, 'other_library')];
  const app = appOf([radio('x')], callback(['out.children'], ['x.value'], [], wheel));
  const page = await open(app);
  await page.set('x', 'b');
  page.engine.setProps(page.node('wheel'), { shade: 'red' });
  expect(await page.gaps()).toEqual([]);
  await page.set('wheel', 'blue', 'shade');
  expect(await page.gaps()).toEqual(['wheel.shade']);
});

test('a click on a Div and the choice that it makes inside are one step', async () => {
  const runs = ([clicks, x, before]) => (clicks ? [`${before ?? ''}${x}`] : NO_UPDATE);
  const app = appOf(
    [div('form', [radio('x')])],
    callback(['out.children'], ['form.n_clicks', 'x.value'], ['out.children'], runs, LATER),
  );
  const sender = await open(app, REPLAY);
  void sender.press('form');
  await sender.set('x', 'b');
  const reader = await open(app, REPLAY, await sender.link());
  expect([sender.text('out'), reader.text('out')]).toEqual(['b', 'b']);
});
