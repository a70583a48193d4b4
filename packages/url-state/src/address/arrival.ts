import type { OlderForms, Texts } from '../codec/older-forms';
import { type Pair, pairOf } from '../codec/query';

/** What a tracked prop needs in order to find itself in a link. */
export interface Claimant {
  key: string;
  /** The id, if it is text, and the prop, for the older forms. */
  id: string | undefined;
  name: string;
  /** Whether this text, met first of a pair, would be a prop's name and not a value. */
  isPropName(text: string): boolean;
}

/** `_1`, `_1.query`: the keys of the steps of `replay`, after the app's prefix. */
const STEP = /^_\d+(\.|$)/;

export interface ArrivalOptions {
  prefix: string;
  /** Whether the app keeps anything in the URL, so that keys like those of steps are ours. */
  hasSteps: boolean;
}

/** The keys of the URL that the page arrived at. Each waits here until its component takes it. */
export class Arrival {
  /** Keys that are known to be ours. The app's `dcc.Location` does not see them. */
  readonly ours = new Set<string>();
  /** A tracked prop has found a value here, so this is a link to a view. */
  isLink = false;
  /** All the pairs, as they came. */
  readonly pairs: readonly Pair[];
  /** The keys that `_late` names wait until the page has started. */
  holdsLate = true;
  readonly #waiting = new Map<string, Texts>();
  /** The contents of `?params=`, which is ours only once one of them is taken. */
  #params: Map<string, Texts> | undefined;

  /** `packed` came out of the compressed form, so all of it is ours. */
  constructor(
    pairs: readonly Pair[],
    packed: readonly Pair[],
    private readonly options: ArrivalOptions = { prefix: '', hasSteps: false },
  ) {
    this.pairs = [...pairs, ...packed];
    for (const { key } of packed) this.ours.add(key);
    this.#add(packed);
    this.replaceUnclaimed(pairs);
  }

  isStep(key: string): boolean {
    const { prefix, hasSteps } = this.options;
    return hasSteps && key.startsWith(prefix) && STEP.test(key.slice(prefix.length));
  }

  isOurs(key: string): boolean {
    return this.ours.has(key) || this.isStep(key);
  }

  /** Whether `_set` or `_late` names a tracked key, which shows that mark to be ours. */
  isMarked(mark: '_set' | '_late', key: string): boolean {
    const name = this.options.prefix + mark;
    const isNamed = this.#waiting.get(name)?.includes(key) ?? false;
    if (isNamed) this.ours.add(name);
    return isNamed;
  }

  /** Lets go of the next key that `_late` names. */
  nextLate(): string | undefined {
    const name = `${this.options.prefix}_late`;
    return this.holdsLate && this.ours.has(name) ? this.#waiting.get(name)?.shift() : undefined;
  }

  /** A later key stands for a later change. */
  rankOf(key: string): number {
    return this.pairs.findLastIndex((pair) => pair.key === key);
  }

  /** Takes in the keys that are not known to be ours. Any may be for a component yet to come. */
  replaceUnclaimed(pairs: readonly Pair[]): void {
    for (const key of this.#waiting.keys()) if (!this.ours.has(key)) this.#waiting.delete(key);
    this.#add(pairs.filter((pair) => !this.ours.has(pair.key)));
    this.#params = undefined;
  }

  /** Gives the texts for a prop, once. Only the code that opens links has the older forms. */
  take({ key, id, name, isPropName }: Claimant, forms: OlderForms): Texts | undefined {
    this.ours.add(key);
    if (!this.#waiting.size) return undefined;
    this.isMarked('_set', key);
    if (this.isMarked('_late', key) && this.holdsLate) {
      this.isLink = true;
      return undefined;
    }
    const older = `${id}::${name}`;
    if (id !== undefined) {
      this.#params ??= forms.readParams(this.#waiting.get('params')?.[0] ?? '');
      if (this.#params.has(older)) {
        this.#unfold('params', this.#params);
        this.#params = new Map();
      }
      this.#unfold(id, forms.readPairs(id, this.#waiting.get(id) ?? [], isPropName));
    }
    let texts: Texts | undefined;
    for (const known of [older, `${key}.${name}`, key]) {
      if (!this.#waiting.has(known)) continue;
      texts = this.#waiting.get(known);
      this.#waiting.delete(known);
      this.ours.add(known);
    }
    this.isLink ||= texts !== undefined;
    return texts;
  }

  /** A component left before its value had taken hold. It may be back. */
  giveBack(key: string, texts: Texts): void {
    this.#waiting.set(key, texts);
  }

  /** A step is about to be performed. Its values are not for what it brings. */
  close(): void {
    this.#waiting.clear();
  }

  /** Our keys whose components have not come yet. They stay in the link. */
  stillWaiting(): Pair[] {
    const marks = ['_set', '_late'].map((mark) => this.options.prefix + mark);
    return [...this.#waiting]
      .filter(([key]) => this.ours.has(key) && !marks.includes(key) && !this.isStep(key))
      .flatMap(([key, texts]) =>
        texts.flatMap((text) => (text === undefined ? [] : pairOf(key, text))),
      );
  }

  #add(pairs: readonly Pair[]): void {
    for (const { key, text } of pairs) {
      const texts = this.#waiting.get(key);
      if (texts) texts.push(text);
      else this.#waiting.set(key, [text]);
    }
  }

  #unfold(key: string, contents: Map<string, Texts>): void {
    if (!contents.size) return;
    this.#waiting.delete(key);
    this.ours.add(key);
    for (const [inner, texts] of contents) {
      this.#waiting.set(inner, texts);
      this.ours.add(inner);
    }
  }
}
