import { expect, expectSearch } from './fixtures';

/** Uses e2e/apps/mantine.py, and then opens its link. */
export async function driveMantine(page, url, fresh) {
  await page.goto(url);
  await page.fill('#name', '007');
  await page.fill('#secret', 'hush');
  await page.fill('#count', '12');
  await page.click('#live');
  await page.locator('#fruit').focus();
  await page.keyboard.press('ArrowDown');
  await page.getByRole('option', { name: 'plum' }).click();
  await page.keyboard.press('Escape');
  await page.getByText('B', { exact: true }).click();
  const heard = '["007", 12, ["plum"], "b", true]';
  await expect(page.locator('#heard')).toHaveText(heard);
  await expectSearch(page, '?name=007&count=12&live.checked=true&fruit=plum&segment=b');
  await expect((await fresh(page.url())).locator('#heard')).toHaveText(heard);

  await page.hover('#hover');
  await expect(page.getByText('A tip')).toBeVisible();
  await page.click('#menu');
  await page.click('#next');
  await expect(page.locator('#label-0')).toHaveText('Done');
  await expect(page.getByText('Step 1')).toBeVisible();

  for (let round = 0; round < 2; round++) {
    await page.click('#open-all');
    await expect(page.getByText('fern')).toBeVisible();
    await page.getByText('plants').click();
    await expect(page.getByText('fern')).toBeHidden();
  }
}
