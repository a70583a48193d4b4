import { writeFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { expect, idle, serverFor, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

const FILE = ['e2e/apps/deployments.py'];
const start = (APP, env = {}, options = {}) =>
  startPython(FILE, { env: { APP, ...env }, ...options });
const notice = (page) => page.locator('.weft-notice');
const out = (page) => page.locator('#out');
const copyLink = (page) => page.evaluate(() => window.dash_weft.copyLink());

/** Tests that share one server. */
function group(name, tests) {
  test.describe(name, () => {
    test.describe.configure({ mode: 'default' });
    tests(serverFor(FILE, { env: { APP: name } }));
  });
}

for (const MANAGER of ['diskcache', 'celery']) {
  test(`on ${MANAGER}, an event that nobody read is not heard by the next visitor`, async ({
    page,
    keep,
    fresh,
    request,
  }) => {
    const { url } = await keep(start('mailer', { MANAGER }));
    await page.goto(`${url}/?name=Ada`);
    await page.route(/cacheKey/, () => {});
    await page.click('#go');
    await expect.poll(async () => (await request.get(`${url}/sent`)).json()).toEqual(['Ada']);
    await page.close();
    const bob = await fresh(`${url}/?name=Bob`);
    await bob.click('#go');
    await expect(bob.locator('#heard li')).toHaveText(['Sent to Bob']);
    await request.get(`${url}/finish`);
    await expect(out(bob)).toHaveText('done');
    await idle(bob);
    await expect(bob.locator('#heard li')).toHaveText(['Sent to Bob']);
  });
}

group('mounted', (server) => {
  test('a link is stored beside a hook that reads JSON, for its own app alone', async ({
    page,
    fresh,
  }) => {
    await page.goto(`${server.url}/staff/`);
    await page.click('#go');
    await expect.poll(() => page.url()).toContain('?_weft=1s.');
    await expect((await fresh(page.url())).locator('#text')).toHaveValue(/^\w{8000}$/);
    const outsider = await fresh(page.url().replace('/staff', ''));
    await expect(notice(outsider)).toContainText('does not know the view');
    await expect(outsider.locator('#text')).toHaveValue('');
  });

  test('link() leads from either app to the first', async ({ page }) => {
    for (const prefix of ['/', '/second/']) {
      await page.goto(server.url + prefix);
      await page.click('#go');
      await expect(page.getByRole('link')).toHaveAttribute('href', /^\/\?_weft=1s\./);
      await page.getByRole('link').click();
      await expect(page.locator('#text')).toHaveValue(new RegExp(`^\\w{8000}${prefix}$`));
    }
  });
});

group('pages', (server) => {
  test('a decorator gets its key', async ({ page }) => {
    await page.goto(`${server.url}/city?ticket=yes&city=Oslo`);
    await expect(page.locator('#city')).toHaveText('Oslo');
  });

  test('a link opens behind a bare decorator', async ({ page }) => {
    await page.goto(`${server.url}/?tenant=acme&text=hello`);
    await expect(page.locator('#text')).toHaveValue('hello');
    await page.click('#go');
    await expect(out(page)).toHaveText('from ?tenant=acme');
  });
});

test("the Referer has the app's own keys and no tracked ones, on any path", async ({
  page,
  keep,
}) => {
  const { url } = await keep(start('referrer'));
  for (const path of ['/', '//']) {
    await page.goto(`${url}${path}?tenant=acme`);
    await page.fill('#text', 'private');
    await expect(page).toHaveURL(/tenant=acme&text=private/);
    await page.click('#go');
    await expect(out(page)).toHaveText('from ?tenant=acme');
  }
});

group('scripts', (server) => {
  const PART = /weft-background\.[0-9a-f]{12}\.js/;

  for (const way of ['plain', 'cdn', 'nonce', 'hashes']) {
    test(`a lazy part loads as text/plain: ${way}`, async ({ page, seen }) => {
      await page.route(PART, async (route) =>
        route.fulfill({ response: await route.fetch(), contentType: 'text/plain' }),
      );
      await page.goto(`${server.url}/?way=${way}`);
      await page.click('#go');
      await expect(out(page)).toHaveText('done 1');
      expect(seen.errors).toEqual([]);
    });
  }

  const faults = {
    'no answer': (route) => route.abort(),
    'HTTP 503': (route) => route.fulfill({ status: 503 }),
    'a login page': (route) => route.fulfill({ status: 302, headers: { location: '/login' } }),
  };
  for (const [name, fault] of Object.entries(faults)) {
    test(`a lazy part gets ${name}, and Retry loads it`, async ({ page }) => {
      await page.goto(server.url);
      await page.route(PART, fault);
      await page.click('#go');
      await expect(notice(page)).toContainText('cannot be reached');
      await idle(page);
      await page.unroute(PART);
      await page.getByRole('button', { name: 'Retry' }).click();
      await expect(out(page)).toHaveText('done 1');
      await expect(notice(page)).toHaveCount(0);
    });
  }

  test('a part of another version is not served, and the notice offers Reload', async ({
    page,
  }) => {
    await page.goto(server.url);
    await page.route(PART, (route) => {
      const url = route.request().url().replace(PART, 'weft-background.000000000000.js');
      return route.continue({ url });
    });
    await page.click('#go');
    await expect(notice(page)).toHaveText([/has been updated/]);
  });
});

for (const [BACKEND, tag] of [
  ['quart', ' @slow'],
  ['fastapi', ''],
]) {
  test(`seven tabs with streams on ${BACKEND}, of which the first closes${tag}`, async ({
    context,
    keep,
  }) => {
    const { url } = await keep(start('counting', { BACKEND }));
    const count = async (tab) => Number(await tab.locator('#count').textContent());
    const goesOn = async (tab) => {
      const before = await count(tab);
      await expect.poll(() => count(tab)).toBeGreaterThan(before);
    };
    const tabs = [];
    for (let i = 0; i < 7; i++) {
      tabs.push(await context.newPage());
      // Quart would free a connection after a minute.
      await tabs[i].goto(url, { timeout: 30_000 });
      await goesOn(tabs[i]);
    }
    await tabs.shift().close();
    await Promise.all(tabs.map(goesOn));
    await tabs[0].click('#go');
    await expect(out(tabs[0])).toHaveText('done');
  });

  test(`a socket that a hook closes on ${BACKEND} gives a notice, and Retry works`, async ({
    page,
    keep,
  }) => {
    await page.goto((await keep(start('refused_socket', { BACKEND }))).url);
    await page.click('#go');
    await expect(out(page)).toHaveText('done 1');
    await page.click('#go');
    await expect(notice(page)).toContainText('refused a request');
    await page.getByRole('button', { name: 'Retry' }).click();
    await expect(out(page)).toHaveText('done 2');
    await expect(notice(page)).toHaveCount(0);
  });
}

test('tabs that share a connection each hear of a restart, and go on with Retry', async ({
  context,
  keep,
}) => {
  const env = { BACKEND: 'quart', DASH_SECRET_KEY: 'outlasts the restart' };
  const first = await keep(start('counting', env));
  const tabs = [await context.newPage(), await context.newPage()];
  // The second has to do without the worker.
  await tabs[1].addInitScript(() => delete window.SharedWorker);
  for (const tab of tabs) {
    await tab.goto(first.url);
    await expect(tab.locator('#count')).toHaveText(/\d/);
  }
  await first.stop();
  await keep(start('counting', env, { port: first.port }));
  for (const tab of tabs) {
    await expect(notice(tab)).toContainText('cannot be reached');
    await tab.evaluate(() => window.dash_clientside.set_props('count', { children: 'lost' }));
    await tab.getByRole('button', { name: 'Retry' }).click();
    await expect(tab.locator('#count')).toHaveText(/\d/);
  }
});

test('a stream that is sent to a login page ends with a notice', async ({
  page,
  context,
  keep,
}) => {
  const { url } = await keep(start('signed_out'));
  const signOut = () => context.addCookies([{ name: 'ended', value: '1', url }]);
  await page.goto(url);
  await page.click('#go');
  await expect(out(page)).toHaveText('done 1');
  await signOut();
  await page.click('#go');
  await expect(notice(page)).toContainText('sign in again');
  await idle(page);

  await context.clearCookies();
  await page.click('#go');
  await expect(out(page)).toHaveText('working 3');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await signOut();
  await expect(notice(page).getByRole('button', { name: 'Reload' })).toBeVisible();
  await idle(page);
});

group('basic_auth', (server) => {
  /** Counts the times that the browser would show its login box, and answers it or not. */
  async function loginBoxes(page, login) {
    const boxes = [];
    const cdp = await page.context().newCDPSession(page);
    await cdp.send('Fetch.enable', { handleAuthRequests: true });
    const quietly = (method, parameters) => cdp.send(method, parameters).catch(() => {});
    cdp.on('Fetch.requestPaused', ({ requestId }) =>
      quietly('Fetch.continueRequest', { requestId }),
    );
    cdp.on('Fetch.authRequired', ({ requestId, request }) => {
      boxes.push(new URL(request.url).pathname);
      const authChallengeResponse = login
        ? { response: 'ProvideCredentials', username: 'staff', password: 'example' }
        : { response: 'CancelAuth' };
      quietly('Fetch.continueWithAuth', { requestId, authChallengeResponse });
    });
    return boxes;
  }

  test('a public page shows no login box, and its link opens for anyone', async ({
    page,
    fresh,
  }) => {
    const boxes = await loginBoxes(page);
    await page.goto(`${server.url}/?_weft=1s.${'a'.repeat(22)}`);
    await expect(notice(page)).toBeVisible();
    await page.click('#go');
    await expect(page.locator('#text')).not.toHaveValue('');
    const link = await copyLink(page);
    expect(boxes).toEqual([]);
    await expect((await fresh(link)).locator('#text')).toHaveValue(/^\w{8000}$/);
  });

  test('with a login, a link is short on a guarded page, and long on a public one', async ({
    page,
  }) => {
    const boxes = await loginBoxes(page, true);
    const linkAt = async (path) => {
      await page.goto(server.url + path);
      await page.click('#go');
      await expect(page.locator('#text')).not.toHaveValue('');
      return copyLink(page);
    };
    const short = await linkAt('/private');
    expect(short).toContain('?_weft=1s.');
    expect(await linkAt('/')).toContain('#_weft=1z.');
    for (const url of [short, short.replace('private', '')]) {
      await page.goto(url);
      await expect(page.locator('#text')).toHaveValue(/^\w{8000}$/);
    }
    expect(boxes).toEqual(['/private']);
  });
});

for (const OWN_PLOTLY of ['', '1']) {
  test(`a saved view has ${OWN_PLOTLY ? "the app's own" : "Dash's"} plotly.js and its locale`, async ({
    page,
    keep,
    fresh,
  }, info) => {
    await page.goto((await keep(start('with_a_locale', { OWN_PLOTLY }))).url);
    await expect(page.locator('.ytick').last()).toHaveText('0,5');
    const file = info.outputPath('view.html');
    await writeFile(
      file,
      await page.evaluate(() => window.dash_weft.saveView({ download: false })),
    );
    const saved = await fresh(pathToFileURL(file).href);
    await expect(saved.locator('.ytick').last()).toHaveText('0,5');
    expect(saved.seen.errors).toEqual([]);
  });
}

test('with serve_locally=False, Weft comes from the app and the rest from CDNs', async ({
  page,
  keep,
  seen,
}) => {
  const { url } = await keep(start('from_a_cdn'));
  const foreign = [];
  await page.route(/^https:/, async (route) => {
    const path = new URL(route.request().url()).pathname.split('/');
    foreign.push(path.at(-1));
    const response = await page.request.get(
      `${url}/copy/${path.findLast((step) => /.@/.test(step))}/${path.at(-1)}`,
    );
    await route.fulfill({ response });
  });
  await page.goto(`${url}/?text=linked`);
  await expect(page.locator('.point')).toHaveCount(2);
  await expect(page.locator('#text')).toHaveValue('linked');
  await page.click('#go');
  await expect(out(page)).toHaveText('done 1');
  expect(foreign).toContain('react.production.min.js');
  expect(foreign.filter((name) => /weft|renderer/.test(name))).toEqual([]);
  expect(seen.errors).toEqual([]);
});
