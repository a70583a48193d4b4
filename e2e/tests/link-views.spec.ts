import { byId, expect, expectSearch, idle, propOf, test } from '../support/fixtures';
import { centreOf, clickBar, gapsOf, notice, out, share } from '../support/links';

const cells = (page) => page.locator('.ag-center-cols-container [col-id=fruit]');
const cell = (page, text) => cells(page).getByText(text);

test.describe('what is written is read back', () => {
  test('an emptied number box', async ({ page, open, fresh }) => {
    await open('link_views.number');
    await page.fill('#n', '');
    await expect((await share(page, fresh, /^\?n=~null$/, '[null]')).locator('#n')).toHaveValue('');
  });

  test('the text that a select gives for a number', async ({ page, open, fresh }) => {
    await open('link_views.select');
    await page.selectOption('#size', { label: 'twenty' });
    await expect((await share(page, fresh, 'size=', '["20"]')).locator('#size')).toHaveValue('20');
  });

  test("a choice, whatever either browser's stored default", async ({ page, open, fresh }) => {
    const choose = (name) => page.getByText(name, { exact: true }).click();
    await open('link_views.stored_default');
    await expectSearch(page, '');
    await choose('East');
    await choose('North');
    await expectSearch(page, '?region=North');
    const north = page.url();
    await page.click('#keep');
    await expect(out(page)).toHaveText('["South"]');
    await open('link_views.stored_default');
    await share(page, fresh, '?region=South', '["South"]');
    await page.goto(north);
    await idle(page);
    await expect(out(page)).toHaveText('["North"]');
  });

  test('the last of two controls that are kept in step', async ({ page, open, fresh }) => {
    await open('link_views.slider_and_box');
    await page.fill('#box', '7.4');
    const reader = await share(page, fresh, 'box=7.4', '7.4');
    expect([await propOf(reader, 'slider'), await propOf(reader, 'box')]).toEqual([7, 7.4]);
    await reader.getByRole('slider').press('ArrowRight');
    await share(reader, fresh, /slider=8$/, '8');
  });

  for (const [name, search, text] of [
    ['searched', '?city=Lima', '["Lima"]'],
    ['searched_from_none', '?city=Lima', '["Lima"]'],
    ['searched_by_number', '?city.labels=Lima&city=~3', '[3]'],
  ]) {
    test(`an option from a search: ${name}`, async ({ page, open, fresh }) => {
      await open(`link_views.${name}`);
      await page.click('#city');
      await page.keyboard.type('li');
      await page.locator('.dash-dropdown-option').getByText('Lima').click();
      await expect((await share(page, fresh, search, text)).locator('#city')).toContainText('Lima');
    });
  }
});

