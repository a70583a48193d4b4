import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import {
  byId,
  expect,
  expectSearch,
  holdReplies,
  idle,
  pick,
  propOf,
  setProps,
  test,
} from '../support/fixtures';

const heard = (page) => page.locator('#heard');
const notice = (page) => page.locator('.weft-notice');
const DEFAULTS = ['', 1, 'LA', ['red'], [2000, 2030], null, 0];
const expectHeard = (page, values) =>
  expect.poll(async () => JSON.parse((await heard(page).textContent()) || 'null')).toEqual(values);
const withValues = (values) => Object.assign([...DEFAULTS], values);

test('values are written readably, defaults and secrets are not, and other keys are kept', async ({
  page,
  open,
  fresh,
}) => {
  await open('links.controls', '?utm_source=a+b%2f&flag#part');
  await page.fill('#q', '007 (it).');
  await page.fill('#secret', 'hush');
  await page.click('#press');
  await pick(page, '#city', 'New York');
  await page.getByText('red').first().click();
  await setProps(page, 'years', { value: [2010, 2020] });
  await setProps(page, 'dates', { start_date: '2024-01-05' });
  const rest = '&tags=~%5B%5D&years=2010&years=2020&dates.start_date=2024-01-05';
  await expectSearch(page, `?utm_source=a+b%2f&flag&q=007%20%28it%29%2E&city=New%20York${rest}`);
  expect(new URL(page.url()).hash).toBe('#part');

  const other = await fresh(page.url());
  await expectHeard(other, ['007 (it).', 1, 'New York', [], [2010, 2020], '2024-01-05', 0]);
  expect(other.seen.requests).toHaveLength(1);
  await other.fill('#q', '');
  await pick(other, '#city', 'LA');
  await expectSearch(other, `?utm_source=a+b%2f&flag${rest}`);
});

const params = btoa(
  JSON.stringify({
    city: ['value', 5],
    dates: [
      ['start_date', 'end_date'],
      ['2020-01-01', '2020-02-02'],
    ],
  }),
);
for (const [form, query, values] of [
  [
    'quoted values and ::',
    'dates::start_date="2019-03-12"&city="New York"&n=6',
    { 1: 6, 2: 'New York', 5: '2019-03-12' },
  ],
  [
    'Python lists',
    "tags=['red', 'blue']&years=[2010, 2020]&city=None",
    { 2: null, 3: ['red', 'blue'], 4: [2010, 2020] },
  ],
  [
    'pairs',
    'dates=start_date&dates=2020-01-01&dates=end_date&dates=2020-06-30&city=value&city=5',
    { 2: 5, 5: '2020-01-01' },
  ],
  ['Base64 JSON', `params=${params}`, { 2: 5, 5: '2020-01-01' }],
  [
    'retyped and forwarded',
    'utm_x=1&amp;city=new+york&amp;tags=red,BLUE&amp;q=Zürich',
    { 0: 'Zürich', 2: 'New York', 3: ['red', 'blue'] },
  ],
  [
    'aimed at what is not tracked',
    'press.n_clicks=3&secret=x&heard.children=x&q.type=file&__proto__.x=1',
    {},
  ],
]) {
  test(`a link: ${form}`, async ({ page, open, seen }) => {
    await open('links.controls', `?${query}`);
    await expectHeard(page, withValues(values));
    await expect(notice(page)).toHaveCount(0);
    expect(seen.requests).toHaveLength(1);
  });
}

test('a bad value costs that key alone, and is named', async ({ page, open }) => {
  const component = encodeURIComponent(
    '{"namespace":"dash_html_components","type":"Iframe","props":{}}',
  );
  await open(
    'links.controls',
    `?n=99&city=Atlantis&years=2010&tags=blue&q=~${component}&dates.start_date=2024-0`,
  );
  await expectHeard(page, withValues({ 3: ['blue'] }));
  for (const key of ['n', 'city', 'years', 'q', 'dates.start_date'])
    await expect(notice(page)).toContainText(`"${key}"`);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect(notice(page)).toHaveCount(0);
});

test('an app can replace the notice', async ({ page, open }) => {
  await page.addInitScript(() =>
    addEventListener('weft:notice', (event) => {
      event.preventDefault();
      top.told = event.detail.text;
    }),
  );
  await open('links.controls', '?n=x');
  expect(await page.evaluate(() => top.told)).toContain('"n" (it is not a number)');
  await expect(notice(page)).toHaveCount(0);
});

