import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pythonOf, root } from '../../../scripts/setup.mjs';
import { expect, test } from '../../support/fixtures';
import { startPython } from '../../support/process.mjs';

// These build what is committed, and not the work tree.
const pip = (cwd, ...args) =>
  execFileSync(pythonOf(), ['-m', 'pip', ...args, '--quiet', '--no-deps'], { cwd });
const sources = {
  'pip wheel in a new clone': (folder) => {
    execFileSync('git', ['clone', '--quiet', root, 'clone'], { cwd: folder });
    pip(join(folder, 'clone'), 'wheel', 'packages/python', '-w', folder);
    rmSync(join(folder, 'clone'), { recursive: true });
    return readdirSync(folder).find((name) => name.endsWith('.whl'));
  },
  'pip install from git': () => `git+file://${root}#subdirectory=packages/python`,
};

for (const [name, sourceIn] of Object.entries(sources)) {
  test(`${name} gives a package that runs outside the checkout, with no Node`, async ({
    page,
    keep,
  }) => {
    const folder = mkdtempSync(join(tmpdir(), 'weft-wheel-'));
    pip(folder, 'install', '--target', 'site', sourceIn(folder));
    cpSync('e2e/apps/plain.py', join(folder, 'app.py'));
    const options = { cwd: folder, env: { PYTHONPATH: join(folder, 'site'), PATH: '' } };
    const place = execFileSync(
      pythonOf(),
      ['-c', 'import dash_weft; print(dash_weft.__file__)'],
      options,
    );
    expect(String(place)).toContain(folder);
    await page.goto(
      `${(await keep(startPython(['-m', 'dash_weft', '--url-state', 'app.py'], options))).url}/?q=wheel`,
    );
    await expect(page.locator('#heard')).toContainText('wheel []');
  });
}
