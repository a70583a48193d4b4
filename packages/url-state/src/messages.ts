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

  /** A warning is given only in debug mode. */
  report(message: string, level?: 'warning'): void {
    if (this.#told.has(message) || (level && !this.debug)) return;
    this.#told.add(message);
    this.engine.report({ side: 'frontEnd', message, level });
  }
}
