import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isRenderer, reactGlobalOf } from '../src/embed/index-page';
import { resolve, resolveCss, resolveSrcset } from '../src/embed/inline/resolve';
import { kindOf, libraryFileOf } from '../src/embed/inline/script-kind';
import { fromPageText, toPageText } from '../src/embed/moves/inner-address';
import { isActive } from '../src/embed/moves/nav-link';
import { fileNameOf } from '../src/embed/moves/visit';

const APP = 'https://app.test';
const HOST = 'https://host.test';
const page = new URL(`${APP}/a/page?x=1`);
const seeded = { seed: 1, numRuns: 500 };
const piece = fc.constantFrom(
  'a',
  'b.png',
  '/',
  '../',
  './',
  '?q',
  '#h',
  '%2F',
  '@',
  ' ',
  '\\',
  ':',
);
const address = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''));

test("a resolved address means on the host's page what it meant on the app's", () => {
  const isPath = (text) => !/^\s*(#|$|[\\/]{2}|\\)/.test(text) && URL.canParse(text, page);
  fc.assert(
    fc.property(address.filter(isPath), fc.constantFrom(APP, HOST), (text, host) => {
      const onHost = new URL(resolve(text, page, host), `${host}/wiki/x/y`);
      expect(onHost.href).toBe(new URL(text, page).href);
    }),
    seeded,
  );
});

test('templates, fragments, style sheets and lists of pictures', () => {
  expect(resolve('tiles/{z}.png', page, HOST)).toBe(`${APP}/a/tiles/{z}.png`);
  expect(resolveCss(`@import 'a.css'; p{b:URL( /x.png),url(#c),url("data:,a")}`, page, HOST)).toBe(
    `@import "${APP}/a/a.css"; p{b:URL( "${APP}/x.png"),url(#c),url("data:,a")}`,
  );
  expect(resolveSrcset('a.png 1x,data:image/png;base64,AA 2x, b.png', page, HOST)).toBe(
    `${APP}/a/a.png 1x,data:image/png;base64,AA 2x, ${APP}/a/b.png`,
  );
});

test("a link brings back any page of the app's origin, and no text leads to another", () => {
  const bases = fc.constantFrom(`${APP}/`, `${APP}/a/`, `${APP}/a/b/`);
  fc.assert(
    fc.property(address, bases, (text, base) => {
      const url = fromPageText(text, base);
      expect(url.origin).toBe(APP);
      const again = fromPageText(toPageText(url, base), base);
      expect([again.pathname.replace(/\/$/, ''), again.search, again.hash]).toEqual([
        url.pathname.replace(/\/$/, ''),
        url.search,
        url.hash,
      ]);
    }),
    seeded,
  );
});

test.each([
  [{}, 'runs'],
  [{ type: ' Application/X-JavaScript ' }, 'runs'],
  [{ defer: true }, 'runs'],
  [{ defer: true, src: 'a.js' }, 'runs later'],
  [{ type: 'module', noModule: true }, 'runs later'],
  [{ noModule: true }, 'skipped'],
  [{ type: 'text/javascript; charset=utf-8' }, 'data'],
])('the script %j %s', (script, kind) => {
  expect(kindOf({ type: '', src: '', ...script })).toBe(kind);
});

test("a library's file is known apart from its version", () => {
  expect(libraryFileOf(`${APP}/a/_dash-component-suites/lib/main.v2_0_4m17.min.js`)).toEqual({
    path: 'lib/main.min.js',
    version: '2.0.4',
  });
  expect(libraryFileOf(`${APP}/a/assets/main.js`)).toBeUndefined();
});

test.each([
  ['bootstrap', 'exact', '/a/page/', false],
  ['bootstrap', 'partial', '/a/pa', true],
  ['mantine', 'exact', '/a/page/', true],
  ['mantine', 'partial', '/a/pa', false],
  ['mantine', 'exact-with-search', '/a/page?x=2', false],
  ['mantine', 'children', '/a/page', 'children'],
])('a NavLink of %s with %s and %s is %s', (library, active, href, result) => {
  expect(isActive(`dash_${library}_components`, { active, href }, page)).toBe(result);
});

test.each([
  [`attachment; filename=a.csv; filename*=UTF-8''%C3%A9+.csv`, 'x', 'é+.csv'],
  ['attachment; filename="a; b.csv"', 'x', 'a; b.csv'],
  ['', 'x', 'x'],
  ['attachment', '', 'page'],
])('a download with %j and %j is named %s', (disposition, given, name) => {
  expect(fileNameOf(disposition, given, page)).toBe(name);
});

test.each([
  ['deps/react@18.v4_5_2m1797822663.3.1.min.js', 'React'],
  ['react-dom@18.3.1/umd/react-dom.development.js', 'ReactDOM'],
  ['umd-react@19.2.4/dist/react.production.min.js', 'React'],
  ['umd-react@19.2.4/dist/react-dom.production.min.js', 'ReactDOM'],
  ['build/dash_renderer.v4_5_2m17.min.js', 'renderer'],
  ['static/weft_dash_renderer.v0_1_0m17.js?x', 'renderer'],
  ['build/react-shim.min.js', undefined],
  ['react@18.3.1/jsx-runtime.js', undefined],
  ['assets/react.helpers.js', undefined],
  ['assets/my_dash_renderer.js', undefined],
])('%s is %s', (path, what) => {
  const script = { src: `${APP}/${path}` };
  expect(isRenderer(script) ? 'renderer' : reactGlobalOf(script)).toBe(what);
});