test.describe('tables, grids and charts', () => {
  test("a table's selection and active cell, but not an edit", async ({ page, open, fresh }) => {
    await open('link_views.table');
    await page.locator('.dash-select-cell input').nth(1).click();
    await page.getByText('plum').click();
    const reader = await share(page, fresh, 'active_cell', '[["r2"], "r3"]');
    await expect(reader.locator('.dash-select-cell input').nth(1)).toBeChecked();
    await expect(reader.locator('td.focused')).toHaveText('plum');

    await page.locator('td[data-dash-column=id]').first().click();
    await page.keyboard.type('edited\n');
    await expect.poll(() => gapsOf(page)).toEqual(['table.data']);
    expect(page.url()).not.toContain('edited');
  });

  test("a grid's sort and filter, and Back through them", async ({ page, open, fresh }) => {
    await open('link_views.grid');
    await expect(out(page)).toHaveText('["pear", "fig", "plum"]');
    await page.locator('.ag-header-cell-text').click();
    await expectSearch(page, '?grid.sort=fruit:asc');
    await page.locator('.ag-header-cell-text').click();
    await expectSearch(page, '?grid.sort=fruit:desc');
    await page.locator('.ag-floating-filter input').fill('p');
    const reader = await share(page, fresh, 'filterModel', '["plum", "pear"]');
    await expect(reader.locator('[row-index="0"] [col-id=fruit]')).toHaveText('plum');
    await expect(reader.locator('.ag-floating-filter input')).toHaveValue('p');
    await page.goBack();
    await expect(out(page)).toHaveText('["plum", "pear", "fig"]');
    await page.evaluate(() => history.go(-2));
    await expect(out(page)).toHaveText('["pear", "fig", "plum"]');
    await expectSearch(page, '');
  });

  test("a grid's selection, by row id alone", async ({ page, open, fresh }) => {
    await open('link_views.grid_selection');
    await page.locator('[row-id=r2] input').click();
    const reader = await share(page, fresh, /^\?grid.selectedRows=r2$/, '["fig"]');
    await expect(reader.locator('[row-id=r2] input')).toBeChecked();
  });

  test('the page and selection of a grid that comes late', async ({ page, open, fresh }) => {
    await open('link_views.late_grid');
    await page.getByText('Grid').click();
    await page.getByRole('button', { name: 'Next Page' }).click();
    await page.locator('[row-index="2"] input').click();
    const search = /^\?tab=tab-2&grid.page=2&grid.selectedRows=2$/;
    const reader = await share(page, fresh, search, '["plum"]');
    await expect(cells(reader)).toHaveText(['plum']);
    await expect(reader.locator('[row-index="2"] input')).toBeChecked();

    const hidden = await fresh(page.url().replace('tab=tab-2&', ''));
    await hidden.getByText('Grid').click();
    await expect(cells(hidden)).toHaveText(['plum']);
  });

  async function drag(page, [x, y], [toX, toY]) {
    await page.mouse.move(x - 30, y - 50);
    await page.mouse.down();
    await page.mouse.move(toX + 30, toY + 60, { steps: 4 });
    await page.mouse.up();
  }

  test('a click on a chart, and a zoom that no callback reads', async ({ page, open, fresh }) => {
    await open('link_views.chart_click');
    await clickBar(page, 1);
    await share(page, fresh, /^\?chart.clickData=0:1:/, '["fig"]');
    await drag(page, await centreOf(page, 1), await centreOf(page, 2));
    const reader = await share(page, fresh, 'chart.relayoutData=x.min:', '["fig"]');
    const rangeOf = (one) =>
      one.locator('.js-plotly-plot').evaluate((plot) => plot.layout?.xaxis?.range);
    await expect.poll(() => rangeOf(reader)).toEqual(await rangeOf(page));
  });

  test('the open branch of a treemap, until a new figure closes it @slow', async ({
    page,
    open,
    fresh,
  }) => {
    await open('link_views.treemap');
    const shown = (one) => one.locator('.slice text');
    await expect(shown(page)).toHaveCount(4);
    await shown(page).filter({ hasText: 'nuts' }).hover({ force: true });
    expect(await gapsOf(page)).toEqual([]);
    await shown(page).filter({ hasText: 'nuts' }).click({ force: true });
    const reader = await share(page, fresh, /^\?chart.branch=nuts$/);
    await expect(shown(reader)).toHaveText(['nuts']);
    for (const either of [page, reader]) {
      await expect(shown(either)).toHaveText(['nuts']);
      await either.getByText('sunburst').click();
      await expect(either.locator('.sunburstlayer .slice')).toHaveCount(4);
      await share(either, fresh, /^\?kind=sunburst$/);
    }
  });

  test("a figure's own slider is a gap until it is put back", async ({ page, open }) => {
    await open('link_views.animation');
    const rail = page.locator('.slider-rail-touch-rect');
    const { width } = await rail.boundingBox();
    const gaps = () => page.evaluate(() => window.dash_weft.linkGaps());
    await rail.hover();
    expect(await gaps()).toEqual([]);
    await rail.click({ position: { x: width - 30, y: 5 } });
    await expect.poll(gaps).toMatchObject([{ id: null, prop: 'figure' }]);
    await rail.click({ position: { x: 40, y: 5 } });
    await expect.poll(gaps).toEqual([]);
  });

  test('a selection in a chart, which stands out', async ({ page, open, fresh }) => {
    await open('link_views.chart_selection');
    const [x, y] = await centreOf(page, 1);
    const [toX] = await centreOf(page, 2);
    await page.mouse.move(x - 30, y);
    await page.mouse.down();
    await page.mouse.move(toX + 30, y + 2, { steps: 4 });
    await page.mouse.up();
    const reader = await share(page, fresh, 'chart.selectedData', '["fig", "plum"]');
    const opacities = () =>
      reader.locator('.bars .point path').evaluateAll((all) => all.map((one) => one.style.opacity));
    await expect.poll(opacities).toEqual(['0.2', '1', '1']);
  });
});

