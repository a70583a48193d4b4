const PER_OWNER = 3;
const MAX_SIZE = 48 * 2 ** 20;

/** The last few items of each owner, within one bound on the size of them all. */
export class Recent<T> {
  /** The owner that was added to longest ago is first. Its items are newest first. */
  readonly #items = new Map<string, T[]>();
  #size = 0;

  constructor(private readonly sizeOf: (item: T) => number) {}

  of(owner: string): readonly T[] {
    return this.#items.get(owner) ?? [];
  }

  /** Puts `item` first, in the place of those for which `isSame` holds. */
  add(owner: string, item: T, isSame: (other: T) => boolean): void {
    const others = this.of(owner).filter((other) => !isSame(other));
    this.#set(owner, [item, ...others.slice(0, PER_OWNER - 1)]);
    for (const [oldest, items] of this.#items) {
      if (this.#size <= MAX_SIZE) break;
      this.#set(oldest, oldest === owner ? items.slice(0, -1) : []);
    }
  }

  forget(owner: string): void {
    this.#set(owner, []);
  }

  #set(owner: string, items: T[]): void {
    for (const item of this.of(owner)) this.#size -= this.sizeOf(item);
    for (const item of items) this.#size += this.sizeOf(item);
    this.#items.delete(owner);
    if (items.length) this.#items.set(owner, items);
  }
}
