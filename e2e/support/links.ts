import { expect } from './fixtures';

export const out = (page) => page.locator('#out');
export const notice = (page) => page.locator('.weft-notice');
export const gapsOf = async (page) =>
  (await page.evaluate(() => window.dash_weft.linkGaps())).map(({ id, prop }) => `${id}.${prop}`);

/** Opens the address bar's URL in another browser once `search` is in it. The link must be whole. */
export async function share(page, fresh, search, text?) {
  if (text !== undefined) await expect(out(page)).toHaveText(text);
  await expect.poll(() => decodeURIComponent(new URL(page.url()).search)).toMatch(search);
  expect(await gapsOf(page)).toEqual([]);
  const reader = await fresh(page.url());
  if (text !== undefined) await expect(out(reader)).toHaveText(text);
  expect(await gapsOf(reader)).toEqual([]);
  for (const either of [page, reader]) await expect(notice(either)).toHaveCount(0);
  expect(reader.seen.errors).toEqual([]);
  return reader;
}

export async function centreOf(page, bar) {
  const { x, y, width, height } = await page.locator('.bars .point').nth(bar).boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function clickBar(page, bar) {
  await page.mouse.move(...(await centreOf(page, bar)));
  await expect(page.locator('.hovertext')).toBeVisible();
  await page.mouse.down();
  await page.mouse.up();
}
