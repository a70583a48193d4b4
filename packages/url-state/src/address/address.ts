import { equals } from 'ramda';
import { type LinkStore, unpack } from '../codec/pack';
import { type Pair, pairOf, splitQuery } from '../codec/query';
import { AddressBar, type HistoryAdapter, type Move } from './address-bar';
import { buildLink, type Link } from './link';
import { joinUrl, parsed, splitUrl } from './url';

/**
 * How the page came to a URL: by Back or Forward, by a link to this same page with no keys, by a
 * callback that wrote other values to a dcc.Location on this page, or by any other move.
 */
export type Way = 'pop' | 'bare' | 'app' | 'push';

/** `_1`, `_1.query`: the keys of the steps of `replay`, after the app's prefix. */
const STEP = /^_\d+(\.|$)/;
const MAX_REMEMBERED = 2000;

export interface AddressOptions {
  history: HistoryAdapter;
  store?: LinkStore;
  signal: AbortSignal;
  prefix: string;
  /** Whether the app keeps anything in the URL, so that keys such as `_1` and `_set` are ours. */
  isActive(): boolean;
  /** Whether the steps of a link are being performed. */
  isPerformingSteps(): boolean;
  /** Our keys for the view as it is now. */
  ownPairs(): Pair[];
  /** The history has moved, and nothing has followed it yet. */
  leaving(move: Move): void;
  /** The page is at a URL whose keys are to be restored. */
  arrived(pairs: readonly Pair[], way: Way, isSamePage: boolean): void;
  /** A link on this page, or else the app, has changed only keys that are not ours. */
  othersChanged(pairs: readonly Pair[], isByApp: boolean): void;
  /** Whether any of these keys would give a control another value. */
  changesValues(pairs: readonly Pair[]): boolean;
  announce(): void;
  notice(text: string): void;
}

/** The URL of an app: which of its keys are ours, and where it has moved. It compares parsed keys, never text. */
export class Address {
  readonly bar: AddressBar;
  /** Hear of each move of the history, before tracked props follow it, and of the page that it left, if any. */
  readonly listeners = new Set<(departure?: { from: string; move: Move }) => void>();
  #ours = new Set<string>();
  #isRecognised = false;
  #isDisturbed = false;
  /** Our keys with the values that they have had in this page's URL. */
  readonly #seen = new Set<string>();
  /** A callback has written to a dcc.Location, so the next move is no link that the person followed. */
  #expected: 'app' | 'echo' | undefined;
  /** The URL as the app wrote it, until the person moves on. It may have keys that are ours too. */
  #appUrl = '';
  /** Stands for the compressed state of a URL that cannot be followed yet. */
  #unpacking: object | undefined;
  readonly #packKey: string;
  readonly #pageKey: string;

