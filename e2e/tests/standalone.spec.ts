import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, expectSearch, test } from '../support/fixtures';
import { start, startPython, VITE_READY } from '../support/process.mjs';

const cwd = 'apps/standalone';
const WEFT = '../../packages/cli/weft.js';
const weft = (...args) => spawnSync('node', [WEFT, ...args], { cwd, encoding: 'utf8' });
const field = (page, id) => page.locator(`[id="${id}"]`);
const summaries = (page) => page.locator('section p');

test('weft build writes a site of blueprints that needs no Dash server', async ({
  page,
  keep,
  seen,
}, info) => {
  const out = info.outputPath('site');
  expect(weft('build', 'dashboard.yaml', '--out', out)).toMatchObject({ status: 0, stderr: '' });
  const { url } = await keep(
    startPython(['-m', 'http.server', '{port}', '-b', '127.0.0.1', '-d', info.outputPath()]),
  );
  await page.goto(`${url}/site/`);
  await expect(page).toHaveTitle('Saving and borrowing');
  await expect(summaries(page)).toHaveText(['110,032 after 20 years', '909 a month for 20 years']);
  await expect(field(page, 'charts.debt.years')).toHaveCount(0);
  await expectSearch(page, '');

  await field(page, 'plan.years').fill('10');
  await field(page, 'charts.debt.rate').fill('0');
  await expect(field(page, 'charts.savings.rate')).toHaveValue('0');
  await page.getByText('Add a scenario').click();
  await field(page, 'more.s1.rate').fill('0');
  await page.getByText('Add a scenario').click();
  const texts = [
    '36,000 after 10 years',
    '1,250 a month for 10 years',
    '24,000 after 20 years',
    '36,677 after 20 years',
  ];
  await expect(summaries(page)).toHaveText(texts);
  await expect.poll(() => page.url()).toContain('more.count=2');
  await page.reload();
  await expect(summaries(page)).toHaveText(texts);

  const callbacks = () =>
    page.evaluate(() => [...window[Symbol.for('dash-weft.apps')]][0].engine.graph.callbacks.length);
  const before = await callbacks();
  for (let i = 0; i < 2; i++) await page.getByText('Remove the last').click();
  await expect(summaries(page)).toHaveCount(2);
  await expect.poll(() => page.url()).not.toContain('more.');
  expect([await callbacks(), seen.errors]).toEqual([before - 2, []]);
});

test('weft serve reloads when the file changes, and gives the line of a fault @slow', async ({
  page,
  keep,
}) => {
  const name = `edited-${process.pid}.yaml`;
  const text = readFileSync(`${cwd}/dashboard.yaml`, 'utf8');
  const save = (from, to) => writeFileSync(`${cwd}/${name}`, text.replace(from, to));
  try {
    save('', '');
    await page.goto(
      (
        await keep(
          start('node', [WEFT, 'serve', name, '--port', '{port}'], { cwd, ready: VITE_READY }),
        )
      ).url,
    );
    await expect(page.locator('h1')).toHaveText('Saving and borrowing');
    save('heading: Saving', 'heading: Lending');
    await expect(page.locator('h1')).toHaveText('Lending and borrowing');
    save('years: 20', 'years: many');
    await expect(page.getByRole('alert')).toContainText('Line 8: options.years');
    const { status, stderr } = weft('build', name);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`${name}: Line 8: options.years`),
    ]);
  } finally {
    rmSync(`${cwd}/${name}`);
  }
});

test('weft check fails on connectors that form a cycle, and gives their line', () => {
  const name = `cyclic-${process.pid}.yaml`;
  const back = '  - { from: charts.debt.years, to: plan.years }\n';
  writeFileSync(`${cwd}/${name}`, readFileSync(`${cwd}/dashboard.yaml`, 'utf8') + back);
  const { status, stderr } = weft('check', name);
  rmSync(`${cwd}/${name}`);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining(`${name}: Line 30: These connectors form a cycle`),
  ]);
});
