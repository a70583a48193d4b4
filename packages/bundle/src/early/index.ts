// The first script of the page. It starts what the renderer will need, while the other scripts load.
import { type Config, linkHeader, readCookie } from '@dash-weft/view';
import { baseOf } from '../base';
import { EARLY, keyOf, page } from './requests';

/** From the Python plugin. All are routes of the app. */
interface Plan {
  routes: string[];
  /** The `rel` of a link for each. */
  scripts: Record<string, string>;
}

function start(script: HTMLOrSVGScriptElement, config: Config): void {
  const { routes, scripts }: Plan = JSON.parse(script.dataset.plan as string);
  const base = baseOf(config);
  const csrf = readCookie(config.csrf_token_name ?? '_csrf_token');
  const replies = new Map<string, Promise<Response>>();
  for (const route of page[EARLY] ? [] : routes) {
    const headers = {
      Accept: 'application/json',
      'Content-Type': 'application/json',
      ...(csrf && { [config.csrf_header_name ?? 'X-CSRFToken']: csrf }),
      ...(route === '_dash-layout' && linkHeader(location.href)),
    };
    const reply = fetch(base + route, { headers });
    reply.catch(() => {});
    replies.set(keyOf(base + route, headers), reply);
  }
  page[EARLY] ??= { fetch, replies };
  // Made here, the links get this script's nonce, which a strict CSP asks of them.
  for (const [route, rel] of Object.entries(scripts)) {
    const link = { rel, as: 'script', href: base + route, nonce: script.nonce };
    document.head.append(Object.assign(document.createElement('link'), link));
  }
}

const config = document.getElementById('_dash-config')?.textContent;
if (config && document.currentScript) start(document.currentScript, JSON.parse(config));
