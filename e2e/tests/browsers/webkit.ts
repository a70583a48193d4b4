import { expect } from '@playwright/test';
import { start } from '../../support/process.mjs';

export const needs = {
  command: 'WebKitWebDriver',
  packages: ['webkit2gtk-driver', 'xvfb', 'xauth'],
};

const CONTROL = '\uE009';

/** WebKitGTK's MiniBrowser on a display of its own, over WebDriver. */
export async function launch({ proxyPort, folder }) {
  const proxy = `127.0.0.1:${proxyPort}`;
  const env = {
    HOME: folder,
    TMPDIR: folder,
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  };
  const display = ['--auto-servernum', '--server-args=-screen 0 1280x900x24 -nolisten tcp'];
  const driver = await start('xvfb-run', [...display, needs.command, '--port={port}'], { env });

  async function send(method, path, body) {
    // The driver waits for ever for a browser that has failed to start.
    const signal = AbortSignal.timeout(60_000);
    const reply = await fetch(driver.url + path, {
      method,
      signal,
      body: body && JSON.stringify(body),
    });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  const alwaysMatch = {
    proxy: {
      proxyType: 'manual',
      httpProxy: proxy,
      sslProxy: proxy,
      noProxy: ['127.0.0.1', 'localhost'],
    },
  };
  const session = await send('POST', '/session', { capabilities: { alwaysMatch } }).catch(
    async (error) => {
      await driver.stop();
      throw error;
    },
  );
  const post = (path, body = {}) => send('POST', `/session/${session.sessionId}/${path}`, body);
  const perform = (type, actions) => post('actions', { actions: [{ type, id: type, actions }] });
  const down = (value) => ({ type: 'keyDown', value });
  const up = (value) => ({ type: 'keyUp', value });
  const evaluate = (script, ...args) =>
    post('execute/sync', { script: `return (${script})(...arguments)`, args });

  return {
    version: `WebKitGTK ${session.capabilities.browserVersion}`,
    goto: (url) => post('url', { url }),
    evaluate,
    clickAt: (x, y) =>
      perform('pointer', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    type: (text) =>
      perform(
        'key',
        [...text].flatMap((key) => [down(key), up(key)]),
      ),
    paste: () => perform('key', [down(CONTROL), down('v'), up('v'), up(CONTROL)]),
    back: () => post('back'),
    /** MiniBrowser asks where to save in a window that no driver reaches, so the link is read instead. */
    async download(act) {
      await evaluate(() => {
        HTMLAnchorElement.prototype.click = async function () {
          if (this.download) window.downloaded = await (await fetch(this.href)).text();
        };
      });
      await act();
      await expect.poll(() => evaluate(() => 'downloaded' in window)).toBe(true);
      return evaluate(() => window.downloaded);
    },
    screenshot: async () =>
      Buffer.from(await send('GET', `/session/${session.sessionId}/screenshot`), 'base64'),
    close: () => send('DELETE', `/session/${session.sessionId}`).finally(driver.stop),
  };
}