test('tabs and accordions with no id, in a layout that has been edited since', async ({
  page,
  open,
  fresh,
}) => {
  await open('link_views.no_ids');
  await page.getByText('Costs').click();
  await page.getByText('Wages', { exact: true }).click();
  const reader = await share(page, fresh, '?tabs:Sales,Costs=tab-2&accordion:Rent,Wages=item-1');
  for (const one of [reader, await fresh(page.url().replace('no_ids', 'no_ids_edited'))]) {
    await expect(one.getByText('All about Costs')).toBeVisible();
    await expect(one.getByText('More on Wages')).toBeVisible();
    await expect(one.getByText('All about Stock')).toHaveCount(0);
  }
});

for (const name of ['toast', 'toast_replayed']) {
  test(`a message that passes is neither in the link nor a gap: ${name}`, async ({
    page,
    open,
  }) => {
    await open(`link_views.${name}`);
    await page.click('#save');
    await expect(page.getByText('Your work is saved')).toBeVisible();
    expect(await gapsOf(page)).toEqual([]);
    expect(await page.evaluate(() => window.dash_weft.copyLink())).not.toContain('?');
  });
}

test.describe('views made with buttons', () => {
  const PRESSED = {
    form: {
      async make(page) {
        await page.fill('#query', 'boots');
        await page.click('#submit');
      },
      text: 'Results for boots',
      gaps: ['submit.n_clicks'],
      search: /^\?query=boots&_1=submit.n_clicks:1$/,
    },
    rows: {
      async make(page) {
        for (const index of [1, 2]) {
          await page.click('#add');
          await byId(page, { type: 'row', index }).fill(' ab'[index]);
        }
      },
      text: '["a", "b"]',
      gaps: ['add.n_clicks'],
      search: /index:2=b.*_2=add.n_clicks:2/,
    },
    grid_click: {
      make: (page) => cell(page, 'fig').click(),
      text: '"fig"',
      gaps: ['grid.cellClicked'],
      search: '_1=grid.cellClicked:',
    },
    basket: {
      async make(page) {
        await page.getByText('fig').click();
        await idle(page);
        await page.click('#next');
      },
      text: '["fig"]',
      gaps: ['basket.data', 'fruit.value'],
      search: '_1.fruit=fig',
    },
  };
  for (const [name, { make, text, gaps, search }] of Object.entries(PRESSED)) {
    test(`${name}: a gap, and with replay a whole link`, async ({ page, open, fresh }) => {
      await open(`link_views.${name}`);
      await make(page);
      await expect(out(page)).toHaveText(text);
      expect(await gapsOf(page)).toEqual(expect.arrayContaining(gaps));
      await open(`link_views.${name}_replayed`);
      await make(page);
      const reader = await share(page, fresh, search, text);
      await expect(reader).toHaveURL(page.url());
      expect(await reader.evaluate(() => history.length)).toBe(2);
    });
  }

  test('Copy link copies, and says what the reader will not see', async ({
    page,
    open,
    context,
  }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await open('link_views.form');
    await PRESSED.form.make(page);
    await page.click('#copy');
    await expect(notice(page)).toContainText(
      'Link copied. Whoever opens it will not see the result of clicking "Submit".',
    );
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/\?query=boots$/);
  });

  test('Enter in a box that holds its text back, and Back to an earlier result', async ({
    page,
    open,
    fresh,
  }) => {
    await open('link_views.form_replayed');
    for (const [i, query] of ['boots', 'hats'].entries()) {
      await page.fill('#query', query);
      await page.keyboard.press('Enter');
      await expectSearch(page, `?query=${query}&_1=query.n_submit:${i + 1}`);
    }
    await share(page, fresh, 'hats', 'Results for hats');
    await page.goBack();
    await expect(out(page)).toHaveText('Results for boots');
  });

  test('a dialog that is open, and one that was closed again', async ({ page, open, fresh }) => {
    await open('link_views.dialog');
    await page.click('#open');
    await expect.poll(() => gapsOf(page)).toEqual(['open.n_clicks']);
    await page.keyboard.press('Escape');
    await expect.poll(() => gapsOf(page)).toEqual([]);

    await open('link_views.dialog_replayed');
    await page.click('#open');
    await expect(page.locator('#body')).toBeVisible();
    await page.keyboard.press('Escape');
    await expectSearch(page, '');
    await page.click('#open');
    await expect((await share(page, fresh, 'n_clicks:2')).locator('#body')).toHaveText(
      'The details',
    );
  });

  test('a link presses only what the app has listed', async ({ page, open, fresh }) => {
    await open('link_views.show_and_delete');
    await page.click('#show');
    await page.click('#delete');
    await expect(page.locator('#count')).toHaveText('1 deleted');
    await expectSearch(page, '?_1=show.n_clicks:1');
    expect(await gapsOf(page)).toEqual(['delete.n_clicks']);
    const reader = await fresh(`${page.url()}&_2=delete.n_clicks:1`);
    await expect(out(reader)).toHaveText('The report');
    await expect(notice(reader)).toContainText('a link may not click "delete"');
    await open('link_views.show_and_delete');
    await expect(page.locator('#count')).toHaveText('1 deleted');
  });

  test('uploads, passwords and downloads are gaps even with replay', async ({ page, open }) => {
    await open('link_views.private_replayed');
    const file = { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') };
    await page.locator('#file input').setInputFiles(file);
    await page.fill('#secret', 'hush');
    await page.click('#enter');
    await page.click('#export');
    await expect(page.locator('#exported')).toHaveText('Exported');
    expect((await gapsOf(page)).map((gap) => gap.split('.')[0])).toEqual([
      'file',
      'secret',
      'enter',
      'export',
    ]);
    await expectSearch(page, '');
  });
});

