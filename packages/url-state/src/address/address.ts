import type { LinkStore } from '../codec/pack';
import { joinQuery, type Pair, pairOf, splitQuery } from '../codec/query';
import { AddressBar } from './address-bar';
import { Arrival, type ArrivalOptions } from './arrival';
import type { HistoryAdapter, Move } from './history';
import { buildLink, type Link } from './link';
import { joinUrl, splitUrl, type UrlParts } from './url';

/** Beside a move of the history: a link to this page with no keys, or a stage of a link with steps. */
export type Way = Move | 'bare' | 'stage';

export interface AddressOptions extends ArrivalOptions {
  history: HistoryAdapter;
  store?: LinkStore;
  signal: AbortSignal;
  /** The tracked props as they are now. */
  state(pinned: boolean): Pair[];
  /** The history has moved, and `arrival` has the new keys. */
  moved(way: Way, samePage: boolean): void;
  /** The history has moved, and nothing has followed it yet. */
  leaving(move: Move): void;
  /** The URL that the page was opened with has been read. The page waits for this. */
  opened(): Promise<void>;
  /** A move is followed only when this is done, if it gives anything. */
  prepare(hasKeys: boolean): Promise<void> | undefined;
  /** Resolves when no callback is running, as what a link needs is known only then. */
  quiet(): Promise<void>;
  notice(text: string): void;
}

/** The URL of an app: which part of it is ours, where it has moved, and links to the present view. */
export class Address {
  arrival = new Arrival([], []);
  readonly bar: AddressBar;
  /** Hear of each move of the history, before tracked props follow it. */
  readonly listeners = new Set<() => void>();
  /** The steps of a link are being performed. */
  isHeld = false;
  /** A callback has written to a dcc.Location, so the next move is no link that the person followed. */
  isMovedByApp = false;
  readonly #packKey: string;
  readonly #pageKey: string;
  /** The compressed state, or none, of a URL that cannot be followed yet. */
  #unpacking: Promise<string> | undefined;

  constructor(private readonly options: AddressOptions) {
    const { history, store, notice } = options;
    this.#packKey = `${options.prefix}_weft`;
    this.#pageKey = `${options.prefix}_page`;
    this.bar = new AddressBar({
      history,
      store,
      link: () => {
        this.catchUp();
        return this.#unpacking || this.isHeld ? undefined : this.#build(false);
      },
      failed: (error) => notice((error as Error).message),
    });
  }

  /** Reads the URL that the page was opened with, and starts to follow the history. */
  async open(): Promise<void> {
    const { history, signal } = this.options;
    const stop = history.listen(
      (move) => this.catchUp(move),
      () => this.bar.flush(),
    );
    signal.addEventListener('abort', () => {
      stop();
      this.bar.abandon();
    });
    this.bar.known = history.read();
    await this.#arrive();
    await this.options.opened();
  }

