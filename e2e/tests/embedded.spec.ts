import { readFileSync } from 'node:fs';
import { embedIn, mountIn, startEmbedHost, toldOf } from '../support/embed-host';
import { expect, serverFor, test } from '../support/fixtures';

// The apps are in embedded.py. Their process imports no library, and `stock` has no plugin.
const server = serverFor(['e2e/apps/host.py']);
let site;
test.beforeAll(async () => {
  site = await startEmbedHost(server.url);
});
test.afterAll(() => site?.stop());

const at = (name, variant = 'stock') => `/${variant}/embedded.${name}/`;
const hostPage = () => `${site.url}/site/page`;
const expectReady = (page) => expect.poll(() => toldOf(page)).toEqual(['ready']);

async function count(app, to) {
  await app.locator('#count').click();
  await expect(app.locator('#counted')).toHaveText(String(to));
}

async function download(page, link) {
  const [file] = await Promise.all([page.waitForEvent('download'), link.click()]);
  return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')];
}

for (const isolate of [false, true]) {
  test.describe(isolate ? 'isolated' : 'inline', () => {
    const embed = (page, name, props) => embedIn(page, site, { url: at(name), isolate, ...props });
    const windowOf = (page) => (isolate ? page.frames()[1] : page);

    test('a Graph and a DataTable draw, and the host is told once', async ({ page, seen }) => {
      const app = await embed(page, 'chart_and_table');
      await expect(app.locator('.point')).toHaveCount(2);
      await expect(app.locator('td.dash-cell')).toHaveText(['pear', 'plum']);
      await count(app, 1);
      expect([await toldOf(page), seen.errors]).toEqual([['ready'], []]);
    });

    test('a server with `fast` can be embedded', async ({ page, seen }) => {
      const app = await embed(page, 'fast', { url: at('fast', 'weft') });
      await expect(app.locator('.point')).toHaveCount(2);
      await expect(app.locator('td.dash-cell')).toHaveText(['pear', 'plum']);
      await count(app, 1);
      expect([await toldOf(page), seen.errors]).toEqual([['ready'], []]);
    });

    test('with `fast`, it is ready only once what is in sight is filled', async ({ page }) => {
      const app = await embed(page, 'fast_below', { url: at('fast_below', 'weft') });
      await expectReady(page);
      expect(await app.locator('#below').textContent()).toBe('filled');
    });

    test("scripts run by the browser's rules, and hear that the page has loaded", async ({
      page,
      context,
    }) => {
      const alone = await context.newPage();
      await alone.goto(server.url + at('scripts'));
      await expect(alone.locator('#counted')).toHaveText('0');
      const wanted = ['data', 'asset', 'defer', 'module', 'DOMContentLoaded', 'load', 'onload'];
      const ranIn = (scope) => scope.evaluate(() => window.ran.filter((name) => name !== 'hook'));
      expect(await ranIn(alone)).toEqual(wanted);

      await page.addInitScript(() => {
        if (window !== top) return;
        window.loads = 0;
        addEventListener('load', () => window.loads++);
        document.addEventListener('DOMContentLoaded', () => window.loads++);
      });
      await count(await embed(page, 'scripts'), 1);
      await expect.poll(() => ranIn(windowOf(page))).toEqual(wanted);
      expect(await windowOf(page).evaluate(() => window.ran)).toContain('hook');
      expect([await page.evaluate(() => window.loads), await toldOf(page)]).toEqual([2, ['ready']]);
    });

    for (const origin of ['the same', 'another']) {
      test(`addresses resolve against the app, from ${origin} origin`, async ({ page }) => {
        const base = (origin === 'another' ? server.url : site.url) + at('addresses');
        const app = await embed(page, 'addresses', { url: base });
        const widths = (all) => all.map((image) => image.naturalWidth);
        await expect.poll(() => app.locator('img').evaluateAll(widths)).toEqual(Array(5).fill(40));
        const whole = (image) => new URL(image.getAttribute('href'), image.baseURI).href;
        expect(await app.locator('.imagelayer image').evaluate(whole)).toBe(
          `${base}assets/square.svg`,
        );
        for (const id of ['inline', 'sheet']) {
          const image = `url("${base}assets/square.svg?${id}")`;
          await expect(app.locator(`#${id}`)).toHaveCSS('background-image', image);
        }
        const [name, text] = await download(page, app.getByText('Keep'));
        expect([name, text]).toEqual([expect.stringMatching(/\.txt$/), 'Pears keep well']);
        await app.getByText('Notes').click();
        await expect(page.locator('body')).toHaveText('Pears keep well');
      });
    }

    for (const name of ['routes', 'routes_and_pages']) {
      test(`links that leave the app work as links, in ${name}`, async ({ page, context }) => {
        await context.addCookies([{ name: 'visitor', value: `${Math.random()}`, url: site.url }]);
        let app = await embed(page, name);
        await count(app, 1);
        expect(await download(page, app.getByText('Export'))).toEqual(['fruit.csv', 'asked,1']);
        await count(app, 2);
        // A link to the page itself loads it anew.
        await app.getByText('Start').click();
        await expect(app.locator('#counted')).toHaveText('0');
        expect([page.url(), await toldOf(page)]).toEqual([hostPage(), ['ready']]);
        await app.getByText('Sign out').click();
        await expect(page.locator('body')).toHaveText('Signed out');
        app = await embed(page, name);
        await app.getByText('Site').click();
        await expect(page.locator('body')).toHaveText('Elsewhere');
      });
    }

    test("each kind of move moves the app, and never the host's address", async ({
      page,
      seen,
    }) => {
      const app = await embed(page, 'routes_and_pages');
      const entries = await page.evaluate(() => history.length);
      await count(app, 1);
      for (const [text, rest, counted] of [
        ['push', 'pushed', 1],
        ['Release', 'release/1.2', 1],
        ['Down', 'release/1.2 #foot', 1],
        ['Plain', 'release/plain ?x=1', 0],
        ['Fresh', 'fresh', 0],
        ['load', 'loaded', 0],
        ['script', 'scripted', 0],
        ['Find', 'found ?q=a+b', 0],
        ['Sign in', 'welcome', 0],
      ]) {
        await app.getByText(text, { exact: true }).first().click();
        await expect(app.locator('#shown')).toHaveText(at('routes_and_pages') + rest);
        await expect(app.locator('#counted')).toHaveText(String(counted));
        if (text === 'Down') await expect(app.locator('#foot')).toBeInViewport();
        if (!counted) await count(app, 1);
      }
      expect([page.url(), await page.evaluate(() => history.length)]).toEqual([
        hostPage(),
        entries,
      ]);
      expect(seen.errors).toEqual([]);
      await app.locator('#leave').click();
      await expect(page.locator('body')).toHaveText('Signed out');
    });

    test('with urlState, the link holds the page, and Back goes back a page', async ({
      page,
      browser,
    }) => {
      const props = { url: at('pages'), isolate, urlState: true };
      const app = await embedIn(page, site, props, '?own=1');
      await app.getByText('Go to stock').click();
      await app.getByText('plum').click();
      await expect(page).toHaveURL(/\/site\/page\?own=1&_page=(\/|%2F)stock&fruit=plum$/);
      expect(await page.evaluate(() => window.handle().link())).toBe(page.url());
      await count(app, 1);
      const gaps = await page.evaluate(() => window.handle().linkGaps());
      expect(gaps).toMatchObject([{ id: 'count', prop: 'n_clicks' }]);

      const other = await browser.newPage();
      const opened = await embedIn(other, site, props, new URL(page.url()).search);
      await expect(opened.getByText('Stock page')).toBeVisible();
      await expect(opened.getByRole('radio').last()).toBeChecked();
      await other.close();

      await page.goBack();
      await expect(app.getByText('Home page')).toBeVisible();
      await page.goForward();
      await expect(app.getByRole('radio').last()).toBeChecked();
      await expect(page).toHaveTitle('Host');
    });

    test('with ownsPage, the app has the address bar and the title', async ({ page }) => {
      await page.goto(hostPage());
      await page.evaluate((path) => history.replaceState(null, '', path), at('pages'));
      const app = await mountIn(page, {
        url: at('pages'),
        isolate,
        ownsPage: true,
        urlState: true,
      });
      await app.getByText('Go to stock').click();
      await app.getByText('plum').click();
      await expect(page).toHaveURL(`${site.url}${at('pages')}stock?fruit=plum`);
      await expect(page).toHaveTitle('Stock');
      await page.goBack();
      await expect(app.getByText('Home page')).toBeVisible();
    });

    test('props, onChange and the handle, with values of each side’s own kind', async ({
      page,
    }) => {
      await page.goto(hostPage());
      const give = (data) =>
        page.evaluate(
          (props) => {
            const onChange = ({ id, source }) => window.changes.push(`${id} by ${source}`);
            window.changes ??= [];
            window.mount({ ...props, onChange });
          },
          { url: at('sized'), isolate, props: { data: { data } } },
        );
      const app = isolate ? page.frameLocator('iframe') : page;
      await give([1]);
      await expect(app.locator('#shown')).toHaveText('true');
      await expectReady(page);
      const isOwnList = () => window.handle().getProps('data').data.constructor === Array;
      expect(await page.evaluate(isOwnList)).toBe(true);
      await give('text');
      await expect(app.locator('#shown')).toHaveText('false');
      await count(app, 1);
      await page.evaluate(() => window.handle().setProps('count', { n_clicks: 7 }));
      await expect(app.locator('#counted')).toHaveText('7');
      expect(await page.evaluate(() => window.changes)).toEqual(
        expect.arrayContaining(['count by user', 'counted by callback']),
      );
      const refusal = await page.evaluate(() => {
        try {
          window.handle().setProps('nobody', {});
        } catch (error) {
          return error instanceof Error && error.message;
        }
      });
      expect(refusal).toBe('No component of the Dash app has the id nobody.');
    });

    test('the host is told of a failed start, and of each failed callback', async ({ page }) => {
      await embed(page, 'layout_fails');
      await expect(page.getByRole('alert')).toHaveText('The server answered HTTP 500.');
      expect(await toldOf(page)).toEqual(['The server answered HTTP 500.']);
      await expect(page.locator('iframe')).toHaveCount(0);

      const app = await embed(page, 'callback_raises');
      await expectReady(page);
      await app.getByText('Divide').click();
      const failure = 'The callback for shown.children failed: The server answered HTTP 500.';
      await expect.poll(() => toldOf(page)).toEqual(['ready', failure]);
      await count(app, 1);
    });

    test('CopyLink and SaveView work', async ({ page, context }) => {
      await context.grantPermissions(['clipboard-read', 'clipboard-write']);
      const app = await embed(page, 'shared', { url: at('shared', 'weft'), urlState: true });
      await app.locator('#q').fill('pear');
      await expect(app.locator('#shown')).toHaveText('pear');
      await app.getByText('Copy link').click();
      await expect(app.getByText('Link copied.')).toBeVisible();
      expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
        `${hostPage()}?q=pear`,
      );
      expect((await download(page, app.locator('[data-weft=save-view]')))[1]).toContain(
        '>pear</p>',
      );
    });

    test('unmounting ends the requests', async ({ page }) => {
      const app = await embed(page, 'counter');
      await expectReady(page);
      await page.route(/_dash-update/, () => {});
      await Promise.all([page.waitForRequest(/_dash-update/), app.locator('#count').click()]);
      await Promise.all([
        page.waitForEvent('requestfailed'),
        page.evaluate(() => window.unmount()),
      ]);
      expect(await toldOf(page)).toEqual(['ready']);
    });
  });
}

