// `npm test`: sets up, builds, and runs the linters, the type checkers and the tests.
import {
  installBrowser,
  installDebian,
  installOverlay,
  installPackages,
  installPython,
  pnpm,
  run,
  which,
} from './setup.mjs';

installPackages();
const python = installPython('main');
for (const version of ['2.18.2', '3.0.0', '3.4.0', '4.1.0']) installOverlay(`dash==${version}`);
installBrowser();
if (!which('redis-server') && !installDebian(['redis-server'])) {
  console.warn('redis-server is not on PATH, so the tests that need it are skipped.');
}
pnpm(['build']);

run('npx', ['biome', 'ci', '--error-on-warnings']);
run(python, ['-m', 'ruff', 'format', '--check']);
run(python, ['-m', 'ruff', 'check']);
// `core` is checked once more by itself, where it has no DOM.
for (const project of ['.', 'packages/core', 'packages/cli', 'scripts'])
  run('npx', ['tsc', '-p', project]);
run(python, ['-m', 'mypy']);

run('npx', ['vitest', 'run']);
run(python, ['-m', 'pytest', '-q']);
run('npx', ['playwright', 'test', '--project', 'ci']);