test('a list tracks just its entries, and debug mode tells of those that cannot work', async ({
  page,
  open,
  seen,
}) => {
  await open('links.listed', '', 'weft-debug');
  await setProps(page, 'dates', { start_date: '2024-01-05', end_date: '2024-02-05' });
  for (const id of ['secret', { row: 1 }, { row: 2 }, 'q'])
    await setProps(page, id, { value: 'x' });
  await setProps(page, 'n', { value: 3 });
  await expectSearch(page, '?q=x&dates.start_date=2024-01-05&row:1=x');
  expect(seen.errors.join()).toContain('value of Input "secret" cannot be kept in the URL');
  expect(seen.warnings.join()).toContain('"typo" in url_state matches no component');
});

test('track: a part of a prop, a short key, a clash, and a component that comes and goes', async ({
  page,
  open,
  seen,
}) => {
  await open('links.marked', '?f=some&late=hello', 'weft-debug');
  await expectHeard(page, [{ filter: 'some', rows: [1] }]);
  expect(seen.warnings.join()).toContain(
    '"same" is claimed by both value of Input "one" and value of Input "two"',
  );
  await page.fill('#plain', 'x');
  await page.locator('#go').dispatchEvent('click');
  await expect(page.locator('#late')).toHaveValue('hello');
  await page.locator('#go').dispatchEvent('click');
  await expectSearch(page, '?f=some');
  await page.locator('#go').dispatchEvent('click');
  await expect(page.locator('#late')).toHaveValue('');
});

test('a restored value triggers a callback that has no initial call', async ({ page, open }) => {
  await open('links.reactive_only', '?q=x');
  await expect(heard(page)).toHaveText("('x',)");
});

test('restored values outlive a cascade, and the next change resets them', async ({
  page,
  open,
  seen,
}) => {
  await open('links.cascade', '?country=CA&city=Ottawa&district=Vanier');
  await expectHeard(page, ['CA', 'Ottawa', 'Vanier']);
  expect(seen.requests).toHaveLength(4);
  await page.getByText('US', { exact: true }).click();
  await expectHeard(page, ['US', 'NYC', 'Bronx']);
});

test('a value that late options turn down gives way to what the app picks', async ({
  page,
  open,
}) => {
  await open('links.cascade', '?country=CA&city=NYC');
  await expectHeard(page, ['CA', 'Toronto', 'York']);
  await expect(notice(page)).toContainText('"city" (it is not among the options)');
});

test('a default that was worked out from other values is written once those change', async ({
  page,
  open,
  fresh,
}) => {
  await open('links.cascade', '?city=London');
  await expectHeard(page, ['US', 'London', 'East']);
  await page.getByText('CA', { exact: true }).click();
  await expectHeard(page, ['CA', 'Toronto', 'York']);
  await pick(page, '#city', 'London');
  await expectHeard(page, ['CA', 'London', 'East']);
  await expect.poll(() => page.url()).toContain('city=London');
  await expectHeard(await fresh(page.url()), ['CA', 'London', 'East']);
});

test('options that arrive after the page is quiet', async ({ page, open, seen }) => {
  await open('links.late_options', '?size=10');
  await expect.poll(() => propOf(page, 'size', 'options')).toEqual([5, 10]);
  await expectHeard(page, [10]);
  await expect(page.locator('#size')).toContainText('10');
  expect(seen.errors).toEqual([]);
});

test('one action is one entry, and Back and Forward run each callback once', async ({
  page,
  open,
  seen,
}) => {
  await open('links.cascade');
  const length = await page.evaluate(() => history.length);
  await page.getByText('CA', { exact: true }).click();
  await expectSearch(page, '?country=CA');
  await page.click('#city');
  await page.getByText('Ottawa').click();
  await expectSearch(page, '?country=CA&city=Ottawa');
  expect(await page.evaluate(() => history.length)).toBe(length + 2);
  page.on('load', () => seen.errors.push('the page loaded again'));

  const go = async (steps, values, calls) => {
    seen.requests.length = 0;
    await page.evaluate((n) => history.go(n), steps);
    await expectHeard(page, values);
    await idle(page);
    expect(seen.requests).toHaveLength(calls);
  };
  await go(-2, ['US', 'NYC', 'Bronx'], 4);
  await expectSearch(page, '');
  await go(2, ['CA', 'Ottawa', 'Centre'], 4);
  await go(-1, ['CA', 'Toronto', 'York'], 3);
  expect(await page.evaluate(() => history.length)).toBe(length + 2);
  expect(seen.errors).toEqual([]);
});

