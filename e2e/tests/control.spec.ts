import { byId, expect, idle, propOf, setProps, test } from '../support/fixtures';

const sent = (seen, name) =>
  seen.requests
    .filter(({ output }) => output.startsWith(`${name}.`))
    .map(({ inputs }) => inputs[0].value);
const expectJson = (locator, value) =>
  expect.poll(async () => JSON.parse((await locator.textContent()) || 'null')).toEqual(value);

test('cause()', async ({ page, open }) => {
  await open('control.causes');
  const why = page.locator('#why');
  await expectJson(why, ['load', []]);
  await setProps(page, 'a', { data: 1 });
  await expectJson(why, ['user', [['a', 'data']]]);
  await expect(page).toHaveURL(/a.data=1/);
  await page.goBack();
  await expectJson(why, ['history', [['a', 'data']]]);
  await page.click('#go');
  await expectJson(why, ['insert', [[{ type: 'row', index: 0 }, 'n_clicks']]]);
  await page.click('#go');
  await expectJson(why, ['remove', []]);
  await page.evaluate(() => window.dash_weft.emit('pass', 1));
  await expectJson(why, ['callback', [['relay', 'children']]]);
  await expect(page.locator('#ring')).toHaveAttribute('title', 'event');
});

test('Previous, Part and Trigger, by position, by name and in the browser', async ({
  page,
  open,
  seen,
}) => {
  await open('control.arguments');
  const expectAll = async ([w, y, z]) => {
    for (const id of ['#flat', '#script']) await expectJson(page.locator(id), [w, y, z]);
    await expectJson(page.locator('#named'), { w, y, z });
  };
  await expectAll([null, 1, 1]);
  await setProps(page, 'b', { data: 2 });
  await expectAll([1, 1, 2]);
  seen.requests.length = 0;
  await setProps(page, 'a', { data: { x: { y: 1 }, bulk: 'other' } });
  await idle(page);
  expect(seen.requests).toEqual([]);
  await setProps(page, 'a', { data: { x: { y: 5 }, bulk: 'other' } });
  await expectAll([2, 5, 2]);
  await page.click('#go');
  await expect.poll(() => seen.requests).toHaveLength(4);
  expect(JSON.stringify(seen.requests)).not.toContain('bulk');

  for (const [index, values] of [
    [0, [1, null]],
    [0, [2, 1]],
    [1, [1, null]],
  ]) {
    await byId(page, { type: 'in', index }).click();
    await expectJson(byId(page, { type: 'own', index }), values);
  }
});

test.describe('timing', () => {
  test.beforeEach(async ({ page, open, seen }) => {
    await page.clock.install();
    await open('control.timing');
    seen.requests.length = 0;
  });

  /** Sets a value, and waits until the scheduler has seen it. The page's clock may be stopped. */
  const feed = (page, name, data) =>
    page.evaluate(
      async ([id, value]) => {
        window.dash_clientside.set_props(id, { data: value });
        const { port1, port2 } = new MessageChannel();
        await new Promise(
          (resolve) => Object.assign(port1, { onmessage: resolve }) && port2.postMessage(0),
        );
      },
      [`${name}-in`, data],
    );
  const stopClock = async (page) =>
    page.clock.pauseAt((await page.evaluate(() => Date.now())) + 2000);

  test('debounce sends the last value, and what follows waits for it', async ({ page, seen }) => {
    await stopClock(page);
    for (const n of [1, 2, 3]) {
      await feed(page, 'debounce', n);
      await page.clock.runFor(300);
    }
    expect(seen.requests).toEqual([]);
    await page.clock.runFor(150);
    await expectJson(page.locator('#after'), ['[3]', 3]);
    expect([sent(seen, 'debounce'), sent(seen, 'after')]).toEqual([[3], ['[3]']]);
  });

  test('throttle sends the first value at once, and the last in time', async ({ page, seen }) => {
    await stopClock(page);
    for (const n of [1, 2, 3]) {
      await feed(page, 'throttle', n);
      await page.clock.runFor(100);
    }
    await expectJson(page.locator('#throttle'), [1]);
    await page.clock.runFor(150);
    await expectJson(page.locator('#throttle'), [3]);
    expect(sent(seen, 'throttle')).toEqual([1, 3]);
  });

  for (const [overlap, requests, shown, cancelled] of [
    ['latest', [1, 2, 3], [3], 0],
    ['abort', [1, 2, 3], [3], 2],
    ['wait', [1, 3], [1, 3], 0],
    ['queue', [1, 2, 3], [1, 2, 3], 0],
  ]) {
    test(`overlap="${overlap}"`, async ({ page, seen }) => {
      let release;
      const gate = new Promise((resolve) => {
        release = resolve;
      });
      const failed = [];
      page.on('requestfailed', (request) => failed.push(request));
      await page.route(/_dash-update/, (route) =>
        gate.then(() => route.continue()).catch(() => {}),
      );
      await page.evaluate((id) => {
        window.shown = new Set();
        window.store.subscribe(() =>
          window.shown.add(window.dash_component_api.getLayout(id).props.children),
        );
      }, overlap);
      for (const n of [1, 2, 3]) {
        await feed(page, overlap, n);
        if (n === 1 || shown.length === 1)
          await expect.poll(() => sent(seen, overlap)).toHaveLength(n);
      }
      release();
      await idle(page);
      expect(sent(seen, overlap)).toEqual(requests);
      expect(await page.evaluate(() => [...window.shown].flatMap(JSON.parse))).toEqual([
        0,
        ...shown,
      ]);
      expect(failed).toHaveLength(cancelled);
      expect(seen.errors).toEqual([]);
    });
  }

  test('when', async ({ page, seen }) => {
    await setProps(page, 'status', { children: 'untouched' });
    await feed(page, 'when', 1);
    await idle(page);
    await expect(page.locator('#when, #status')).toHaveText(['[0]', 'untouched']);
    await feed(page, 'when', 2);
    await expect(page.locator('#when, #status')).toHaveText(['[2]', 'off']);
    expect(sent(seen, 'when')).toEqual([2]);
  });

  test('cache keeps the last results', async ({ page, seen }) => {
    for (const n of [1, 0, 2, 0, 1]) {
      await feed(page, 'cache', n);
      await expectJson(page.locator('#cache'), [n]);
    }
    expect(sent(seen, 'cache')).toEqual([1, 2, 1]);
  });
});

