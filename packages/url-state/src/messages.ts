import { type Engine, noticed } from '@dash-weft/core';

const MAX_KEYS_NAMED = 5;

/** What URL state tells the person, and the developer. A message that would repeat is given once. */
export class Messages {
  readonly #told = new Set<string>();
  readonly #refused = new Map<string, string>();

  constructor(
    private readonly engine: Engine,
    private readonly debug: boolean,
  ) {}

  notice(text: string): void {
    this.engine.store.dispatch(noticed({ kind: 'link', text }));
  }

  /** A value of the present link cannot be used. One notice names all of those. */
  refuse(key: string, fault: string): void {
    this.#refused.set(key, `"${key}" (${fault})`);
    const all = [...this.#refused.values()];
    const named = all.slice(0, MAX_KEYS_NAMED).join(', ');
    const more = all.length > MAX_KEYS_NAMED ? ` and ${all.length - MAX_KEYS_NAMED} more` : '';
    this.notice(`Part of this link could not be used: ${named}${more}.`);
  }

  forgetRefusals(): void {
    this.#refused.clear();
  }

  error(message: string): void {
    if (this.#tellOnce(message)) this.engine.report({ side: 'frontEnd', message });
  }

  warn(message: string): void {
    if (!this.debug || !this.#tellOnce(message)) return;
    this.engine.report({ side: 'frontEnd', message, level: 'warning' });
  }

  /** A warning that is given once for each `topic`, however its words change. */
  note(topic: string, message: string): void {
    if (this.#tellOnce(topic)) this.warn(message);
  }

  #tellOnce(message: string): boolean {
    const isNew = !this.#told.has(message);
    this.#told.add(message);
    return isNew;
  }
}
