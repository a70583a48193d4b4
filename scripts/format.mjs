// `pnpm format`: formats all code, and mends what the linters can mend by themselves.
import { pythonOf, run } from './setup.mjs';

run(pythonOf(), ['-m', 'ruff', 'format', '--quiet']);
run(pythonOf(), ['-m', 'ruff', 'check', '--quiet', '--fix']);
run('npx', ['biome', 'check', '--write', '--error-on-warnings']);
