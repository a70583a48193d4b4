import { installOverlay, installPython } from '../../../scripts/setup.mjs';
import { writeExamples } from '../../support/examples';
import { expect, idle, test } from '../../support/fixtures';
import { driveMantine } from '../../support/mantine';
import { startPython } from '../../support/process.mjs';

test.describe.configure({ mode: 'default' });
test.afterEach(async ({ page }) =>
  expect(await page.evaluate(() => 'dash_weft' in window)).toBe(true),
);

function serve(venv, script, env) {
  installPython(venv);
  return startPython([`e2e/apps/${script}.py`], { venv, env });
}

/** These apps name styles and fonts on CDNs, which the browser cannot reach. */
const own = (errors) => errors.filter((text) => !text.includes('ERR_NAME_NOT_RESOLVED'));

test('dash-mantine-components 2', async ({ page, keep, fresh, seen }) => {
  const env = { PYTHONPATH: installOverlay('dash-mantine-components==2.8.1') };
  await driveMantine(page, (await keep(startPython(['e2e/apps/mantine.py'], { env }))).url, fresh);
  expect(seen.errors).toEqual([]);
});

test('explainerdashboard: the tab, the passenger and the feature come back from a link', async ({
  page,
  keep,
  fresh,
  seen,
}) => {
  const { url } = await keep(serve('explainer', 'explainer'));
  await page.goto(url);
  await idle(page);
  expect(page.url()).toBe(`${url}/`);
  await page.locator('.tab').getByText('Individual Predictions').click();
  await page.locator('[id^=random-index-clas-button]').first().click();
  const passenger = (on) => on.locator('button[id^=random-index-clas-index]').first();
  await expect(passenger(page)).toContainText(',');
  const feature = (on) => on.locator('select[id^=pdp-col]').first();
  await feature(page).selectOption('Age');
  await idle(page);
  await expect.poll(() => page.url()).toMatch(/pdp-col-\w+=Age/);

  const other = await fresh(page.url());
  await expect(other.locator('.tab--selected')).toHaveText('Individual Predictions');
  await expect(passenger(other)).toHaveText(await passenger(page).innerText());
  await expect(feature(other)).toHaveValue('Age');
  const prediction = (on) => on.locator('[id^=clas-prediction-div]').first();
  await expect(prediction(other)).toHaveText(await prediction(page).textContent());
  await expect(other.locator('.weft-notice')).toHaveCount(0);
  expect(own([...seen.errors, ...other.seen.errors])).toEqual([]);
});

test('dash_oop_components keeps its own query strings', async ({ page, keep, fresh, seen }) => {
  await page.goto((await keep(serve('explainer', 'oop_components'))).url);
  await page.getByText('Rome').click();
  await expect(page).toHaveURL(/Rome/);
  await expect((await fresh(page.url())).getByText('Hello, Rome')).toBeVisible();
  expect(own(seen.errors)).toEqual([]);
});

test('Vizro', async ({ page, keep, seen }) => {
  await page.goto((await keep(serve('vizro', 'vizro_app'))).url);
  await expect(page.locator('.legendtext')).toHaveText(['setosa']);
  await page.getByLabel('virginica').click();
  await expect(page.locator('.legendtext')).toHaveText(['virginica']);
  await page.getByRole('link', { name: 'Notes' }).click();
  await expect(page.getByText('A second page')).toBeVisible();
  expect(own(seen.errors)).toEqual([]);
});

test('django-plotly-dash, with weft_django.py and no plugin', async ({ page, keep }, info) => {
  const env = { PYTHONPATH: writeExamples(info.outputPath()) };
  await page.goto(`${(await keep(serve('django', 'django_site', env))).url}/dash/app/echo/`);
  await page.fill('#q', 'b');
  await expect(page.locator('#heard')).toHaveText('Django heard b');
});
