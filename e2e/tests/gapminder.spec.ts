import { expect, expectSearch, idle, pick, propOf, serverFor, test } from '../support/fixtures';

test.describe.configure({ mode: 'default' });
const server = serverFor(['apps/gapminder/app.py']);
const titles = (page) => page.locator('.gtitle');

test('a bare URL stays bare, though an initial call picks the country', async ({ page, seen }) => {
  await page.goto(server.url);
  await expect(titles(page)).toHaveText([
    'Income and life expectancy in 2007',
    'Life expectancy in China',
  ]);
  await idle(page);
  expect(page.url()).toBe(`${server.url}/`);
  expect(seen.errors).toEqual([]);
});

test('another browser gets the same view, with no default painted and each callback once', async ({
  page,
  fresh,
}) => {
  await page.goto(server.url);
  await pick(page, '#continents', 'Europe');
  await pick(page, '#continents', 'Americas');
  await page.getByRole('slider').press('ArrowLeft');
  await page.getByText('GDP per person', { exact: true }).first().click();
  await pick(page, '#continent', 'Americas');
  await expect(page.locator('#country')).toContainText('United States');
  await pick(page, '#country', 'Costa Rica');
  await expectSearch(
    page,
    '?continents=Europe&continents=Americas&year=2002&metric=gdpPercap&continent=Americas&country=Costa%20Rica',
  );

  const replies = [];
  const other = await fresh(page.url(), (next) => {
    next.on('response', (reply) => reply.url().includes('_dash-update') && replies.push(reply));
    return next.addInitScript(() => {
      window.painted = new Set();
      new MutationObserver(() => {
        for (const id of ['continent', 'country', 'summary'])
          window.painted.add(document.getElementById(id)?.textContent);
      }).observe(document, { subtree: true, childList: true, characterData: true });
    });
  });
  await expect(titles(other)).toHaveText([
    'Income and life expectancy in 2002',
    'GDP per person in Costa Rica',
  ]);
  await expect(other.locator('#summary')).toHaveText(await page.locator('#summary').innerText());
  await idle(other);
  // The first line of the reply to a batch lists the calls that the server ran.
  const heads = await Promise.all(replies.map(async (one) => (await one.text()).split('\n')[0]));
  expect(heads.flatMap((head) => JSON.parse(head).frames)).toHaveLength(4);
  expect(await other.evaluate(() => [...window.painted].join())).not.toMatch(
    /Asia|China|United States,|2007/,
  );
  expect(other.url()).toBe(page.url());
  expect(other.seen.errors).toEqual([]);

  await pick(other, '#continent', 'Europe');
  await expect.poll(() => propOf(other, 'country')).toBe('Germany');
});

test('the open tab and the order of the table are in the link', async ({ page, fresh }) => {
  await page.goto(server.url);
  await page.getByText('Table', { exact: true }).click();
  await page.locator('th[data-dash-column=country] .column-header--sort').click();
  await expect(page.locator('td[data-dash-column=country]').first()).toHaveText('Afghanistan');
  await expect.poll(() => page.url()).toContain('table.sort_by=');
  const other = await fresh(page.url());
  await expect(other.locator('td[data-dash-column=country]').first()).toHaveText('Afghanistan');
});

test('a click on a bubble follows that country', async ({ page, fresh }) => {
  await page.goto(`${server.url}/?continents=Oceania`);
  const box = await page.locator('#bubbles .point').nth(1).boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await expect(page.locator('#bubbles .hovertext')).toContainText('New Zealand');
  await page.mouse.down();
  await page.mouse.up();
  await expect(titles(page).last()).toHaveText('Life expectancy in New Zealand');
  await expect.poll(() => page.url()).toContain('bubbles.clickData=');
  await expect(titles(await fresh(page.url())).last()).toHaveText('Life expectancy in New Zealand');
  expect(await page.evaluate(() => window.dash_weft.linkGaps())).toEqual([]);
});
