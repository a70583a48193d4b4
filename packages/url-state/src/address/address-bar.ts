import type { LinkStore } from '../codec/pack';
import type { Link } from './link';
import { Pace } from './pace';

/** Large state goes to the link store only after it has stood still for this long. */
const STORE_AFTER_MS = 1500;

/** `pop` is Back or Forward. `replace` keeps the history's entry, and `push` is any other move. */
export type Move = 'push' | 'pop' | 'replace';

/** The place where the URL is kept: the browser's history, a router, or memory. */
export interface HistoryAdapter {
  /** The current URL, absolute. */
  read(): string;
  write(url: string, mode: 'push' | 'replace'): void;
  /**
   * Tells of moves that `write` did not make. `leaving` is a last chance to write before one. Gives
   * the function that stops it.
   */
  listen(moved: (move: Move) => void, leaving: () => void): () => void;
}

export interface AddressBarOptions {
  history: HistoryAdapter;
  store: LinkStore | undefined;
  /** The link to the view as it is now. Nothing while a move is being followed. */
  link(): Link | Promise<Link> | undefined;
  failed(error: unknown): void;
}

/** Keeps the history's URL current: in the right entry, within the limits, and never late. */
export class AddressBar {
  /** The URL when we last read or wrote it. */
  known = '';
  /** The last URL that we wrote. */
  written: string | undefined;
  readonly #pace = new Pace(() => this.#publish());
  #storeTimer: ReturnType<typeof setTimeout> | undefined;
  /** Goes up with each change and each move. Slow work that finds it higher is out of date. */
  #epoch = 0;
  /** The person's action whose changes are being written, and the URL before it. */
  #action: { before: string; entry: 'none' | 'wanted' | 'made' } | undefined;
  /** The actions seen so far. What an older one causes late goes into the newest one's entry. */
  #begun = new WeakSet<object>();

  /** The action that is leading to another page. Until that comes, only a new action is written. */
  #retracted: object | undefined;

  constructor(private readonly options: AddressBarOptions) {}

  /** The state has changed, through this action of the person's if there is one. */
  changed(actionId?: object, push = false): void {
    if (this.#retracted && (actionId ?? this.#retracted) === this.#retracted) return;
    this.#retracted = undefined;
    if (actionId && !this.#begun.has(actionId)) {
      this.#begun.add(actionId);
      // Actions that come faster than the history may be written share an entry.
      if (this.#action?.entry !== 'wanted') this.#action = { before: this.known, entry: 'none' };
    }
    if (push && this.#action?.entry === 'none') this.#action.entry = 'wanted';
    this.#epoch++;
    this.#pace.request();
  }

  /** The action in hand leads to another page. Back must find this one as it was before that. */
  retract(actionId: object | undefined): void {
    const before = this.#action?.before;
    this.abandon();
    this.#retracted = actionId;
    if (before !== undefined) this.#put(before, 'replace');
  }

  flush(): void {
    this.#pace.flush();
  }

  /** The history has moved, or the app has ended. What was not written belongs to the old entry. */
  abandon(): void {
    this.#retracted = undefined;
    this.#epoch++;
    this.#action = undefined;
    this.#begun = new WeakSet();
    this.#pace.cancel();
    clearTimeout(this.#storeTimer);
  }

  #publish(): void {
    const { store, failed } = this.options;
    const link = this.options.link();
    const epoch = this.#epoch;
    const isCurrent = () => epoch === this.#epoch && this.known === this.options.history.read();
    const show = ({ url, shorten }: Link) => {
      if (!isCurrent()) return;
      this.#write(url);
      if (!shorten || !store) return;
      const swap = (short: string) => isCurrent() && this.#write(short);
      // A store that fails costs only the short form.
      this.#storeTimer = setTimeout(
        () => isCurrent() && shorten(store).then(swap, () => {}),
        STORE_AFTER_MS,
      );
    };
    clearTimeout(this.#storeTimer);
    if (link instanceof Promise) link.then(show, failed);
    else if (link) show(link);
  }

  #write(url: string): void {
    const action = this.#action;
    if (action?.entry !== 'wanted') this.#put(url, 'replace');
    else if (url === action.before) {
      action.entry = 'none';
      this.#put(url, 'replace');
    } else {
      // The first changes of this action may have gone into the old entry.
      this.#put(action.before, 'replace');
      action.entry = 'made';
      this.#put(url, 'push');
    }
  }

  #put(url: string, mode: 'push' | 'replace'): void {
    const { history } = this.options;
    if (url === this.known) return;
    this.#pace.spend();
    this.known = url;
    try {
      history.write(url, mode);
    } catch {
      // Others have used up the browser's limit, or the frame may not write its history.
    }
    this.known = this.written = history.read();
  }
}
