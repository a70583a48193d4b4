import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../../../scripts/setup.mjs';
import { version } from '../../../scripts/version.mjs';
import { writeExamples } from '../../support/examples';
import { expect, test } from '../../support/fixtures';
import { start, startPython } from '../../support/process.mjs';

// The recipes of docs/embed.md, with the packed package, outside the workspace.
test.describe.configure({ mode: 'default' });
let folder;
let sales;
let env;

/** What a project has beside the recipes. `?recipe=` picks what the Vite host shows. */
const FILES = {
  'package.json': '{"type": "module"}',
  'vite-host/index.html':
    '<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/main.tsx"></script>',
  'vite-host/main.tsx': `
    import { createRoot } from 'react-dom/client';
    import Embedded from '../embedded';
    import Partner from '../partner';
    import Strict from '../strict';
    const { recipe, ...props } = Object.fromEntries(new URLSearchParams(location.search));
    const Recipe = { Embedded, Partner, Strict }[recipe];
    createRoot(document.getElementById('root')).render(<Recipe {...props} />);`,
  'vite-host/strict.config.js': `
    import config from './vite.config.js';
    const policy = "script-src 'self' 'nonce-r4nd'; style-src 'self' 'nonce-r4nd'";
    export default { server: { ...config.server, headers: { 'Content-Security-Policy': policy } } };`,
  'next-host/app/layout.js':
    'export default ({ children }) => <html lang="en"><head><link rel="icon" href="data:," /></head><body>{children}</body></html>;',
};

test.beforeAll(async () => {
  test.setTimeout(900_000);
  folder = writeExamples(mkdtempSync(join(tmpdir(), 'weft-hosts-')));
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  execFileSync('npm', ['run', 'pack'], { cwd: root, stdio: 'pipe' });
  const packages = ['react@19.2', 'react-dom@19.2', 'vite@8', 'next@16'];
  const packed = join(root, `dash-weft-react-${version}.tgz`);
  execFileSync('npm', ['install', '--no-audit', '--prefer-offline', ...packages, packed], {
    cwd: folder,
  });
  const prefix = { DASH_URL_BASE_PATHNAME: '/sales/', DASH_WEFT: '0' };
  sales = await startPython(['app.py'], { cwd: folder, env: prefix });
  env = { SALES_URL: sales.url, NEXT_TELEMETRY_DISABLED: '1' };
});

test.afterAll(async () => {
  await sales?.stop();
  rmSync(folder, { recursive: true });
});

// A server that an earlier test killed may still hold the project's lock.
const startVite = (config = 'vite.config.js') =>
  start(
    'npx',
    ['vite', '--bypass-lock', '--config', config, '--host', '127.0.0.1', '--port', '{port}'],
    {
      cwd: join(folder, 'vite-host'),
      env,
    },
  );

test("Vite's dev proxy: vite-host/vite.config.js, embedded.tsx", async ({ page, keep, seen }) => {
  await page.goto(`${(await keep(startVite())).url}/?recipe=Embedded`);
  await expect(page.locator('#hello')).toHaveText('Hello, Ottawa');
  await page.getByText('Go to Paris').click();
  await expect(page.locator('#hello')).toHaveText('Hello, Paris');
  expect(seen.errors).toEqual([]);
});

test('another origin: partner.py, partner.tsx', async ({ page, context, keep, seen }) => {
  const site = await keep(startVite());
  const partner = await keep(
    startPython(['-m', 'uvicorn', 'partner:app.server', '--port', '{port}'], {
      cwd: folder,
      env: { HOST_ORIGIN: site.url },
    }),
  );
  await context.addCookies([{ name: 'user', value: 'Ada', url: partner.url }]);
  await page.goto(`${site.url}/?recipe=Partner&url=${partner.url}/`);
  const app = page.frameLocator('iframe');
  await app.locator('#word').fill('Welcome');
  await expect(app.locator('#greeting')).toHaveText('Welcome, Ada');
  await expect(app.locator('#length')).toHaveText('7');
  const overHttp = new Set(seen.requests.map(({ output }) => output));
  expect([[...overHttp], seen.errors]).toEqual([['greeting.children'], []]);
});

test('a Content-Security-Policy with a nonce: strict.tsx', async ({ page, keep, seen }) => {
  const { url } = await keep(startVite('strict.config.js'));
  await page.goto(`${url}/?recipe=Strict&nonce=r4nd`);
  const app = page.frameLocator('iframe');
  // dcc adds this style itself.
  await expect(app.locator('#city label').first()).toHaveCSS('display', /flex/);
  await app.getByText('Ottawa').click();
  await expect(app.locator('#hello')).toHaveText('Hello, Ottawa');
  expect(seen.errors).toEqual([]);

  await page.goto(`${url}/?recipe=Strict`);
  await expect(page.getByRole('alert')).toContainText('pass its `nonce`');
});

test('Next.js: next-host/next.config.mjs, next-host/app/page.js', async ({ page, keep, seen }) => {
  const cwd = join(folder, 'next-host');
  execFileSync('npx', ['next', 'build'], { cwd, env: { ...process.env, ...env } });
  const { url } = await keep(
    start('npx', ['next', 'start', '-H', '127.0.0.1', '-p', '{port}'], { cwd, env }),
  );
  expect(await (await page.request.get(url)).text()).toContain('Loading…');
  await page.goto(url);
  const app = page.frameLocator('iframe');
  await app.getByText('Ottawa').click();
  await expect(page).toHaveURL(`${url}/?city=Ottawa`);
  await page.reload();
  await expect(app.locator('#hello')).toHaveText('Hello, Ottawa');
  expect(seen.errors).toEqual([]);
});