  constructor(private readonly options: AddressOptions) {
    const { history, store, notice, prefix } = options;
    this.#packKey = `${prefix}_weft`;
    this.#pageKey = `${prefix}_page`;
    this.bar = new AddressBar({
      history,
      store,
      link: () => {
        this.catchUp();
        if (this.#unpacking || options.isPerformingSteps()) return undefined;
        this.recognise();
        const pairs = options.ownPairs();
        this.#remember(pairs);
        return this.linkWith(pairs);
      },
      failed: (error) => notice((error as Error).message),
    });
  }

  /** Reads the URL that the page was opened with, and starts to follow the history. */
  open(url: string): Promise<void> {
    const { history, signal } = this.options;
    const stop = history.listen(
      (move) => this.catchUp(move),
      () => this.bar.flush(),
    );
    signal.addEventListener('abort', () => {
      stop();
      this.bar.abandon();
    });
    this.bar.known = url;
    return this.#arrive('push', false);
  }

  /**
   * Whether the URL has turned out to be a link to this page's view. Until then the app sees all of
   * it, as the page may be a login that passes the address on.
   */
  get isRecognised(): boolean {
    return this.#isRecognised;
  }

  /** Someone else has changed our keys in the URL since the last move. They have to be written again. */
  get isDisturbed(): boolean {
    return this.#isDisturbed;
  }

  /** Goes up whenever `withoutOurs` may give something else for the same URL. */
  get knowledge(): number {
    return this.#ours.size + Number(this.#isRecognised);
  }

  recognise(): void {
    this.#isRecognised = true;
  }

  claim(key: string): void {
    this.#ours.add(key);
  }

  isStep(key: string): boolean {
    const { prefix, isActive } = this.options;
    return key.startsWith(prefix) && STEP.test(key.slice(prefix.length)) && isActive();
  }

  isOurs(key: string): boolean {
    const { prefix, isActive } = this.options;
    const isMark = (key === `${prefix}_set` || key === `${prefix}_late`) && isActive();
    return this.#ours.has(key) || isMark || this.isStep(key);
  }

  /** A callback is about to move the URL. With `isEcho`, the person's change of a control led to that. */
  expectMove(isEcho: boolean): void {
    this.#expected = isEcho ? 'echo' : 'app';
  }

  /** Follows a move, if there has been one. With no `move`, nothing has announced it. */
  catchUp(move?: Move): void {
    const { bar, options } = this;
    const url = options.history.read();
    if (url === bar.known) return;
    const [before, now] = [this.#split(bar.known), this.#split(url)];
    const isSamePage = before.place === now.place;
    const expected = this.#expected;
    this.#expected = undefined;
    const { own, others } = now;
    const isSameOwn = equals(parsed(before.own), parsed(own)) && before.packed === now.packed;
    const isSameOthers = equals(parsed(before.others), parsed(others));
    // A script or a router that respells the URL, or puts back an older one, does not mean a new view.
    const isNews = move === 'replace' && own.some((pair) => !this.#seen.has(idOf(pair)));
    const isMeant = expected ? expected === 'app' : move === 'push' || move === 'pop' || isNews;
    // Nor does an app that writes its own keys, or the present values, over a link that is being opened.
    const isView = () =>
      !expected ||
      now.packed !== undefined ||
      own.some(({ key }) => this.isStep(key)) ||
      options.changesValues(now.pairs);
    const isFollowed = !isSamePage || move === 'pop' || (isMeant && !isSameOwn && isView());
    if (!isSamePage || isMeant) options.leaving(move ?? 'push');
    const departure = isSamePage ? undefined : { from: bar.known, move: move ?? 'push' };
    bar.known = url;
    if (expected || isMeant || !isSamePage) this.#appUrl = expected && isSamePage ? url : '';
    for (const listener of this.listeners) listener(departure);
    if (options.isPerformingSteps() && move !== 'pop') return;
    if (isSamePage && (isSameOwn || !isFollowed)) {
      if (isMeant) options.othersChanged(others, !!expected);
      if (!isMeant || expected) this.#isDisturbed ||= !isSameOwn || !isSameOthers;
      if (!isSameOwn) bar.changed();
      return;
    }
    // A link that changes the app's own keys, or the fragment, is not about the tracked ones.
    const isBare = !own.length && !now.packed && !now.hash && (!others.length || isSameOthers);
    const onSamePage = expected ? 'app' : isBare ? 'bare' : 'push';
    bar.abandon();
    void this.#arrive(move === 'pop' ? 'pop' : isSamePage ? onSamePage : 'push', isSamePage);
  }

  /** The path and the keys that are not ours, as of the last move. */
  get page(): string {
    return this.pageOf(this.bar.known);
  }

  pageOf(url: string): string {
    const parts = this.#split(new URL(url, this.bar.known).href);
    const { pathname, search } = new URL(joinUrl({ ...parts, pairs: parts.others }));
    return pathname + search;
  }

  /** The URL of a step's page. A link is not to be trusted, so that must be on this site. */
  urlOf(page: string | undefined): string {
    const { known } = this.bar;
    if (page === undefined) return known;
    const url = URL.canParse(page, known) ? new URL(page, known) : undefined;
    if (!page.startsWith('/') || url?.origin !== new URL(known).origin)
      throw new Error('a step leads to another site');
    return url.href;
  }

  /** Puts the URL of one stage of a link in the history's entry. `restore` gives that stage's values. */
  showStage(url: string, restore: (isSamePage: boolean) => void): void {
    const { history, announce } = this.options;
    const [before, page] = [this.#split(this.bar.known), this.page];
    this.bar.abandon();
    if (url !== history.read()) history.write(url, 'replace');
    this.bar.known = history.read();
    for (const listener of this.listeners) listener();
    restore(before.place === this.#split(url).place);
    if (this.page !== page) announce();
  }

  /** The page that an embedded app is on, if the URL names one. */
  get innerPage(): string | undefined {
    return this.#split().inner;
  }

  /** An embedded app has gone to another of its pages. Undefined is the one that it starts on. */
  moveInner(page: string | undefined, mode: 'push' | 'replace'): void {
    const { history } = this.options;
    // A link to the page that is open is one to its bare address, and resets the controls.
    if (page === this.innerPage && mode === 'replace') return;
    this.bar.flush();
    const parts = this.#split();
    const pairs = parts.others.filter((pair) => pair.key !== this.#pageKey);
    if (page !== undefined) pairs.push(pairOf(this.#pageKey, page));
    const url = joinUrl({ ...parts, pairs });
    if (url !== history.read()) history.write(url, mode);
    this.catchUp('push');
  }

  /** The keys of the present URL that are not ours. */
  get others(): Pair[] {
    return this.#split().others;
  }

  /** A URL without the tracked keys. By default, the present one. */
  withoutOurs(url = this.options.history.read()): string {
    const parts = this.#split(url);
    const hasOurs = parts.packed !== undefined || parts.own.length > 0;
    return hasOurs ? joinUrl({ ...parts, pairs: parts.others }) : url;
  }

  /** The same, as the app is to see it: with those of our keys that it has written itself. */
  forApp(url = this.options.history.read()): string {
    if (!this.#isRecognised) return url;
    const [parts, written] = [this.#split(url), this.#split(this.#appUrl)];
    if (!written.own.length || written.place !== parts.place) return this.withoutOurs(url);
    const isAsWritten = equals(parsed(written.others), parsed(parts.others));
    const pairs = isAsWritten ? written.pairs : [...parts.others, ...written.own];
    return joinUrl({ ...parts, pairs });
  }

  /** The present URL with these keys of ours, in the form that its size calls for. */
  linkWith(own: Pair[]): Link | Promise<Link> {
    const parts = this.#split();
    const keys = new Set(own.map(({ key }) => key));
    const pairs = parts.others.filter(({ key }) => !keys.has(key));
    return buildLink({ ...parts, pairs }, own, this.#packKey);
  }

  #remember(pairs: readonly Pair[]): void {
    for (const pair of pairs) {
      this.claim(pair.key);
      this.#seen.add(idOf(pair));
      if (this.#seen.size > MAX_REMEMBERED)
        this.#seen.delete(this.#seen.values().next().value ?? '');
    }
  }

  /** `inner` is the page of an embedded app, and `place` is the same for all the URLs of one page. */
  #split(url = this.options.history.read()) {
    const parts = splitUrl(url, this.#packKey);
    const own = parts.pairs.filter(({ key }) => this.isOurs(key));
    const others = parts.pairs.filter(({ key }) => !this.isOurs(key));
    const inner = others.findLast(({ key }) => key === this.#pageKey)?.text;
    return { ...parts, own, others, inner, place: JSON.stringify([parts.page, inner]) };
  }

  /** It does all at once, unless the state has to be unpacked first. */
  async #arrive(way: Way, isSamePage: boolean): Promise<void> {
    const { pairs, packed } = this.#split(this.bar.known);
    const { store, notice, arrived } = this.options;
    const turn = {};
    this.#unpacking = turn;
    this.#isDisturbed = false;
    const failed = (error: Error) => void notice(`${error.message} The page shows its defaults.`);
    const query = packed === undefined ? '' : await unpack(packed, store).catch(failed);
    if (this.#unpacking !== turn) return;
    this.#unpacking = undefined;
    if (!isSamePage) {
      this.#ours = new Set();
      this.#seen.clear();
      this.#isRecognised = false;
    }
    // All that was compressed is ours, whether or not its component is there.
    const unpacked = splitQuery(query ?? '');
    this.#remember(unpacked);
    for (const pair of pairs) this.#seen.add(idOf(pair));
    arrived([...pairs, ...unpacked], way, isSamePage);
  }
}

const idOf = ({ key, text }: Pair) => `${key}=${text?.slice(0, 200)}`;
