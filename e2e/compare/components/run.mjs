// `pnpm test:components [library[:case,...] ...]`: real components on stock and on Weft, side by side.
// docs/contributing.md has the method. SEED picks the clicks and the listed writes, WRITES how many
// of those, and TRACE=1 prints each step.
import { createHash } from 'node:crypto';
import { chromium } from '@playwright/test';
import { installOverlay, installPython, root } from '../../../scripts/setup.mjs';
import { launchOptions } from '../../support/browser.mjs';
import { startPython } from '../../support/process.mjs';
import { stockFault } from './known.mjs';
import { Difference, Pair } from './pair.mjs';
import { Play } from './play.mjs';

const LIBRARIES = {
  dcc: { module: 'dash.dcc' },
  table: { module: 'dash.dash_table' },
  dbc: { module: 'dash_bootstrap_components' },
  dmc2: { module: 'dash_mantine_components', overlay: 'dash-mantine-components==2.8.1' },
  dmc3: { module: 'dash_mantine_components', env: { REACT_VERSION: '19.2.4' } },
  grid: { module: 'dash_ag_grid' },
  leaflet: { module: 'dash_leaflet' },
  cytoscape: { module: 'dash_cytoscape' },
};
const { SEED = '1', WRITES = '1' } = process.env;

/** Each case has numbers of its own, so that it plays the same when it is run alone. */
function randomFor(name) {
  let count = 0;
  return () =>
    createHash('sha1').update(`${SEED} ${name} ${count++}`).digest().readUInt32BE() / 2 ** 32;
}

async function compareLibrary(browser, library, only) {
  const { module, overlay, env } = LIBRARIES[library];
  const path = overlay && { PYTHONPATH: installOverlay(overlay) };
  const server = await startPython(['e2e/compare/components/app.py', module], {
    env: { ...env, ...path },
  });
  const tally = {
    library,
    components: 0,
    cases: 0,
    'changed by a person': 0,
    steps: 0,
    'faults of stock': 0,
    differ: 0,
  };
  let pair;
  try {
    const listed = await (await fetch(`${server.url}/cases`)).json();
    const cases = listed.filter(({ name }) => only?.includes(name) ?? true);
    if (!cases.length)
      throw new Error(`Its cases are ${listed.map(({ name }) => name).join(', ')}.`);
    tally.components = new Set(cases.flatMap(({ types }) => types)).size;
    for (const testCase of cases) {
      pair ??= await Pair.open(browser, server.url);
      pair.steps = 0;
      const play = new Play(pair, testCase, randomFor(testCase.name));
      const difference = await play.run(Number(WRITES)).catch((error) => {
        if (error instanceof Difference) return error;
        throw error;
      });
      tally.cases++;
      tally.steps += pair.steps;
      if (play.changed.size) tally['changed by a person']++;
      const name = `${library}:${testCase.name}`;
      if (difference)
        await pair.photograph(`${root}/test-results/components/${library}-${testCase.name}`);
      const errors = await pair.clear();
      const excuse = difference && stockFault(name, difference.message, errors);
      const mark = difference ? (excuse ? '~' : '✗') : '✓';
      const changed = [...play.changed].join(' ') || 'nothing';
      console.log(`${mark} ${name}, ${pair.steps} steps; a person changed ${changed}`);
      if (errors.length) console.log(`  stock logs: ${errors[0].split('\n')[0].slice(0, 200)}`);
      if (!difference) continue;
      console.log(`  ${excuse ?? 'They differ'}, after ${difference.message}`);
      tally[excuse ? 'faults of stock' : 'differ']++;
      await pair.close();
      pair = undefined;
    }
  } finally {
    await pair?.close();
    await server.stop();
  }
  return tally;
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(LIBRARIES);
installPython('main');
const browser = await chromium.launch(launchOptions);
const tallies = [];
try {
  for (const [library, cases] of asked.map((argument) => argument.split(':'))) {
    if (!LIBRARIES[library])
      throw new Error(`The libraries are ${Object.keys(LIBRARIES).join(', ')}.`);
    tallies.push(await compareLibrary(browser, library, cases?.split(',')));
  }
} finally {
  await browser.close();
}
console.table(tallies);
process.exitCode = tallies.some(({ differ }) => differ) ? 1 : 0;
