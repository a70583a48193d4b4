import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planAhead } from '../src/transport/fast/plan';
import { Recent } from '../src/transport/fast/recent';
import { NamedValues } from '../src/transport/fast/upload';
import { decode, joinBytes } from '../src/transport/fast/wire';
import { scripted } from './scripted';

const encode = (text) => new TextEncoder().encode(text);

test('a reply is read whole, and one that is cut short is not read at all', () => {
  const property = fc.property(fc.array(fc.uint8Array({ maxLength: 40 })), (sent) => {
    const frames = sent.map((body, call) => ({ call, size: body.length }));
    const whole = joinBytes([encode(`${JSON.stringify({ version: 2, frames })}\n`), ...sent]);
    expect(decode(whole).map(([{ call }, body]) => [call, body])).toEqual([...sent.entries()]);
    expect(() => decode(whole.slice(0, -1))).toThrow('cut short');
  });
  fc.assert(property, { seed: 1 });
});

test('an edit and its base give the new value, in any script', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', 'è', '😀', '😁'), maxLength: 6 });
  const property = fc.property(text, text, fc.nat(12_000), (before, after, at) => {
    const around = (middle) => `${'x'.repeat(at)}${middle}${'x'.repeat(12_000 - at)}`;
    const named = new NamedValues({}, () => true);
    named.remember({ key: 'a.v', text: around(before) }, ['old']);
    const { bytes, base } = named.toWire({ key: 'a.v', text: around(after) }, false);
    const old = encode(around(before));
    const whole = joinBytes([old.slice(0, base[1]), bytes, old.slice(old.length - base[2])]);
    expect(new TextDecoder().decode(whole)).toBe(around(after));
  });
  fc.assert(property, { seed: 1 });
});

test('the page holds the last three of each owner, within one bound', () => {
  const recent = new Recent((size) => size * 2 ** 20);
  const add = (owner, size) => recent.add(owner, size, (other) => other === size);
  for (const size of [1, 2, 3, 2, 4]) add('a', size);
  expect(recent.of('a')).toEqual([4, 2, 3]);
  for (const size of [20, 21, 22]) add('b', size);
  expect([recent.of('a'), recent.of('b')]).toEqual([[], [22, 21]]);
});

describe('the plan of what runs ahead', () => {
  /** `b<a,c|d` writes b, from the Inputs a and c and the State d. A capital may not be guessed. */
  async function planOf(...links) {
    const dependencies = (ids) => (ids ? ids.split(',').map((id) => ({ id, property: 'v' })) : []);
    const specs = links.map((link) => {
      const [output, inputs, state] = link.split(/[<|]/);
      const [id, suffix] = output.split('@');
      return {
        output: `${id}.v${suffix ? `@${suffix}` : ''}`,
        inputs: dependencies(inputs),
        state: dependencies(state),
        prevent_initial_call: true,
      };
    });
    const { engine, set, open } = await scripted([...'abcdeX'], specs);
    await set(['a', 1]);
    const nameOf = ({ callback }) => callback.outputs[0].id;
    const roots = open().map(({ call }) => call);
    const { steps } = planAhead(engine.graph, roots, engine.pending(), (i) => nameOf(i) !== 'X');
    return steps.map(
      ({ instance, after, due }) => nameOf(instance) + after.length + (due ? '!' : ''),
    );
  }

  test.each([
    ['a chain', ['b<a', 'c<b', 'd<c'], ['c1', 'd1']],
    ['a diamond', ['b<a', 'c<a', 'd<b,c'], ['d2']],
    ['a call that the act itself triggers', ['b<a', 'c<a,b'], ['c1!']],
    ['nothing past what may not be guessed', ['b<a', 'X<b', 'c<X', 'd<b,X', 'e<b'], ['e1']],
    [
      'a State that is written before or after',
      ['b<a', 'c<b', 'd<c|b,d,e', 'e<d'],
      ['c1', 'd1', 'e1'],
    ],
    ['no State that is written meanwhile', ['b<a', 'c<a', 'd<b|c'], []],
    ['no call that two duplicate Outputs feed', ['b@1<a', 'c<a', 'd<b,c'], []],
    ['nothing in a cycle', ['b<a', 'c<b,d', 'd<c'], []],
  ])('%s', async (_, links, expected) => expect(await planOf(...links)).toEqual(expected));
});
