import { shorten, splitPosition } from '../codec/link-keys';
import { readPairs, readParams, type Texts } from '../codec/older-forms';
import { type Pair, pairOf } from '../codec/query';

/** What a link says of one field. */
export interface Taken {
  texts: Texts;
  /** A later key stands for a later change. */
  rank: number;
  /** `_set` names it, so it triggers its callbacks even if it changes nothing. */
  isSet: boolean;
}

/** The keys of the URL that the page has arrived at. Each waits here until its component takes it. */
export class Arrival {
  readonly #waiting = new Map<string, Texts>();
  readonly #ranks = new Map<string, number>();
  /** The keys that are not written as they are, by their short forms. */
  readonly #shortened = new Map<string, string>();
  readonly #set: Set<Texts[0]>;
  /** The keys that `_late` still holds back, in their order. */
  readonly late: Texts;
  /** The contents of `?params=`, which is ours only once one of them is taken. */
  #params: Map<string, Texts> | undefined;

  /** `claim` hears of each key that turns out to be ours. On a page that has started, no key waits for that. */
  constructor(
    pairs: readonly Pair[],
    prefix: string,
    hasStarted: boolean,
    private readonly claim: (key: string) => void,
  ) {
    this.add(pairs);
    this.#set = new Set(this.#remove(`${prefix}_set`));
    const late = this.#remove(`${prefix}_late`) ?? [];
    this.late = hasStarted ? [] : late;
  }

  get keys(): string[] {
    return [...this.#waiting.keys()];
  }

  add(pairs: readonly Pair[]): void {
    for (const { key, text } of pairs) {
      if (!this.#waiting.get(key)?.push(text)) this.#waiting.set(key, [text]);
      const [short, position] = splitPosition(key);
      if (position !== undefined || key.includes('~')) this.#shortened.set(short, key);
    }
    pairs.forEach(({ key }, i) => void this.#ranks.set(key, i));
    this.#params = undefined;
  }

  /** Drops these keys. By default all of them. */
  drop(keys = this.keys): void {
    for (const key of keys) this.#waiting.delete(key);
  }

  /** How the link spells the key of a field. */
  spellingOf(key: string): string {
    return (this.#shortened.size && this.#shortened.get(shorten(key))) || key;
  }

  /** Gives what the link says of a field, once. Its `id`, the `name` of its prop and `isPropName` are for the older forms. */
  take(
    key: string,
    id: string | undefined,
    name: string,
    isPropName: (text: string) => boolean,
  ): Taken | undefined {
    if (!this.#waiting.size) return undefined;
    const older = `${id}::${name}`;
    if (id !== undefined) {
      this.#params ??= readParams(this.#waiting.get('params')?.[0] ?? '');
      if (this.#params.has(older)) this.#unfold('params', this.#params);
      this.#unfold(id, readPairs(id, this.#waiting.get(id) ?? [], isPropName));
    }
    const found = [older, `${key}.${name}`, this.spellingOf(key)].map((one) => this.takeKey(one));
    return found.findLast(Boolean);
  }

  /** With `isOurs` false, the key stays the app's own. */
  takeKey(key: string, isOurs = true): Taken | undefined {
    const texts = this.#remove(key);
    if (texts && isOurs) this.claim(key);
    return texts && { texts, rank: this.#ranks.get(key) ?? -1, isSet: this.#set.delete(key) };
  }

  /** A component left before its value had taken hold. It may be back. */
  giveBack(key: string, texts: Texts): void {
    this.#waiting.set(this.spellingOf(key), texts);
  }

  /** The keys whose components have not come yet. */
  waiting(): Pair[] {
    return [...this.#waiting].flatMap(([key, texts]) => pairsOf(key, texts));
  }

  #remove(key: string): Texts | undefined {
    const texts = this.#waiting.get(key);
    this.#waiting.delete(key);
    return texts;
  }

  /** Puts the keys that an older form holds in the place of its one key. */
  #unfold(key: string, contents: Map<string, Texts>): void {
    if (!contents.size) return;
    this.takeKey(key);
    for (const [inner, texts] of contents) {
      this.#waiting.set(inner, texts);
      this.claim(inner);
    }
    contents.clear();
  }
}

export function pairsOf(key: string, texts: Texts): Pair[] {
  return texts.flatMap((text) => (text === undefined ? [] : pairOf(key, text)));
}