  /** Follows a move, if there has been one. dcc.Location makes some without a word. */
  catchUp(move: Move = 'push'): void {
    const { bar } = this;
    const url = this.options.history.read();
    if (url === bar.known) return;
    const [before, now] = [this.#split(bar.known), this.#split(url)];
    const samePage = this.#isSamePage(before, now);
    const byApp = this.isMovedByApp;
    this.isMovedByApp = false;
    this.options.leaving(move);
    bar.known = url;
    for (const listener of this.listeners) listener();
    if (this.isHeld && move !== 'pop') return;
    this.isHeld = false;
    const own = ({ pairs, packed }: UrlParts) =>
      packed + joinQuery(pairs.filter((pair) => this.arrival.isOurs(pair.key)));
    if (samePage && own(before) === own(now)) {
      this.arrival.replaceUnclaimed(now.pairs);
      return;
    }
    // A link that changes the app's own keys, or the fragment, is not about the tracked ones.
    const query = joinQuery(now.pairs);
    const isBare =
      samePage && !byApp && !now.hash && (!query || query === joinQuery(this.#foreign(before)));
    bar.abandon();
    const { ours } = this.arrival;
    void this.#arrive(() => {
      if (samePage) for (const key of ours) this.arrival.ours.add(key);
      this.options.moved(move === 'push' && isBare ? 'bare' : move, samePage);
    });
  }

  /** The path and the keys that are not ours, as of the last move. */
  get page(): string {
    return this.pageOf(this.bar.known);
  }

  pageOf(url: string): string {
    const { pathname, search } = new URL(this.withoutOurs(new URL(url, this.bar.known).href));
    return pathname + search;
  }

  /**
   * Goes to one stage of a link with steps: `url` stands in the history's entry, and tracked props
   * take `pairs`. Until `isHeld` is turned off, nothing is written and other moves bring no keys.
   */
  stage(url: string, pairs: readonly Pair[]): void {
    const { history, moved } = this.options;
    const { ours } = this.arrival;
    const before = this.#split(this.bar.known);
    this.bar.abandon();
    this.isHeld = true;
    this.options.leaving('push');
    if (url !== history.read()) history.write(url, 'replace');
    this.bar.known = history.read();
    this.arrival = new Arrival(pairs, [], this.options);
    for (const key of ours) this.arrival.ours.add(key);
    for (const listener of this.listeners) listener();
    moved('stage', this.#isSamePage(before, this.#split(url)));
  }

  /** The page that an embedded app is on, if the URL names one. */
  get innerPage(): string | undefined {
    return this.#innerIn(this.#split(this.options.history.read()));
  }

  /** An embedded app has gone to another of its pages. Undefined is the one that it starts on. */
  moveInner(page: string | undefined, mode: 'push' | 'replace'): void {
    const { history } = this.options;
    // A link to the page that is open is one to its bare address, and resets the controls.
    if (page === this.innerPage && mode === 'replace') return;
    this.bar.flush();
    const parts = this.#split(history.read());
    const pairs = this.#foreign(parts).filter((pair) => pair.key !== this.#pageKey);
    if (page !== undefined) pairs.push(pairOf(this.#pageKey, page));
    const url = joinUrl({ ...parts, pairs });
    if (url !== history.read()) history.write(url, mode);
    this.catchUp();
  }

  /** A URL without the tracked keys. By default, the present one. */
  withoutOurs(url = this.options.history.read()): string {
    const parts = this.#split(url);
    const pairs = this.#foreign(parts);
    const untouched = parts.packed === undefined && pairs.length === parts.pairs.length;
    return untouched ? url : joinUrl({ ...parts, pairs });
  }

  /** The whole query in its readable form, for the server. */
  query(): string {
    return joinQuery([
      ...this.#foreign(this.#split(this.options.history.read())),
      ...this.#own(false),
    ]);
  }

  /** A link to the view as it is now, in its shortest form. */
  async link(pinned: boolean): Promise<string> {
    const { store } = this.options;
    await this.options.quiet();
    const { url, shorten } = await this.#build(pinned);
    return shorten && store ? shorten(store).catch(() => url) : url;
  }

  #build(pinned: boolean): Link | Promise<Link> {
    const parts = this.#split(this.options.history.read());
    return buildLink({ ...parts, pairs: this.#foreign(parts) }, this.#own(pinned), this.#packKey);
  }

  #own(pinned: boolean): Pair[] {
    const pairs = this.options.state(pinned);
    for (const { key } of pairs) if (!this.arrival.isStep(key)) this.arrival.ours.add(key);
    return [...pairs, ...this.arrival.stillWaiting()];
  }

  #foreign({ pairs }: UrlParts): Pair[] {
    return pairs.filter((pair) => !this.arrival.isOurs(pair.key));
  }

  #isSamePage(a: UrlParts, b: UrlParts): boolean {
    return a.page === b.page && this.#innerIn(a) === this.#innerIn(b);
  }

  #innerIn({ pairs }: UrlParts): string | undefined {
    return pairs.findLast((pair) => pair.key === this.#pageKey)?.text;
  }

  #split(url: string): UrlParts {
    return splitUrl(url, this.#packKey);
  }

  /** Calls `then` at once, unless the state has to be unpacked first. */
  async #arrive(then?: () => void): Promise<void> {
    const { pairs, packed } = this.#split(this.bar.known);
    const { store, notice } = this.options;
    const prepared = then && this.options.prepare(pairs.length > 0 || packed !== undefined);
    const unpacked =
      packed === undefined
        ? undefined
        : import('../codec/pack')
            .then(({ unpack }) => unpack(packed, store))
            .catch((error: Error) => {
              notice(`${error.message} The page shows its defaults.`);
              return '';
            });
    const unpacking = prepared?.then(() => unpacked ?? '') ?? unpacked;
    this.#unpacking = unpacking;
    const query = unpacking ? await unpacking : '';
    if (this.#unpacking !== unpacking) return;
    this.#unpacking = undefined;
    this.arrival = new Arrival(pairs, splitQuery(query), this.options);
    then?.();
  }
}
