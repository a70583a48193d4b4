import type { App } from '../../app';
import { askForPage, parseIndexPage } from '../index-page';
import type { Run } from '../run';
import { type InnerAddress, isFragmentOf, isUnder } from './inner-address';

/** The browser may still be reading a blob after the click that saves it. */
const KEEP_BLOB_MS = 60_000;

/** Does for an embedded app what a browser does when it is sent to a URL. */
export class Visits {
  /** Of two visits that overlap, the later one counts. */
  #latest: URL | undefined;

  constructor(
    private readonly app: App,
    private readonly address: InnerAddress,
    private readonly run: Run,
    private readonly host: Window,
  ) {}

  /**
   * Dash answers with the app for any path under its prefix that has no route of its own, so only
   * the server knows. But an app with no Location has just the one page.
   */
  mayBeOwnPage(url: URL): boolean {
    const { address, app, run } = this;
    if (url.origin !== address.url.origin) return false;
    if ([address.url, run.home].some(({ pathname }) => pathname === url.pathname)) return true;
    if (!isUnder(url, address.base) || isUnder(url, `${address.base}assets/`)) return false;
    return [...app.engine.tree.ids.byKey.values()].some(
      ({ component }) => component.type === 'Location',
    );
  }

  go(url: URL): void {
    this.#latest = url;
    if (isFragmentOf(url, this.address.url)) this.#scrollTo(url);
    else if (this.mayBeOwnPage(url)) this.#load(url).catch(() => this.#leave(url));
    else this.#leave(url);
  }

  reload(): void {
    const { run, address } = this;
    const again = async () => {
      const page = await parseIndexPage(run.home, await askForPage(run.home, run.fetch));
      if (!page) throw new Error('The server sent another page, such as its sign-in.');
      run.reload({ ...page, url: address.url });
    };
    again().catch(() => this.#leave(run.home));
  }

  /** A browser ignores `download` on a link to another origin. */
  download(url: URL, name: string): void {
    this.run
      .fetch(url.href, {})
      .then((response) => (response.ok ? save(response, url, name) : this.#leave(url)))
      .catch(() => this.#leave(url));
  }

  /** What the answer holds is used where it can be, so that a route is not asked twice. */
  async #load(url: URL): Promise<void> {
    const { app, address, run } = this;
    const response = await askForPage(url, run.fetch);
    if (/^attachment/i.test(response.headers.get('Content-Disposition') ?? ''))
      return save(response, url, '');
    if (response.status === 204) return;
    const isHtml = response.headers.get('Content-Type')?.includes('text/html');
    const page = isHtml ? await parseIndexPage(url, response) : void response.body?.cancel();
    if (this.#latest !== url) return;
    if (page?.base !== address.base) return this.#leave(response.redirected ? response.url : url);
    const isSamePage = page.url.href === address.url.href;
    address.move(page.url, { isAnnounced: false });
    // A page that is loaded anew starts from its defaults.
    const bare = app.urlState?.loaded?.address.withoutOurs();
    const history = run.urlState?.adapter;
    if (bare && bare !== history?.read()) history?.write(bare, isSamePage ? 'push' : 'replace');
    run.reload(page);
  }

  #scrollTo(url: URL): void {
    if (url.href !== this.address.url.href) this.address.move(url);
    const name = decode(url.hash.slice(1));
    if (name)
      (document.getElementById(name) ?? document.getElementsByName(name)[0])?.scrollIntoView();
  }

  /** In a task of its own, as a move that the app makes now would be taken for the app's. */
  #leave(url: URL | string): void {
    setTimeout(() => {
      if (!this.run.signal.aborted) this.host.location.assign(url);
    });
  }
}

async function save(response: Response, url: URL, name: string): Promise<void> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = fileNameOf(response.headers.get('Content-Disposition') ?? '', name, url);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_BLOB_MS);
}

/** As a browser picks it: the server's name, or else the link's, or else the end of the path. */
export function fileNameOf(disposition: string, given: string, url: URL): string {
  const encoded = /filename\*=utf-8'[^']*'([^;]+)/i.exec(disposition)?.[1];
  const [, quoted, plain] = /filename=(?:"([^"]*)"|([^;]+))/i.exec(disposition) ?? [];
  return decode(encoded) || quoted || plain || given || decode(url.pathname.split('/').at(-1));
}

function decode(text = ''): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
