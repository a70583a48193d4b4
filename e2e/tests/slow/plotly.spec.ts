// Every trace type, from its parts alone, must draw what stock draws with the whole file.
import { installOverlay } from '../../../scripts/setup.mjs';
import { expect, setProps, test } from '../../support/fixtures';
import { partsAsked, untilCut } from '../../support/plotly';
import { startPython } from '../../support/process.mjs';

/** The first and the last plotly.py of each major version of plotly.js. Others can be named. */
const RELEASES = (process.env.PLOTLY_RELEASES ?? '6.0.0 6.9.0 7.0.0 7.2.0').split(' ');

const schemaOf = (page) => page.evaluate(() => JSON.stringify(window.Plotly.PlotSchema.get()));

async function draw(page, kind) {
  await setProps(page, 'kind', { data: kind });
  const chart = page.locator(`#${kind}:not(:has(.dash-graph--pending)) .js-plotly-plot`);
  await expect(chart.locator('.main-svg').first()).toBeVisible();
  return chart;
}

/** What plotly.js has made of the figure, without the names that it picks at random. */
const stateOf = (chart) =>
  chart.evaluate((plot) => {
    const isPublic = (key, value) => (/^(_|uid$)/.test(key) ? undefined : value);
    const random = [plot._fullLayout._uid, ...plot._fullData.map(({ uid }) => uid)];
    const anyRandom = new RegExp(`${random.join('|')}|\\b(node|link)\\w{6}\\b`, 'g');
    // The place of `style` among the attributes depends on when the browser first read it.
    const describe = ({ tagName, attributes, childElementCount, textContent }) => {
      const pairs = [...attributes].map(({ name, value }) => `${name}="${value}"`).sort();
      return [tagName, ...pairs, childElementCount || textContent].join(' ').replace(anyRandom, '');
    };
    return {
      figure: JSON.parse(JSON.stringify([plot._fullData, plot._fullLayout], isPublic)),
      svg: [...plot.querySelectorAll('.main-svg *')].map(describe),
    };
  });

const pictureOf = (chart) => chart.screenshot().then((png) => png.toString('hex'));

/** WebGL draws after plotly.js has said that it is done. */
async function steadyPicture(chart) {
  for (let last = '', next = await pictureOf(chart); ; next = await pictureOf(chart)) {
    if (next === last) return next;
    last = next;
  }
}

for (const release of RELEASES) {
  test(`every trace type of plotly.py ${release}`, async ({ keep, fresh, request }) => {
    const env = { PYTHONPATH: installOverlay(`plotly==${release}`) };
    const host = await keep(startPython(['e2e/apps/host.py'], { env }));
    const urlOn = (variant) => `${host.url}/${variant}/plotly_parts.every_type/`;
    await untilCut(request, urlOn('weft'));
    const stock = await fresh(urlOn('stock'));
    await draw(stock, 'scatter');
    const schema = JSON.parse(await schemaOf(stock));
    const kinds = Object.keys(schema.traces);
    expect(kinds.length).toBeGreaterThan(40);

    let asked;
    const page = await fresh(urlOn('weft'), (blank) => {
      asked = partsAsked(blank);
    });
    const softly = expect.configure({ soft: true });
    for (const kind of kinds) {
      const expected = await draw(stock, kind);
      await page.reload();
      await page.locator('#scatter .main-svg').first().waitFor();
      const chart = await draw(page, kind);
      const state = await stateOf(expected);
      expect(state.figure[0].at(-1), kind).toMatchObject({ type: kind, visible: true });
      await softly.poll(() => stateOf(chart), kind).toEqual(state);
      const isSame = async () => (await pictureOf(chart)) === (await steadyPicture(expected));
      await softly.poll(isSame, `the picture of ${kind}`).toBe(true);
    }
    // The types meet in an order that the whole file never has.
    for (const kind of kinds.toReversed())
      await page.evaluate(
        (type) =>
          window.Plotly.addFrames(document.querySelector('.js-plotly-plot'), [
            { data: [{ type }] },
          ]),
        kind,
      );
    expect(JSON.parse(await schemaOf(page))).toEqual(schema);
    expect(asked).not.toContain('whole');
    expect(new Set(page.seen.errors)).toEqual(new Set(stock.seen.errors));
  });
}

test('plotly.py 5 gets its whole file', async ({ page, keep, request }) => {
  const env = { PYTHONPATH: installOverlay('plotly==5.24.1') };
  const host = await keep(startPython(['e2e/apps/host.py'], { env }));
  const url = `${host.url}/weft-debug/plotly_parts.every_type/`;
  const said = () => request.get(url).then(host.output);
  await expect.poll(said, { timeout: 80_000 }).toContain('it is not a bundle of lazy modules');
  const asked = partsAsked(page);
  await page.goto(url);
  await page.locator('#scatter .main-svg').first().waitFor();
  await expect((await draw(page, 'bar')).locator('.bars .point')).toHaveCount(3);
  expect(asked).toEqual(['whole']);
});
