import * as fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { spec } from './helpers';
import { scripted } from './scripted';

const CONTROLS = 3;
const name = (n) => `n${n}`;

/**
 * The first nodes are controls. Callback `i` writes the node after those, and reads some before it.
 * Half the reads are of controls, so that more callbacks are ready than may start.
 */
const graphs = fc
  .array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), { maxLength: 40, size: 'max' })
  .map((rows) =>
    rows.map((picks, i) => [
      ...new Set(picks.map((pick) => name((pick >> 1) % (CONTROLS + (pick % 2 ? i : 0))))),
    ]),
  );
const edits = fc.uniqueArray(fc.nat(CONTROLS - 1).map(name), { minLength: 1 });
const scripts = (...endings) =>
  fc.array(
    fc.oneof(fc.record({ edits }), {
      arbitrary: fc.record({ pick: fc.nat(), how: fc.constantFrom(...endings) }),
      weight: 4,
    }),
    {
      maxLength: 40,
      size: 'max',
    },
  );
const ANY_ENDING = scripts('reply', 'reply', 'prevent', 'fail');

/**
 * Plays the script, and then answers what is left. It keeps an account of its own of which calls
 * count: a call is void once one of its Inputs has been written.
 */
async function play(
  reads,
  script,
  { onCall = (..._) => {}, onWrite = (..._) => {} },
  more = (_) => ({}),
) {
  const counting = new Set();
  const byResult = new Map();
  const outputOf = (i) => name(CONTROLS + i);
  const ids = Array.from({ length: CONTROLS + reads.length }, (_, n) => name(n));
  const specs = reads.map((inputs, i) => spec([outputOf(i)], inputs, more(i)));
  const app = await scripted(ids, specs, (entry) => {
    entry.inputs = reads[entry.call.callback.index];
    onCall(entry, [...counting]);
    counting.add(entry);
  });
  app.engine.extensions.push({
    wrote({ writes }) {
      for (const { node, props } of writes) {
        if (byResult.has(props.v)) onWrite(byResult.get(props.v));
        for (const entry of counting) {
          if (!('v' in props) || !entry.inputs.includes(node.key)) continue;
          entry.isVoid = counting.delete(entry);
        }
      }
    },
  });
  const answer = (pick, how) => {
    const entry = app.open()[pick % app.open().length];
    if (!entry) return;
    const result = { from: entry.values };
    byResult.set(result, entry);
    counting.delete(entry);
    return entry[how](result);
  };
  let edit = 0;
  for (const step of script) {
    await (step.edits
      ? app.set(...step.edits.map((id) => [id, ++edit]))
      : answer(step.pick, step.how));
  }
  for (let pick = 0; app.open().length; pick += 7) await answer(pick, 'reply');
  app.engine.stop();
  return app;
}

const holds = (arbitraries, check) => fc.assert(fc.asyncProperty(...arbitraries, check));

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));

test('a callback never runs while one of its Inputs is due to be written', () =>
  holds([graphs, ANY_ENDING], async (reads, script) => {
    const early = [];
    const onCall = (entry, counting) => {
      const due = new Set(counting.flatMap(({ outputs }) => outputs));
      for (const [i, inputs] of reads.entries()) {
        if (inputs.some((id) => due.has(id))) due.add(name(CONTROLS + i));
      }
      early.push(...entry.inputs.filter((id) => due.has(id)));
    };
    await play(reads, script, { onCall });
    expect(early).toEqual([]);
  }));

test('a superseded reply never lands', async () => {
  let superseded = 0;
  await holds([graphs, ANY_ENDING], async (reads, script) => {
    const landed = [];
    const { calls } = await play(reads, script, { onWrite: (entry) => landed.push(entry) });
    expect(landed.filter(({ isVoid }) => isVoid).map(({ outputs }) => outputs)).toEqual([]);
    superseded += calls.filter(({ isVoid }) => isVoid).length;
  });
  expect(superseded).toBeGreaterThan(0);
});

test('if every call succeeds, each Output ends as the result for the last values', () =>
  holds([graphs, scripts('reply')], async (reads, script) => {
    const { value } = await play(reads, script, {});
    reads.forEach((inputs, i) => {
      expect(inputs.filter((id, n) => value(name(CONTROLS + i)).from[n] !== value(id))).toEqual([]);
    });
  }));

test('whatever the order of replies and failures, the page ends idle with no loading state', () => {
  const overlaps = fc.infiniteStream(fc.constantFrom(undefined, 'abort', 'wait', 'queue'));
  return holds([graphs, ANY_ENDING, overlaps], async (reads, script, overlap) => {
    const more = (i) => {
      const flag = `n0.busy${i}`;
      const { value } = overlap.next();
      const running = { running: { [flag]: true }, runningOff: { [flag]: false } };
      return { running, weft: value && { overlap: value } };
    };
    const { engine, node } = await play(reads, script, {}, more);
    expect([[...engine.pending()].length, engine.busy, engine.loading.nodes.size]).toEqual([
      0,
      false,
      0,
    ]);
    expect(Object.values(node('n0').props)).not.toContain(true);
  });
});

test('at most twelve calls that count are in flight', async () => {
  let most = 0;
  const onCall = (_, counting) => {
    most = Math.max(most, counting.length + 1);
  };
  await holds([graphs, ANY_ENDING], async (reads, script) => {
    await play(reads, script, { onCall });
    expect(most).toBeLessThanOrEqual(12);
  });
  expect(most).toBe(12);
});
