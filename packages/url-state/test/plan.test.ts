import { describe, expect, test } from 'vitest';
import { appOf, echo, expectWhole, open, REPLAY } from './opening';
import { box, button, callback, div, LATER, make, NO_UPDATE, Page, radio, store } from './page';

const unknown = (id, props?) => make('Board', id, props, 'some_library');

test('asking for the plan changes nothing', async () => {
  const app = appOf(
    [radio('x'), button('go')],
    callback(['out.children'], ['go.n_clicks'], ['x.value'], echo, LATER),
  );
  const links = [];
  for (const asks of [false, true]) {
    const page = await open(app, REPLAY);
    for (const act of [
      () => page.set('x', 'b'),
      () => page.press('go'),
      () => page.set('x', 'c'),
    ]) {
      await act();
      if (asks) await Promise.all([page.urlState.inspect(true), page.urlState.link(true)]);
    }
    links.push([await page.link(), page.url]);
  }
  expect(links[1]).toEqual(links[0]);
});

describe('a prop that no file knows', () => {
  test('is a gap if a click fills it', async () => {
    const app = appOf(
      [button('go'), unknown('board')],
      callback(['board.boardData'], ['go.n_clicks'], [], echo, LATER),
    );
    expect(await (await (await open(app)).press('go')).gaps()).toEqual(['go.n_clicks']);
  });

  test('is a gap if the person sets it, and a step if replay names it', async () => {
    const app = appOf([unknown('board')], callback(['out.children'], ['board.move'], [], echo));
    const plain = await (await open(app, REPLAY)).set('board', 4, 'move');
    expect(await plain.gaps()).toEqual(['board.move']);
    const named = { replay: ['board.move'] };
    const sender = await (await open(app, named)).set('board', 4, 'move');
    await expectWhole(sender, '/?_1=board.move:4', named);
  });
});

test('what a component reports by itself is no gap', async () => {
  const net = make('Cytoscape', 'net', { elements: [] }, 'dash_cytoscape');
  const page = await open(appOf([net]));
  await page.set('net', [{ position: { x: 1, y: 2 } }], 'elements');
  expect([await page.link(), await page.gaps()]).toEqual(['/', []]);
});

test('the letters of a word that a callback copies into a Store make no steps', async () => {
  const app = appOf(
    [box('name'), store('form', { data: { name: '' } })],
    callback(['form.data'], ['name.value'], ['form.data'], ([name, form]) => [{ ...form, name }]),
    callback(['out.children'], ['form.data'], [], ([{ name }]) => [name]),
  );
  const sender = await open(app, REPLAY);
  await sender.type('name', 'Ann');
  await expectWhole(sender, '/?name=Ann&_late=name', REPLAY);
});

test('a long list names each item, so that it means the same with other options', async () => {
  const options = Array.from({ length: 50 }, (_, n) => `town${n}`);
  const towns = make('Checklist', 'towns', { options, value: [] });
  const page = await open(appOf([towns], callback(['out.children'], ['towns.value'], [], echo)));
  const query = options.map((town) => `towns=${town}`).join('&');
  await expectWhole(await page.set('towns', options), `/?${query}`);
});

test('hidden traces are written as runs', async () => {
  const rows = Array.from({ length: 40 }, (_, n) => n);
  const page = await open(appOf([make('Graph', 'chart')]));
  await page.set('chart', [{ visible: ['legendonly'] }, rows], 'restyleData');
  expect(await page.link()).toContain('?chart.legend=0-39:false');
  const reader = await open(page.app, {}, await page.link());
  expect(reader.node('chart').props.legend).toEqual(page.node('chart').props.legend);
});

test('what a script sets is a gap, but not as the page starts', async () => {
  let page;
  const setLocale = (data) => page.engine.set(page.node('locale'), { data }, 'script');
  const app = appOf(
    [store('locale'), radio('x')],
    callback(['x.options'], ['x.id'], [], () => {
      setLocale('en');
      return NO_UPDATE;
    }),
    callback(['out.children'], ['locale.data'], [], echo),
  );
  page = new Page(app, { track: true }, 'http://localhost/');
  await page.start();
  expect([page.text('out'), await page.gaps()]).toEqual(['en', []]);
  setLocale('fr');
  expect(await page.gaps()).toEqual(['locale.data']);
  page.close();
});

test('a placeholder that several callbacks share, and all leave alone, is no gap', async () => {
  const draw = (input) =>
    callback(
      ['out.children', 'spinner.children'],
      [input],
      ['x.value', 'y.value'],
      ([, x, y]) => [x + y, NO_UPDATE],
      LATER,
    );
  const page = await open(
    appOf([radio('x'), radio('y'), div('spinner')], draw('x.value'), draw('y.value')),
  );
  await page.set('x', 'b');
  await expectWhole(await page.set('y', 'c'), '/?x=b&y=c');
});
