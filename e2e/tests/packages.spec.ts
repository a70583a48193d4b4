import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pnpm, root } from '../../scripts/setup.mjs';
import { version } from '../../scripts/version.mjs';
import { writeExamples } from '../support/examples';
import { expect, expectSearch, serverFor, test } from '../support/fixtures';
import { start, startPython } from '../support/process.mjs';

// The packed packages, in a new Vite app outside the workspace, on React 19.
test.describe.configure({ mode: 'default' });
const folder = join(tmpdir(), `weft-consumer-${process.pid}`);
const npx = (...args) => execFileSync('npx', args, { cwd: folder, encoding: 'utf8' });
const plain = serverFor(['e2e/apps/plain.py'], { env: { ALLOW_ORIGIN: 'all' } });
let site;
let sales;

test.beforeAll(async () => {
  test.setTimeout(400_000);
  cpSync('e2e/apps/consumer', folder, { recursive: true });
  writeExamples(folder);
  for (const name of ['react', 'cli'])
    pnpm(['pack', '--pack-destination', folder], {
      cwd: `${root}/packages/${name}`,
      stdio: 'pipe',
    });
  const packed = readdirSync(folder).filter((name) => name.endsWith('.tgz'));
  for (const name of packed) execFileSync('npx', ['publint', '--strict', join(folder, name)]);
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  const others = [
    'react@19.2',
    'react-dom@19.2',
    '@types/react@19',
    '@types/react-dom@19',
    'vite@8',
    'zod@4',
  ];
  execFileSync(
    'npm',
    ['install', '--no-audit', '--prefer-offline', ...others, ...packed.map((name) => `./${name}`)],
    { cwd: folder },
  );
  npx('vite', 'build');
  // DASH_WEFT=0 shows that the server needs no plugin.
  const env = { DASH_URL_BASE_PATHNAME: '/sales/', DASH_WEFT: '0' };
  sales = await startPython(['app.py'], { cwd: folder, env });
  site = await start('npx', ['vite', 'preview', '--host', '127.0.0.1', '--port', '{port}'], {
    cwd: folder,
    env: { SALES_URL: sales.url },
  });
});

test.afterAll(async () => {
  await site?.stop();
  await sales?.stop();
  rmSync(folder, { recursive: true });
});

test('the types hold, and the packages load in Node', () => {
  const options = [
    '--noEmit',
    '--strict',
    '--jsx',
    'react-jsx',
    '--module',
    'nodenext',
    '--target',
    'es2023',
  ];
  const checked = spawnSync(
    `${root}/node_modules/.bin/tsc`,
    [...options, 'main.tsx', 'examples.tsx'],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );
  expect([checked.stdout, checked.status]).toEqual(['', 0]);
  const script =
    "console.log(typeof (await import('@dash-weft/react')).Dash, typeof (await import('@dash-weft/react/yaml')).fromYaml)";
  expect(
    execFileSync('node', ['--input-type=module', '-e', script], { cwd: folder, encoding: 'utf8' }),
  ).toBe('object function\n');
  expect(npx('weft', '--help')).toContain('weft serve');
  expect(npx('weft', '--version')).toBe(`weft ${version}\n`);
});

test('a typed app: patterns, insertion, loading state, URL state, events and errors', async ({
  page,
}) => {
  await page.goto(`${site.url}/?case=typed&row:0.stars=3`);
  await expect(page.locator('#total')).toHaveText('3 by insert');
  await page.click('#add');
  await expect(page.locator('#rows i')).toHaveText(['*', '*']);
  const held = [];
  await page.route(/pause/, (route) => held.push(route));
  await page.getByRole('button', { name: 'stars' }).last().click();
  await expect(page.locator('#rows i')).toHaveText(['*', '**']);
  await expect(page.locator('#total')).toHaveAttribute('data-dash-is-loading', 'true');
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();
  await expect(page.locator('#total')).toHaveText('1+2 by user');
  await expect(page).toHaveURL(/\?case=typed&row:1.stars=2$/);

  await page.fill('#name', 'Ada');
  await page.keyboard.press('Enter');
  await expect(page.locator('#log')).toHaveText('Hello, Ada');
  await page.click('#broken');
  await expect(page.locator('#log')).toContainText('forgetful: Its result lacks the outputs title');
  await page.click('#broken');
  await expect(page.locator('#log')).toHaveText(
    'forgetful: Its result has unknown outputs: extra.',
  );
});

