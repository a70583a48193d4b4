import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { manifests, version } from '../../scripts/version.mjs';
import { PAGES, read } from './files';

test.each(manifests)('%s has the version of the Python package', (file) => {
  expect(JSON.parse(readFileSync(file, 'utf8')).version, 'Run `pnpm format`.').toBe(version);
});

test('the changelog begins with this version', () => {
  expect(/^## (.*)/m.exec(read('CHANGELOG.md'))[1]).toBe(version);
});

test('the names of built files in the manual have this version', () => {
  const named = PAGES.flatMap(
    (page) => read(page).match(/(?<=dash.weft[a-z-]*-)\d+\.\d+\.\d+/g) ?? [],
  );
  expect([...new Set(named)]).toEqual([version]);
});