test.describe('isolate', () => {
  const embed = (page, name) => embedIn(page, site, { url: at(name), isolate: true });
  const heightOf = (page) => page.locator('iframe').evaluate((frame) => frame.offsetHeight);

  test('keeps styles apart, makes room for a menu, and leaves nothing behind', async ({
    page,
    seen,
  }) => {
    await page.goto(hostPage());
    const traces = () =>
      page.evaluate(() => [
        document.documentElement.outerHTML,
        document.adoptedStyleSheets.length,
        ...Object.getOwnPropertyNames(window).filter((name) => !name.startsWith('__playwright')),
      ]);
    const before = await traces();
    for (const round of [1, 2]) {
      const app = await mountIn(page, { url: at('styled'), isolate: true });
      await expect(app.locator('h1')).toHaveCSS('color', 'rgb(200, 0, 0)');
      await expect(page.locator('h1')).toHaveCSS('color', 'rgb(0, 0, 0)');
      await expect(app.locator('h2')).toHaveCSS('text-decoration-line', 'none');
      await expect(page.locator('.tab')).toHaveCSS('border-top-width', '0px');
      await app.locator('.point').last().hover({ force: true });
      await expect(app.locator('.hovertext')).toContainText('5');

      const closed = await heightOf(page);
      await app.locator('#fruit').click();
      const menu = app.locator('.dash-dropdown-content');
      await expect(menu).toHaveCSS('background-color', 'rgb(255, 255, 255)');
      await app.locator('.dash-dropdown-option').getByText('plum').click();
      await expect(app.locator('#shown'), `round ${round}`).toHaveText('plum');
      await page.keyboard.press('Escape');
      await expect.poll(() => heightOf(page)).toBe(closed);
      await page.evaluate(() => window.unmount());
      expect(await traces()).toEqual(before);
    }
    expect(seen.errors).toEqual([]);
  });

  test('the height follows the content, even if that is sized by the window', async ({ page }) => {
    await embed(page, 'sized');
    await expectReady(page);
    const { height: windowHeight } = page.viewportSize();
    const set = (props) => page.evaluate((given) => window.handle().setProps('box', given), props);
    const expectHeight = (least, most = least) =>
      expect
        .poll(() => heightOf(page).then((now) => (now >= least && now <= most) || now))
        .toBe(true);
    const tall = (height) => ({
      namespace: 'dash_html_components',
      type: 'Div',
      props: { style: { height } },
    });
    await expectHeight(80, 140);
    await set({ style: { height: 1500 } });
    await expectHeight(1580, 1640);
    await set({ style: { height: 200 } });
    await expectHeight(280, 340);
    await set({ style: { minHeight: '100vh' }, children: tall(3000) });
    await expectHeight(3080, 3140);
    await set({ children: tall(10) });
    await expectHeight(windowHeight + 80, windowHeight + 140);
    await set({ style: { height: '50vh' } });
    await expectHeight(windowHeight / 2 + 80, windowHeight / 2 + 140);
    // A sidebar is in no flow, and must not be cut off.
    await set({ style: { position: 'fixed', top: 0, bottom: 0, width: 90 }, children: tall(450) });
    await expectHeight(450);
  });

  test('a script that reloads the page, and a frame that is moved, start the app anew', async ({
    page,
  }) => {
    const app = await embed(page, 'counter');
    await count(app, 1);
    await page.frames()[1].evaluate(() => void setTimeout(() => location.reload()));
    await expect(app.locator('#counted')).toHaveText('0');
    await count(app, 1);
    expect(await page.evaluate(() => window.handle().getProps('count').n_clicks)).toBe(1);
    await page.evaluate(() => document.body.append(document.getElementById('one')));
    await expect(app.locator('#counted')).toHaveText('0');
    await count(app, 1);
  });
});

