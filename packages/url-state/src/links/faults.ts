const MAX_KEYS_NAMED = 5;

/** The values of the present link that could not be used. One notice names them all. */
export class Faults {
  readonly #byKey = new Map<string, string>();

  constructor(private readonly notice: (text: string) => void) {}

  add(key: string, fault: string): void {
    this.#byKey.set(key, `"${key}" (${fault})`);
    const all = [...this.#byKey.values()];
    const named = all.slice(0, MAX_KEYS_NAMED).join(', ');
    const more = all.length > MAX_KEYS_NAMED ? ` and ${all.length - MAX_KEYS_NAMED} more` : '';
    this.notice(`Part of this link could not be used: ${named}${more}.`);
  }

  clear(): void {
    this.#byKey.clear();
  }
}
