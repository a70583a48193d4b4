import { dimmed, notice } from './exported';
import { byId, expect, idle, pick } from './fixtures';

export const SHOP = [
  'e2e/apps/exported/app.py',
  '--press',
  'more',
  '--values',
  'name=Ann,Eve,2024',
];

/** Uses each part of that app in one form of its export. */
export async function useShop(page, seen, app, form) {
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  await page.goto(app.urls[form]);
  await pick(page, '#city', 'Lyon');
  await expect(page.locator('#loud')).toHaveText('LYON, FRANCE');
  await page.getByText('Japan', { exact: true }).click();
  await expect(page.locator('#place')).toHaveText('None, Japan');
  for (const letter of 'ca') await page.locator('#letters').getByText(letter).click();
  for (let i = 0; i < 3; i++) await page.locator('#share [role=slider]').press('ArrowRight');
  await expect(page.locator('#trigger')).toHaveText('share ca 0.3');
  for (let i = 0; i < 5; i++) {
    await page.locator('#more').click();
    await expect(page.locator('#detail')).toHaveJSProperty('hidden', i % 2 === 1);
  }
  await page.getByText('Two').click();
  await byId(page, { is: 'pick', i: 1 }).getByText('10').click();
  await expect(byId(page, { is: 'double', i: 1 })).toHaveText('20');
  await expect(page.locator('#total')).toHaveText('11');
  await expect(page.locator('#ticks')).toHaveText('tick 1');
  await expect(page.locator('#hostile')).toHaveJSProperty(
    'textContent',
    "</script><!--<script>window.wasRun = true</script>\u2028'\\ é",
  );
  expect(await page.evaluate(() => window.wasRun)).toBeUndefined();
  for (const id of ['#logo', '#made'])
    await expect(page.locator(id)).toHaveJSProperty('naturalWidth', 12);
  await expect(page.locator('#banner')).toHaveCSS(
    'background-image',
    /blob:|site\/assets\/dot.svg/,
  );
  await expect(notice(page)).toHaveCount(0);

  await expect(page).toHaveURL(/share=0.3/);
  await page.reload();
  await expect(page.locator('#trigger')).toHaveText('share ca 0.3');
  await expect(page.locator('#total')).toHaveText('11');
  await expect(notice(page)).toHaveCount(0);

  await page.locator('#to-sales').click();
  await expect(page).toHaveTitle('Sales');
  await idle(page);
  await expect(notice(page)).toHaveCount(0);
  await page.locator('td[data-dash-column=n][data-dash-row="1"]').click();
  await expect(page.locator('#cell')).toHaveText(
    "{'row': 1, 'column': 1, 'column_id': 'n', 'row_id': 'm'}",
  );
  await page.locator('#to-item').click();
  await expect(page.locator('h2')).toHaveText('Item 7');
  await page.goBack();
  await page.locator('#chart .point').last().click({ force: true });
  await expect(page.locator('#clicked')).toHaveText('2024-02-01 q');
  // The other callback prints the pixels of the click too.
  await expect.poll(() => dimmed(page)).toEqual(['dumped']);
  await page.goBack();
  await expect(page.locator('#place')).toHaveText('None, Japan');
  await expect(notice(page)).toHaveCount(0);

  const own = form === 'file' ? [app.urls.file, 'blob:', 'data:'] : [app.urls.folder, 'data:'];
  expect(asked.filter((url) => !own.some((start) => url.startsWith(start)))).toEqual([]);
  expect(seen.errors).toEqual([]);
}
