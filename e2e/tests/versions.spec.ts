import { spawnSync } from 'node:child_process';
import { installOverlay, pythonOf } from '../../scripts/setup.mjs';
import { byId, expect, expectSearch, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

const onDash = (version) => ({ PYTHONPATH: installOverlay(`dash==${version}`) });

for (const [name, version, env] of [
  ['Dash 3.0', '3.0.0', () => onDash('3.0.0')],
  ['Dash 3.4 in debug mode', '3.4.0', () => ({ ...onDash('3.4.0'), DEBUG: '1' })],
  ['Dash 4.1', '4.1.0', () => onDash('4.1.0')],
  ['Dash 4.5 on React 18', '4.5', () => ({})],
  ['Dash 4.5 on React 19, in debug mode', '4.5', () => ({ REACT_VERSION: '19.2.4', DEBUG: '1' })],
]) {
  test(`the launcher runs an unchanged Pages app on ${name}`, async ({ page, keep, seen }) => {
    const { url } = await keep(
      startPython(['-m', 'dash_weft', '--url-state', 'e2e/apps/plain.py'], { env: env() }),
    );
    await page.goto(`${url}/?q=linked`);
    await expect(page.locator('#heard')).toContainText(`linked [] on ${version}`);
    await page.click('#add');
    await byId(page, { in: 1 }).fill('row');
    await expect(page.locator('#heard')).toContainText("linked ['row']");
    await expect(byId(page, { in: 1 })).toHaveAttribute('placeholder', 'ROW');
    await expectSearch(page, '?q=linked&in:1=row');
    await page.click('#away');
    await expect(page.locator('h1')).toHaveText('Elsewhere');
    await expect(page).toHaveTitle('Away');
    await expect(page).toHaveURL(`${url}/away`);
    await page.goBack();
    await expect(page.locator('#heard')).toContainText('linked []');
    expect(seen.requests.filter(({ output }) => output.includes('_pages_content'))).toHaveLength(3);
    expect(seen.errors).toEqual([]);
  });
}

test('Dash 2 gets a clear message', () => {
  const script = 'import dash, dash_weft; dash.Dash(plugins=[dash_weft.Weft()])';
  const { stderr } = spawnSync(pythonOf(), ['-c', script], {
    env: { ...process.env, ...onDash('2.18.2') },
  });
  expect(String(stderr)).toContain('Weft needs Dash 3.0 or later, and this is Dash 2.18.2');
});
