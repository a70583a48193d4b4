import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/setup.mjs';

export const PAGES = [
  'README.md',
  ...readdirSync(`${root}/docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The code in the manual. Each block names its file in a comment on its first line. */
export function examples() {
  return PAGES.flatMap((page) => {
    const blocks = readFileSync(join(root, page), 'utf8').matchAll(
      /^```(?:python|js|tsx?|yaml)\n(.*?)^```/gms,
    );
    return [...blocks].map(([, code]) => ({ name: /^(?:#|\/\/) (\S+)\n/.exec(code)?.[1], code }));
  });
}

export function writeExamples(folder) {
  for (const { name, code } of examples()) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
  return folder;
}
