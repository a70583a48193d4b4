import { exported, notice } from '../../support/exported';
import { expect, setProps, test } from '../../support/fixtures';

test.describe('the Gapminder demo', () => {
  const app = exported(['apps/gapminder/app.py', '--max-calls', '12']);

  test('opens in both forms', async ({ page, seen }) => {
    expect(app.report).toContain('reached the limit of 12 calls');
    for (const url of [app.urls.folder, app.urls.file]) {
      await page.goto(url);
      await expect(page.locator('#trend .gtitle')).toHaveText('Life expectancy in China');
      await page.getByText('GDP per person', { exact: true }).first().click();
      await expect(page.locator('#trend .gtitle')).toHaveText('GDP per person in China');
      await expect(notice(page)).toHaveCount(0);
      await setProps(page, 'year', { value: 1987 });
      await expect(notice(page)).toContainText('“Year” set to 1987');
    }
    expect(seen.errors).toEqual([]);
  });
});
