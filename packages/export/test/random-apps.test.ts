import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { rewind, snapshotOf } from '../src/page/rewind';
import { explore, readExport, runLive, settle } from './harness';
import { randomApp, randomWalk } from './random-app';

const nodesOf = (engine) => [...engine.tree.ids.byKey.values()];
const isHolder = ({ key }) => key === 'box';
const viewOf = (engine) =>
  Object.fromEntries(
    nodesOf(engine).map((node) => [
      node.key,
      isHolder(node) ? null : JSON.parse(JSON.stringify(node.props)),
    ]),
  );
const isDimmed = (node, outdated) =>
  !!node && (outdated.includes(node) || isDimmed(node.parent, outdated));

function valueFor({ component: { type, props } }, pick) {
  if (type === 'Input') return pick % 3 ? '' : 'typed';
  const option = props.options[pick % props.options.length];
  if (type !== 'Checklist') return option;
  return props.value.includes(option)
    ? props.value.filter((one) => one !== option)
    : [...props.value, option];
}

test('an export shows what the live app shows, or dims it and gives the notice', async () => {
  const seen = { whole: 0, notices: 0 };
  const property = fc.asyncProperty(
    randomApp,
    randomWalk,
    fc.constantFrom(4, 300, 300),
    async (app, walk, limit) => {
      const { findings } = await explore(app, { limit });
      const all = Object.values(findings.callbacks);
      const isCut = all.some(
        ({ gaps, failures }) => failures.length || gaps.some(({ kind }) => kind === 'limit'),
      );
      const [live, page] = [await runLive(app), await readExport(app, findings)];
      let good = page.miss ? undefined : snapshotOf(live);
      let hasTyped = false;
      seen.whole += Number(!isCut);

      for (const [which, pick, goesBack] of walk) {
        const controls = nodesOf(page.engine).filter(
          (node) => /Radio|Check|Input/.test(node.component.type) && !isDimmed(node, page.outdated),
        );
        const node = controls[which % controls.length];
        const value = valueFor(node, pick);
        hasTyped ||= value === 'typed';
        page.engine.setProps(node, { value });
        live.setProps(live.tree.ids.byKey.get(node.key), { value });
        await Promise.all([settle(live), settle(page.engine)]);

        const [shown, right] = [viewOf(page.engine), viewOf(live)];
        if (!page.miss) {
          expect(shown).toEqual(right);
          good = snapshotOf(live);
          continue;
        }
        seen.notices++;
        expect(isCut || hasTyped, 'the report has said that something is missing').toBe(true);
        for (const one of nodesOf(page.engine)) {
          // What a call sets beside its Outputs is known only if some call of it was made.
          if (!isDimmed(one, page.outdated) && !one.key.startsWith('side'))
            expect(shown[one.key], one.key).toEqual(right[one.key]);
        }
        if (!goesBack || !page.reader.goBack()) continue;
        const { transport } = live;
        live.transport = { usesSlot: () => false, run: () => new Map() };
        rewind(live, good);
        await Promise.all([settle(live), settle(page.engine)]);
        live.transport = transport;
        expect(page.miss).toBeUndefined();
        expect(viewOf(page.engine)).toEqual(viewOf(live));
      }
      live.stop();
      page.engine.stop();
    },
  );
  await fc.assert(property, {
    numRuns: Number(process.env.RUNS ?? 100),
    endOnFailure: !!process.env.NO_SHRINK,
  });
  expect(seen.whole).toBeGreaterThan(20);
  expect(seen.notices).toBeGreaterThan(20);
}, 600_000);