test.describe('<weft-app>', () => {
  const listen = `<script>told = []; for (const type of ['ready', 'change', 'error'])
    addEventListener('weft:' + type, ({ detail }) => told.push(detail?.id ?? detail?.message ?? type))</script>`;
  const open = (page, html, more = {}) =>
    page.goto(`${site.url}/site/plain?${new URLSearchParams({ html, ...more })}`);
  const script = (origin = '', more = '') =>
    `<script ${more} src="${origin}${at('counter', 'weft')}_weft/embed.js"></script>`;

  test('two tags are all that a page needs', async ({ page, seen }) => {
    await open(page, `${script()}<weft-app src="${at('counter', 'weft')}">Soon</weft-app>`);
    await count(page.frameLocator('iframe'), 1);
    await expect(page.locator('slot:not([name])')).toHaveCSS('display', 'none');
    expect([await page.evaluate(() => 'React' in window), seen.errors]).toEqual([false, []]);
  });

  for (const isolate of [true, false]) {
    test(`attributes, properties, events and methods, with isolate="${isolate}"`, async ({
      page,
      seen,
    }) => {
      const attributes = `isolate="${isolate}" url-state='{"prefix": "a."}' props='{"count": {"n_clicks": 4}}'`;
      const element = `<weft-app src="${at('shared', 'weft')}" ${attributes}></weft-app>`;
      await open(page, listen + element + script(), { 'a.q': 'fig' });
      const app = isolate ? page.frameLocator('iframe') : page;
      const tag = page.locator('weft-app');
      await expect(app.locator('#counted, #shown')).toHaveText(['4', 'fig']);
      await expect.poll(() => toldOf(page)).toEqual(expect.arrayContaining(['counted', 'ready']));
      await tag.evaluate((it) => {
        it.props = { count: { n_clicks: 6 } };
        it.setProps('q', { value: 'lime' });
      });
      await expect(app.locator('#counted, #shown')).toHaveText(['6', 'lime']);
      await expect(page).toHaveURL(/&a\.q=lime$/);
      expect(await tag.evaluate((it) => it.getProps('shown').children)).toBe('lime');

      await tag.evaluate((it) => it.setAttribute('props', '{count}'));
      expect((await toldOf(page)).join()).toContain('props of <weft-app> must be JSON');
      expect(seen.errors).toEqual([]);
      await tag.evaluate(
        (it, src) => Object.assign(it, { props: {}, src }).src,
        at('layout_fails'),
      );
      await expect(page.getByRole('alert')).toHaveText('The server answered HTTP 500.');
      expect((await toldOf(page)).at(-1)).toBe('The server answered HTTP 500.');
    });
  }

  test('it passes on the nonce of its script, but only to that script’s server', async ({
    page,
  }) => {
    const tags = [at('sized'), server.url + at('counter')].map(
      (src) => `<weft-app src="${src}"></weft-app>`,
    );
    const csp = "script-src 'nonce-abc'; style-src 'nonce-abc'";
    await open(page, script('', 'nonce="abc"') + tags.join(''), { csp });
    await expect(page.frameLocator('iframe').first().locator('#shown')).toHaveText('false');
    await expect(page.getByRole('alert')).toContainText('pass its `nonce`');
  });
});
