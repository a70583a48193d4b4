import { installOverlay } from '../../scripts/setup.mjs';
import { expect, idle, serverFor, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

/** The file names that the page asks for, in order. */
function files(page) {
  const asked = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname.split('/').at(-1)));
  return (pattern) => asked.filter((name) => pattern.test(name));
}

async function hold(page, pattern) {
  let release;
  const gate = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(pattern, (route) => gate.then(() => route.continue()));
  return release;
}

// A library that another spec imports would be on these pages too, and keep all libraries early.
const host = serverFor(['e2e/apps/host.py']);

async function open(page, name, server = host) {
  await page.goto(`${server.url}/weft/delivery.${name}/`);
  await idle(page);
}

test.beforeEach(({ context }) => context.setExtraHTTPHeaders({ 'X-Who': crypto.randomUUID() }));

test.describe('with the page', () => {
  test('the layout and the dependencies start before the renderer has', async ({ page, seen }) => {
    const asked = files(page);
    const release = await hold(page, /dash_html_components/);
    await page.goto(`${host.url}/weft/delivery.early/?word=linked`, { waitUntil: 'commit' });
    await expect.poll(() => asked(/^_dash-(layout|dependencies)$/)).toHaveLength(2);
    release();
    await expect(page.locator('#said')).toHaveText('1 linked None');
    await expect(page.locator('.main-svg').first()).toBeVisible();
    expect(asked(/^_dash-(layout|dependencies)$/)).toHaveLength(2);
    expect(seen.errors).toEqual([]);
  });

  /** Delays these files, and notes when each goes on and when the layout is asked for. */
  async function delayReplies(page, pattern) {
    const log = [];
    page.on('request', (request) => request.url().endsWith('_dash-layout') && log.push('layout'));
    await page.route(pattern, async (route) => {
      await new Promise((resolve) => setTimeout(resolve, 300));
      log.push('file');
      await route.continue();
    });
    return log;
  }

  test('plain Weft() starts nothing early', async ({ page }) => {
    const log = await delayReplies(page, /dash_html_components/);
    await open(page, 'plain');
    expect(log).toEqual(['file', 'layout']);
  });

  test('no file overlaps with a layout function that writes to the session', async ({ page }) => {
    const log = await delayReplies(page, /dash_html_components|weft-unseen/);
    await open(page, 'session_with_files');
    await page.click('#ask');
    await expect(page.locator('#said')).toHaveText('kept');
    expect(log).toEqual(['file', 'file', 'layout']);
  });

  test('nor does one if a proxy sets the first cookie with the page', async ({ page }) => {
    await page.route(/delivery\.early\/$/, async (route) => {
      const response = await route.fetch();
      const headers = { ...response.headers(), 'Set-Cookie': 'extra=proxy; HttpOnly' };
      await route.fulfill({ response, headers });
    });
    const log = await delayReplies(page, /dash_html_components|weft-url-state/);
    await open(page, 'early');
    await expect(page.locator('#said')).toHaveText('1 None proxy');
    expect(log).toEqual(['file', 'file', 'layout']);
  });

  test('the layout has the token that was renewed with a file', async ({ page }) => {
    await delayReplies(page, /own\.js/);
    await open(page, 'renewed_token');
    await expect(page.locator('#said')).toHaveText('1 None renewed');
  });

  test('load listeners run before the first callback', async ({ page }) => {
    // With the clock stopped, only the event can end the wait for it.
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(1000);
    const release = await hold(page, /slow\.png/);
    await page.addInitScript(() =>
      addEventListener('DOMContentLoaded', () => Object.assign(new Image(), { src: 'slow.png' })),
    );
    const replies = [/_dash-layout/, /_dash-dependencies/].map((url) => page.waitForResponse(url));
    await page.goto(`${host.url}/weft/delivery.on_load/`, { waitUntil: 'domcontentloaded' });
    await expect(page.getByText('Loading...')).toBeVisible();
    await Promise.all(replies);
    release();
    await page.waitForLoadState('load');
    await page.clock.resume();
    await expect(page.locator('#said')).toHaveText('ready');
  });

  for (const name of ['cookie', 'header', 'hook']) {
    test(`a layout function runs once, and sees what a script adds: ${name}`, async ({ page }) => {
      await open(page, `${name}`);
      await expect(page.locator('#said')).toHaveText(`1 None ${name}`);
    });
  }

  test('a CSP with a nonce is not violated', async ({ page, seen }) => {
    await open(page, 'nonce');
    await expect(page.locator('.main-svg').first()).toBeVisible();
    await expect(page.locator('#said')).toHaveText('1 None None');
    expect(seen.errors).toEqual([]);
  });
});

