import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runExport } from '../../support/export.mjs';
import { exported, notice } from '../../support/exported';
import { SHOP, useShop } from '../../support/exported-shop';
import { expect, pick, propOf, setProps, test } from '../../support/fixtures';

test.describe('an app with pages', () => {
  const app = exported(SHOP);

  test('works as a folder', ({ page, seen }) => useShop(page, seen, app, 'folder'));
});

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

test.describe('each kind of control', () => {
  const app = exported(['e2e/apps/exported_controls.py']);

  test('is covered in full', () => expect(app.report).toContain('The export is whole'));

  test('has a result for what a person gives it', async ({ page, seen }) => {
    await page.goto(app.urls.file);
    const within = (id, selector) => page.locator(`#around-${id} ${selector}`);
    const press = async (element, key, times = 1) => {
      for (let i = 0; i < times; i++) await element.press(key);
    };
    const day = (number) => page.locator('.dash-datepicker-calendar td', { hasText: number });
    const shows = async (id, text) => {
      await expect.soft(page.locator(`#${id}-shown`)).toHaveText(text);
      await expect.soft(notice(page)).toHaveCount(0);
    };

    await within('dropdown', '.dash-dropdown-clear').click();
    await shows('dropdown', '(None,)');
    await pick(page, '#several', 'three');
    await page.locator('#several').click();
    await page.getByRole('button', { name: 'Select All', exact: true }).click();
    await page.keyboard.press('Escape');
    await shows('several', "(['3', '1', '2'],)");
    await press(within('slider', '[role=slider]'), 'ArrowRight', 5);
    await shows('slider', '(0.7,)');
    await within('slider', 'input[type=number]').fill('0.42');
    await press(within('slider', 'input[type=number]'), 'Tab');
    await shows('slider', '(0.4,)');
    await press(within('stepless', '[role=slider]'), 'ArrowRight', 7);
    await shows('stepless', '(0.14,)');
    await press(within('range', '[role=slider]').first(), 'ArrowRight', 3);
    await shows('range', '([0.6, 0.6],)');
    await press(within('number', 'input'), 'ArrowUp');
    await shows('number', '(0.3,)');
    await within('day', 'input').click();
    await day(/^6$/).first().click();
    await shows('day', "('2024-03-06',)");
    await within('days', 'input').first().click();
    for (const number of [/^5$/, /^6$/]) await day(number).first().click();
    await shows('days', "('2024-03-05', '2024-03-06')");
    await page.locator('#select').selectOption('2002');
    await shows('select', "('2002',)");
    await within('radios', 'input').last().click();
    await shows('radios', '(2,)');
    await within('checks', 'input').first().click();
    await shows('checks', '([3, 1],)');
    await press(page.locator('#box'), 'ArrowUp');
    await shows('box', '(3,)');
    await within('pages', '.page-link').getByText('3').click();
    await shows('pages', '(3,)');
    await within('switch', 'button').click();
    await shows('switch', '(True,)');
    for (const [id, option, text] of [
      ['mantine-select', 'y', "('y',)"],
      ['mantine-several', 'q', "(['q'],)"],
    ]) {
      await within(id, '.mantine-Input-input').click();
      await page.getByRole('option', { name: option, exact: true }).click();
      await page.keyboard.press('Escape');
      await shows(id, text);
    }
    await press(within('mantine-slider', '[role=slider]'), 'ArrowRight');
    await shows('mantine-slider', '(0.3,)');
    await press(page.locator('#mantine-number'), 'ArrowUp', 3);
    await shows('mantine-number', '(0.75,)');
    await within('segments', 'label').last().click();
    await shows('segments', "('right',)");
    await within('grid', '.ag-header-cell-text').first().click();
    await within('grid', '[row-index="1"] .ag-cell').getByText('b').click();
    await shows('grid', 'b in row 1');
    for (const row of [1, 0]) await within('table', 'input[type=checkbox]').nth(row).click();
    await shows('table', '([1, 0],)');
    await page.locator('#again').dblclick();
    await shows('again', 'yes');

    await page.locator('#chart .point').last().hover({ force: true });
    await expect(page.locator('#tip-text')).toHaveText('v');
    const { points } = await propOf(page, 'chart', 'hoverData');
    expect(await propOf(page, 'tip', 'bbox')).toEqual(points[0].bbox);
    await expect(notice(page)).toHaveCount(0);

    await expect(page).toHaveURL(/again/);
    await page.reload();
    await shows('again', 'yes');
    await shows('select', "('2002',)");
    expect(seen.errors).toEqual([]);
  });

  test('is left as it is by a dry run, and by an export that --strict refuses', async () => {
    const [file, other] = ['report.html', 'other'].map((name) => join(app.folder, name));
    const before = readFileSync(file);
    const run = (option) =>
      runExport(['e2e/apps/exported/app.py', '-o', file, '-o', other, option]);
    const [dry, strict] = [await run('--dry-run'), await run('--strict')];
    expect([dry.code, strict.code]).toEqual([0, 1]);
    expect(dry.report).toContain('more.n_clicks was not pressed');
    expect(strict.errors).toContain('No export was written. --strict');
    expect(readFileSync(file).equals(before)).toBe(true);
    expect(existsSync(other)).toBe(false);
  });
});
