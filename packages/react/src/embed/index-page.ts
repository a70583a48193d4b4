import type { Config } from '@dash-weft/view';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** What a Dash server's index page holds. */
export interface IndexPage {
  config: Config;
  /** The absolute URL of the app's routes. */
  base: string;
  /** In order, without React and the renderer, which the host and Weft stand in for. */
  scripts: HTMLScriptElement[];
  styles: (HTMLLinkElement | HTMLStyleElement)[];
}

const REPLACED =
  /(^|[/_])(dash_renderer[./]|(react|react-dom|polyfill)@)|\/(react|react-dom)(\.v|\/umd\/)/;

export async function readIndexPage(
  url: URL,
  send: Fetch,
  signal: AbortSignal,
): Promise<IndexPage> {
  const response = await send(url.href, { signal, headers: { Accept: 'text/html' } }).catch(
    async () => {
      throw new Error(await explainFailure(url, signal));
    },
  );
  if (!response.ok) throw new Error(`${url} answered HTTP ${response.status}.`);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const configText = page.getElementById('_dash-config')?.textContent;
  if (!configText)
    throw new Error(`${response.url || url} is not a Dash app: it has no #_dash-config.`);
  const config: Config = JSON.parse(configText);
  for (const name of ['src', 'href']) {
    for (const element of page.querySelectorAll(`script[${name}], link[${name}]`)) {
      element.setAttribute(name, new URL(element.getAttribute(name) ?? '', url).href);
    }
  }
  const prefix = config.requests_pathname_prefix ?? config.url_base_pathname ?? '/';
  return {
    config,
    base: new URL(prefix.replace(/\/?$/, '/'), url).href,
    scripts: [...page.scripts].filter(
      ({ id, src, type }) =>
        id !== '_dash-renderer' && !type.includes('json') && !REPLACED.test(src),
    ),
    styles: [
      ...page.querySelectorAll<HTMLLinkElement | HTMLStyleElement>('link[rel=stylesheet], style'),
    ],
  };
}

/** A browser tells a script nothing of why a request failed, so this asks in ways that need less. */
export async function explainFailure(url: URL, signal: AbortSignal): Promise<string> {
  const answers = (init: RequestInit) =>
    fetch(url, { ...init, signal }).then(
      () => true,
      () => false,
    );
  if (url.origin === location.origin || !(await answers({ mode: 'no-cors' }))) {
    return `${url} cannot be reached.`;
  }
  const lacks = (await answers({ credentials: 'omit' }))
    ? 'an answer to the preflight (OPTIONS) with Access-Control-Allow-Headers for Content-Type and any ' +
      'headers that you add, or Access-Control-Allow-Credentials: true if you send cookies'
    : `the header Access-Control-Allow-Origin: ${location.origin}`;
  return `${url.origin} is up, but does not allow this page to use it (CORS). It lacks ${lacks}.`;
}
