import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { dimmed, exported, notice } from '../support/exported';
import { SHOP, useShop } from '../support/exported-shop';
import { expect, idle, setProps, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

test.describe('an app with pages', () => {
  const app = exported(SHOP);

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
    expect(app.report).toContain('2 calls have failed');
  });

  test('works as a file', ({ page, seen }) => useShop(page, seen, app, 'file'));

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

  test('opens a link that triggers one callback twice at once', async ({ page }) => {
    await page.goto(`${app.urls.folder}?share=0.3&tabs=2`);
    await expect(page.locator('#triggers')).toHaveText(/^\w+.value \w+.value$/);
    await expect(notice(page)).toHaveCount(0);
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
