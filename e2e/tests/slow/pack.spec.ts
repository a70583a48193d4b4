import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../../scripts/setup.mjs';
import { expect, test } from '../../support/fixtures';

// This packs what is committed, and not the work tree.
test("the manual's command packs both packages in a new clone, and they install", () => {
  const folder = mkdtempSync(join(tmpdir(), 'weft-pack-'));
  const run = (command, cwd) => execSync(command, { cwd: join(folder, cwd), encoding: 'utf8' });
  run(`git clone --quiet "${root}" clone`, '.');
  expect(readFileSync(join(folder, 'clone/docs/install.md'), 'utf8')).toContain('npm run pack');
  run('npm run pack', 'clone');

  mkdirSync(join(folder, 'site'));
  writeFileSync(join(folder, 'site/package.json'), '{"type": "module"}');
  run('npm install --no-audit ../clone/dash-weft-react-*.tgz ../clone/dash-weft-cli-*.tgz', 'site');
  const names = run(
    `node -e "import('@dash-weft/react').then((m) => console.log(Object.keys(m)))"`,
    'site',
  );
  expect(names).toContain('defineApp');
  expect(run('npx weft --help', 'site')).toContain('weft check');
  rmSync(folder, { recursive: true });
});
