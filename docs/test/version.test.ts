import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { manifests, version } from '../../scripts/version.mjs';

test.each(manifests)('%s has the version of the Python package', (file) => {
  expect(JSON.parse(readFileSync(file, 'utf8')).version, 'Run `pnpm format`.').toBe(version);
});