test('on_insert=False, and MATCH beside a plain Output', async ({ page, open, seen }) => {
  await open('control.insertion', '', 'weft-debug');
  await page.click('#go');
  await expect(page.locator('#usual, #calm')).toHaveText(['[[null, null]]', '']);
  await byId(page, { type: 'in', index: 1 }).click();
  await expect(page.locator('#calm, #total')).toHaveText(['[[null, 1]]', 'row 1']);
  await expect(byId(page, { type: 'own', index: 1 })).toHaveText('own 1');
  await expect(byId(page, { type: 'own', index: 0 })).toHaveText('own None');
  expect(seen.errors).toEqual([]);
});

test('several callbacks write one Output, and the last to finish wins', async ({
  page,
  open,
  seen,
}) => {
  await open('control.shared_output', '', 'weft-debug');
  expect(seen.requests.splice(0)).toHaveLength(3);
  let first;
  await page.route(/_dash-update/, (route) => {
    first ??= route;
    return route === first || route.continue();
  });
  await setProps(page, 'a', { data: 2 });
  await expect(page.locator('#shared')).toHaveText('second 2');
  await first.continue();
  await expectJson(page.locator('#after'), ['first 2', 2]);
  expect(sent(seen, 'after')).toHaveLength(1);
  expect(seen.errors).toEqual([]);
});

test('allow_cycle runs until the values rest, and names a loop that does not', async ({
  page,
  open,
  seen,
}) => {
  await open('control.loops', '', 'weft-debug');
  await setProps(page, 'a', { data: 1 });
  await idle(page);
  expect([await propOf(page, 'a', 'data'), await propOf(page, 'b', 'data'), seen.errors]).toEqual([
    5,
    5,
    [],
  ]);
  await setProps(page, 'x', { data: 1 });
  await expect
    .poll(() => seen.errors.join())
    .toContain('stopped after 25 rounds: y.data → x.data → y.data');
  expect(await propOf(page, 'x', 'data')).toBe(51);
});

test('no event is merged away, and a listener of errors does not hear its own', async ({
  page,
  open,
  seen,
}) => {
  await open('control.events');
  expect(seen.requests).toEqual([]);
  await page.click('#go');
  await expect(page.locator('#log')).toHaveText('112');
  await page.evaluate(() => [3, 3].map((n) => window.dash_weft.emit('note', n)));
  await expect(page.locator('#log')).toHaveText('11233');
  await page.click('#fail');
  const error = (callback) =>
    JSON.stringify({ callback, status: 500, message: 'The server answered HTTP 500.' });
  await expect(page.locator('#errors')).toHaveText(error('never.title') + error('broken.children'));
  await idle(page);
  expect(sent(seen, 'broken')).toHaveLength(1);
});

test('Submit validates, and takes what was just typed', async ({ page, open, seen }) => {
  await open('control.submit');
  await page.locator('#age').press('Enter');
  await page.fill('#name', 'Ada');
  await page.locator('#note').press('Enter');
  await page.click('#other');
  await idle(page);
  expect(seen.requests).toEqual([]);
  await page.fill('#age', '36');
  await page.locator('#age').press('Enter');
  await expectJson(page.locator('#sent'), ['Ada', 36]);
  await page.fill('#name', 'Grace');
  await page.locator('#send').dispatchEvent('click');
  await expectJson(page.locator('#sent'), ['Grace', 36]);
  expect(seen.requests).toHaveLength(2);
});
