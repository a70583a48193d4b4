import { readFileSync } from 'node:fs';
import { expect, expectSearch, idle, test } from '../support/fixtures';
import { clickBar, gapsOf, notice, out, share } from '../support/links';

test.describe('the app behaves as it does without URL state', () => {
  test('it respells the query, and its router puts back an old URL', async ({ page, open }) => {
    await open('link_rules.respelled');
    await page.getByText('New York').click();
    await expectSearch(page, '?city=New%20York');
    await page.getByText('2024').click();
    await expect(out(page)).toHaveText('["New York", "2024"]');
    await page.evaluate(() => history.replaceState(history.state, '', location.pathname));
    await page.getByText('2023').click();
    await expect(out(page)).toHaveText('["New York", "2023"]');
    await expectSearch(page, '?city=New%20York');
  });

  test('it writes a tracked key to the query, and reads it', async ({ page, open, fresh }) => {
    await open('link_rules.own_query');
    await page.getByText('2024').click();
    for (const city of ['Oslo', 'Lima']) {
      await page.getByText(city).click();
      await expectSearch(page, `?city=${city}&year=2024`);
      await idle(page);
      await expect(out(page)).toHaveText(`["?city=${city}", "2024"]`);
    }
    const reader = await fresh(page.url());
    await idle(reader);
    await expect(out(reader)).toHaveText('["?city=Lima", "2024"]');
    await expectSearch(reader, '?city=Lima&year=2024');
  });

  test('its own login passes a long link on', async ({ page, open, fresh }) => {
    await open('link_rules.own_login');
    await page.click('#login');
    await page.fill('#codes', 'code '.repeat(400));
    await expect(page).toHaveURL(/_weft=/);
    const reader = await fresh(page.url());
    await reader.click('#login');
    await expect(out(reader)).toHaveText('2000');
  });

  test('a grid comes to rest, whatever the order of its ticked rows', async ({
    page,
    open,
    seen,
  }) => {
    await open('link_rules.ticked_rows', '?grid.selectedRows=2&grid.selectedRows=0');
    await expect(page.locator('.ag-center-cols-container .ag-row-selected')).toHaveCount(2);
    await expect(out(page)).toHaveText('["elm", "yew"]');
    await page.waitForTimeout(500);
    await idle(page);
    expect(seen.requests.length).toBeLessThan(6);
  });
});

test('rows with random ids, which one tick of an Interval fills', async ({ page, open, fresh }) => {
  await open('link_rules.cards');
  for (const name of ['elm', 'oak']) {
    await page.fill('#name', name);
    await page.click('#add');
    await expect(page.locator('h2').last()).toHaveText(name);
  }
  await page.getByText('large').last().click();
  const reader = await share(page, fresh, /@1=large/);
  await expect(reader.locator('h2')).toHaveText(['elm', 'oak']);
  await expect(reader.getByRole('radio', { name: 'large' }).last()).toBeChecked();
  await expect(reader.getByRole('radio', { name: 'small' }).first()).toBeChecked();
});

test('a tooltip, and a value that a script sets a moment later, are no gaps', async ({
  page,
  open,
  fresh,
}) => {
  await open('link_rules.debounced');
  await page.click('#name');
  await expect(page.getByText('Your name')).toBeVisible();
  await page.keyboard.type('Ann');
  await share(page, fresh, /^\?name=Ann$/, '["Ann"]');
});

test('a selection ends with its figure', async ({ page, open, fresh }) => {
  await open('link_rules.drill_down');
  await clickBar(page, 1);
  await expect(page.locator('.xtick').first()).toHaveText('South a');
  const reader = await share(page, fresh, 'chart.selectedData');
  await expect(reader.locator('.xtick').first()).toHaveText('South a');
  const opacities = (one) =>
    one.locator('.bars .point path').evaluateAll((all) => all.map(({ style }) => style.opacity));
  expect([await opacities(page), await opacities(reader)]).toEqual(Array(2).fill(['1', '1', '1']));
});

test('a link clicks nothing that a class, a fold or a position hides', async ({ host, fresh }) => {
  const refused = async (id) => {
    const reader = await fresh(`${host.url}/weft/link_rules.hidden_buttons/?_1=${id}.n_clicks:1`);
    await expect(notice(reader)).toContainText(`"${id}" is not there`, { timeout: 15_000 });
    await expect(out(reader)).toBeEmpty();
  };
  await Promise.all(['classed', 'folded', 'far'].map(refused));
});

test('a fold that was opened, and a click in it', async ({ page, open, fresh }) => {
  await open('link_rules.hidden_buttons');
  await page.getByText('More').click();
  await page.click('#folded');
  await share(page, fresh, '?details:More=true&_1=folded.n_clicks:1', "(None, 1, None, 'open')");
});

test('the Link panel gives the reasons, and the callbacks that a link can start', async ({
  page,
  open,
}) => {
  await open('link_rules.hidden_buttons', '?status=closed', 'weft-debug');
  await page.click('#dash-debug-menu__link-button');
  await expect(page.getByRole('region', { name: 'Controls' }).getByRole('row')).toHaveText([
    /^In.*status.*value.*not at its default/,
    /^Out.*Details.*open.*at its default/,
  ]);
  await expect(page.getByRole('region', { name: 'Callbacks that a link' })).toContainText(
    /out\.children.*status/,
  );
});

const released = JSON.parse(readFileSync(new URL('links-0fefda5.json', import.meta.url), 'utf8'));
for (const { app, link, out: text, selector = '#out' } of released.links) {
  test(`a link that 0fefda5 wrote opens whole: ${app}`, async ({ page, open }) => {
    await open(app, link);
    await expect(page.locator(selector)).toHaveText(text);
    expect(await gapsOf(page)).toEqual([]);
    await expect(notice(page)).toHaveCount(0);
  });
}
