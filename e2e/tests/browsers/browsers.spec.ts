import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { untilCut } from '../../support/plotly';
import { start, startPython } from '../../support/process.mjs';
import { test } from './fixtures';

const appAt = (host, name, variant = 'weft') => `${host.url}/${variant}/browsers.${name}/`;
/** Text that does not compress. */
const noise = (length) =>
  createHash('shake256', { outputLength: length }).digest('base64url').slice(0, length);

test('callbacks on the server and in the page, a Patch and a pattern', async ({ person, host }) => {
  await person.visit(appAt(host, 'callbacks'));
  await person.click('#name');
  await person.type('ada');
  await person.sees('#loud, #size', 'ADA', '3');
  for (const counts of ['[0]', '[0, 0]']) {
    await person.click('#add');
    await person.sees('#sum', counts);
  }
  await person.click('#rows button', 'Row 2');
  await person.sees('#sum', '[0, 1]');
});

test('a chart is drawn, written to and clicked', async ({ person, host }) => {
  await person.visit(appAt(host, 'linked'));
  await person.counts('#chart .point', 2);
  await person.click('#city label', 'Lima');
  await person.counts('#chart .point', 3);
  await person.click('#chart .point');
  await person.sees('#clicked', '3');
});

test('with fast, a trace type and a library load when they are needed', async ({
  person,
  host,
  request,
}) => {
  const url = `${host.url}/weft/plotly_parts.all_of_fast/`;
  await untilCut(request, url);
  await person.visit(url);
  await person.counts('.scatterlayer .point', 3);
  await person.click('#patch');
  await person.counts('.bars .point', 3);
  const scripts = String(await person.read('script', 'src'));
  expect(new Set(scripts.match(/(?<=\/)plotly\/\w+/g))).toEqual(
    new Set(['plotly/core', 'plotly/bar']),
  );

  await person.visit(`${host.url}/weft/delivery.late/`);
  await person.click('#side');
  await person.sees('#badge', 'side');
  await person.click('#result');
  await person.sees('.ag-cell', 'cell');
});

for (const [form, app, note, mark] of [
  ['readable', 'linked', 'Zürich & 東京', '?city=Lima&note=Z%C3%BCrich%20%26%20'],
  ['compressed', 'linked', 'again and '.repeat(400), '?_weft=1z.'],
  ['in the fragment', 'linked_with_no_store', noise(8000), '#_weft=1z.'],
  ['short', 'linked', noise(8000), '?_weft=1s.'],
]) {
  test(`a link that is ${form} is written, copied and opened`, async ({ person, host }) => {
    const heard = `Lima ${note.length} ${note.slice(-8)}`;
    await person.visit(appAt(host, app));
    await person.click('#city label', 'Lima');
    await person.click('#note');
    await person.evaluate((text) => document.execCommand('insertText', false, text), note);
    await person.sees('#heard', heard);
    await person.click('#copy');
    await person.counts('.weft-notice[data-kind=done]', 1);
    await person.click('#pasted');
    await person.paste();
    await expect.poll(async () => (await person.read('#pasted', 'value'))[0]).toContain(mark);
    const [link] = await person.read('#pasted', 'value');
    await expect.poll(person.url).toBe(link);
    expect(await person.evaluate(() => window.errors)).toEqual([]);

    await person.visit(link);
    await person.sees('#heard', heard);
    expect(await person.read('#note', 'value')).toEqual([note]);
  });
}

test('Back undoes one change at a time, and loads no page', async ({ person, host }) => {
  await person.visit(appAt(host, 'linked'));
  await person.evaluate(() => Object.assign(window, { isFirstLoad: true }).isFirstLoad);
  for (const city of ['Lima', 'Pune']) {
    await person.click('#city label', city);
    await person.sees('#heard', `${city} 0 `);
    await expect.poll(person.url).toContain(`?city=${city}`);
  }
  for (const city of ['Lima', 'Oslo']) {
    await person.back();
    await person.sees('#heard', `${city} 0 `);
  }
  expect(await person.url()).toBe(appAt(host, 'linked'));
  expect(await person.evaluate(() => window.isFirstLoad)).toBe(true);
});

test('the address keeps up with more changes than Safari allows history calls', async ({
  person,
  host,
}) => {
  await person.visit(appAt(host, 'linked'));
  await person.click('#note');
  await person.type('ab'.repeat(110));
  await expect.poll(person.url).toContain(`?note=${'ab'.repeat(110)}`);
});

test('Save view gives a file that opens by itself', async ({ person, host }, info) => {
  await person.visit(`${appAt(host, 'linked')}?city=Pune&note=kept`);
  await person.counts('#chart .point', 4);
  const file = info.outputPath('view.html');
  writeFileSync(file, await person.download(() => person.click('#save')));
  expect(await person.evaluate(() => window.errors)).toEqual([]);

  await person.visit(pathToFileURL(file).href);
  await person.sees('#heard', 'Pune 4 kept');
  expect(await person.read('#note', 'value')).toEqual(['kept']);
  await person.counts('.point', 4);
  await person.click('.point');
  await person.counts('.hovertext', 1);
});

test('a background callback reports progress, is cancelled, and ends', async ({ person, host }) => {
  await person.visit(appAt(host, 'background'));
  await person.click('#endless');
  await person.sees('#progress, #status', 'working', 'running');
  await person.click('#cancel');
  await person.sees('#status, #result', 'idle', '');
  await person.click('#start');
  await person.sees('#status, #result', 'idle', 'done');
});

test('a React page embeds a Dash server', async ({ person, keep }) => {
  const tips = await keep(startPython(['apps/portal/servers/tips.py']));
  const env = { TIPS_URL: tips.url };
  const { url } = await keep(start('npx', ['vite', 'apps/portal', '--port', '{port}'], { env }));
  await person.visit(`${url}/?day=Sun`);
  await expect
    .poll(async () => String(await person.read('#average', 'textContent')))
    .toContain('On Sun');
  await person.click('label', 'Split by smokers');
  await person.counts('.legendtext', 2);
  await expect.poll(person.url).toBe(`${url}/?day=Sun&split=true`);
  await person.back();
  await expect.poll(() => person.read('#split', 'checked')).toEqual([false]);
});
