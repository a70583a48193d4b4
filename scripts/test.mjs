// `npm test`: sets up, builds, and runs the linters, the type checkers and the tests.
// `npm test -- python` runs only the part of that name.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import {
  installBrowser,
  installDebian,
  installOverlay,
  installPackages,
  installPython,
  pnpm,
  pythonOf,
  run,
  which,
} from './setup.mjs';

/** @type {Record<string, () => void>} */
const PARTS = {
  'set-up-node'() {
    installPackages();
    pnpm(['build']);
    installBrowser();
    if (!which('redis-server') && !installDebian(['redis-server'])) {
      console.warn('redis-server is not on PATH, so the tests that need it are skipped.');
    }
  },
  'set-up-python'() {
    installPython('main');
    for (const version of ['2.18.2', '3.0.0', '3.4.0', '4.1.0']) installOverlay(`dash==${version}`);
  },
  typescript() {
    run('npx', ['biome', 'ci', '--error-on-warnings']);
    // `core` and `url-state` are checked once more by themselves, where they have no DOM.
    for (const project of ['.', 'packages/core', 'packages/url-state', 'packages/cli', 'scripts'])
      run('npx', ['tsc', '-p', project]);
    run('npx', ['vitest', 'run']);
  },
  python() {
    run(pythonOf(), ['-m', 'ruff', 'format', '--check']);
    run(pythonOf(), ['-m', 'ruff', 'check']);
    run(pythonOf(), ['-m', 'mypy']);
    run(pythonOf(), ['-m', 'pytest', '-q']);
  },
  browser() {
    run('npx', ['playwright', 'test', '--project', 'ci']);
  },
};
/** The parts of one stage run side by side. */
const STAGES = [['set-up-node', 'set-up-python'], ['typescript', 'python'], ['browser']];

/**
 * Runs a part in a process of its own, and says whether it passed.
 * @param {string} name
 */
async function passes(name) {
  const start = Date.now();
  const part = spawn(process.execPath, [fileURLToPath(import.meta.url), name], {
    stdio: 'inherit',
  });
  const [status] = await once(part, 'exit');
  const seconds = Math.round((Date.now() - start) / 1000);
  console.log(`${name}: ${status === 0 ? 'passed' : 'FAILED'} in ${seconds} s`);
  return status === 0;
}

// The tests start Python hundreds of times, and each start would compile its imports again.
delete process.env.PYTHONDONTWRITEBYTECODE;

const name = process.argv[2];
if (name === undefined) {
  for (const stage of STAGES) {
    const results = await Promise.all(stage.map(passes));
    if (results.includes(false)) process.exit(1);
  }
} else {
  const part = PARTS[name];
  if (!part) throw new Error(`No part "${name}". The parts: ${Object.keys(PARTS).join(', ')}.`);
  part();
}
