// The version of every package is `__version__` of the Python package. npm reads a version only from
// package.json, so each of those holds a copy.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './setup.mjs';

const SOURCE = 'packages/python/src/dash_weft/__init__.py';

export const version = /^__version__ = "(.+)"$/m.exec(
  readFileSync(join(root, SOURCE), 'utf8'),
)?.[1];

export const manifests = readdirSync(join(root, 'packages'))
  .map((name) => join(root, 'packages', name, 'package.json'))
  .filter(existsSync);

export function copyVersion() {
  if (!version) throw new Error(`${SOURCE} has no __version__.`);
  for (const file of manifests) {
    const before = readFileSync(file, 'utf8');
    const after = before.replace(/"version": ".*"/, `"version": "${version}"`);
    if (after !== before) writeFileSync(file, after);
  }
}
