import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { findBrowser, pythonOf } from '../../scripts/setup.mjs';
import { expect, test } from '../support/fixtures';

const TRAP = '</script><img src=x onerror=window.ran=1>';

test('Save this view gives one file that works with no network and holds no secret', async ({
  page,
  open,
  fresh,
}, info) => {
  await open('links.snapshot');
  await page.fill('#q', 'ok');
  await page.fill('#note', `</textarea>${TRAP}`);
  await page.fill('#secret', 'hush-hush');
  await page.getByText('on', { exact: true }).click();
  await expect(page.locator('#heard')).toHaveText('fine');
  await expect(page.locator('#graph .point')).toHaveCount(3);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
  expect(download.suggestedFilename()).toBe('A-view.html');
  const file = info.outputPath('view.html');
  await download.saveAs(file);
  expect(
    /hush-hush|hidden-token|stored-secret/.exec(readFileSync(file, 'utf8'))?.[0],
  ).toBeUndefined();

  const asked = [];
  const saved = await fresh(pathToFileURL(file).href, (next) =>
    next.on('request', (request) => asked.push(request.url())),
  );
  await expect(saved.locator('h1')).toHaveText(TRAP);
  await expect(saved.locator('h1')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(saved.locator('#q')).toHaveValue('ok');
  await expect(saved.locator('#note')).toHaveValue(`</textarea>${TRAP}`);
  await expect(saved.locator('#flag input')).toBeChecked();
  expect(await saved.locator('#q').boundingBox()).toMatchObject({
    height: (await page.locator('#q').boundingBox()).height,
  });

  const point = await saved.locator('.scatterlayer .point').nth(1).boundingBox();
  await saved.mouse.move(point.x + 3, point.y + 3);
  await expect(saved.locator('.hovertext')).toContainText('4');
  await saved.mouse.down();
  await saved.mouse.move(point.x + 200, point.y + 100, { steps: 4 });
  await saved.mouse.up();
  await expect
    .poll(() =>
      saved.evaluate(() => document.querySelector('.js-plotly-plot').layout.xaxis.range[0]),
    )
    .toBeGreaterThan(1.9);
  expect([asked.length, await saved.evaluate(() => window.ran), saved.seen.errors]).toEqual([
    1,
    undefined,
    [],
  ]);
});

function snapshot(...args) {
  const env = { ...process.env, ...(findBrowser() && { CHROMIUM: findBrowser() }) };
  return new Promise((resolve) =>
    execFile(pythonOf(), ['-m', 'dash_weft', 'snapshot', ...args], { env }, (error, _, stderr) =>
      resolve({ status: error?.code ?? 0, stderr }),
    ),
  );
}

for (const [extension, content] of [
  ['pdf', /^%PDF/],
  ['png', /^.PNG/],
  ['html', /id="heard"[^>]*>fine</],
]) {
  test(`the command writes a .${extension}`, async ({ host }, info) => {
    const file = info.outputPath(`report.${extension}`);
    expect(await snapshot(`${host.url}/weft/links.snapshot/?q=ok`, '-o', file)).toEqual({
      status: 0,
      stderr: '',
    });
    expect(content.test(readFileSync(file, 'latin1'))).toBe(true);
  });
}

for (const [name, query, options, message, tag = ''] of [
  ['a failed callback', 'q=boom', [], 'Callback error updating heard.children'],
  ['a time-out', 'q=hang', ['--timeout', '8'], /Time ran out|Timeout/, ' @slow'],
  ['a bad link', 'flag=off', [], 'not among the options'],
]) {
  test(`${name} is an error, and writes nothing${tag}`, async ({ host }, info) => {
    const file = info.outputPath('report.pdf');
    const { status, stderr } = await snapshot(
      `${host.url}/weft/links.snapshot/?${query}`,
      '-o',
      file,
      ...options,
    );
    expect(stderr).toMatch(message);
    expect([status, existsSync(file)]).toEqual([1, false]);
  });
}
