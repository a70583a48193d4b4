// What a person might do with an app that they have never seen, and what they then see.

const choose = async (page, box, options) => {
  await box.click();
  await page.locator(options).last().click();
  await page.keyboard.press('Escape');
};
const pointAt = async (page, mark) => {
  await mark.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await mark.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
  await page.waitForTimeout(300);
  await page.mouse.down();
  await page.mouse.up();
};
const click = (element) => element.click();

/** By selector. Each is given an element and the page. */
export const CONTROLS = {
  '.dash-dropdown': (box, page) => choose(page, box, '.dash-dropdown-option'),
  '.mantine-Select-input': (box, page) => choose(page, box, '[role=option]:visible'),
  select: (select) => select.selectOption({ index: 1 }),
  'input[type=radio]:not(:checked)': click,
  'input[type=checkbox]:not(.ag-cell input)': click,
  '[role=slider]': async (thumb) => {
    const isAtEnd = await thumb.evaluate((one) => one.ariaValueNow === one.ariaValueMax);
    await thumb.press(isAtEnd ? 'ArrowLeft' : 'ArrowRight');
  },
  'input[type=number]:not(.dash-range-slider-input)': (box) =>
    box.press('ArrowUp').then(() => box.blur()),
  ':is(input[type=text], textarea):not([readonly], .dash-datepicker-input)': (box) =>
    box.fill('an').then(() => box.blur()),
  '.tab:not(.tab--selected), [role=tab][aria-selected=false], .accordion-button.collapsed': click,
  '.ag-header-cell-sortable .ag-header-cell-text, .column-header--sort': click,
  '.ag-paging-button[aria-label="Next Page"]:not(.ag-disabled), .next-page': click,
};

export const CLICKS = {
  'button[id]:not([class*=dash-dropdown], [role=tab], .ag-root button)': click,
  '.ag-center-cols-container .ag-cell, td.dash-cell': click,
  '.js-plotly-plot .point, .js-plotly-plot .slice': (mark, page) => pointAt(page, mark),
  'a[href^="/"]:not(.active, [href="/"])': click,
};

/** More of a view, which only the test of links compares. */
export const MOVES = {
  '.ant-select-selector': (box, page) => choose(page, box, '.ant-select-item-option:visible'),
  '.mantine-MultiSelect-input': (box, page) => choose(page, box, '[role=option]:visible'),
  'summary, .ant-switch, .ant-menu-item, .mantine-Switch-track, .mantine-SegmentedControl-label':
    click,
  '.leaflet-control-zoom-in, .js-plotly-plot .legendtoggle': click,
  '.js-plotly-plot .nsewdrag': async (area, page) => {
    await area.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await area.boundingBox();
    await page.mouse.move(x + width * 0.3, y + height * 0.3);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.7, y + height * 0.7, { steps: 3 });
    await page.mouse.up();
  },
  '.__________cytoscape_container': async (network) => {
    const position = await network.evaluate((one) =>
      one._cyreg.cy.nodes().last().renderedPosition(),
    );
    await network.click({ position });
  },
};

/** Uses up to `most` elements of each kind, and gives how many it used. `after` hears of each use. */
export async function use(page, kinds, { most = 2, skip = 0, after } = {}) {
  let used = 0;
  for (const [selector, act] of Object.entries(kinds)) {
    const all = page.locator(selector).filter({ visible: true });
    for (let i = 0; i < Math.min(await all.count(), selector.startsWith('a[') ? 1 : most); i++) {
      // What is covered or disabled is passed over, as a person would.
      used += await act(all.nth((i + skip) % (await all.count())), page).then(
        () => 1,
        () => 0,
      );
      await settle(page, 1);
      after?.(used);
    }
  }
  await page.mouse.move(0, 0);
  return used;
}

/** The words, the state of each control, and what each chart plots. */
const see = (page) =>
  page.evaluate(() => {
    const shown = (selector) =>
      [...document.querySelectorAll(selector)].filter((one) => one.checkVisibility());
    const hide = document.head.appendChild(document.createElement('style'));
    hide.textContent =
      '.js-plotly-plot, .plotly-notifier, .weft-notices, .ag-aria-description-container, .dash-slider-tooltip, .tooltip, .ant-message, .mantine-Notification-root, #recharts_measurement_span {display: none !important}';
    // A grid keeps its rows in no particular order.
    const rows = shown('.ag-row').map(
      (row) => `${row.ariaRowIndex} ${row.ariaSelected} ${row.textContent}`,
    );
    const controls = shown('input, select, textarea, [role=slider]').filter(
      (one) => !one.closest('.ag-row, .dash-cell'),
    );
    const values = controls.map(
      (one) => one.ariaValueNow ?? (/radio|checkbox/.test(one.type) ? one.checked : one.value),
    );
    hide.textContent += '.ag-body {display: none !important}';
    // biome-ignore lint/performance/useDomNodeTextContent: what is hidden must be left out
    const text = document.body.innerText.replace(/\s+/g, ' ');
    hide.remove();
    const quiet = (name, value) => (/^(uid|selectedpoints|_.*)$/.test(name) ? undefined : value);
    // With no tiles or outlines to fetch, a chart on a map never finishes its first drawing, on stock too.
    const charts = shown('.js-plotly-plot')
      .filter(({ _fullLayout }) => !['map', 'geo'].some((kind) => _fullLayout?._has?.(kind)))
      .map(({ data, layout }) => JSON.stringify([data, layout?.title], quiet));
    const zooms = shown('.js-plotly-plot').map(({ layout = {} }) =>
      Object.values(layout).flatMap((axis) => (axis?.autorange === false ? axis.range : [])),
    );
    const networks = shown('.__________cytoscape_container').map(({ _cyreg: { cy } }) =>
      JSON.stringify([
        cy
          .elements()
          .map((one) => (one.isEdge() ? [one.data('source'), one.data('target')] : one.id())),
        cy.style().json(),
      ]),
    );
    const maps = shown('.leaflet-container').map((map) =>
      map.querySelector('.leaflet-proxy')?.style.transform.replace(/\.\d+px/g, ''),
    );
    return {
      maps: maps.join('|'),
      zooms: zooms.join('|'),
      networks: networks.join('|'),
      text,
      values: values.join('|'),
      rows: rows.sort().join('|'),
      charts: charts.join('|'),
    };
  });

/** Gives the view once no callback runs and it has stood still. */
export async function settle(page, ticks = 3) {
  await page.waitForFunction(
    () => window.store && !document.querySelector('._dash-loading'),
    null,
    { timeout: 60_000 },
  );
  let last;
  for (let still = 0, tries = 0; still < ticks && tries < 150; tries++) {
    await page.waitForTimeout(400);
    const isBusy = await page.evaluate(
      () =>
        window.store.getState().isLoading ||
        !!document.querySelector('.dash-graph--pending, .dash-graph:not(:has(.js-plotly-plot))'),
    );
    const now = isBusy ? last : await see(page);
    still = !isBusy && JSON.stringify(now) === JSON.stringify(last) ? still + 1 : 0;
    last = now;
  }
  return last ?? see(page);
}
