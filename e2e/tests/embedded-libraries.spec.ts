import { installOverlay } from '../../scripts/setup.mjs';
import { embedIn, mountIn, startEmbedHost, toldOf } from '../support/embed-host';
import { expect, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

const at = (name, variant = 'stock') => `/${variant}/embedded_libraries.${name}/`;
const heightOf = (page) => page.locator('iframe').evaluate((frame) => frame.offsetHeight);
const remedies = (seen) => seen.warnings.filter((text) => text.includes('`isolate`'));

/** Whether all of an element is within its frame, and within the host's window. */
const expectWhole = (locator) => expect(locator).toBeInViewport({ ratio: 0.99 });

for (const isolate of [false, true]) {
  const mode = isolate ? 'isolated' : 'inline';

  test(`a button with an href counts and moves, and NavLinks follow: ${mode}`, async ({
    page,
    host,
    keep,
  }) => {
    const site = await keep(startEmbedHost(host.url));
    const app = await embedIn(page, site, { url: at('navigation'), isolate });
    await expect(app.locator('.nav-link.active')).toHaveText('Home');
    await app.locator('#next').click();
    await expect(app.locator('#shown')).toHaveText(`${at('navigation')}stock/next 1`);
    await expect(app.locator('.nav-link.active')).toHaveText('Stock');
    await app.getByText('Home').click();
    await expect(app.locator('.nav-link.active')).toHaveText('Home');
    expect(page.url()).toBe(`${site.url}/site/page`);
  });

  test(`AG Grid's cells and menu, and a dialog: ${mode}`, async ({ page, host, keep }) => {
    const site = await keep(startEmbedHost(host.url));
    const app = await embedIn(page, site, { url: at('overlays'), isolate });
    await expect(app.getByAltText('Cell').last()).toHaveJSProperty('naturalWidth', 40);
    await app.locator('.ag-header-cell-filter-button').first().click();
    await expectWhole(app.locator('.ag-popup-child'));
    await page.keyboard.type('plu');
    await expect(app.getByAltText('Cell')).toHaveCount(1);
    await expectWhole(app.locator('.ag-popup-child'));
    await page.keyboard.press('Escape');
    // The dialog is taller than a short app, and far from the button of a long one.
    for (const height of [0, 3000]) {
      await page.evaluate((style) => window.handle().setProps('box', { style }), { height });
      if (isolate) await expect.poll(() => heightOf(page)).toBeGreaterThan(height);
      await app.locator('#open').click();
      await expect(app.getByAltText('Dialog')).toHaveJSProperty('naturalWidth', 40);
      await expectWhole(app.locator('.modal-dialog'));
      await page.keyboard.press('Escape');
      await expect(app.locator('.modal')).toHaveCount(0);
    }
  });
}

test('isolated twins have their own labels and tooltips', async ({ page, host, keep, seen }) => {
  const site = await keep(startEmbedHost(host.url));
  const first = await embedIn(page, site, { url: at('twin'), isolate: true });
  const second = await mountIn(page, { url: at('twin', 'weft'), isolate: true }, 'two');
  await expect.poll(() => toldOf(page)).toEqual(['ready', 'ready']);
  await second.getByText('ripe').click();
  await second.getByText('Name').click();
  await page.keyboard.type('Ada');
  await expect(second.locator('#shown')).toHaveText("['ripe'] Ada");
  await expect(first.locator('#shown')).toHaveText('[]');
  for (const [app, other, variant] of [
    [second, first, 'weft'],
    [first, second, 'stock'],
  ]) {
    await app.getByText('Help').hover();
    await expect(app.getByRole('tooltip')).toHaveText(`About ${at('twin', variant)}`);
    await expect(other.getByRole('tooltip')).toHaveCount(0);
  }
  expect([seen.errors, remedies(seen)]).toEqual([[], []]);
});

test('without isolate, a clash of ids names the remedy', async ({ page, host, keep, seen }) => {
  await embedIn(page, await keep(startEmbedHost(host.url)), { url: at('twin') });
  await expect.poll(() => toldOf(page)).toEqual(['ready']);
  expect(remedies(seen)).toEqual([]);
  await mountIn(page, { url: at('twin', 'weft') }, 'two');
  await expect.poll(() => remedies(seen)).toEqual([expect.stringContaining('(count, counted')]);
});

test('other versions of Dash and of React: apart with isolate, and named without', async ({
  page,
  host,
  keep,
  seen,
}) => {
  const site = await keep(startEmbedHost(host.url));
  const env = { PYTHONPATH: installOverlay('dash==3.0.0') };
  const server = await keep(startPython(['e2e/apps/embedded_alone.py', 'bootstrap'], { env }));
  const url = `${server.url}/bootstrap/`;
  await embedIn(page, site, { url }, '?react=19.2.4');
  await expect(page.getByRole('alert')).toContainText(/React 18.*React 19.*`isolate`/);

  const old = await embedIn(page, site, { url, isolate: true }, '?react=19.2.4');
  const recent = await mountIn(page, { url: at('navigation'), isolate: true }, 'two');
  await old.locator('#go').click();
  await expect(old.locator('#shown')).toHaveText('1 on 3.0.0');
  await expect(recent.locator('#counted')).toHaveText('0');

  await embedIn(page, site, { url: at('navigation') });
  await expect.poll(() => toldOf(page)).toEqual(['ready']);
  await mountIn(page, { url }, 'two');
  await expect.poll(() => remedies(seen).join()).toMatch(/dash\/dcc 4\S+ in the place of 3/);
});

test('Mantine, on React 19, is isolated in a React 18 host', async ({ page, keep, seen }) => {
  const env = { REACT_VERSION: '19.2.4' };
  const server = await keep(startPython(['e2e/apps/embedded_alone.py', 'mantine'], { env }));
  const site = await keep(startEmbedHost(server.url));
  const app = await embedIn(page, site, { url: '/mantine/', isolate: true });
  await app.locator('#stock').click();
  await expect(app.locator('#stock')).toHaveAttribute('data-active', 'true');
  await app.locator('#fruit').click();
  for (const name of ['pear', 'date']) await expectWhole(app.getByRole('option', { name }));
  await app.getByRole('option', { name: 'date' }).click();
  await expect(app.locator('#shown')).toHaveText('date');
  await app.locator('#open').hover();
  await expectWhole(app.getByRole('tooltip'));
  await app.locator('#open').click();
  await expectWhole(app.getByText('End', { exact: true }));
  expect(seen.errors).toEqual([]);
});
