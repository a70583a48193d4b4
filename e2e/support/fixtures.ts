import { test as base, expect } from '@playwright/test';
import { embedApps } from '../tests/embedded/second-run';
import { startPython } from './process.mjs';

export { expect };

/** Waits until no callback is pending, on stock or on Weft, and has stayed so for some ticks. */
export async function idle(page) {
  await page.waitForFunction(() => window.store && !document.querySelector('._dash-loading'));
  await page.evaluate(async () => {
    for (let quiet = 0; quiet < 8; quiet++) {
      await new Promise((resolve) => setTimeout(resolve, 5));
      const { stored: _, completed: __, ...lists } = window.store.getState().callbacks;
      if (Object.values(lists).flat().length) quiet = 0;
    }
  });
}

/** Records the callback requests and the console's errors of a page. */
export function watch(page) {
  const seen = { requests: [], errors: [], warnings: [] };
  page.on('request', (request) => {
    if (!request.url().includes('_dash-update-component')) return;
    const { 'content-encoding': encoding, 'content-type': type } = request.headers();
    if (!encoding && type !== 'application/x-weft-calls')
      seen.requests.push(request.postDataJSON());
  });
  page.on('console', (message) => {
    if (message.type() === 'error') seen.errors.push(message.text());
    if (message.type() === 'warning') seen.warnings.push(message.text());
  });
  page.on('pageerror', (error) => seen.errors.push(String(error)));
  return seen;
}

/** Holds the replies to callbacks until the function that it gives is called. */
export async function holdReplies(page) {
  let release;
  const gate = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(/_dash-update/, (route) => gate.then(() => route.continue()));
  return release;
}

export const propOf = (page, id, prop = 'value') =>
  page.evaluate(
    ([target, name]) => window.dash_component_api.getLayout(target)?.props[name],
    [id, prop],
  );

export const setProps = (page, id, props) =>
  page.evaluate(
    ([target, values]) => window.dash_clientside.set_props(target, values),
    [id, props],
  );

/** The element of a dict id. */
export const byId = (page, id) =>
  page.locator(`[id='${JSON.stringify(id, Object.keys(id).sort())}']`);

export const expectSearch = (page, search) =>
  expect.poll(() => page.evaluate(() => top.location.search)).toBe(search);

/** Picks an option of a dcc.Dropdown. */
export async function pick(page, dropdown, option) {
  await (typeof dropdown === 'string' ? page.locator(dropdown) : dropdown).click();
  await page.locator('.dash-dropdown-option').getByText(option, { exact: true }).click();
  await page.keyboard.press('Escape');
  await expect(page.locator('.dash-dropdown-options')).toHaveCount(0);
}

/** Set by e2e/tests/embedded/playwright.config.ts, which runs the scenarios with each app embedded. */
const IS_SECOND_RUN = Boolean(process.env.WEFT_EMBEDDED);

export const test = base.extend({
  context: async ({ context }, use, info) => {
    if (IS_SECOND_RUN) await embedApps(context, info);
    await use(context);
  },
  /** One Python process for all the small apps in e2e/apps. Embedded, each test has its own. */
  host: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the fixtures from the pattern
    async ({}, use) => {
      const env = IS_SECOND_RUN ? { LAZY_LIBRARIES: 1 } : {};
      const host = await startPython(['e2e/apps/host.py'], { env });
      await use(host);
      await host.stop();
    },
    { scope: IS_SECOND_RUN ? 'test' : 'worker' },
  ],
  seen: [({ page }, use) => use(watch(page)), { auto: true }],
  /** Opens `module.function` of e2e/apps. `rest` is a path or a query. */
  open: ({ page, host }, use) =>
    use(async (name, rest = '', variant = 'weft') => {
      await page.goto(`${host.url}/${variant}/${name}/${rest}`);
      await idle(page);
    }),
  /** Opens a URL in a browser that has nothing in common with `page`. */
  fresh: async ({ browser }, use, info) => {
    const contexts = [];
    await use(async (url, prepare) => {
      contexts.push(await browser.newContext());
      if (IS_SECOND_RUN) await embedApps(contexts.at(-1), info);
      const page = await contexts.at(-1).newPage();
      const seen = watch(page);
      await prepare?.(page);
      await page.goto(url);
      if (url.startsWith('http')) await idle(page);
      return Object.assign(page, { seen });
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
  /** Stops a server when the test ends. */
  // biome-ignore lint/correctness/noEmptyPattern: as above
  keep: async ({}, use, info) => {
    const servers = [];
    await use(async (starting) => servers[servers.push(await starting) - 1]);
    for (const server of servers.reverse()) {
      await server.stop();
      if (info.status !== info.expectedStatus) console.log(server.output().slice(-3000));
    }
  },
});

/** Starts a Python server for the tests of one file. */
export function serverFor(args, options) {
  const server = {};
  test.beforeAll(async () => {
    test.setTimeout(240_000);
    Object.assign(server, await startPython(args, options));
  });
  test.afterAll(() => server.stop?.());
  return server;
}
