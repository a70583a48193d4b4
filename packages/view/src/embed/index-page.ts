import type { Config } from '../server/dash-app';
import type { Fetch } from './settings';

/** What a Dash server's index page holds. */
export interface IndexPage {
  /** Where it came from, after any redirect. */
  url: URL;
  config: Config;
  /** The absolute URL of the app's routes. */
  base: string;
  /** Parsed and inert. The addresses of its scripts and links are absolute. */
  document: Document;
}

type Script = Pick<HTMLScriptElement, 'src'>;

const fileOf = ({ src }: Script) => src.split(/[?#]/)[0]?.split('/').pop() ?? '';

export const isRenderer = (script: Script) =>
  /^(weft_)?dash_renderer\.([\w.-]+\.)?js$/.test(fileOf(script));

/** The global that a script defines, if it is React or ReactDOM: from the app, or from a CDN. */
export function reactGlobalOf(script: Script): 'React' | 'ReactDOM' | undefined {
  const named = /^(react|react-dom)(@\d|\.v\d\w*m\d|\.(production|development|profiling)\.)/;
  const name = named.exec(fileOf(script))?.[1];
  return name ? (name === 'react' ? 'React' : 'ReactDOM') : undefined;
}

/** By this exact header the plugin knows to leave all the libraries as plain scripts. */
export function askForPage(url: URL, send: Fetch): Promise<Response> {
  return send(url.href, { headers: { Accept: 'text/html' } });
}

export async function readIndexPage(url: URL, send: Fetch): Promise<IndexPage> {
  const response = await askForPage(url, send).catch(async (error: Error) => {
    throw error.name === 'AbortError' ? error : new Error(await explainFailure(url));
  });
  if (!response.ok) throw new Error(`${url} answered HTTP ${response.status}.`);
  const page = await parseIndexPage(url, response);
  if (page) return page;
  throw new Error(`${response.url || url} is not a Dash app: it has no #_dash-config.`);
}

export async function parseIndexPage(
  asked: URL,
  response: Response,
): Promise<IndexPage | undefined> {
  const url = response.redirected ? new URL(asked.hash, response.url) : asked;
  const document = new DOMParser().parseFromString(await response.text(), 'text/html');
  const configText = document.getElementById('_dash-config')?.textContent;
  if (!configText) return undefined;
  const config: Config = JSON.parse(configText);
  const declared = document.querySelector('base[href]');
  const from = new URL(declared?.getAttribute('href') ?? '', url);
  declared?.setAttribute('href', from.href);
  for (const name of ['src', 'href']) {
    for (const element of document.querySelectorAll(`script[${name}], link[${name}]`)) {
      const address = element.getAttribute(name);
      if (address && URL.canParse(address, from))
        element.setAttribute(name, new URL(address, from).href);
    }
  }
  const prefix = config.requests_pathname_prefix ?? config.url_base_pathname ?? '/';
  return { url, config, document, base: new URL(prefix.replace(/\/?$/, '/'), from).href };
}

/** A browser tells a script nothing of why a request failed, so this asks in ways that need less. */
export async function explainFailure(url: URL): Promise<string> {
  const answers = (init: RequestInit) =>
    fetch(url, init).then(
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
  return (
    `${url.origin} is up, but does not allow this page to use it (CORS). It lacks ${lacks}. ` +
    `With the plugin, Weft(embed_origins=["${location.origin}"]) sends all that is needed.`
  );
}
