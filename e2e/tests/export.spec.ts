import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { exported, notice } from '../support/exported';
import { byId, expect, idle, pick, setProps, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

const dimmed = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('[id]')]
      .filter((one) => getComputedStyle(one).filter.includes('gray'))
      .map(({ id }) => id),
  );

test.describe('an app with pages', () => {
  const app = exported([
    'e2e/apps/exported/app.py',
    '--press',
    'more',
    '--values',
    'name=Ann,Eve,2024',
  ]);

  test('has a report of calls, bytes, gaps and failures', () => {
    expect(app.report).toMatch(/^ +7 +\d+ B {2}place: place.children$/m);
    expect(app.report).toMatch(
      /^ +0 +0 B {2}delete: deleted.children\n +Not covered: delete.n_clicks .* --press delete$/m,
    );
    expect(app.report).toContain('timer.n_intervals is a timer');
    expect(app.report).toMatch(
      /dumped: dumped.children\n +Not covered: chart.clickData is read for more than its data/,
    );
    expect(app.report).toMatch(
      /Failed with name.value="Eve"\n +ValueError: Eve is not welcome \(app.py, line \d+\)/,
    );
    expect(app.report).toContain('not whole: 3 of 16 callbacks');
    expect(app.report).toContain('1 call has failed');
  });

  for (const form of ['folder', 'file']) {
    test(`works as a ${form}`, async ({ page, seen }) => {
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
      await expect(page.locator('#ticks')).toHaveText('tick 0');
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
      await expect(page.locator('#triggers')).toHaveText(/^\w+.value \w+.value$/);
      await expect(page.locator('#total')).toHaveText('11');
      await expect(notice(page)).toHaveCount(0);

      await page.locator('#to-sales').click();
      await expect(page).toHaveTitle('Sales');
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
    });
  }

  test('dims all that follows from a missing result, and goes back', async ({ page }) => {
    await page.goto(app.urls['folder on a disk']);
    await page.locator('#name').fill('2024');
    await expect(page.locator('#greeted')).toHaveText('Hello 2024 from France');
    await page.locator('#name').fill('Bob');
    await expect(notice(page)).toContainText('no result for “Your name” set to "Bob"');
    expect(await dimmed(page)).toEqual(['greeted']);
    // There is a result for Japan with the old greeting, but it is not the one for Bob.
    await page.getByText('Japan', { exact: true }).click();
    await expect(page.locator('#place')).toHaveText('None, Japan');
    expect(await dimmed(page)).toEqual(['greeted']);
    await notice(page).getByText('Go back').click();
    await expect(page.locator('#name')).toHaveValue('2024');
    await expect(page.locator('#place')).toHaveText('None, France');
    await expect(page).toHaveURL(/\?name=2024$/);
    expect(await dimmed(page)).toEqual([]);

    await page.locator('#name').fill('Eve');
    await expect(notice(page)).toContainText('The app gave an error');
    await page.locator('#name').fill('Ann');
    await expect(page.locator('#greeted')).toHaveText('Hello Ann from France');
    await expect(notice(page)).toHaveCount(0);
    await page.locator('#delete').click();
    await expect(notice(page)).toContainText('this press of “Delete”');
  });

  test("opens at a page's own address, and loads only that page's results", async ({ page }) => {
    app.server.asked.length = 0;
    await page.goto(`${app.urls.folder}item/7/`);
    await expect(page.locator('h2')).toHaveText('Item 7');
    await expect(page.locator('#to-sales')).toHaveJSProperty(
      'href',
      `${app.urls.folder}index.html?_page=/sales`,
    );
    expect(app.server.asked.filter(({ path }) => path.includes('/callback-'))).toHaveLength(1);
    expect(app.server.asked.filter(({ status }) => status !== 200)).toEqual([]);
    expect(readdirSync(join(app.site, 'lib/dash/dcc'))).not.toContain('async-mathjax.js');
  });
});

test.describe('random apps', () => {
  const APPS = Number(process.env.APPS ?? 6);
  const script = 'e2e/apps/random_exports.py';
  const app = exported([script]);

  test('show the same as live on a random walk, or the notice', async ({ page, fresh, keep }) => {
    const server = await keep(startPython([script]));
    const live = await fresh(server.url);
    expect(app.report).not.toContain('limit');
    await page.goto(app.urls.file);
    await idle(page);
    let seed = Number(process.env.SEED ?? 1);
    const below = (n) => {
      seed = (seed * 48271) % 2147483647;
      return seed % n;
    };
    const act = (one, id, value) => setProps(one, id, { value }).then(() => idle(one));
    const view = (one, n) =>
      one
        .evaluate(
          (id) =>
            JSON.stringify(window.dash_component_api.getLayout(id), (name, value) =>
              name === 'modified_timestamp' ? undefined : (value ?? undefined),
            ),
          `app${n}`,
        )
        .then(JSON.parse);
    const controlsIn = ({ type, props }) =>
      type === 'Div'
        ? [props.children]
            .flat()
            .filter((child) => child?.props)
            .flatMap(controlsIn)
        : type === 'Store'
          ? []
          : [{ type, ...props }];

    for (let n = 0; n < APPS; n++) {
      for (let step = 0; step < 8; step++) {
        const controls = controlsIn(await view(page, n));
        const { type, id, value, options = [0, 1, 2] } = controls[below(controls.length)];
        const option = options[below(options.length)];
        const toggled = () =>
          value.includes(option) ? value.filter((one) => one !== option) : [...value, option];
        const next = { Input: () => `text ${step}`, Checklist: toggled }[type]?.() ?? option;
        if (next === value) continue;
        await act(page, id, next);
        if (type === 'Input') {
          // The reader comes back to the view that the live app still has. That takes the text away too.
          if (await notice(page).count()) await notice(page).getByText('Go back').click();
          else await act(page, id, value);
          await idle(page);
        } else await act(live, id, next);
        await expect(notice(page), `app ${n}, step ${step}`).toHaveCount(0);
        expect(await view(page, n), `app ${n}, step ${step}`).toEqual(await view(live, n));
      }
    }

    await expect.poll(() => new URL(live.url()).search).not.toBe('');
    const link = new URL(live.url());
    await Promise.all([page.goto(app.urls.file + link.search), live.goto(link.href)]);
    await Promise.all([idle(page), idle(live)]);
    // A link can call a callback before another has filled its State. No action leads to that call.
    const outdated = await dimmed(page);
    const numbers = [...Array(APPS).keys()];
    const current = numbers.filter((n) => !outdated.some((id) => id.startsWith(`${n}-`)));
    expect(current.length).toBeGreaterThan(APPS / 2);
    const drawn = async (one, n) =>
      (await view(one, n)).props.children.filter(({ type }) => type !== 'Store');
    for (const n of current)
      await expect(async () =>
        expect(await drawn(page, n), `app ${n}`).toEqual(await drawn(live, n)),
      ).toPass({ timeout: 15_000 });
  });
});