test('what an action causes after the person has moved on adds no entry', async ({
  page,
  open,
}) => {
  await open('links.cascade');
  const length = await page.evaluate(() => history.length);
  const release = await holdReplies(page);
  await page.getByText('CA', { exact: true }).click();
  await page.keyboard.press('Shift');
  await release();
  await expectSearch(page, '?country=CA');
  expect(await page.evaluate(() => history.length)).toBe(length + 1);

  const releaseAgain = await holdReplies(page);
  await page.getByText('US', { exact: true }).click();
  await expect.poll(() => page.evaluate(() => history.length)).toBe(length + 2);
  await setProps(page, 'district', { value: null });
  await expect.poll(() => page.evaluate(() => history.length)).toBe(length + 3);
  await releaseAgain();
  await expectHeard(page, ['US', 'NYC', 'Bronx']);
  await expectSearch(page, '');
  expect(await page.evaluate(() => history.length)).toBe(length + 3);
});

test('history writes stay under the limits, and the last value lands', async ({ page, open }) => {
  await open('links.controls');
  const { writes, seconds } = await page.evaluate(async () => {
    const replace = history.replaceState.bind(history);
    let count = 0;
    history.replaceState = (...args) => ++count && replace(...args);
    const start = performance.now();
    for (let i = 1; i <= 300; i++) {
      window.dash_clientside.set_props('dates', { end_date: `${2000 + i}-01-01` });
      await new Promise((resolve) => setTimeout(resolve));
    }
    return { writes: count, seconds: (performance.now() - start) / 1000 };
  });
  expect(writes).toBeLessThanOrEqual(16 + seconds * 2.5);
  await expectSearch(page, '?dates.end_date=2300-01-01');
});

test('open_tab_only keeps the keys of the open tab', async ({ page, open }) => {
  await open('links.tabs');
  await expectSearch(page, '');
  await page.fill('#a', '1');
  await expectSearch(page, '?a=1');
  await page.getByText('B', { exact: true }).click();
  await page.fill('#b', '2');
  await expectSearch(page, '?tab=tab-2&b=2');
});

test('a link beats persistence, and a bare URL takes it up', async ({ page, open }) => {
  await open('links.persisted');
  await page.fill('#a', 'mine');
  await open('links.persisted', '?b=theirs');
  await expect(page.locator('#a')).toHaveValue('');
  await page.fill('#b', 'edited');
  await open('links.persisted');
  await expectSearch(page, '?a=mine&b=edited');
});

test("dcc.Location sees the app's own keys, and never reloads the page", async ({
  page,
  open,
  seen,
}) => {
  await open('links.located', '?own=1&q=x');
  page.on('load', () => seen.errors.push('the page loaded again'));
  await expectHeard(page, ['?own=1']);
  await page.fill('#q', 'typed');
  await expectSearch(page, '?own=1&q=typed');
  await page.click('#poke');
  await idle(page);
  expect(seen.requests.map(({ output }) => output)).toEqual(['heard.children', 'url.refresh']);
  await page.click('#own');
  await expectHeard(page, ['?own=2']);
  await expectSearch(page, '?own=2&q=typed');
  await page.click('#view');
  await expect(page.locator('#q')).toHaveValue('linked');
  await expectHeard(page, ['']);
  expect(seen.errors).toEqual([]);
});

test('the server can read the link, which is not in the Referer', async ({ page, open }) => {
  await open('links.on_server', '?n=4&q=hi');
  await expect(page.locator('#at-load')).toHaveText('{"n": 4, "q": "hi"}');
  await page.getByText('blue').first().click();
  const [request] = await Promise.all([page.waitForRequest(/_dash-update/), page.click('#press')]);
  await expectHeard(page, { n: 4, tags: ['red', 'blue'] });
  expect((await request.allHeaders()).referer).not.toContain('?');
});

