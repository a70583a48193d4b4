import { execFileSync } from 'node:child_process';
import { root } from '../../scripts/setup.mjs';

export { codeBlocks, examples, PAGES, read } from '../../e2e/support/examples';

/** The files of the repository, with those that are not committed yet. */
export const FILES = execFileSync('git', ['ls-files', '-co', '--exclude-standard'], { cwd: root })
  .toString()
  .trim()
  .split('\n');

export const withoutCodeBlocks = (text: string) => text.replace(/^```.*?^```/gms, '');

/** The words in the code spans of a text. */
export function wordsInCode(text: string): Set<string> {
  const spans = withoutCodeBlocks(text).match(/`[^`]+`/g) ?? [];
  return new Set(spans.flatMap((span) => span.match(/[\w-]+/g) ?? []));
}

/** The text below a heading, up to the next heading of the same level or a higher one. */
export function section(text: string, heading: string): string {
  const start = text.indexOf(`\n${heading}\n`);
  if (start < 0) throw new Error(`There is no heading "${heading}".`);
  const next = new RegExp(`^#{1,${heading.indexOf(' ')}} `, 'm');
  return withoutCodeBlocks(text.slice(start + heading.length + 2)).split(next)[0];
}

/** The first cell of each row of the tables in a text, without the header rows. */
export function firstCells(text: string): string[] {
  const tables = text.match(/(^\|.*\n)+/gm) ?? [];
  const rows = tables.flatMap((table) => table.trim().split('\n').slice(2));
  return rows.map((row) => row.split('|')[1].trim());
}
