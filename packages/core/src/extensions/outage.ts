import { equals } from 'ramda';
import type { Engine, Extension } from '../engine';
import type { CallbackSpec } from '../graph/spec';
import { beginChain } from '../scheduler/chain';
import type { Request } from '../scheduler/request';
import type { Outcome } from '../scheduler/runner';
import { dismissed, noticed } from '../store/actions';
import type { Notice } from '../store/notice';
import { type Failure, isFailure } from '../transport/failure';
import type { Server } from '../transport/server';
import { isOutdated } from '../transport/signature';

const TEXTS = {
  unreachable: 'The server cannot be reached, so parts of this page may be out of date.',
  refused: 'The server refused a request. Try again, or reload the page.',
  session: 'Your session has expired. Reload the page to sign in again.',
  redeployed: 'This app has been updated. Reload the page to use the new version.',
};
/** A callback that keeps failing leads to one look at the server in this time. */
const PROBE_EVERY_MS = 5000;

/** Tells the person when the server, and not a callback's own code, is why the page is stuck. */
export class Outage implements Extension {
  /** By instance. Only the person sends these again, as they may have run. */
  readonly #failed = new Map<string, Request>();
  #probe: { at: number; reply: Promise<unknown> } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly server: Server,
  ) {}

  ended({ request, error }: Outcome): void {
    const { instance } = request;
    if (isOutdated(error)) {
      this.#show('redeployed');
      return;
    }
    if (isFailure(error) && error.failure !== 'server') {
      this.#failed.set(instance.key, request);
      this.#show(error.failure, TEXTS[error.refused ? 'refused' : error.failure]);
    } else if (this.#failed.delete(instance.key) && !this.#failed.size) {
      this.#dismiss('unreachable', 'session');
    }
    if (isFailure(error) && (error.failure === 'server' || !error.status)) {
      void this.#diagnose(request, error);
    }
  }

  /** Runs the failed callbacks again, with their triggers and today's values. */
  retry(): void {
    const { engine } = this;
    const requests = [...this.#failed.values()];
    this.#failed.clear();
    this.#probe = undefined;
    this.#dismiss('unreachable', 'session');
    const chain = beginChain('user');
    for (const request of requests) engine.request({ ...request, chain, initialCalls: undefined });
  }

  #show(kind: keyof typeof TEXTS & Notice['kind'], text = TEXTS[kind]): void {
    this.engine.store.dispatch(noticed({ kind, text }));
  }

  #dismiss(...kinds: Notice['kind'][]): void {
    for (const kind of kinds) this.engine.store.dispatch(dismissed(kind));
  }

  /**
   * A callback that the server no longer has is a plain 500, and a redirect to a login page on
   * another origin looks like no reply. Asking for the callbacks tells these from the rest.
   */
  async #diagnose(request: Request, { script }: Failure): Promise<void> {
    const { key, callback } = request.instance;
    if (!this.#probe || Date.now() - this.#probe.at > PROBE_EVERY_MS) {
      const reply = this.server
        .send('_dash-dependencies', { redirect: 'manual', cache: 'no-store' })
        .then((response) => (asksForLogin(response) ? 'login' : response.json()))
        .catch(() => undefined);
      this.#probe = { at: Date.now(), reply };
    }
    const reply = await this.#probe.reply;
    if (reply === 'login') {
      this.#failed.set(key, request);
      this.#dismiss('unreachable');
      this.#show('session');
    }
    if (!Array.isArray(reply)) return;
    const signature = ({ output, inputs, state }: CallbackSpec) => [output, inputs, state];
    const isKnown = reply.some((now) => equals(signature(now), signature(callback.spec)));
    if (isKnown && !(script && (await this.#isGone(script)))) return;
    if (script) this.#dismiss('unreachable');
    this.#show('redeployed');
  }

  /** A lazy part of another version of Weft. Dash answers 500 for a file that it does not have. */
  async #isGone(script: string): Promise<boolean> {
    const response = await this.server.options.fetch(script, {}).catch(() => undefined);
    return response?.status === 404 || response?.status === 500;
  }
}

/** Some guards show their login page in the place of any answer. */
function asksForLogin({ type, status, ok, headers }: Response): boolean {
  const isPage = ok && Boolean(headers.get('Content-Type')?.includes('html'));
  return isPage || type === 'opaqueredirect' || status === 401 || status === 403;
}
