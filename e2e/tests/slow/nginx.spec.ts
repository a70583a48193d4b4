// Weft beside stock, under gunicorn and behind a real nginx.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect, idle } from '../../support/fixtures';
import { startNginx, startPython } from '../../support/process.mjs';

const STOCK = { DASH_WEFT: 0 };
const FAST = { FAST: 1 };
const BROWSER = { Accept: 'text/html,*/*', 'Accept-Encoding': 'gzip, br' };

const test = base.extend({
  /** Gives nginx's URL. */
  deploy: async ({ keep }, use) => {
    const FOLDER = mkdtempSync(join(tmpdir(), 'weft-proxied-'));
    mkdirSync(join(FOLDER, 'assets'));
    writeFileSync(join(FOLDER, 'assets/style.css'), 'p { color: teal }\n'.repeat(500));
    writeFileSync(join(FOLDER, 'report.zip'), Buffer.alloc(60 * 2 ** 20));
    await use(async (env, { nginx = '', gunicorn = '--threads 8' } = {}) => {
      const flags = `${gunicorn} --preload --chdir e2e/apps --bind 127.0.0.1:{port}`.trim();
      const args = ['-m', 'gunicorn', ...flags.split(' '), 'proxied:server'];
      const server = await keep(startPython(args, { env: { ...env, FOLDER } }));
      return (await keep(startNginx(server, nginx))).url;
    });
    rmSync(FOLDER, { recursive: true });
  },
});

const get = (url, headers = {}) =>
  fetch(url, { headers: { ...BROWSER, ...headers }, redirect: 'manual' });
const text = async (url, headers?) => (await get(url, headers)).text();

test('each kind of request has the status and the headers of stock', async ({ deploy }) => {
  const call = JSON.stringify({
    output: 'status.children',
    outputs: { id: 'status', property: 'children' },
    inputs: [
      { id: 'sign-in', property: 'n_clicks', value: 1 },
      { id: 'rows', property: 'data', value: '' },
    ],
    changedPropIds: [],
  });
  const requests = [
    ...['_dash-layout', '_dash-dependencies', 'who', 'login/Ada', 'report.zip'].map((p) => [p]),
    ...['assets/style.css', 'assets/missing.css', '_favicon.ico', '', 'a/page'].map((p) => [p]),
    ['report.zip', { headers: { Range: 'bytes=10-19' } }],
    ['assets/style.css', { headers: { 'If-None-Match': '*' } }],
    ['assets/style.css', { method: 'HEAD' }],
    ['_dash-update-component', { method: 'POST', body: call }],
  ];
  const seenAt = async (url) => {
    const seen = [];
    for (const [path, init] of requests) {
      const headers = { ...BROWSER, 'Content-Type': 'application/json', ...init?.headers };
      const response = await fetch(`${url}/${path}`, { ...init, headers, redirect: 'manual' });
      const isPage = (await response.text()).includes('_dash-config');
      const { date: _, ...rest } = Object.fromEntries(response.headers);
      // The page names other scripts, and a session has the time in it.
      if (isPage) delete rest['content-length'];
      rest['set-cookie'] &&= rest['set-cookie'].replace(/\.[^;]*/, '');
      seen.push([path, response.status, rest]);
    }
    return seen;
  };
  expect(await seenAt(await deploy({}))).toEqual(await seenAt(await deploy(STOCK)));
});

for (const [name, env] of Object.entries({ stock: STOCK, 'Weft()': {}, 'fast=True': FAST })) {
  test(`a download begins before it has all been made, and is not held: ${name}`, async ({
    deploy,
  }) => {
    const url = await deploy(env);
    const reader = (await get(`${url}/relayed`)).body.getReader();
    expect((await reader.read()).value.length).toBeGreaterThan(0);
    await get(`${url}/go-on`);
    const before = Number(await text(`${url}/peak`));
    const download = async () => (await get(`${url}/report.zip`)).arrayBuffer();
    await Promise.all(Array.from({ length: 8 }, download));
    expect(Number(await text(`${url}/peak`)) - before).toBeLessThan(30_000);
  });

  test(`nginx's cache gives each visitor their own layout: ${name}`, async ({ deploy }) => {
    const url = await deploy(env, { nginx: 'proxy_cache pages; proxy_cache_valid 200 1m;' });
    const key = `_weft=${'k'.repeat(32)}`;
    for (const user of ['Ada', 'Bob']) {
      const [session] = (await get(`${url}/login/${user}`)).headers.get('Set-Cookie').split(';');
      const layout = await text(`${url}/_dash-layout`, { Cookie: `${session}; ${key}` });
      expect(layout).toContain(`Salary of ${user}`);
    }
  });
}

test('sub_filter reaches the page', async ({ deploy }) => {
  const url = await deploy({}, { nginx: "sub_filter '</body>' '<p>Staging</p></body>';" });
  expect(await text(url)).toContain('Staging');
});

test("calls that turn slow stay within a sync worker's time limit", async ({ page, deploy }) => {
  await page.goto(await deploy(FAST, { gunicorn: '--timeout 4' }));
  for (const clicks of [1, 2]) {
    await idle(page);
    await page.click('#slow');
    const done = Array(12).fill(`done ${clicks}`);
    await expect(page.locator('.panel')).toHaveText(done, { timeout: 60_000 });
  }
});

test('a login holds behind a proxy that passes on one cookie', async ({ page, deploy, seen }) => {
  const url = await deploy(FAST, { nginx: 'proxy_set_header Cookie "session=$cookie_session";' });
  await page.goto(url);
  for (const clicks of [1, 2, 3]) {
    await page.click('#sign-in');
    await expect(page.locator('#status')).toContainText(`${clicks} 35000`);
  }
  expect(await (await page.request.get(`${url}/who`)).text()).toBe('Ada');
  const names = (await page.context().cookies()).map(({ name }) => name);
  expect([names.sort(), seen.errors]).toEqual([['_weft', 'session'], []]);
});
