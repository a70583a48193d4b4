import { expect, test } from 'vitest';
import { firstCells, read, section } from './files';
import { type Text, textsOfProduct } from './messages';

const texts = textsOfProduct();

/** The manual's entries: headings for notices, and the first column of the tables for errors. */
const notices = section(read('docs/troubleshooting.md'), '## Notices').match(/(?<=^### ).*/gm);
const errors = firstCells(read('docs/errors.md').replace(/.*?^## /ms, '')).flatMap((cell) =>
  cell.split('<br>'),
);

const plain = (text: string) => text.replace(/[`\\]/g, '');

/** An entry quotes a part of a message. Its "…" stands for anything. */
function quotes(entry: string, { text }: Text): boolean {
  const parts = plain(entry)
    .split('…')
    .map((part) => part.trim().replace(/[.*+?^${}()|[\]]/g, '\\$&'));
  return new RegExp(parts.join('.*'), 's').test(plain(text));
}

/** Some errors are put together from a subject and a reason, such as "it is not a number". */
const isWhole = ({ text }: Text) => /\w+ \w+ \w+/.test(text) && !/^(it|its) |… …\.$/i.test(text);

const without = (entries: string[], found: Text[]) =>
  found
    .filter((message) => !entries.some((entry) => quotes(entry, message)))
    .map(({ file, text }) => `${file}: ${text}`);

test('each notice has its entry in docs/troubleshooting.md, or among the errors', () => {
  const found = texts.filter(({ kind }) => kind === 'notice');
  expect(found.map(({ text }) => text)).toContain('Link copied.');
  expect(without([...notices, ...errors], found)).toEqual([]);
});

test('each error and warning has its entry in docs/errors.md, unless it is shown as a notice', () => {
  const found = texts.filter(({ kind }) => kind === 'error').filter(isWhole);
  expect(found.length).toBeGreaterThan(100);
  expect(without([...errors, ...notices], found)).toEqual([]);
});

test('each entry quotes a text that the product has', () => {
  const entries = [...notices, ...errors];
  expect(entries.filter((entry) => !texts.some((text) => quotes(entry, text)))).toEqual([]);
});
