import { type Engine, noticed } from '@dash-weft/core';

/** What URL state tells the person, and the developer. A message that would repeat is given once. */
export class Messages {
  readonly #told = new Set<string>();

  constructor(
    private readonly engine: Engine,
    private readonly debug: boolean,
  ) {}

  notice(text: string): void {
    this.engine.store.dispatch(noticed({ kind: 'link', text }));
  }

  error(message: string): void {
    if (this.#isNew(message)) this.engine.report({ side: 'frontEnd', message });
  }

  warn(message: string): void {
    if (!this.debug || !this.#isNew(message)) return;
    this.engine.report({ side: 'frontEnd', message, level: 'warning' });
  }

  #isNew(message: string): boolean {
    const isNew = !this.#told.has(message);
    this.#told.add(message);
    return isNew;
  }
}
