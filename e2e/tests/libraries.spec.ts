import { expect, idle, setProps, test } from '../support/fixtures';
import { driveMantine } from '../support/mantine';
import { startPython } from '../support/process.mjs';

test.afterEach(({ seen }) => expect(seen.errors).toEqual([]));

test('dash-bootstrap-components', async ({ page, open }) => {
  await open('libraries.bootstrap');
  await expect(page.locator('#heard')).toHaveText("('tab-0', 'item-0', None)");
  await expect(page.locator('.progress > #bar.progress-bar')).toHaveCount(1);
  await page.getByRole('tab', { name: 'Two' }).click();
  await page.click('#open');
  await expect(page.getByRole('tab', { name: 'Uno', includeHidden: true })).toHaveCount(1);
  await page.fill('#name', 'Ada');
  await expect(page.locator('#heard')).toHaveText("('tab-1', 'item-0', 'Ada')");
});

test('dash-mantine-components 3, on React 19', async ({ page, keep, fresh }) => {
  const server = await keep(
    startPython(['e2e/apps/mantine.py'], { env: { REACT_VERSION: '19.2.4' } }),
  );
  await driveMantine(page, server.url, fresh);
  expect(await page.evaluate(() => window.React.version)).toBe('19.2.4');
});

test('dash-ag-grid', async ({ page, open }) => {
  await open('libraries.grid');
  await page.click('#more');
  await expect(page.locator('.ag-cell')).toHaveText(['2', '1', '7']);
  await page.locator('.ag-cell').first().dblclick();
  await page.locator('.ag-cell input').fill('9');
  await page.keyboard.press('Enter');
  await expect(page.locator('#heard')).toHaveText('9');
});

test('dash-ag-grid takes the same write twice', async ({ page, open }) => {
  await open('libraries.grid_filter');
  for (let round = 0; round < 2; round++) {
    await page.locator('.ag-floating-filter-input input').fill('pe');
    await expect(page.locator('.ag-cell')).toHaveText(['pear']);
    await page.click('#clear');
    await expect(page.locator('.ag-cell')).toHaveCount(3);
  }
});

test('a component gets new objects just where stock gives them', async ({ page, open }) => {
  const logs = [];
  for (const renderer of ['stock', 'weft']) {
    await open('probe.identities', '', renderer);
    const log = [];
    const write = () => page.click('#write');
    const script = () => setProps(page, 'subject', { value: 8 });
    for (const act of [write, write, () => page.click('#subject'), script, script]) {
      await act();
      await idle(page);
      log.push(await page.evaluate(() => window.drawings.splice(0)));
    }
    logs.push(log);
  }
  expect(logs[1]).toEqual(logs[0]);
  expect(logs[1][1]).toEqual(['subject: children deep dict firstItem icon items list setProps']);
});

test('dash-leaflet', async ({ page, open }) => {
  await open('libraries.leaflet');
  await page.click('path.leaflet-interactive');
  await expect(page.locator('#popup')).toHaveText('Here');
  await expect(page.locator('#heard')).toHaveText("(1, ['Circle'])");
});

test('dash-cytoscape', async ({ page, open }) => {
  await open('libraries.cytoscape');
  await page.locator('#net').click();
  await expect(page.locator('#heard')).toHaveText('A');
});

test('dash-extensions', async ({ page, keep }) => {
  await page.goto((await keep(startPython(['e2e/apps/extensions.py']))).url);
  for (const side of ['left', 'right']) {
    await page.click(`#${side}`);
    await expect(page.locator('#side')).toHaveText(side);
  }
  await page.click('#load');
  await expect(page.locator('#sum')).toHaveText('6');
  await page.click('#b-plus');
  await expect(page.locator('#b-count')).toHaveText('b 1');
  await expect(page.locator('#a-count')).not.toHaveText('a 1');
  expect(await page.evaluate(() => 'dash_weft' in window)).toBe(true);
});