test.describe('late libraries', () => {
  const LIBRARY = /^dash_(ag_grid|bootstrap_components)\.v/;
  const neverIdle = (page) => page.addInitScript('window.requestIdleCallback = () => {}');

  test('a library loads when its first component enters, and only once', async ({ page, seen }) => {
    await neverIdle(page);
    const asked = files(page);
    await open(page, 'late');
    expect(asked(LIBRARY)).toEqual([]);
    await page.click('#result');
    await expect(page.locator('.ag-cell')).toHaveText('cell');
    await page.fill('#box', 'kept');
    await idle(page);
    expect(asked(LIBRARY)).toHaveLength(2);
    await open(page, 'late');
    await page.click('#result');
    await expect(page.locator('#box')).toHaveValue('kept');
    expect(seen.errors).toEqual([]);
  });

  test('all load when the page is idle', async ({ page }) => {
    const asked = files(page);
    await open(page, 'late');
    await expect.poll(() => asked(LIBRARY), { timeout: 60_000 }).toHaveLength(2);
  });

  for (const app of ['late', 'strict']) {
    test(`set_props finds its library: ${app}`, async ({ page }) => {
      await neverIdle(page);
      await open(page, app);
      await page.click('#side');
      await expect(page.locator('#badge')).toHaveText('side');
    });
  }

  test('every library runs before an AMD loader in assets', async ({ page, seen }) => {
    await neverIdle(page);
    const asked = files(page);
    await open(page, 'amd_loader');
    expect(asked(LIBRARY)).toHaveLength(2);
    await page.click('#result');
    await expect(page.locator('.ag-cell')).toHaveText('cell');
    expect(seen.errors).toEqual([]);
  });

  test('a library that only adds to the globals of another runs with the page', async ({
    page,
    keep,
  }) => {
    await neverIdle(page);
    const asked = files(page);
    await open(page, 'fed_grid', await keep(startPython(['e2e/apps/host.py'])));
    await expect(page.locator('.ag-cell .badge')).toHaveText('DOG');
    expect(asked(/^renderers\./)).toHaveLength(1);
  });

  test('a library that can wait adds no style, and changes nothing that was there', async ({
    page,
  }) => {
    await neverIdle(page);
    await open(page, 'late');
    const changes = await page.evaluate(async () => {
      const late = [...document.querySelectorAll('template[data-weft-library]')];
      const state = () => {
        const all = new Map([
          ['styles', document.styleSheets.length + document.adoptedStyleSheets.length],
        ]);
        for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(window))) {
          if (value === undefined) continue;
          all.set(name, value);
          for (const [label, owner] of [
            [name, value],
            [`${name}.prototype`, value?.prototype],
          ]) {
            if (Object(owner) !== owner || owner === window) continue;
            all.set(`keys of ${label}`, Reflect.ownKeys(owner).length);
          }
        }
        return all;
      };
      const before = state();
      for (const { dataset } of late) void window[dataset.weftLibrary];
      const after = state();
      return {
        ran: late.map(({ dataset }) => dataset.weftLibrary).filter((name) => after.has(name)),
        changed: [...before.keys()].filter((key) => !Object.is(before.get(key), after.get(key))),
      };
    });
    expect(changes.ran.sort()).toEqual(['dash_ag_grid', 'dash_bootstrap_components']);
    // Each script that Babel has compiled may bring its own copy of this helper, and all are alike.
    expect(changes.changed.filter((name) => name !== 'regeneratorRuntime')).toEqual([]);
  });

  test('a library that is read while it loads runs once', async ({ page }) => {
    await neverIdle(page);
    await open(page, 'late');
    let release;
    const held = new Promise((isHeld) =>
      page.route(/dash_ag_grid\.v/, (route) => {
        if (release) return route.continue();
        release = () => route.continue();
        isHeld();
      }),
    );
    await page.click('#result');
    await held;
    await page.evaluate(() => {
      window.first = window.dash_ag_grid;
    });
    await Promise.all([
      page.waitForEvent(
        'requestfinished',
        (r) => r.resourceType() === 'script' && /dash_ag_grid\.v/.test(r.url()),
      ),
      release(),
    ]);
    await expect(page.locator('.ag-cell')).toHaveText('cell');
    expect(await page.evaluate(() => window.first === window.dash_ag_grid)).toBe(true);
  });

  test('a library that fails to load is named, and tried again', async ({ page, seen }) => {
    await neverIdle(page);
    await open(page, 'late');
    await page.route(/dash_ag_grid\.v/, (route) => route.abort(), { times: 1 });
    await page.click('#result');
    await expect.poll(() => seen.errors.join()).toMatch(/dash_ag_grid\S+ failed to load/);
    await page.click('#result');
    await expect(page.locator('.ag-cell')).toHaveText('cell');
  });
});

