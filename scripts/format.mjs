// `pnpm format`: copies the version into each package.json, formats all code, and fixes what the
// linters can fix by themselves.
import { pythonOf, run } from './setup.mjs';
import { copyVersion } from './version.mjs';

copyVersion();
run(pythonOf(), ['-m', 'ruff', 'format', '--quiet']);
run(pythonOf(), ['-m', 'ruff', 'check', '--quiet', '--fix']);
run('npx', ['biome', 'check', '--write', '--error-on-warnings']);
