import type { DashConfig, Hooks, Resource } from './config';
import { badStatus, failure, noReply } from './failure';

export interface ServerOptions {
  config: DashConfig;
  hooks: Hooks;
  /** The absolute URL of the app's routes, with a slash at its end. */
  base: string;
  fetch(url: string, init: RequestInit): Promise<Response>;
  cookie(name: string): string | undefined;
  loadResource(resource: Resource): Promise<void>;
  signal: AbortSignal;
  /** Below `base`: the script through which the tabs of a browser share one connection for streams. */
  streamWorker?: string;
}

export type Query = [name: string, value: string][];
export type Init = Omit<RequestInit, 'headers'> & { headers?: Record<string, string> };

/** The headers of each request to Dash, with the CSRF token if its cookie is set. */
export function defaultHeaders(
  config: DashConfig,
  cookie: ServerOptions['cookie'],
): Record<string, string> {
  const csrf = cookie(config.csrf_token_name ?? '_csrf_token');
  return {
    Accept: 'application/json',
    'Content-Type': 'application/json',
    ...(csrf && { [config.csrf_header_name ?? 'X-CSRFToken']: csrf }),
  };
}

/** Makes requests to one Dash server, with its CSRF token and a JWT that is kept fresh. */
export class Server {
  #token: string | null = null;
  /** Requests that fail together share one refresh. */
  #refresh: { old: string | null; fresh: Promise<string | null> } | undefined;

  constructor(readonly options: ServerOptions) {}

  /** Throws a `Failure` unless the status is 2xx. */
  async request(route: string, init: Init = {}): Promise<Response> {
    for (let refreshed = false; ; refreshed = true) {
      const sentWith = this.#token;
      const response = await this.send(route, init);
      if (response.ok) return response;
      const { status } = response;
      const body = await response.text().catch(() => '');
      // The server has said that it did not run the request, so it is safe to send again.
      const expired = (status === 401 || status === 400) && body.includes('JWT Expired');
      if (refreshed || !expired || !(await this.#refreshToken(sentWith)))
        throw badStatus(status, body);
    }
  }

  async getJson(route: string, init?: Init): Promise<unknown> {
    return readJson(await this.request(route, init));
  }

  /** A request to the route of all callbacks. */
  update(body: BodyInit, query: Query = [], init: Init = {}): Promise<Response> {
    return this.request(updateRoute(this.options.config, query), { ...init, method: 'POST', body });
  }

  headers(): Record<string, string> {
    const { config, cookie } = this.options;
    return {
      ...defaultHeaders(config, cookie),
      ...(this.#token && { Authorization: `Bearer ${this.#token}` }),
    };
  }

  /** The reply as it is, whatever its status. */
  async send(route: string, init: Init): Promise<Response> {
    const { base, signal } = this.options;
    const headers = { ...this.headers(), ...init.headers };
    try {
      return await this.options.fetch(base + route, { signal, ...init, headers });
    } catch {
      throw noReply();
    }
  }

  async #refreshToken(old: string | null): Promise<boolean> {
    const ask = this.options.hooks.request_refresh_jwt;
    if (!ask) return false;
    if (this.#refresh?.old !== old) this.#refresh = { old, fresh: Promise.resolve(ask(old)) };
    // A refresh that has failed is asked for again by the next request.
    const fresh = await this.#refresh.fresh.catch(() => null);
    if (!fresh) this.#refresh = undefined;
    else this.#token = fresh;
    return Boolean(fresh);
  }
}

/** The query may begin with the `endId` of another tab. */
export function updateRoute({ end_id }: DashConfig, query: Query = []): string {
  const isNamed = !end_id || query[0]?.[0] === 'endId';
  const search = String(new URLSearchParams(isNamed ? query : [['endId', end_id], ...query]));
  return `_dash-update-component${search && `?${search.replaceAll('%7E', '~')}`}`;
}

export async function readJson(
  response: Response,
  measures?: Record<string, number>,
): Promise<unknown> {
  const text = await response.text().catch(() => {
    throw noReply();
  });
  if (measures) measures.download = text.length;
  try {
    return JSON.parse(text);
  } catch {
    const { status, redirected, url } = response;
    if (redirected) throw failure('session', `The server redirected to ${url}.`, status, text);
    const what = text ? `not JSON: ${text.slice(0, 80)}` : 'empty.';
    throw failure('server', `The server's reply is ${what}`, status, text);
  }
}