test('the next visit asks for no script again, not even one of assets', async ({ page }) => {
  for (let visit = 0; visit < 2; visit++) {
    await open(page, 'amd_loader');
    await page.click('#result');
    await expect(page.locator('.ag-cell')).toHaveText('cell');
  }
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => /\.js\b/.test(name))
      .map(({ name, transferSize }) => ({ name, transferSize })),
  );
  expect(scripts.map(({ name }) => name).join()).toMatch(/assets\/.*async-community/);
  expect(scripts.filter(({ transferSize }) => transferSize)).toEqual([]);
});

test('the timeline of the dev tools says what held up the first view', async ({ page }) => {
  await page.goto(`${host.url}/weft-debug/delivery.large_picture/`);
  await page.getByRole('button', { name: 'Timeline' }).click();
  await expect(page.locator('.weft-load')).toContainText('assets/hero.bmp: 36.0 MB take 14.4 s');
  await page.getByRole('button', { name: 'Page load' }).click();
  for (const name of ['_dash-layout', 'dash/dcc/dash_core_components.js', 'said.children'])
    await expect(page.locator('.weft-load tr', { hasText: name })).toContainText(/\d k?B/);
});

const onDash = (version) => ({ PYTHONPATH: installOverlay(`dash==${version}`) });

for (const [name, env] of [
  ['FastAPI', () => ({ BACKEND: 'fastapi' })],
  ['Quart', () => ({ BACKEND: 'quart' })],
  ['Flask with compress=True', () => ({ DASH_COMPRESS: 'true' })],
  ['Dash 3.0', () => onDash('3.0.0')],
  ['Dash 4.1', () => onDash('4.1.0')],
]) {
  test(`each page loads what it needs, compressed and for good, on ${name}`, async ({
    page,
    keep,
    seen,
  }) => {
    const { url } = await keep(startPython(['e2e/apps/any_backend.py'], { env: env() }));
    await page.addInitScript('window.requestIdleCallback = () => {}');
    const replies = [];
    page.on('response', (reply) => reply.url().includes('-suites/') && replies.push(reply));
    await page.goto(`${url}/at/`);
    await expect(page.getByText('Report')).toBeVisible();
    expect(replies.map((reply) => reply.url()).join()).not.toMatch(/plotly|bootstrap/);
    await page.getByText('Report').click();
    await expect(page.locator('.badge, .gtitle')).toHaveText(['1', 'Drawn']);
    for (const reply of replies.filter((one) =>
      /plotly|bootstrap|async-graph|weft[_-][du]/.test(one.url()),
    )) {
      expect(await reply.allHeaders(), reply.url()).toMatchObject({
        'content-encoding': 'br',
        'cache-control': expect.stringContaining('max-age=31536000, immutable'),
      });
    }
    const orderMatters = async (headers) =>
      (await page.request.get(`${url}/at/_weft/order-matters`, { headers })).json();
    expect([await orderMatters(), await orderMatters({ Cookie: 'a=1' })]).toEqual([false, true]);
    const direct = await (await page.request.get(`${url}/at/report/2`)).text();
    expect(direct).not.toContain('<template');
    expect(seen.errors).toEqual([]);
  });
}
