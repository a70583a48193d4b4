import { Engine } from '@dash-weft/core';
import { expect, test, vi } from 'vitest';
import { button, div, radio } from '../../url-state/test/page';
import { memoryHistory } from '../src/page/history';
import { UrlStateLoader } from '../src/url-state/loader';

vi.stubGlobal('window', new EventTarget());
vi.stubGlobal('document', Object.assign(new EventTarget(), { getElementById() {} }));

function loaderFor(options, url = '/') {
  const environment = { history: memoryHistory(url), statics() {}, sharesUrl: false, debug: false };
  let loader;
  const engine = new Engine({
    transport: () => ({}),
    extensions: (made) => {
      loader = new UrlStateLoader(made, options, environment);
      return [loader];
    },
  });
  return { loader, engine };
}

test.each([
  [{}, '/', false],
  [{}, '/?q=elm', true],
  [{}, '/#_weft=1z.', true],
  [{ track: true }, '/', true],
  [{ replay: [] }, '/', true],
  [{ hasMarks: true }, '/', true],
])('with %o at %s, it is loaded before the layout: %s', async (options, url, isLoaded) => {
  const { loader } = loaderFor(options, url);
  await loader.open();
  expect(!!loader.loaded).toBe(isLoaded);
});

test('code that requires it has it before the layout', async () => {
  const { loader } = loaderFor({});
  const given = [];
  loader.require((urlState) => given.push(urlState.address.page));
  await loader.open();
  expect(given).toEqual(['/']);
});

test('what the person did before it was loaded is in the link, or is a gap', async () => {
  const { loader, engine } = loaderFor({});
  await loader.open();
  engine.setCallbacks([]);
  const marked = { ...radio('marked'), _weft_track: { props: [] } };
  engine.load(div('root', [marked, radio('other'), button('go')]));
  for (const id of ['marked', 'other'])
    engine.setProps(engine.tree.ids.byKey.get(id), { value: 'b' });
  const urlState = await loader.load();
  expect(await urlState.link(false)).toBe('http://localhost/?marked=b');
  expect(await urlState.gaps()).toMatchObject([{ id: 'other', prop: 'value' }]);
  engine.stop();
});