test("a Pages app from another origin, with no plugin, leaves the host's title and history alone", async ({
  page,
  seen,
}) => {
  const address = `${site.url}/?case=remote&url=${plain.url}/`;
  const [request] = await Promise.all([page.waitForRequest(/_dash-update/), page.goto(address)]);
  await expect(page.locator('#heard')).toContainText('remembered []');
  await expect(page.locator('body')).toHaveAttribute('data-react', /^19/);
  expect(request.headers().authorization).toBe('Bearer t');
  await page.getByRole('button', { name: 'Set' }).click();
  await expect(page.locator('#heard')).toContainText('from the host []');
  await page.getByRole('button', { name: 'Link' }).click();
  await expect(page.locator('output')).toHaveText(/\?q=from%20the%20host$/);
  await page.click('#away');
  await expect(page.locator('h2')).toHaveText('Own Elsewhere');
  expect([page.url(), await page.title(), seen.errors]).toEqual([address, 'Host', []]);
});

test('unmounting ends the requests', async ({ page, seen }) => {
  await page.goto(`${site.url}/?case=remote&url=${plain.url}/`);
  await expect(page.locator('#heard')).not.toBeEmpty();
  await page.route(/_dash-update/, () => {});
  await Promise.all([page.waitForRequest(/_dash-update/), page.click('#add')]);
  await Promise.all([
    page.waitForEvent('requestfailed'),
    page.getByRole('button', { name: 'Hide' }).click(),
  ]);
  expect(await page.evaluate(() => window.dash_component_api.getLayout('add'))).toBeUndefined();
  expect(seen.errors).toEqual([]);
});

test('in two apps with the same ids, each set_props and each path finds its own', async ({
  page,
  keep,
  seen,
}) => {
  const { url } = await keep(startPython(['e2e/apps/embedded_twice.py']));
  await page.goto(`${site.url}/?case=twins&url=${url}/`);
  await expect(page.locator('.tab')).toHaveText(['left tab', 'right tab']);
  await page.getByRole('button').evaluateAll((buttons) => buttons.map((button) => button.click()));
  await expect(page.locator('p')).toHaveText([
    'left now',
    'left later',
    'right now',
    'right later',
  ]);
  expect(seen.errors).toEqual([]);
});

for (const [allowed, lacks] of [
  ['', 'the header Access-Control-Allow-Origin: http://127.0.0.1'],
  ['origin', 'Access-Control-Allow-Headers'],
]) {
  test(`the error says that the server lacks ${lacks}`, async ({ page, keep }) => {
    const { url } = await keep(
      startPython(['e2e/apps/plain.py'], { env: { ALLOW_ORIGIN: allowed } }),
    );
    await page.goto(`${site.url}/?case=remote&url=${url}/`);
    await expect(page.getByRole('alert')).toContainText(lacks);
  });
}

test('the manual: embedded.tsx', async ({ page, seen }) => {
  await page.goto(`${site.url}/examples.html?example=embedded`);
  await expect(page.locator('#hello')).toHaveText('Hello, Ottawa');
  await page.getByText('Go to Paris').click();
  await expect(page.locator('#hello')).toHaveText('Hello, Paris');
  await expect(page.locator('h1')).toHaveText('Sales in Paris');
  expect([seen.requests.length, seen.errors]).toEqual([2, []]);
});

test('the manual: typed.tsx', async ({ page }) => {
  await page.goto(`${site.url}/examples.html?example=typed&stars=2`);
  await expect(page.locator('#verdict')).toHaveText('Poor');
  await page.getByText('★★').click();
  await expect(page.locator('#verdict')).toHaveText('Good');
  await expectSearch(page, '?example=typed&stars=3');
});

test('the manual: weft.config.ts, powers.tsx and powers.yaml', async ({ page, keep }) => {
  npx('weft', 'build', 'powers.yaml', '--out', 'dist/built');
  const served = await keep(
    start('npx', ['weft', 'serve', 'powers.yaml', '--port', '{port}'], { cwd: folder }),
  );
  for (const url of [
    `${site.url}/examples.html?example=powers`,
    `${site.url}/built/`,
    served.url,
  ]) {
    await page.goto(url);
    await expect(page.locator('output')).toHaveText(['4', '8']);
    await page.getByRole('spinbutton').fill('3');
    await expect(page.locator('output')).toHaveText(['9', '27']);
    await expect(page).toHaveURL(/[?&]small\.size=3/);
  }
});
