import * as fc from 'fast-check';
import { byId, expect, expectSearch, idle, pick, serverFor, test } from '../support/fixtures';

test.describe.configure({ mode: 'default' });
const server = serverFor(['apps/reports/app.py']);
const ranges = (page) =>
  page.evaluate(() =>
    document.querySelector('.js-plotly-plot').layout.xaxis.range.map((x) => x.toFixed(3)),
  );

async function zoomIn(page) {
  const { x, y } = await page.locator('.nsewdrag').boundingBox();
  await page.mouse.move(x + 200, y + 40);
  await page.mouse.down();
  await page.mouse.move(x + 500, y + 200, { steps: 4 });
  await page.mouse.up();
}

test('rows under pattern ids and the zoom of a chart come back from a link', async ({
  page,
  fresh,
  seen,
}) => {
  await page.goto(server.url);
  await page.click('#add');
  await byId(page, { type: 'limit', index: 1 }).fill('70');
  await byId(page, { type: 'remove', index: 0 }).click();
  await expectSearch(page, '?filters=1&limit,index:1=70');
  await expect(page.locator('#count')).toHaveText('83 countries pass in 2007.');
  await idle(page);
  const whole = await ranges(page);
  await zoomIn(page);
  await expect.poll(() => page.url()).toContain('zoom=');

  const other = await fresh(page.url());
  await expect(other.locator('#count')).toHaveText('83 countries pass in 2007.');
  await expect(other.locator('.point').first()).toBeAttached();
  await expect.poll(() => ranges(other)).toEqual(await ranges(page));
  await page.goBack();
  await expect.poll(() => ranges(page)).toEqual(whole);
  await page.goForward();
  await expect.poll(() => ranges(page)).toEqual(await ranges(other));

  // A zoom by hand takes over from the link's, and outlives a new figure.
  const linked = other.url();
  await zoomIn(other);
  await expect.poll(() => other.url()).not.toBe(linked);
  const byHand = await ranges(other);
  expect(byHand).not.toEqual(await ranges(page));
  await byId(other, { type: 'limit', index: 1 }).fill('60');
  await expect(other.locator('#count')).not.toHaveText(/^83/);
  await idle(other);
  expect(await ranges(other)).toEqual(byHand);
  expect([...seen.errors, ...other.seen.errors]).toEqual([]);
});

test("a table's filter is in the link, a link made in Python opens, and Back returns", async ({
  page,
  fresh,
}) => {
  await page.goto(`${server.url}/?tab=table&year=1987`);
  await page.locator('th[data-dash-column=country] input[type=text]').fill('Peru');
  await page.keyboard.press('Enter');
  const cells = (on) => on.locator('td[data-dash-column=country]');
  await expect(cells(page)).toHaveText(['Peru']);
  await expect.poll(() => page.url()).toContain('table.filter_query=');
  const link = page.url();
  await expect(cells(await fresh(link))).toHaveText(['Peru']);
  await page.getByRole('link', { name: 'Compare' }).click();
  await expect(page.locator('.legendtext')).toHaveText(['Chile', 'Ghana']);
  await expect(page).toHaveURL(`${server.url}/compare`);
  await page.goBack();
  await expect(cells(page)).toHaveText(['Peru']);
  await expect(page).toHaveURL(link);
  await page.getByRole('link', { name: 'Peru' }).click();
  await expect(page.locator('.legendtext')).toHaveText(['Peru']);
});

test('a write that is put off does not land on the next page', async ({ page }) => {
  await page.goto(`${server.url}/compare`);
  await expect(page.locator('#note')).toBeVisible();
  await page.evaluate(async () => {
    for (let i = 1; i <= 40; i++) {
      window.dash_clientside.set_props('note', { value: `${i}` });
      await new Promise((resolve) => setTimeout(resolve));
    }
    document.querySelector('nav a').click();
  });
  await expect(page.locator('#count')).toContainText('142');
  await page.getByText('1967').click();
  await expect(page).toHaveURL(`${server.url}/?year=1967`);
  await page.evaluate(() => history.go(-2));
  await expect(page.locator('#note')).toHaveValue('40');
});

/** Each takes the page and a number, and does nothing if its control is not there. */
const ACTIONS = {
  year: (page, n) => nth(page.locator('#year label'), n, (label) => label.click()),
  add: (page) => nth(page.locator('#add'), 0, (button) => button.click()),
  remove: (page, n) =>
    nth(page.getByRole('button', { name: 'Remove' }), n, (button) => button.click()),
  limit: (page, n) =>
    nth(page.locator('.filter input[type=number]'), n, (box) => box.fill(n % 5 ? `${n}` : '')),
  side: (page, n) => nth(page.locator('.filter label'), n, (label) => label.click()),
  column: (page, n) =>
    nth(page.locator('.filter .dash-dropdown'), n, (box) =>
      pick(page, box, n % 2 ? 'Population' : 'Life expectancy'),
    ),
  tab: (page, n) => nth(page.locator('#tab .tab'), n, (tab) => tab.click()),
  scale: (page) => nth(page.locator('#scale label'), 0, (label) => label.click()),
  sort: (page, n) => nth(page.locator('.column-header--sort'), n, (arrow) => arrow.click()),
  page: (page, n) => nth(page.locator('nav a'), n, (link) => link.click()),
  note: (page, n) =>
    nth(page.locator('#note'), 0, (box) => box.fill(['', '007', '~[1] & "x".'][n % 3])),
  back: (page) => page.evaluate(() => window.navigation.canGoBack && history.back()),
};

async function nth(all, n, act) {
  const count = await all.count();
  if (count) await act(all.nth(n % count));
}

/** The tracked values, as the pinned link has them, and the outputs. */
const viewOf = (page) =>
  page.evaluate(async () => {
    const { getLayout } = window.dash_component_api;
    const points = (id) =>
      getLayout(id)?.props.figure?.data.map(({ name, x, y }) => [name, x?.bdata, y?.bdata]);
    const rows = [...document.querySelectorAll('#count, td[data-dash-column=country]')].map(
      (cell) => cell.textContent,
    );
    const link = await window.dash_weft.copyLink({ pinned: true });
    return {
      link: link.split(/[?&]/).sort(),
      rows,
      chart: points('chart'),
      lines: points('lines'),
    };
  });

test('after any run of actions, a fresh browser on the URL shows the same values and outputs @slow', async ({
  page,
  fresh,
}) => {
  test.setTimeout(600_000);
  const action = fc.tuple(fc.constantFrom('add', 'limit', ...Object.keys(ACTIONS)), fc.nat(90));
  const other = await fresh(server.url);
  const property = fc.asyncProperty(
    fc.array(action, { minLength: 4, maxLength: 9, size: 'max' }),
    async (actions) => {
      await page.goto(server.url);
      await expect(page.locator('#count')).not.toBeEmpty();
      for (const [name, n] of actions) {
        await idle(page);
        await ACTIONS[name](page, n);
      }
      await idle(page);
      await expect
        .poll(async () => (await page.evaluate(() => window.dash_weft.copyLink())) === page.url())
        .toBe(true);
      await other.goto(page.url());
      await idle(other);
      await expect(async () => expect(await viewOf(other)).toEqual(await viewOf(page))).toPass({
        timeout: 15_000,
      });
    },
  );
  const { SEED = 1, RUNS = 6 } = process.env;
  await fc.assert(property, {
    seed: Number(SEED),
    numRuns: Number(RUNS),
    endOnFailure: true,
    includeErrorInReport: true,
  });
});
