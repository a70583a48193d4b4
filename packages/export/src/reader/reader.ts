import type { Engine, Hooks, LayoutNode } from '@dash-weft/core';
import { rewind, type Snapshot, snapshotOf } from '../page/rewind';
import type { Start } from '../results/manifest';
import type { StoredResults } from '../results/stored-results';
import { LookupTransport } from './lookup-transport';
import { type Miss, Outdated } from './outdated';

export interface ReaderHost {
  results: Pick<StoredResults, 'find'>;
  stored(): Start['callbacks'];
  hooks: Hooks;
  /** The page was opened with a link, so it may not begin with the first view. */
  hasLink?: boolean;
  /** Whether the layout is in. */
  isReady(): boolean;
  /** Called whenever no callback is pending. With no miss, all is up to date. */
  settled(miss: Miss | undefined, outdated: LayoutNode[]): void;
}

/** Has an engine take its results from an export, and remembers the last view that was right. */
export class Reader {
  readonly #outdated: Outdated;
  readonly #transport: LookupTransport;
  #good: Snapshot | undefined;

  constructor(
    private readonly engine: Engine,
    host: ReaderHost,
  ) {
    const outdated = new Outdated(engine, ({ callback }) => host.stored()[callback.index]?.sets);
    const transport = new LookupTransport(
      engine.transport,
      host.results,
      host.stored,
      outdated,
      host.hooks,
    );
    transport.isFirstView = !host.hasLink;
    this.#outdated = outdated;
    this.#transport = transport;
    engine.transport = transport;
    engine.extensions.push({
      wrote: (change, source) => outdated.wrote(change, source),
      idle: () => {
        if (!host.isReady()) return;
        transport.isMuted = transport.isFirstView = false;
        const { cause } = outdated;
        if (!cause) this.#good = snapshotOf(engine);
        host.settled(cause, outdated.nodes());
      },
    });
  }

  /** Puts back every prop of the last view that was right. Gives false if there has been none. */
  goBack(): boolean {
    if (!this.#good) return false;
    this.#transport.isMuted = true;
    this.#outdated.clear();
    rewind(this.engine, this.#good);
    this.engine.wake();
    return true;
  }
}
