import { isFailure, type Server } from '@dash-weft/core';
import type { LinkStore } from '@dash-weft/url-state';

type Init = Parameters<Server['send']>[1];
type Answer = { id?: string; state?: string; error?: string };

const ROUTE = '_weft-links';
/** A store that hangs must not hold up the page or the Copy link button. */
const PATIENCE_MS = 8000;
/** The browser never asks for a login on behalf of such a request. */
const ANONYMOUS: Init = { credentials: 'omit', cache: 'no-store' };
/** What a login would not change. A guard may answer 404 too. */
const REFUSALS = [413, 429, 502, 503, 504, 507];
const UNKNOWN_ID = 'No link has that id.';

/** `signedIn` is whether the page was fetched with a login. */
export function connect(server: Server, signedIn: boolean): LinkStore {
  /** Whether the store is behind a cookie or a token, once that is known. */
  let needsCookies = false;

  /** Nobody asked for this request, so it first goes as a stranger's, and finds out what guards the store. */
  async function ask(query: string, own: Init, hasLogin: boolean): Promise<Answer> {
    // The login page that a guard redirects to may itself bring up the box.
    const init = { ...own, redirect: 'manual' as const, signal: AbortSignal.timeout(PATIENCE_MS) };
    if (!needsCookies && !hasLogin) {
      const response = await server.send(ROUTE + query, { ...init, ...ANONYMOUS });
      const answer: Answer | null = await response.json().catch(() => null);
      if (response.ok && (answer?.id || answer?.state)) return answer;
      if (answer?.error === UNKNOWN_ID) return {};
      if (REFUSALS.includes(response.status)) throw new Error(answer?.error);
      if (!opensLoginBox(response)) needsCookies = response.status < 500;
      else if (!(await isPageGuarded(server, init.signal))) {
        throw new Error('The link store asks for a login that this page does not need.');
      }
    }
    return server.getJson(ROUTE + query, init).catch((error) => {
      if (isFailure(error) && error.status === 404) return {};
      throw error;
    }) as Promise<Answer>;
  }

  return {
    async put(state) {
      // A short link that only those with a login can open is no use on a public page.
      const { id } = await ask('', { method: 'POST', body: JSON.stringify({ state }) }, false);
      if (!id) throw new Error('The link store gave no id.');
      return id;
    },
    get: async (id) => (await ask(`?id=${encodeURIComponent(id)}`, {}, signedIn)).state,
  };
}

function opensLoginBox({ status, headers }: Response): boolean {
  const challenge = headers.get('WWW-Authenticate') ?? '';
  return status === 401 && /(^|,)\s*(basic|digest|ntlm|negotiate)\b/i.test(challenge);
}

/** If so, the browser has the login already, and so has anyone who opens a link. */
async function isPageGuarded(server: Server, signal: AbortSignal): Promise<boolean> {
  const init: Init = { ...ANONYMOUS, redirect: 'manual', signal };
  return (
    opensLoginBox(await server.send('_dash-dependencies', init)) ||
    opensLoginBox(await fetch(location.origin + location.pathname, init))
  );
}
