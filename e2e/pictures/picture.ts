import { root } from '../../scripts/setup.mjs';

const WINDOW = `<!doctype html>
<style>
  body { margin: 0; width: fit-content; border: 1px solid #c4c9d1; }
  header { padding: 8px 12px; background: #e9ecf0; border-bottom: 1px solid #c4c9d1; }
  p { margin: 0; padding: 6px 14px; border-radius: 16px; background: #fff; font: 15px system-ui, sans-serif; }
  img { display: block; }
</style>
<header><p></p></header>
<img>`;

const pathOf = (name) => `${root}/docs/images/${name}.png`;

/** Saves the page below an address bar, which a screenshot does not include. */
export async function saveWindow(page, name, port = 8050) {
  const shot = await page.screenshot();
  // The reader's app is on the port that the manual names, and their file is in a folder of their own.
  const address = page
    .url()
    .replace(/^http:\/\/[^/]+/, `127.0.0.1:${port}`)
    .replace(/^file:[^?]*\//, 'file:///…/');
  const canvas = await page.context().newPage();
  await canvas.setContent(WINDOW);
  await canvas.evaluate(
    ([text, data]) => {
      document.querySelector('p').textContent = text;
      document.images[0].src = `data:image/png;base64,${data}`;
      return document.images[0].decode();
    },
    [address, shot.toString('base64')],
  );
  await canvas.locator('body').screenshot({ path: pathOf(name) });
  await canvas.close();
}

/** Saves the dev tools, with the panel that is open. */
export function saveDevTools(page, name) {
  const style = 'body { visibility: hidden } .weft-devtools { visibility: visible }';
  return page.locator('.weft-devtools').screenshot({ path: pathOf(name), style });
}
