import { crc32 } from '../crc32';

/**
 * The calls that the server has seen to be quick. Only those share a request, as any other could hold
 * up the rest. dash_weft/_calls/timings.py measures them.
 */
export class QuickCalls {
  readonly #kinds: Set<number>;
  /** Each wave asks about the same few names many times. */
  readonly #checksums = new Map<string, number>();

  /** `known` are those that were quick for earlier visitors. */
  constructor(known: readonly number[] = []) {
    this.#kinds = new Set(known);
  }

  /** `output` names the callback, and each of `changed` is a trigger as `id.prop`. */
  has(output: string, changed: readonly string[]): boolean {
    return this.#kinds.has(this.#kindOf(output, changed));
  }

  learn(output: string, changed: readonly string[], isQuick: boolean): void {
    this.#kinds[isQuick ? 'add' : 'delete'](this.#kindOf(output, changed));
  }

  #kindOf(output: string, changed: readonly string[]): number {
    const general = (key: string) =>
      key.startsWith('{') ? `{}${key.slice(key.lastIndexOf('.'))}` : key;
    let sum = 0;
    for (const part of [output, ...new Set(changed.map(general))]) {
      const checksum = this.#checksums.get(part) ?? crc32(part);
      this.#checksums.set(part, checksum);
      sum += checksum;
    }
    return sum % 2 ** 32;
  }
}
