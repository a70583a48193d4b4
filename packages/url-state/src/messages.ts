import { type Engine, noticed } from '@dash-weft/core';

const MAX_KEYS_NAMED = 5;

/** What URL state tells the person, and the developer. A message that would repeat is given once. */
export class Messages {
  /** The values of the present link that could not be used, by key. */
  readonly faults = new Map<string, string>();
  readonly #told = new Set<string>();

  constructor(
    private readonly engine: Engine,
    private readonly debug: boolean,
  ) {}

  notice(text: string): void {
    this.engine.store.dispatch(noticed({ kind: 'link', text }));
  }

  noticeOnce(text: string): void {
    if (this.#isNew(text)) this.notice(text);
  }

  rejected(key: string, fault: string): void {
    const list = [...this.faults.set(key, `"${key}" (${fault})`).values()];
    const named = list.splice(0, MAX_KEYS_NAMED).join(', ');
    const more = list.length ? ` and ${list.length} more` : '';
    this.notice(`Part of this link could not be used: ${named}${more}.`);
  }

  error(message: string): void {
    if (this.#isNew(message)) this.engine.report({ side: 'frontEnd', message });
  }

  warn(message: string): void {
    if (!this.debug || !this.#isNew(message)) return;
    this.engine.report({ side: 'frontEnd', message, level: 'warning' });
  }

  #isNew(message: string): boolean {
    return this.#told.size < this.#told.add(message).size;
  }
}
