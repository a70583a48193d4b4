import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { installDebian, installPython, which } from '../../../scripts/setup.mjs';
import { test as base } from '../../support/fixtures';
import * as firefox from './firefox';
import * as webkit from './webkit';

const ENGINES = { firefox, webkit };

function install({ command, packages }) {
  if (which(command) || installDebian([...packages, 'fonts-liberation'])) return;
  throw new Error(`${command} is missing. On Debian: apt-get install ${packages.join(' ')}`);
}

/** What a person does and sees, on top of the few commands that each driver has. */
function asPerson(driver) {
  const read = (selector, property) =>
    driver.evaluate(
      (css, name) => [...document.querySelectorAll(css)].map((found) => found[name]),
      selector,
      property,
    );
  /** The middle of an element, once nothing covers it. */
  const placeOf = (selector, text = '') =>
    driver.evaluate(
      (css, wanted) => {
        const found = [...document.querySelectorAll(css)].find(({ textContent }) =>
          textContent.includes(wanted),
        );
        if (!found) return null;
        found.scrollIntoView({ block: 'nearest', behavior: 'instant' });
        const { x, y, width, height } = found.getBoundingClientRect();
        const place = [x + width / 2, y + height / 2].map(Math.round);
        const top = document.elementFromPoint(...place);
        return found.contains(top) || (found instanceof SVGElement && top instanceof SVGElement)
          ? place
          : null;
      },
      selector,
      text,
    );
  return {
    ...driver,
    read,
    url: () => driver.evaluate(() => location.href),
    async click(selector, text) {
      await expect.poll(() => placeOf(selector, text), `${selector} can be clicked`).toBeTruthy();
      await driver.clickAt(...(await placeOf(selector, text)));
    },
    sees: (selector, ...texts) =>
      expect.poll(() => read(selector, 'textContent'), selector).toEqual(texts),
    counts: (selector, count) =>
      expect.poll(() => read(selector, 'id'), selector).toHaveLength(count),
    /** Opens a URL in a new document, even if only its fragment differs. */
    async visit(url) {
      await driver.goto('about:blank');
      await driver.goto(url);
    },
  };
}

export const test = base.extend({
  // It would start Chromium.
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the fixtures from the pattern
  seen: [({}, use) => use(undefined), { auto: true }],
  driver: [
    // biome-ignore lint/correctness/noEmptyPattern: as above
    async ({}, use, { project }) => {
      const { needs, launch } = ENGINES[project.name];
      install(needs);
      installPython('main');
      // Whatever the browser wants from beyond this machine ends here.
      const proxy = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
      await once(proxy, 'listening');
      const folder = mkdtempSync(join(tmpdir(), 'weft-browser-'));
      try {
        const driver = await launch({ proxyPort: proxy.address().port, folder });
        console.log(driver.version);
        await use(driver);
        await driver.close();
      } finally {
        proxy.close();
        rmSync(folder, { recursive: true, force: true });
      }
    },
    { scope: 'worker', auto: true, timeout: 900_000 },
  ],
  person: async ({ driver }, use, info) => {
    await use(asPerson(driver));
    if (info.status !== info.expectedStatus)
      writeFileSync(info.outputPath('page.png'), await driver.screenshot());
    // The apps of e2e/apps/browsers.py keep this list.
    expect(await driver.evaluate(() => window.errors ?? [])).toEqual([]);
  },
});
