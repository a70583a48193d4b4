import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { blueprint, callback, connect, Dash, Event, html, Input, sync } from '../src';
import { fromYaml, toYaml } from '../src/yaml';

const field = blueprint('field', {
  options: z.strictObject({ label: z.string() }),
  build() {
    const box = html.input({ id: 'box' });
    return { layout: box, ports: { text: Input(box, 'value') } };
  },
});
const group = blueprint('group', { build: ({ children }) => ({ layout: children }) });
const project = { blueprints: [field, group] };

const TEXT = `version: 1
title: Zürich
layout:
  - blueprint: field
    id: a
    options:
      label: "007"
    hide:
      - box
  - blueprint: group
    id: g
    children:
      - blueprint: field
        id: b
        options:
          label: B
connect:
  - from: a.text
    to: g.b.text
  - sync:
      - g.b.text
      - a.text
`;

test('a tree of blueprints is saved, and loads again', () => {
  const a = field('a', { options: { label: '007' }, hide: ['box'] });
  const b = field('b', { options: { label: 'B' } });
  const connectors = [
    connect(a.port('text'), b.port('text')),
    sync(b.port('text'), a.port('text')),
  ];
  expect(
    toYaml({ title: 'Zürich', layout: [a, group('g', { children: [b] })], connect: connectors }),
  ).toBe(TEXT);
  expect(toYaml(fromYaml(TEXT, project))).toBe(TEXT);
});

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16, big-endian', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['the version in quotes', TEXT.replace('version: 1', 'version: "1"')],
  ['comments', `# A note\n---\n${TEXT.replaceAll('\n', ' # more\n\n')}`],
])('a file with %s loads the same', (_, source) => {
  expect(toYaml(fromYaml(source, project))).toBe(TEXT);
});

test.each([
  [
    'blueprint: group',
    'blueprint: constructor',
    'Line 10: No blueprint "constructor" is registered. There are: field, group.',
  ],
  ['label: B', 'label: [1]', /^Line 16: options.label of field "b": .*expected string/],
  ['    id: g', '    id: a', 'Line 11: The id "a" is taken.'],
  ['    id: g', '    id: g.h', /^Line 11: The id of a group must be/],
  ['    hide:', '    hidden:', /^Line 8: hidden: Unrecognized key/],
  ['- box', '- bax', 'Line 9: field "a" has no "bax" to hide.'],
  ['to: g.b.text', 'to: g.c.text', /^Line 19: "g.c.text" names no instance/],
  ['from: a.text', 'from: a.txt', 'Line 18: field "a" has no port "txt". It has: text.'],
  ['version: 1', 'version: 2', 'Line 1: version: This release reads version 1'],
  ['version: 1', '```yaml\nversion: 1', /^Line 1: A Markdown fence/],
  ['version: 1', 'version:\u00A01', /^Line 1: This line has a no-break space/],
  ['    id: a', '\tid: a', /^Line 5: /],
  ['title: Zürich', 'title: !!js/function x', /^Line 2: Unresolved tag/],
])('%s → %s is an error that gives the line', (from, to, message) => {
  expect(() => fromYaml(TEXT.replace(from, to), project)).toThrow(message);
});

test('a file in a legacy code page is refused, not guessed at', () => {
  expect(() => fromYaml(Buffer.from(TEXT, 'latin1'), project)).toThrow(
    'Line 2: This is not UTF-8 text.',
  );
});

test('an empty file is named as such, and an empty title is none', () => {
  expect(() => fromYaml('# soon\n', project)).toThrow('Line 1: The file is empty.');
  expect(fromYaml('title:\nlayout: []', project).title).toBeUndefined();
});

test('a file that holds itself is refused', () => {
  const text = 'layout: &all\n  - { blueprint: group, id: g, children: *all }';
  expect(() => fromYaml(text, project)).toThrow('Blueprints may nest 20 deep');
});

test('options with no meaning are refused as the callback is defined', () => {
  expect(() =>
    callback({ inputs: { e: Event('x') }, debounce: 5, name: 'toast' }, () => {}),
  ).toThrow(/toast runs for every Event/);
});

test('<Dash> renders its placeholder on a server', () => {
  expect(renderToString(createElement(Dash, { url: '/sales/', loading: 'Soon' }))).toBe('Soon');
});

const loan = blueprint('loan', {
  options: z.object({
    amount: z.number(),
    years: z.number().default(1),
    axis: z.object({ title: z.string().optional() }).optional(),
    rates: z.array(z.object({ from: z.number().optional() })).optional(),
    style: z.any().optional(),
    labels: z.record(z.string(), z.string()).optional(),
  }),
  build: () => ({ layout: html.div({}) }),
});
const warningsOf = (text) => {
  const warnings = [];
  fromYaml(text, { blueprints: [field, group, loan] }, ({ message }) => warnings.push(message));
  return warnings;
};
const withOptions = (...lines) =>
  ['layout:\n  - blueprint: loan\n    id: a\n    options:', ...lines].join('\n      ');

test.each([
  [
    withOptions('years: 2', 'amout: 5'),
    'Line 6: loan "a" has no option "amout", and needs "amount".',
  ],
  [
    TEXT.replace('label: B', 'lable: B'),
    'Line 16: field "b" has no option "lable", and needs "label".',
  ],
  [
    TEXT.replace('label: B', 'label: B\n          hint: C'),
    'Line 17: field "b" has no option "hint".',
  ],
  [TEXT.replace('    id: g', '    idd: g'), 'Line 11: idd: Unrecognized key'],
  [withOptions('amount: many', 'yaers: 2'), 'Line 5: options.amount of loan "a"'],
])('a misspelt key is named, with its line: %#', (text, message) => {
  expect(() => warningsOf(text)).toThrow(message);
});

test.each([
  ['yaers: 2', ['Line 6: loan "a" has no option "yaers".']],
  ['axis: { titel: x }', ['Line 6: loan "a" has no option "axis.titel".']],
  ['rates: [{ form: 1 }]', ['Line 6: loan "a" has no option "rates.0.form".']],
  ['style: { any: thing }', []],
  ['labels: { any: thing }', []],
])('a file with `%s` opens, and is warned of what its schema drops', (line, warnings) => {
  expect(warningsOf(withOptions('amount: 5', line))).toEqual(warnings);
});

test.each([
  [['a b', 'b c', 'a c'], undefined],
  [['a b', 'b a'], 'Line 7: These connectors form a cycle: a.text → b.text, b.text → a.text.'],
  [['c a', 'a a'], 'Line 7: These connectors form a cycle: a.text → a.text.'],
  [
    ['a b', 'b c', 'c a'],
    'Line 8: These connectors form a cycle: a.text → b.text, b.text → c.text,',
  ],
  [
    ['a=b', 'b c', 'c a'],
    'Line 8: These connectors form a cycle: b.text → c.text, c.text → a.text.',
  ],
  [['a=b', 'b=c', 'c=a'], undefined],
])('the connectors %j', (pairs, warning) => {
  const text = [
    'layout:',
    ...[...'abc'].map((id) => `  - { blueprint: field, id: ${id}, options: { label: x } }`),
    'connect:',
    ...pairs.map(([one, how, other]) =>
      how === '='
        ? `  - sync: [${one}.text, ${other}.text]`
        : `  - { from: ${one}.text, to: ${other}.text }`,
    ),
  ].join('\n');
  expect(warningsOf(text)).toEqual(warning ? [expect.stringContaining(warning)] : []);
});