test('dbc and AG Grid', async ({ page, open, fresh }) => {
  await open('links.libraries');
  await expectSearch(page, '');
  await page.getByText('Live').click();
  await page.selectOption('#pick', 'b');
  await page.getByRole('tab', { name: 'Second' }).click();
  await page.getByText('elm').click();
  await setProps(page, 'grid', {
    filterModel: { name: { filterType: 'text', type: 'contains', filter: 'e' } },
  });
  await expect
    .poll(() => page.url())
    .toMatch(/\?live=true&pick=b&tabs.active_tab=tab-1&grid.filterModel=.*&grid.selectedRows=/);
  const other = await fresh(page.url());
  await expect(other.locator('.ag-cell')).toHaveText(['elm']);
  await expect(other.locator('.ag-row-selected .ag-cell')).toHaveText('elm');
  await expectHeard(other, [true, 'b', 'tab-1', [{ name: 'elm' }]]);
});

test('Copy link, plain and pinned', async ({ page, open, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open('links.controls', '?n=2');
  const copied = () => page.evaluate(() => navigator.clipboard.readText());
  await page.click('#copy');
  await expect(notice(page)).toHaveText('Link copied.');
  expect(await copied()).toBe(page.url());
  await page.click('#pin');
  await expect.poll(copied).toMatch(/\?q=&n=2&city=LA&tags=red&years=2000&years=2030$/);
});

test.describe('large state', () => {
  const noise = () => randomBytes(6000).toString('base64url');
  const expectOpens = async (fresh, url, text) =>
    expect(await propOf(await fresh(url), 'q')).toBe(text);

  test('is compressed past 2,000 characters', async ({ page, open, fresh }) => {
    await open('links.controls', '?own=1');
    await page.fill('#q', 'again '.repeat(900));
    await expect.poll(() => page.url()).toMatch(/\?own=1&_weft=1z\.[\w-]{1,200}$/);
    await expectOpens(fresh, page.url(), 'again '.repeat(900));
    await page.fill('#q', 'short');
    await expectSearch(page, '?own=1&q=short');
  });

  test('goes to the store once it stands still', async ({ page, open, fresh }) => {
    const stored = [];
    page.on('request', (request) => request.url().includes('_weft-links') && stored.push(request));
    await open('links.controls');
    const text = noise();
    await page.evaluate(async (start) => {
      for (const end of 'abc') {
        window.dash_clientside.set_props('q', { value: start + end });
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    }, text);
    await expect.poll(() => page.url()).toMatch(/\?_weft=1s\.[\w-]{22}$/);
    expect(stored).toHaveLength(1);
    await expectOpens(fresh, page.url(), `${text}c`);
  });

  test('stays in the fragment if the store fails', async ({ page, open, fresh }) => {
    await open('links.controls', '#part');
    await page.route(/_weft-links/, (route) => route.abort());
    const text = noise();
    await page.fill('#q', text);
    const link = await page.evaluate(() => window.dash_weft.copyLink());
    expect(link).toMatch(/\/#part&_weft=1z\./);
    await expectOpens(fresh, link, text);
  });

  test('in the fragment outlives a jump to an anchor', async ({ page, open }) => {
    await open('links.storeless');
    const text = noise();
    await page.fill('#q', text);
    await expect.poll(() => page.url()).toContain('#_weft=1z.');
    await page.click('#anchor');
    await expect.poll(() => page.url()).toContain('#end&_weft=1z.');
    await expect(page.locator('#q')).toHaveValue(text);
  });

  for (const [packed, text] of [
    [`1s.${'A'.repeat(22)}`, 'does not know the view'],
    ['1z.K7RNTE', 'cut short or damaged'],
    ['9z.AAAA', 'newer version'],
  ]) {
    test(`${packed} opens the defaults with a notice`, async ({ page, open }) => {
      await open('links.controls', `?_weft=${packed}`);
      await expectHeard(page, DEFAULTS);
      await expect(notice(page)).toContainText(text);
    });
  }
});

test('a dict id has a readable key', async ({ page, open }) => {
  await open('links.listed', '?row:1=here');
  await expect(byId(page, { row: 1 })).toHaveValue('here');
});

const released = JSON.parse(readFileSync(new URL('links-0.1.0.json', import.meta.url), 'utf8'));
for (const { app, name, link, heard: text } of released.links) {
  test(`a link that 0.1.0 wrote opens whole: ${name}`, async ({ page, open }) => {
    await open(`links.${app}`, link);
    await expectHeard(page, JSON.parse(text));
    if (app === 'libraries') await expect(page.locator('.ag-row-selected')).toHaveText('elm');
    expect(await page.evaluate(() => window.dash_weft.linkGaps())).toEqual([]);
    await expect(notice(page)).toHaveCount(0);
  });
}
