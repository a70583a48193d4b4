import { expect, idle, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

const notice = (page) => page.locator('.weft-notice[role=alert]');

test('a server that is down gets a notice, and only Retry sends again', async ({
  page,
  keep,
  seen,
}) => {
  const first = await keep(startPython(['e2e/apps/host.py']));
  await page.goto(`${first.url}/weft/drawing.form/`);
  await page.fill('#box', 'typed');
  await first.stop();
  await page.click('#go');
  await expect(notice(page)).toContainText('The server cannot be reached');
  await keep(startPython(['e2e/apps/host.py'], { port: first.port }));
  expect(seen.requests).toHaveLength(1);
  await page.getByRole('button', { name: 'Retry' }).click();
  await expect(page.locator('#heard')).toHaveText('1 typed');
  await expect(notice(page)).toHaveCount(0);
  expect(seen.requests.map((request) => request.changedPropIds)).toEqual([
    ['go.n_clicks'],
    ['go.n_clicks'],
  ]);
});

// These answers come from what stands in front of Dash: a proxy or a login service.
const cases = [
  ...[502, 503, 504, 524].map((status) => [
    `HTTP ${status}`,
    { status },
    'cannot be reached',
    'Retry',
  ]),
  ...[413, 429].map((status) => [`HTTP ${status}`, { status }, 'refused a request', 'Retry']),
  ...[401, 403].map((status) => [`HTTP ${status}`, { status }, 'session has expired', 'Reload']),
  [
    'a redirect to a login page',
    { status: 302, headers: { location: '/weft/drawing.form/login' } },
    'session has expired',
    'Reload',
  ],
];
for (const [name, answer, text, button] of cases) {
  test(`${name}: the notice offers ${button}, and what was typed stays`, async ({ page, open }) => {
    await open('drawing.form');
    await page.fill('#box', 'typed');
    await page.route(/_dash-update/, (route) => route.fulfill(answer));
    await page.click('#go');
    await expect(notice(page)).toContainText(text);
    await expect(notice(page).getByRole('button', { name: button })).toBeVisible();
    await idle(page);
    await expect(page.locator('#box')).toHaveValue('typed');
  });
}

test('a redirect to a login page on another origin', async ({ page, open, host }) => {
  await open('drawing.form');
  const location = `http://localhost:${host.port}/weft/drawing.form/`;
  await page.route(/_dash-(update|dependencies)/, (route) =>
    route.fulfill({ status: 302, headers: { location } }),
  );
  await page.click('#go');
  await expect(notice(page)).toHaveText([/session has expired/]);
});

test('a login page in the place of each answer, until the person has signed in', async ({
  page,
  open,
}) => {
  await open('drawing.form');
  const guarded = /_dash-(update|dependencies)/;
  await page.route(guarded, (route) =>
    route.fulfill({ contentType: 'text/html', body: 'Sign in' }),
  );
  await page.click('#go');
  await expect(notice(page)).toHaveText([/session has expired/]);
  await page.unroute(guarded);
  await page.click('#go');
  await expect(page.locator('#heard')).toHaveText('2');
  await expect(notice(page)).toHaveCount(0);
});

test('an app that was redeployed with other callbacks', async ({ page, open }) => {
  await open('drawing.form');
  await page.route(/_dash-(update|dependencies)/, (route) =>
    route.continue({ url: route.request().url().replace('drawing.form', 'rules.diamond') }),
  );
  await page.click('#go');
  await expect(notice(page)).toContainText('This app has been updated');
});

test('an exception in a callback shows no notice', async ({ page, open }) => {
  await open('drawing.form');
  await Promise.all([page.waitForResponse(/_dash-dependencies/), page.click('#fail')]);
  await page.click('#go');
  await expect(page.locator('#heard')).toHaveText('1');
  await expect(notice(page)).toHaveCount(0);
});

test('notices=False turns them off', async ({ page, open, seen }) => {
  await open('drawing.quiet_form');
  await page.route(/_dash-update/, (route) => route.abort());
  await page.click('#go');
  await expect.poll(() => seen.errors.join()).toContain('the server did not respond');
  await idle(page);
  await expect(notice(page)).toHaveCount(0);
});
