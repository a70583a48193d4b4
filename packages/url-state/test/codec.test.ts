import { deflateRawSync } from 'node:zlib';
import { domainOf } from '@dash-weft/core/components';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildLink } from '../src/address/link';
import { joinUrl, splitUrl } from '../src/address/url';
import { readParams } from '../src/codec/older-forms';
import { compress, unpack } from '../src/codec/pack';
import { joinQuery, keyFor, pairOf, splitQuery } from '../src/codec/query';
import { readSteps, writeSteps } from '../src/codec/steps';
import { faultOfData, readValue, writeValue } from '../src/codec/value';
import { shapeOf } from '../src/fields/texts';
import { Arrival } from '../src/restore/arrival';
import vectors from './vectors.json';

const write = (key, value, shape) =>
  joinQuery(writeValue(value, shape).map((text) => pairOf(key, text)));
const read = (query, key, shape) =>
  readValue(
    splitQuery(query)
      .filter((pair) => pair.key === key)
      .map((pair) => pair.text),
    shape,
  );
const shapeOfSample = (sample) => shapeOf(undefined, sample);

describe('the shared vectors', () => {
  test.each(vectors.written)('$query', ({ key, value, query }) => {
    expect(write(key, value, shapeOfSample(value))).toBe(query);
    expect(read(query, key, shapeOfSample(value))).toEqual({ value });
  });
  test.each(vectors.read)('reads $query', ({ query, default: sample, value }) => {
    expect(read(query, 'q', shapeOfSample(sample))).toEqual({ value });
  });
  test.each(vectors.refused)('refuses $query', ({ query, default: sample }) => {
    expect(read(query, 'q', shapeOfSample(sample)).fault).toMatch(/^it is/);
  });
  test.each(vectors.faults)('says that $fault', ({ text, fault }) => {
    expect(readValue([text], { kind: 'any' })).toEqual({ fault });
  });
  test.each(vectors.steps)('the steps of $query', ({ query, steps }) => {
    const script = readSteps(splitQuery(query), '', 50);
    const plain = script.steps.map(({ page = null, pairs, set, events }) => ({
      page,
      set,
      values: joinQuery(pairs),
      events: Object.fromEntries(events.map(({ key, value }) => [key, value])),
    }));
    expect(plain).toEqual(steps);
    const written = [...script.last.pairs, ...writeSteps(script.steps, script.last, '')];
    expect(written.map(({ raw }) => raw).sort()).toEqual(query.split('&').sort());
  });
  test.each(vectors.keys)('the key $key', ({ id, prop, key }) =>
    expect(keyFor(id, prop)).toBe(key),
  );
  test.each(vectors.packed)('unpacks $packed', async ({ packed, query }) =>
    expect(await unpack(packed)).toBe(query),
  );
});

test('a value of `?params=` that is too deep to write out is reported as too deep', () => {
  const deep = '['.repeat(100_000) + ']'.repeat(100_000);
  const texts = readParams(btoa(`{"k":["value",${deep}]}`)).get('k::value');
  expect(readValue(texts, { kind: 'any' }).fault).toBe('it is nested more than 32 deep');
});

const awkward = fc.constantFrom(
  '',
  '007',
  'true',
  'None',
  '1e3',
  '~',
  '~1',
  '"a"',
  "['a']",
  'a,b',
  '%',
  '\ud800',
  'A',
  'a',
);
const text = fc.oneof(awkward, fc.string({ unit: 'binary' }), fc.string());
const json = fc
  .oneof(text, fc.array(text), fc.jsonValue())
  .map((value) => JSON.parse(JSON.stringify(value)));
const throughUrl = (query) => new URL(`http://localhost/?${query}`).search.slice(1);

