import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { which } from '../../../scripts/setup.mjs';

export const needs = { command: 'firefox-esr', packages: ['firefox-esr'] };

/** Firefox sends all but loopback to the proxy. Puppeteer's own settings turn off much of the rest. */
const offline = (port) => ({
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': port,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': port,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'toolkit.telemetry.enabled': false,
  'dom.push.connection.enabled': false,
});

/** Firefox ESR, over WebDriver BiDi. */
export async function launch({ proxyPort, folder }) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: which(needs.command),
    timeout: 180_000,
    defaultViewport: { width: 1280, height: 800 },
    extraPrefsFirefox: {
      ...offline(proxyPort),
      'browser.download.folderList': 2,
      'browser.download.dir': folder,
      'browser.download.alwaysOpenPanel': false,
    },
  });
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url, { timeout: 0 }),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    clickAt: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    async paste() {
      await page.keyboard.down('Control');
      await page.keyboard.press('v');
      await page.keyboard.up('Control');
    },
    back: () => page.evaluate(() => history.back()),
    async download(act) {
      await act();
      const read = () =>
        readdirSync(folder)
          .filter((name) => name.endsWith('.html'))
          .map((name) => readFileSync(join(folder, name), 'utf8'))[0] ?? '';
      await expect.poll(read).toContain('</html>');
      return read();
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
