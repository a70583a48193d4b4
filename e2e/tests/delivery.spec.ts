import { installOverlay } from '../../scripts/setup.mjs';
import { expect, idle, test } from '../support/fixtures';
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

test.beforeEach(({ context, host }) =>
  context.addCookies([{ name: 'who', value: crypto.randomUUID(), url: host.url }]),
);

test.describe('with the page', () => {
  test('the layout, the dependencies and plotly.js start before the renderer has', async ({
    page,
    host,
    seen,
  }) => {
    const asked = files(page);
    const release = await hold(page, /dash_html_components/);
    await page.goto(`${host.url}/weft/delivery.early/?word=linked`, { waitUntil: 'commit' });
    await expect
      .poll(() => asked(/^(_dash-layout|_dash-dependencies|plotly\.v.*)$/))
      .toHaveLength(3);
    release();
    await expect(page.locator('#said')).toHaveText('1 linked None');
    await expect(page.locator('.main-svg').first()).toBeVisible();
    expect(asked(/^(_dash-layout|_dash-dependencies|plotly\..*)$/)).toHaveLength(3);
    expect(seen.errors).toEqual([]);
  });

  test('the renderer does without the early script if that is late', async ({ page, host }) => {
    const asked = files(page);
    const release = await hold(page, /weft_early/);
    await page.goto(`${host.url}/weft/delivery.early/`, { waitUntil: 'commit' });
    await expect(page.locator('#said')).toHaveText('1 None None');
    release();
    await page.waitForLoadState('load');
    expect(asked(/_dash-layout/)).toHaveLength(1);
  });

  test('load listeners run before the first callback', async ({ page, host }) => {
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
    test(`a layout function runs once, and sees what a script adds: ${name}`, async ({
      page,
      open,
    }) => {
      await open(`delivery.${name}`);
      await expect(page.locator('#said')).toHaveText(`1 None ${name}`);
    });
  }

  test('a CSP with a nonce is not violated', async ({ page, open, seen }) => {
    await open('delivery.nonce');
    await expect(page.locator('.main-svg').first()).toBeVisible();
    await expect(page.locator('#said')).toHaveText('1 None None');
    expect(seen.errors).toEqual([]);
  });
});

test.describe('late libraries', () => {
  const LIBRARY = /^dash_(ag_grid|bootstrap_components)\.v/;
  const neverIdle = (page) => page.addInitScript('window.requestIdleCallback = () => {}');

  test('a library loads when its first component enters, and only once', async ({
    page,
    open,
    seen,
  }) => {
    await neverIdle(page);
    const asked = files(page);
    await open('delivery.late');
    expect(asked(LIBRARY)).toEqual([]);
    await page.click('#result');
    await expect(page.locator('.ag-cell')).toHaveText('cell');
    await page.fill('#box', 'kept');
    await idle(page);
    expect(asked(LIBRARY)).toHaveLength(2);
    await open('delivery.late');
    await page.click('#result');
    await expect(page.locator('#box')).toHaveValue('kept');
    await open('delivery.late');
    await page.click('#local');
    await expect(page.locator('#made .badge')).toHaveText('local');
    expect(seen.errors).toEqual([]);
  });

  test('all load when the page is idle', async ({ page, open }) => {
    const asked = files(page);
    await open('delivery.late');
    await expect.poll(() => asked(LIBRARY), { timeout: 60_000 }).toHaveLength(2);
  });

  for (const app of ['late', 'strict']) {
    test(`clientside code and set_props find theirs: ${app}`, async ({ page, open }) => {
      await neverIdle(page);
      await open(`delivery.${app}`);
      await page.click('#inline');
      await expect(page.locator('#said')).toHaveText('function');
      await page.click('#side');
      await expect(page.locator('#badge')).toHaveText('side');
    });
  }

  test('scripts in assets find theirs, even by a computed name', async ({ page, open, seen }) => {
    await open('delivery.expecting');
    expect(await page.evaluate(() => window.found)).not.toContain('undefined');
    await page.click('#result');
    await expect(page.locator('.ag-cell')).toHaveText('cell');
    expect(seen.errors).toEqual([]);
  });

  test('a library that is read while it loads runs once', async ({ page, open }) => {
    await neverIdle(page);
    await open('delivery.late');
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

  test('a library that fails to load is named, and tried again', async ({ page, open, seen }) => {
    await neverIdle(page);
    await open('delivery.late');
    await page.route(/dash_ag_grid\.v/, (route) => route.abort(), { times: 1 });
    await page.click('#result');
    await expect.poll(() => seen.errors.join()).toMatch(/dash_ag_grid\S+ failed to load/);
    await page.click('#result');
    await expect(page.locator('.ag-cell')).toHaveText('cell');
  });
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
    const direct = await (await page.request.get(`${url}/at/report/2`)).text();
    expect(direct).toMatch(/plotly\.v[^"]*preload/);
    expect(direct).not.toContain('<template');
    expect(seen.errors).toEqual([]);
  });
}
