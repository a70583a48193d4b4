import { startEmbedHost } from '../../support/embed-host';
import { CANNOT_HOLD, OWNS_PAGE } from './exceptions';

const FINDERS = 'Text Role Label Placeholder Title AltText';
const ACTIONS = 'click dblclick fill press hover focus check type selectOption';
const HOST_SCRIPT = '/site/host.js';

/**
 * Answers each visit to an app on Weft with a React page that embeds it, at the same address. Apps
 * on stock are left alone, so a comparison is between stock on its own page and Weft embedded.
 */
export async function embedApps(context, info) {
  const mode = info.project.name;
  const [, , reason] =
    CANNOT_HOLD.find(([title, modes]) => title.test(info.title) && modes.includes(mode)) ?? [];
  info.skip(reason !== undefined, reason);
  const ownsPage = OWNS_PAGE.some((title) => title.test(info.title));

  // A page that is made up here would not count as local, and could open no WebSocket.
  const site = await startEmbedHost();
  context.on('close', site.stop);

  await context.route(/^http/, async (route) => {
    const request = route.request();
    const { pathname, search } = new URL(request.url());
    if (pathname === HOST_SCRIPT) return route.continue({ url: site.url + pathname + search });
    if (!request.isNavigationRequest() || request.frame().parentFrame()) return route.fallback();
    const response = await route.fetch({ maxRedirects: 0 }).catch(() => undefined);
    if (!response) return route.abort();
    const text = await response.text();
    const config = /<script id="_dash-config"[^>]*>(.*?)<\/script>/s.exec(text)?.[1];
    const { urlState } = JSON.parse(config ?? '{}').weft ?? {};
    if (!urlState) return route.fallback();
    const props = { url: pathname, urlState, ownsPage, isolate: mode === 'isolated' };
    const react = text.includes('/react@19') ? '19.2.4' : '18.3.1';
    const html = `<div id="one"></div><script src="${HOST_SCRIPT}?react=${react}"></script>
      <script>embedThisPage(${JSON.stringify(props)})</script>`;
    return route.continue({ url: `${site.url}/site/plain?${new URLSearchParams({ html })}` });
  });
  if (mode === 'isolated') context.on('page', lookInFrame);
}

/** Has the page's methods look for elements, and run code, in the app's frame if there is one. */
function lookInFrame(page) {
  const own = page.locator.bind(page);
  let isEmbedding = false;
  page.on('request', (request) => {
    if (request.isNavigationRequest() && !request.frame().parentFrame()) isEmbedding = false;
    else if (request.url().includes(HOST_SCRIPT)) isEmbedding = true;
  });
  const frame = () => own('iframe.weft-frame').contentFrame();
  for (const name of ['locator', ...FINDERS.split(' ').map((by) => `getBy${by}`)]) {
    const outside = page[name].bind(page);
    page[name] = (...args) => (isEmbedding ? frame()[name](...args) : outside(...args));
  }
  for (const name of ACTIONS.split(' ')) {
    page[name] = (selector, ...args) =>
      page
        .locator(selector)
        .first()
        [name](...args);
  }
  const main = page.mainFrame();
  for (const name of ['evaluate', 'evaluateHandle', 'waitForFunction']) {
    page[name] = async (...args) => {
      if (!isEmbedding) return main[name](...args);
      await main.waitForFunction(() => window[0]?.store || document.querySelector('[role=alert]'));
      return (main.childFrames()[0] ?? main)[name](...args);
    };
  }
}
