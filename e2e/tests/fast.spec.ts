import { installOverlay } from '../../scripts/setup.mjs';
import { expect, idle, propOf, setProps, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

const BATCH = 'application/x-weft-calls';

/** Writes a Store or picks a choice of `s0`, waits until all is done, and tells what went over the line and what ran. */
async function act(page, id, data, meanwhile?) {
  const url = (route) => new URL(route, page.url()).href;
  const takeRuns = () => page.request.get(url('runs')).then((r) => r.json().catch(() => []));
  await takeRuns();
  const requests = [];
  const note = (request) => request.url().includes('_dash-update') && requests.push(request);
  page.on('request', note);
  if (id === 's0') await page.getByLabel(String(data), { exact: true }).click();
  else await setProps(page, id, { data });
  await meanwhile?.(() => page.request.get(url('open')));
  await idle(page);
  page.off('request', note);
  const sizes = await Promise.all(requests.map((r) => (r.failure() ? {} : r.sizes())));
  const total = (name) => sizes.reduce((sum, size) => sum + size[name], 0);
  return {
    batches: requests.filter((r) => r.headers()['content-type'] === BATCH).length,
    requests: requests.length,
    up: total('requestBodySize'),
    down: total('responseBodySize'),
    runs: (await takeRuns()).sort(),
  };
}

const texts = (page) => page.locator('pre').allTextContents();

test.describe('large values', () => {
  test('go by name if the server sent them, and arrive as they do on stock', async ({
    page,
    open,
  }) => {
    await open('fast.values', '', 'stock');
    await act(page, 'pick', 2);
    const expected = await texts(page);
    expect(expected[0]).toContain('{"0": 0, "b": 100000000000000000000}');
    await open('fast.values');
    // The callbacks take rows out of what they are given, which the second round must not see.
    for (const pick of [1, 2]) {
      const { up, requests, batches } = await act(page, 'pick', pick);
      expect(up).toBeLessThan(3000);
      expect(batches).toBe(requests);
    }
    expect(await texts(page)).toEqual(expected);
  });

  test('go up once, then as edits, and again if missed', async ({ page, open, context }) => {
    await open('fast.values');
    await setProps(page, 'given', { data: Array.from({ length: 20_000 }, (_, i) => i * 7919) });
    expect((await act(page, 'pick', 1)).up).toBeGreaterThan(30_000);
    expect((await act(page, 'pick', 2)).up).toBeLessThan(3000);
    await page.evaluate(() => window.dash_component_api.getLayout('given').props.data.push(-1));
    expect((await act(page, 'pick', 3)).up).toBeLessThan(3000);
    await expect(page.locator('#of-given')).toHaveText('[3, 20001, -1, 15838]');
    await context.clearCookies();
    expect((await act(page, 'pick', 4)).up).toBeGreaterThan(30_000);
    await expect(page.locator('#of-given')).toHaveText('[4, 20001, -1, 15838]');
    await expect(page.locator('#of-nested')).toContainText('[4, 2995,');
  });
});

test('a figure comes down once, whatever is written into it', async ({ page, open }) => {
  await open('fast.figure');
  await expect(page.locator('.gtitle')).toHaveText('Title 0');
  const y = (await propOf(page, 'chart', 'figure')).data[0].y;
  await page.evaluate(() => {
    window.dash_component_api.getLayout('chart').props.figure.data[0].y[9000] = -1;
  });
  expect((await act(page, 'title', 'new')).down).toBeLessThan(15_000);
  await expect(page.locator('.gtitle')).toHaveText('Title new');
  expect((await propOf(page, 'chart', 'figure')).data[0].y).toEqual(y);
});

test.describe('calls that are ready together', () => {
  test('share requests, and none waits for a slow or a failing one', async ({ page, open }) => {
    await open('fast.together', '', 'weft-debug');
    await act(page, 'go', 1);
    const { requests, batches, runs } = await act(page, 'go', 2, async (letGo) => {
      await expect(page.locator('span[id]').last()).toHaveText('78');
      await expect(page.locator('#side')).toHaveText('side 2');
      await expect(page.locator('#apart')).toHaveText('apart 2');
      await expect(page.locator('#state')).toHaveText('running');
      await letGo();
    });
    // Six for the quick calls, and one each for the slow, the failing and the excluded.
    expect({ requests, batches, runs: runs.length }).toEqual({ requests: 9, batches: 8, runs: 44 });
    await expect(page.locator('#slow')).toHaveText('slow 2');
    await expect(page.locator('#state')).toHaveText('done');
    const errors = await page.evaluate(() => JSON.stringify(window.store.getState().error));
    expect(errors).toContain('Callback error updating broken.children');
    expect(errors).toContain('ZeroDivisionError');
  });

  test('set their cookies and sessions, which the next call has', async ({
    page,
    open,
    context,
  }) => {
    await open('fast.sessions');
    await act(page, 'go', 7, async (letGo) => {
      await expect(page.locator('#quick')).toHaveText('quick');
      await letGo();
    });
    await expect(page.locator('#next')).toHaveText('user 7');
    await act(page, 'ask', 1);
    await expect(page.locator('#told')).toHaveText('["user 7", {"early": "7", "next": "7"}]');
    expect(await page.evaluate(() => document.cookie)).toBe('early=7');
    expect((await context.cookies()).length).toBe(3);
  });

  test('leave one that may be aborted a request of its own', async ({ page, open }) => {
    await open('fast.aborted');
    await setProps(page, 'go', { data: 1 });
    await expect(page.locator('#other')).toHaveText('other 1');
    const aborted = page.waitForEvent('requestfailed');
    await act(page, 'go', 2, (letGo) => aborted.then(letGo));
    await expect(page.locator('#search')).toHaveText('found 2');
  });
});

test.describe('a chain', () => {
  const ALL = ['end', 'link0', 'link1', 'link2', 'link3', 'link4'];

  for (const app of ['chain', 'linked_chain']) {
    test(`takes one request, and each call runs once: ${app}`, async ({ page, open, seen }) => {
      await open(`fast.${app}`);
      await expect(page.locator('#end')).toHaveText('[[5, 0, 0], ["s5.data"]]');
      // The worker first has to see that calls with these triggers are quick.
      for (const start of [50, 30]) expect((await act(page, 's0', start)).runs).toContain('end');
      for (const start of [10, 20]) {
        expect(await act(page, 's0', start)).toMatchObject({ requests: 1, runs: ALL });
        const expected = `[[${start + 5}, ${start}, 0], ["s0.value", "s5.data"]]`;
        await expect(page.locator('#end')).toHaveText(expected);
      }
      // The third link gives no update, and the last call still has a trigger of its own.
      expect(await act(page, 's0', 50)).toMatchObject({ requests: 1, runs: ['end', 'link0'] });
      await expect(page.locator('#end')).toHaveText('[[25, 50, 0], ["s0.value"]]');
      expect(seen.errors).toEqual([]);
    });
  }

  test('drops a wrong guess, and guesses that link no more', async ({ page, open }) => {
    await open('fast.misleading');
    await expect(page.locator('#end')).toHaveText('[[2, 0, 1], ["s2.data"]]');
    for (const start of [20, 30]) await act(page, 's0', start);
    const { requests, runs } = await act(page, 's0', 10);
    expect({ requests, runs }).toEqual({ requests: 2, runs: ['end', 'link0', 'link1'] });
    await expect(page.locator('#end')).toContainText('[[12, 10, 11]');
  });

  test('runs ahead only what runs at page load, from values alone', async ({ page, open }) => {
    await open('fast.never_ahead');
    await act(page, 's0', 20);
    await page.route(/_dash-update/, async (route) => {
      await page.route(/_dash-update/, (later) => later.abort());
      await route.continue();
    });
    expect((await act(page, 's0', 10)).runs).toEqual(['first']);
  });

  test('passes hooks, a fresh JWT and a guard with each call', async ({ page, open }) => {
    await open('fast.guarded');
    expect((await act(page, 's0', 10)).runs).toEqual(['end', 'link0', 'link1']);
    const heard = await page.evaluate(() => [window.refreshes, window.answered]);
    expect(heard).toEqual([[null], [1, 2, 3, 4, 5, 6]]);
    await act(page, 's0', -1);
    await expect(page.getByText('Your session has expired')).toBeVisible();
  });
});

test.describe('all four work', () => {
  test.use({ httpCredentials: { username: 'ann', password: 'for the test' } });
  const asgi = ['-m', 'uvicorn', '--port', '{port}', 'fast_servers:server'];
  for (const [name, args, env] of [
    [
      'Dash 3.0 behind dash-auth',
      ['fast_servers.py'],
      () => ({ PYTHONPATH: installOverlay('dash==3.0.0') }),
    ],
    ['FastAPI', asgi, () => ({ BACKEND: 'fastapi' })],
    ['Quart', asgi, () => ({ BACKEND: 'quart' })],
  ]) {
    test(`on ${name}`, async ({ page, keep }) => {
      const { url } = await keep(startPython(args, { cwd: 'e2e/apps', env: env() }));
      await page.goto(url);
      await expect(page.locator('#told')).toHaveText('None 2000 None');
      await idle(page);
      const { up, requests, batches } = await act(page, 'go', 7);
      await expect(page.locator('#told')).toHaveText('7 2000 7');
      expect([batches, up < 5000]).toEqual([requests, true]);
      expect(await page.evaluate(() => document.cookie)).toContain('mark=7');
      const errors = await page.evaluate(() => JSON.stringify(window.store.getState().error));
      expect(errors).toContain(args.length === 1 ? 'ZeroDivisionError' : 'HTTP 500');
    });
  }
});

test('the timeline shows bytes, and what fast saves or would', async ({ page, open }) => {
  const newest = page
    .locator('.weft-timeline > li')
    .filter({ hasText: /^of-filled/ })
    .first();
  const look = async (app) => {
    await open(`fast.${app}`, '', 'weft-debug');
    await act(page, 'pick', 1);
    await page.getByRole('button', { name: 'Timeline' }).click();
    await newest.getByRole('button').click();
  };
  await look('plain_values');
  await expect(newest).toContainText(/↑ 1\d\d\.\d kB ↓ \d+ B/);
  await expect(newest).toContainText(/Fast would save1\d\d\.\d kB of upload/);
  await expect(page.locator('.weft-advice')).toContainText('Weft(fast=True) would send');
  await look('values');
  await expect(newest).toContainText(/↑ \d+ B.*Fast saved1\d\d\.\d kB of upload/s);
  await expect(page.locator('.weft-advice')).toHaveCount(0);
});

test.describe('where a batch does not get through', () => {
  for (const status of [403, 413, 500]) {
    test(`calls go as plain requests after a ${status}`, async ({ page, open }) => {
      await page.route(/_dash-update/, (route) =>
        route.request().headers()['content-type'] === BATCH
          ? route.fulfill({ status })
          : route.continue(),
      );
      await open('fast.chain');
      expect((await act(page, 's0', 10)).runs).toHaveLength(6);
      await expect(page.locator('#end')).toContainText('[[15, 10, 0]');
    });
  }

  test('a call that may have run is sent again only by the person', async ({ page, open }) => {
    await open('fast.chain');
    const cutShort = (route) =>
      route.fulfill({ contentType: BATCH, body: '{"version":2,"frames":[{"' });
    await page.route(/_dash-update/, cutShort, { times: 1 });
    expect((await act(page, 's0', 10)).runs).not.toContain('link0');
    await page.getByRole('button', { name: 'Retry' }).click();
    await expect(page.locator('#end')).toContainText('[[15, 10, 0]');
  });
});
