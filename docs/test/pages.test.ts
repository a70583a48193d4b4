import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { parseSync } from 'vite';
import { expect, test } from 'vitest';
import { root } from '../../scripts/setup.mjs';
import { codeBlocks, examples, FILES, PAGES, read, withoutCodeBlocks } from './files';

const prose = (page: string) => withoutCodeBlocks(read(page));

/** As GitHub makes them. */
function anchorsOf(page: string): string[] {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

const links = PAGES.flatMap((page) =>
  [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([text, path, anchor]) => ({
    place: `${page} ${text}`,
    file: path ? join(dirname(page), path) : page,
    anchor,
  })),
);

test('each link leads to a file and a heading that exist', () => {
  const broken = links.filter(
    ({ file, anchor }) =>
      !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ place }) => place)).toEqual([]);
});

test('the README lists each page', () => {
  const listed = links
    .filter(({ place }) => place.startsWith('README.md '))
    .map(({ file }) => file);
  expect(PAGES.filter((page) => page !== 'README.md' && !listed.includes(page))).toEqual([]);
});

test('each picture is shown on a page', () => {
  const pictures = FILES.filter((file) => /^docs\/.*\.(png|svg)$/.test(file));
  expect(pictures.filter((picture) => !links.some(({ file }) => file === picture))).toEqual([]);
});

test('each source file that a page names exists', () => {
  const named = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/[` ]((?:packages|e2e|scripts|apps|docs)\/[\w./-]*[\w/])[` ]/g)].map(
      ([, path]) => ({ page, path }),
    ),
  );
  expect(named.filter(({ path }) => !existsSync(join(root, path)))).toEqual([]);
});

test.each(['architecture', 'link-trace', 'add-a-fast-feature'])(
  'each short path in docs/%s.md exists',
  (name) => {
    const paths = prose(`docs/${name}.md`).match(/(?<=`)[\w/-]+(\.(tsx?|py)|\/)(?=`)/g);
    const known = [...FILES, ...examples().map(({ name }) => name)];
    expect(paths.filter((path) => !known.some((file) => `/${file}`.includes(`/${path}`)))).toEqual(
      [],
    );
  },
);

test('each page that the source names exists', () => {
  const sources = FILES.filter((file) => /\.(py|tsx?|mjs)$/.test(file));
  const named = sources.flatMap((file) =>
    [...read(file).matchAll(/docs\/[\w-]+\.md/g)].map(([page]) => ({ file, page })),
  );
  expect(named.filter(({ page }) => !PAGES.includes(page))).toEqual([]);
});

test('each `pnpm` command that a page names exists', () => {
  const known = [...Object.keys(JSON.parse(read('package.json')).scripts), 'install'];
  const named = PAGES.flatMap((page) => read(page).match(/(?<=`pnpm )[\w:]+/g) ?? []);
  expect(named.filter((command) => !known.includes(command))).toEqual([]);
});

test('each whole example has a name of its own, which a browser test uses', () => {
  const names = examples().map(({ name }) => name);
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
  const tests = FILES.filter((file) => /^e2e\/tests\/.*\.spec\.ts$/.test(file))
    .map(read)
    .filter((code) => code.includes('writeExamples('))
    .join();
  expect(names.filter((name) => !tests.includes(name))).toEqual([]);
});

test('each block of JavaScript or TypeScript parses', () => {
  const blocks = codeBlocks().filter(({ language }) => /^(js|tsx?)$/.test(language));
  const faulty = blocks.filter(({ code }) => parseSync('block.tsx', code).errors.length);
  expect(faulty).toEqual([]);
});