test.describe('history', () => {
  test('a finished edit is one step: a word, a drag, a range', async ({ page, open }) => {
    await open('link_views.edits');
    const length = await page.evaluate(() => history.length);
    await page.locator('#query').pressSequentially('boots', { delay: 20 });
    await expectSearch(page, '?query=boots');
    const { x, y } = await page.getByRole('slider').boundingBox();
    await page.mouse.move(x + 5, y + 5);
    await page.mouse.down();
    for (const dx of [100, 200, 300]) {
      const before = page.url();
      await page.mouse.move(x + dx, y + 5);
      await expect(page).not.toHaveURL(before);
    }
    await page.mouse.up();
    await page.getByPlaceholder('Start Date').click();
    const days = page.locator('.dash-datepicker-calendar-date-inside');
    await days.nth(4).click();
    await days.nth(9).click();
    await expect.poll(() => page.url()).toContain('end_date=2024-01-10');
    expect(await page.evaluate(() => history.length)).toBe(length + 3);
    await page.evaluate(() => history.go(-3));
    await expect(out(page)).toHaveText('["", 0, null, null]');
  });

  for (const name of ['navigating', 'navigating_with_push', 'navigating_with_reload']) {
    test(`Back from the page that a control led to: ${name}`, async ({ page, open }) => {
      await open(`link_views.${name}`);
      await page.click('#city');
      await page.getByText('Oslo').click();
      await expect(page.locator('h1')).toHaveText('Oslo');
      await expectSearch(page, '');
      await page.goBack();
      await expect(page.locator('#city')).toBeVisible();
      await idle(page);
      await expect(page.locator('h1')).toHaveText('Cities');
      await page.click('#city');
      await page.getByText('Oslo').click();
      await expect(page.locator('h1')).toHaveText('Oslo');
    });
  }

  test('a link to the bare address starts over', async ({ page, open }) => {
    await open('link_views.start_over');
    await page.getByText('South').click();
    await page.click('#over');
    await expect(out(page)).toHaveText('["North"]');
    await expectSearch(page, '');
    await page.goBack();
    await expect(out(page)).toHaveText('["South"]');
  });

  test('Back and a reload scroll to where the list was, and a fragment to its element', async ({
    page,
    open,
    fresh,
  }) => {
    await open('link_views.long_list');
    await page.locator('#item-150').scrollIntoViewIfNeeded();
    const top = () => page.evaluate(() => scrollY);
    const left = await top();
    await page.getByText('Item 150').click();
    await expect(page.locator('h1')).toHaveText('One item');
    await page.goBack();
    await expect.poll(top).toBe(left);
    await page.reload();
    await expect.poll(top).toBe(left);
    await expect((await fresh(`${page.url()}#item-120`)).locator('#item-120')).toBeInViewport();
  });
});
