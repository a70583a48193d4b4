import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';

const OBSERVER = fileURLToPath(new URL('observer.js', import.meta.url));
const CLOCK = /timestamp|last_modified|_leaflet_id/i;
/** `useId` counts all that has mounted since the page was opened. */
const REACT_ID = /_r_\w+_|:r\w+:/g;
/** How often the pages are read before a difference is taken to be lasting. */
const READINGS = 5;

const STUCK_MS = 40_000;

export class Difference extends Error {}
class Stuck extends Error {}

const withoutClocks = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, inner) => (CLOCK.test(key) ? undefined : inner)).replace(
      REACT_ID,
      '',
    ),
  );

/**
 * What the server learnt, for each callback: which props triggered it, and the last values. Whether
 * two writes that are a moment apart share a request depends on the machine, on stock too.
 */
function summarise(requests) {
  const lines = new Set();
  const last = new Map(requests.map((request) => [request.output, request]));
  for (const { changedPropIds } of requests)
    for (const id of changedPropIds) lines.add(`${id} triggers`);
  for (const { inputs } of last.values()) {
    for (const { id, property, value } of inputs.filter((input) => input.value !== undefined)) {
      lines.add(
        `${id}.${property} is sent ${JSON.stringify(withoutClocks({ [property]: value })[property])}`,
      );
    }
  }
  return [...lines].sort();
}

/** One app on stock and on Weft. Both get the same mouse, keys and writes. */
export class Pair {
  steps = 0;

  static async open(browser, url) {
    const pair = new Pair();
    pair.sides = await Promise.all(['stock', 'weft'].map((name) => openSide(browser, url, name)));
    const isWeft = await pair.each((page) => page.evaluate(() => 'dash_weft' in window));
    if (!isDeepStrictEqual(isWeft, [false, true])) throw new Error('The renderers are mixed up.');
    return pair;
  }

  each(act) {
    return Promise.all(this.sides.map(({ page }) => act(page)));
  }

  /** Asks the observer on stock's page. */
  ask(method, argument) {
    return this.sides[0].page.evaluate(
      ([name, value]) => window.observer[name](value),
      [method, argument],
    );
  }

  setStore(id, data) {
    return this.each((page) =>
      page.evaluate((all) => window.dash_clientside.set_props(...all), [id, { data }]),
    );
  }

  async pointAt(place) {
    await this.each((page) => page.mouse.move(...place));
    await Promise.all(this.sides.map(read));
  }

  /** Waits for both pages to rest, and throws if they differ. */
  async compare(step) {
    this.steps++;
    if (process.env.TRACE) console.log(`  ${step}`);
    let extra;
    for (let reading = 0; reading < READINGS; reading++) {
      const [stock, weft] = await Promise.all(this.sides.map(read));
      extra = [onlyIn(stock, weft), onlyIn(weft, stock)];
      if (this.sides[1].errors.length && !this.sides[0].errors.length)
        extra[1].push(...this.sides[1].errors);
      if (!extra.flat().length) {
        for (const side of this.sides) side.requests = [];
        return;
      }
    }
    const listed = (lines, name) =>
      lines.slice(0, 6).map((line) => `  ${name}: ${line.slice(0, 2000)}`);
    throw new Difference(
      [step, ...listed(extra[0], 'stock'), ...listed(extra[1], 'Weft ')].join('\n'),
    );
  }

  /** Empties the stage, and gives the errors that stock logged since the last time. */
  async clear() {
    await this.each((page) => page.mouse.move(0, 0));
    await this.setStore('shown', null);
    await Promise.all(this.sides.map(read));
    const { errors } = this.sides[0];
    for (const side of this.sides) Object.assign(side, { requests: [], errors: [] });
    return errors;
  }

  photograph(stem) {
    return Promise.all(
      this.sides.map(({ page, name }) => page.screenshot({ path: `${stem}-${name}.png` })),
    );
  }

  close() {
    return this.each((page) => page.context().close());
  }
}

async function openSide(browser, url, name) {
  const page = await browser.newPage({
    viewport: { width: 800, height: 600 },
    reducedMotion: 'reduce',
  });
  const side = { name, page, requests: [], errors: [] };
  page.on('console', (message) => message.type() === 'error' && side.errors.push(message.text()));
  page.on('pageerror', (error) => side.errors.push(String(error)));
  page.on('dialog', (dialog) => dialog.accept());
  page.on('filechooser', (chooser) => chooser.setFiles(OBSERVER));
  await page.addInitScript({ path: OBSERVER });
  await page.goto(`${url}/${name}/`, { timeout: 0 });
  await page.waitForSelector('#stage', { state: 'attached', timeout: 0 });
  return side;
}

async function read(side) {
  const reading = side.page.evaluate(async () => {
    const { settle, takeRequests, screen } = window.observer;
    await settle();
    return JSON.stringify([takeRequests(), screen()]);
  });
  const json = await Promise.race([reading, sleep(STUCK_MS, undefined, { ref: false })]);
  if (!json) throw new Stuck(`${side.name} never comes to rest`);
  const [requests, screen] = JSON.parse(json);
  side.requests.push(...requests);
  return [...summarise(side.requests), ...screen];
}

function onlyIn(lines, others) {
  const known = new Set(others);
  return lines.filter((line) => !known.has(line));
}
