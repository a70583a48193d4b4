import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findBrowser, pythonOf, root } from '../../scripts/setup.mjs';
import { startPython } from './process.mjs';

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(`${root}/docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const read = (file) => readFileSync(join(root, file), 'utf8');

/** The code blocks of the manual. A whole example has a `name`, from a comment on its first line. */
export function codeBlocks() {
  return PAGES.flatMap((page) =>
    [...read(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => {
      const name = /^(?:#|\/\/|<!--) (\S+\.\w+)(?: -->)?\n/.exec(code)?.[1];
      return { page, language, code, name };
    }),
  );
}

export const examples = () => codeBlocks().filter(({ name }) => name);

export function writeExamples(folder) {
  for (const { name, code } of examples()) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
  return folder;
}

/** Makes a change that the manual asks its reader to make. */
export function editExample(file, before, after) {
  const code = readFileSync(file, 'utf8');
  if (!code.includes(before)) throw new Error(`${file} has no ${before}`);
  writeFileSync(file, code.replaceAll(before, after));
}

/** Exports an example as one file, and gives its path. */
export function exportExample(cwd, name) {
  const args = ['-m', 'dash_weft', 'export', `${name}.py`, '-o', `${name}.html`];
  execFileSync(pythonOf(), args, { cwd, env: { ...process.env, CHROMIUM: findBrowser() } });
  return join(cwd, `${name}.html`);
}

/** Serves wiki.html and the app that it embeds, and gives the wiki's server. */
export async function startWiki(cwd, keep) {
  const host = await keep(startPython(['-m', 'http.server', '{port}', '-b', '127.0.0.1'], { cwd }));
  editExample(`${cwd}/app.py`, 'fast=True, url_state=True', `embed_origins=["${host.url}"]`);
  const app = await keep(startPython(['app.py'], { cwd }));
  editExample(`${cwd}/wiki.html`, 'http://127.0.0.1:8050', app.url);
  return host;
}
