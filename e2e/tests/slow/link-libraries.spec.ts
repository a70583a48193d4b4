import { expect, idle, propOf, serverFor, test } from '../../support/fixtures';
import { out, share } from '../../support/links';

const server = serverFor(['e2e/apps/host.py']);
// dash-mantine-components 3 needs it.
const react19 = serverFor(['e2e/apps/host.py'], { env: { REACT_VERSION: '19.2.4' } });
async function open(page, name, { url } = server) {
  await page.goto(`${url}/weft/link_libraries.${name}/`);
  await idle(page);
}

test("a network's own report of its positions does not replace the taps", async ({
  page,
  fresh,
}) => {
  await open(page, 'network');
  for (const [id, all] of [
    ['n', '["n", "n+"]'],
    ['n+', '["n", "n+", "n++"]'],
  ]) {
    await page.waitForTimeout(500);
    const position = await page
      .locator('#net')
      .evaluate((net, id) => net._cyreg.cy.$id(id).renderedPosition(), id);
    await page.locator('#net').click({ position });
    await expect(out(page)).toHaveText(all);
  }
  await share(page, fresh, '_2=net.tapNodeData', '["n", "n+", "n++"]');
});

test('a text and a click in Ant Design', async ({ page, fresh }) => {
  await open(page, 'ant_design');
  await page.fill('#name', 'Ann');
  await expect(out(page)).toContainText('Ann');
  await page.click('#go');
  await share(page, fresh, /^\?name=Ann&_1=go.nClicks:1$/, '[1, "Ann"]');
});

test("a map's centre, zoom and layers, which no callback reads", async ({ page, fresh }) => {
  await open(page, 'map_view');
  await page.locator('#map').dblclick({ position: { x: 300, y: 100 } });
  await expect.poll(() => propOf(page, 'map', 'zoom')).toBe(10);
  await page.getByLabel('Zone').check();
  const reader = await share(page, fresh, /map.center=.*map.zoom=10&layers.overlays=Zone/);
  await expect(reader.getByLabel('Zone')).toBeChecked();
  const place = (one) => one.locator('path.leaflet-interactive').boundingBox();
  const [sent, seen] = [await place(page), await place(reader)];
  for (const side of ['x', 'y', 'width']) expect(Math.abs(sent[side] - seen[side])).toBeLessThan(2);
});

test('the page of a table in Ant Design', async ({ page, fresh }) => {
  await open(page, 'ant_table');
  await page.click('.ant-pagination-item-2');
  const reader = await share(page, fresh, 'table.page=2');
  await expect(reader.locator('.ant-table-row').first()).toHaveText('row 10');
});

test('a Radio in its group is not in the link, and is no gap', async ({ page, fresh }) => {
  await open(page, 'radio_group', react19);
  await page.getByLabel('large').click();
  await share(page, fresh, /^\?size=large$/, '["large"]');
});

test("a key that a page's layout function names stays the app's own", async ({ page, fresh }) => {
  await open(page, 'own_key');
  await page.click('#south');
  await expect(page.locator('h1')).toHaveText('South');
  await page.getByText('East').click();
  const reader = await share(page, fresh, /^\?region=South&region.value=East$/);
  await expect(reader.locator('h1')).toHaveText('South');
  expect(await propOf(reader, 'region')).toBe('East');
});
