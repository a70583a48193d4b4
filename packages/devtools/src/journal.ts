import {
  type Callback,
  type Engine,
  type Extension,
  type Instance,
  type Note,
  type Outcome,
  type Request,
  triggerKeys,
} from '@dash-weft/core';
import { absentInputs, causesOf, nameOf } from './causes';
import { Estimate, formatBytes, type Saving, spared } from './savings';

const MAX_ENTRIES = 500;
const TELL_EVERY_MS = 100;

/** One call, or one call that did not happen. It holds text alone, so it keeps no data alive. */
export interface Entry {
  serial: number;
  name: string;
  verdict: 'ran' | 'failed' | 'did not run';
  /** A few words beside the name. */
  brief: string;
  facts: [label: string, text: string][];
  /** Only for a call that went without `fast`. */
  wouldSave?: Saving[];
}

const REASONS: Record<Exclude<Note['what'], 'waits'>, string> = {
  'no input': 'an Input is not on the page',
  'no output': 'its Outputs are not on the page',
  pruned: 'an earlier callback gave no update',
  superseded: 'a newer call replaced it',
  cycle: 'it would trigger itself in a loop',
  overflow: 'too many calls were waiting',
};

/** What the callbacks have done, and why. */
export class Journal implements Extension {
  /** Newest first. */
  entries: Entry[] = [];
  readonly totals = new Map<Callback, { calls: number; ms: number }>();
  readonly #listeners = new Set<() => void>();
  readonly #waits = new Map<string, Set<string>>();
  readonly #superseded = new WeakSet<Request>();
  readonly #estimate = new Estimate();
  #recent: Entry[] = [];
  #serial = 0;

  constructor(private readonly engine: Engine) {}

  readonly subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  began(request: Request): void {
    this.#estimate.began(request);
  }

  noted(request: Request, note: Note): void {
    const { key } = request.instance;
    if (note.what === 'waits') {
      this.#waits.set(key, new Set([...(this.#waits.get(key) ?? []), ...triggerKeys(note.on)]));
      return;
    }
    if (note.what === 'superseded') this.#superseded.add(request);
    const absent =
      note.what === 'no input' ? absentInputs(this.engine.graph, request.instance) : [];
    this.#add(
      request,
      'did not run',
      REASONS[note.what],
      absent.length ? [['Missing', absent.join(', ')]] : [],
    );
  }

  ended(outcome: Outcome): void {
    const { request, startedAt, measures, error, updates } = outcome;
    const { callback } = request.instance;
    const ms = performance.now() - startedAt;
    const totals = this.totals.get(callback) ?? { calls: 0, ms: 0 };
    if (measures.declined) this.#add(request, 'did not run', '`when` was false', []);
    else this.totals.set(callback, { calls: totals.calls + 1, ms: totals.ms + ms });
    if (this.#superseded.has(request)) return;

    const isFast = 'together' in measures;
    const savings = isFast ? spared(measures) : measures.upload ? this.#estimate.of(outcome) : [];
    const { upload, received, download = 0 } = measures;
    const bytes = upload && { up: formatBytes(upload), down: formatBytes(received || download) };
    const facts: Entry['facts'] = [
      ['Time', `${ms.toFixed(1)} ms`],
      ...timings(ms, measures),
      ['Sent', bytes ? bytes.up : ''],
      ['Received', bytes ? bytes.down : ''],
      [isFast ? 'Fast saved' : 'Fast would save', savings.map(({ text }) => text).join('\n')],
    ];
    if (error) facts.push(['Error', error instanceof Error ? error.message : String(error)]);
    const isEmpty = !updates.size && callback.outputs.length > 0 && !callback.spec.stream;
    const how = measures.cached
      ? 'from the cache'
      : `${ms.toFixed(0)} ms${bytes ? `, ↑ ${bytes.up} ↓ ${bytes.down}` : ''}${isEmpty && !error ? ', no update' : ''}`;
    if (!measures.declined)
      this.#add(request, error ? 'failed' : 'ran', how, facts, isFast ? [] : savings);
    // Within a load or an insertion, the queue itself tells of those that it prunes.
    if (!request.initialCalls && !callback.spec.stream)
      this.#noteUnfed(request, updates, error ? 'an earlier callback failed' : REASONS.pruned);
  }

  /** The callbacks that would have been next, had this one written their Inputs. */
  #noteUnfed(request: Request, updates: Outcome['updates'], reason: string): void {
    const { graph } = this.engine;
    const { instance } = request;
    const unfed = new Map<string, Instance>();
    const fed = new Set([instance.key]);
    for (const output of instance.callback.outputs) {
      for (const node of graph.nodes(output, instance)) {
        const isWritten = output.prop in (updates.get(node.key as string) ?? {});
        for (const reader of graph.readers(node, output.prop)) {
          if (isWritten) fed.add(reader.key);
          else unfed.set(reader.key, reader);
        }
      }
    }
    for (const pending of unfed.size ? this.engine.pending() : []) fed.add(pending.instance.key);
    const chain = { origin: request.chain.origin, before: request.chain, instance };
    for (const [key, reader] of unfed) {
      const missed = {
        ...request,
        instance: reader,
        chain,
        triggers: [],
        cause: 'callback' as const,
      };
      if (!fed.has(key)) this.#add(missed, 'did not run', reason, []);
    }
  }

  #add(
    request: Request,
    verdict: Entry['verdict'],
    brief: string,
    more: Entry['facts'],
    wouldSave?: Saving[],
  ): void {
    const { instance, cause, triggers } = request;
    const waited = [...(this.#waits.get(instance.key) ?? [])];
    this.#waits.delete(instance.key);
    const list = (items: string[]) =>
      items.slice(0, 10).join(', ') + (items.length > 10 ? ` and ${items.length - 10} more` : '');
    const facts: Entry['facts'] = [
      ['Cause', cause],
      ['Chain', causesOf(request).join('\n→ ')],
      ['Changed', list(triggerKeys(triggers))],
      ['Waited for', list(waited)],
      ...more,
    ];
    const entry = {
      serial: this.#serial++,
      name: nameOf(instance),
      verdict,
      brief,
      wouldSave,
      facts: facts.filter(([, text]) => text),
    };
    if (this.#recent.push(entry) === 1) setTimeout(() => this.#tell(), TELL_EVERY_MS);
  }

  #tell(): void {
    this.entries = this.#recent.splice(0).reverse().concat(this.entries).slice(0, MAX_ENTRIES);
    for (const listener of this.#listeners) listener();
  }
}

/** Where the time of a request went. */
function timings(ms: number, measures: Outcome['measures']): Entry['facts'] {
  const { server, ahead } = measures;
  if (server === undefined) return [];
  const own = Object.entries(measures).filter(([name]) => name.startsWith('server: '));
  return [
    ['On the server', `${server} ms`],
    ...own.map(([name, value]): [string, string] => [name, `${value} ms`]),
    ['On the network', ahead ? '' : `${Math.max(0, ms - server).toFixed(0)} ms`],
  ];
}
