import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { examples, PAGES, writeExamples } from '../support/examples';
import { test as base, expect, expectSearch, idle } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

const test = base.extend({
  /** Runs a Python example as a reader would, and opens it. */
  run: ({ page, keep }, use, info) =>
    use(async (args, rest = '') => {
      const { url } = await keep(startPython(args, { cwd: writeExamples(info.outputPath()) }));
      await page.goto(`${url}/${rest}`);
      await idle(page);
      return url;
    }),
});

test('every example has a test: here, with the packed packages, or with Django', () => {
  expect(
    examples()
      .map(({ name }) => name)
      .sort(),
  ).toEqual([
    'app.py',
    'assets/notices.js',
    'embedded.tsx',
    'next-host/app/page.js',
    'next-host/next.config.mjs',
    'partner.py',
    'partner.tsx',
    'powers.tsx',
    'powers.yaml',
    'quick.py',
    'results.py',
    'sales.py',
    'search.py',
    'signup.py',
    'strict.tsx',
    'typed.tsx',
    'units.py',
    'vite-host/vite.config.js',
    'weft.config.ts',
    'weft_django.py',
    'wsgi.py',
  ]);
});

test('links between the pages lead somewhere', () => {
  const anchors = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const file = path ? join(dirname(page), path) : page;
        return !existsSync(file) || (anchor && !anchors(file).includes(anchor));
      })
      .map(([text]) => `${page} ${text}`),
  );
  expect(broken).toEqual([]);
});

test('app.py', async ({ page, run, fresh }) => {
  await run(['app.py']);
  await page.getByText('Ottawa').click();
  await expectSearch(page, '?city=Ottawa');
  await expect((await fresh(page.url())).locator('#hello')).toHaveText('Hello, Ottawa');
});

test('wsgi.py under gunicorn, with assets/notices.js', async ({ page, run }) => {
  // The app's own greeting would take the place of the notice.
  await page.route(/_dash-update/, (route) => route.fulfill({ status: 204 }));
  await run(
    ['-m', 'gunicorn', '--workers', '4', '-b', '127.0.0.1:{port}', 'wsgi:server'],
    '?city=Rome',
  );
  await expect(page.locator('#hello')).toContainText('"city" (it is not among the options)');
  await expect(page.locator('.weft-notice')).toHaveCount(0);
});

test('quick.py', async ({ page, run }) => {
  await run(['quick.py']);
  await page.getByText('100000').click();
  await expect(page.locator('#sum')).toHaveText('4999950000');
});

test('sales.py', async ({ page, run, seen }) => {
  await run(['sales.py']);
  await page.getByText('Boots in the south').click();
  await expect(page.locator('h1')).toHaveText('Opened on South');
  await expect(page.locator('#shown')).toHaveText('boots in the South');
  await page.getByText('North', { exact: true }).click();
  await expectSearch(page, '?q=boots');
  await page.goBack();
  await expect(page.locator('#shown')).toHaveText('boots in the South');
  expect(seen.errors).toEqual([]);
});

test('search.py', async ({ page, run, seen }) => {
  await run(['search.py']);
  await page.fill('#q', 'ab');
  await expect(page.locator('#hits')).toHaveText('ab after None, by user');
  await page.fill('#q', 'abc');
  await expect(page.locator('#hits')).toHaveText('abc after ab, by user');
  expect(seen.requests).toHaveLength(2);
});

test('signup.py', async ({ page, run }) => {
  await run(['signup.py']);
  await page.fill('#email', 'a@example.org');
  await page.keyboard.press('Enter');
  await expect(page.locator('#toast')).toHaveText('Welcome, a@example.org');
  await page.fill('#email', 'a@example.invalid');
  await page.getByText('Join').click();
  await expect(page.locator('#toast')).toHaveText('That failed with 500');
});

test('units.py', async ({ page, run, seen }) => {
  await run(['units.py']);
  await page.fill('#c', '100');
  await expect(page.locator('#f')).toHaveValue('212');
  await page.fill('#f', '50');
  await expect(page.locator('#c')).toHaveValue('10');
  expect(seen.errors).toEqual([]);
});

test('results.py', async ({ page, run, fresh }) => {
  await run(['results.py']);
  await page.fill('#query', 'boots');
  await page.click('#search');
  await expect(page).toHaveURL(/\?query=boots&_1=search.n_clicks:1$/);
  await expect((await fresh(page.url())).locator('#found')).toHaveText('Results for boots');
});