test('every JSON value survives a round trip', () => {
  const property = fc.property(
    fc.string({ minLength: 1 }),
    json,
    fc.boolean(),
    (key, value, list) => {
      fc.pre(!faultOfData(value));
      const query = write(key, value, { kind: 'any', list });
      expect(query).not.toMatch(/[+ "'()<>]|[.,:;!?~_-]$/);
      expect(read(throughUrl(query), key, { kind: 'any', list })).toEqual({ value });
    },
  );
  fc.assert(property, { numRuns: 2000 });
});

test('any choice among any options survives a round trip', () => {
  const options = fc.uniqueArray(
    fc.oneof(text, fc.integer({ min: 0, max: 9 }), fc.boolean(), fc.constant('5')),
    { minLength: 1 },
  );
  const choice = options.chain((all) => fc.tuple(fc.constant(all), fc.subarray(all), fc.boolean()));
  const property = fc.property(choice, ([all, chosen, list]) => {
    const shape = { kind: 'any', options: all, list };
    const value = list ? chosen : (chosen[0] ?? null);
    expect(read(write('k', value, shape), 'k', shape)).toEqual({ value });
  });
  fc.assert(property, { numRuns: 2000 });
});

test('text is read by what the component expects', () => {
  const as = (type, props, given) => {
    const namespace = type === 'Select' ? 'dash_mantine_components' : 'dash_core_components';
    const domain = domainOf({ namespace, type, props }, 'value');
    return readValue([given], shapeOf(domain, props.value)).value;
  };
  expect(['007', 'true', '1e3', 'None', '[1]'].map((given) => as('Input', {}, given))).toEqual([
    '007',
    'true',
    '1e3',
    'None',
    '[1]',
  ]);
  expect(as('Input', { type: 'number' }, '007')).toBe(7);
  expect(as('Dropdown', { options: [5, 'x'] }, '5')).toBe(5);
  expect(as('Dropdown', { options: [5, '5'] }, '5')).toBe('5');
  expect(as('Dropdown', { options: ['us', 'US'] }, 'Us')).toBeUndefined();
  expect(as('Dropdown', { options: ['a', 'b', 'a,b'], multi: true }, 'a,b')).toEqual(['a,b']);
  expect(as('Select', { data: [{ group: 'g', items: [{ value: 'x' }] }] }, 'X')).toBe('x');
});

const fragments = [
  '&',
  '=',
  '&amp;',
  '%',
  '%E2',
  '%22',
  '+',
  '~',
  '[',
  ']',
  '{',
  '}',
  '"',
  "'",
  '\\',
  '::',
  ',',
  '#',
  'k',
  'k=',
  'value',
  'params=',
  'None',
  '__proto__',
  'constructor',
  ':1',
  'eyJrIjpbInZhbHVlIiwxXX0',
];
const fuzz = fc
  .array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...fragments), weight: 9 },
      { arbitrary: fc.string({ unit: 'grapheme' }), weight: 1 },
    ),
    { maxLength: 25, size: 'max' },
  )
  .map((parts) => parts.join(''));

test('no query makes the reader throw, or give anything but plain data', () => {
  const shape = fc.record({
    kind: fc.constantFrom('text', 'number', 'boolean', 'date', 'any'),
    list: fc.boolean(),
    options: fc.constantFrom(undefined, ['k', 1]),
  });
  const property = fc.property(fuzz, shape, (query, expected) => {
    const arrival = new Arrival(
      splitUrl(`http://localhost/?k=${query}`, '_weft').pairs,
      '',
      false,
      () => {},
    );
    const taken = arrival.take('k', 'k', 'value', (name) => name === 'value');
    const { value, fault } = readValue(taken?.texts ?? [''], expected);
    expect(fault === undefined).toBe(value !== undefined);
    expect(faultOfData(value)).toBeUndefined();
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
  fc.assert(property, { numRuns: 20_000 });
});

test('keys that are not ours, and the hash, are kept byte for byte', () => {
  const property = fc.property(fuzz, (rest) => {
    const url = `http://localhost/page?a${rest}z`;
    fc.pre(!/&&|&#/.test(url.split('#')[0].concat('#')));
    expect(joinUrl(splitUrl(url, '_weft'))).toBe(url);
  });
  fc.assert(property, { numRuns: 2000 });
});

test('a link of any size opens, and never gives a server a long request line', async () => {
  const property = fc.asyncProperty(fc.string({ maxLength: 9000, size: 'max' }), async (value) => {
    const own = [pairOf('q', value)];
    const { url } = await buildLink(
      splitUrl('http://localhost/?own=1#part', '_weft'),
      own,
      '_weft',
    );
    const { pairs, packed, hash } = splitUrl(url, '_weft');
    const all = packed ? [...pairs, ...splitQuery(await unpack(packed))] : pairs;
    expect([all.map((pair) => pair.text), hash]).toEqual([['1', value], '#part']);
    expect(url.split('#')[0].length).toBeLessThanOrEqual(packed ? 3800 : 2000);
  });
  await fc.assert(property, { numRuns: 50 });
});

test('state past the limit is refused, in either direction', async () => {
  await expect(compress('x'.repeat(1_000_001))).rejects.toThrow('too large');
  const bomb = deflateRawSync(Buffer.alloc(100_000_000)).toString('base64url');
  await expect(unpack(`1z.${bomb}`)).rejects.toThrow('more than the limit of 1 MB');
});
