import type { Instance } from '../graph/callback';
import type { Graph } from '../graph/graph';
import type { Update } from '../store/writer';
import type { Transport, Updates } from '../transport/transport';
import type { ActiveRequest } from './active-requests';
import { type Chain, extendChain } from './chain';
import { NextTask } from './next-task';
import { Queue } from './queue';
import type { Note, Request } from './request';
import type { Requester } from './requester';
import type { Runner } from './runner';

/** After this many milliseconds of callbacks, the browser gets a turn. */
const SLICE_MS = 10;
/** A wave that is sending requests may go on for this much longer. */
const SENDING_GRACE_MS = 30;

export interface SchedulerHost {
  readonly graph: Graph;
  readonly transport: Transport;
  readonly requester: Requester;
  /** Gives whether components with ids came or went. */
  write(updates: Update[], source: 'callback'): boolean;
  /** Brings the page up to date, and runs the effects that follow from that. */
  draw(): void;
  isFar(instance: Instance): boolean;
  note(request: Request, note: Note): void;
  /** There is nothing more to do in this task. */
  paused(): void;
}

/**
 * Runs what the queue hands out. The page is drawn before each wave of calls: a clientside function
 * may read it, and what components set as they mount must merge with the requests already made.
 */
export class Scheduler {
  readonly queue: Queue;
  /** It is in the midst of its own task, and will draw before that ends. */
  working = false;
  readonly #task = new NextTask(() => this.#work());
  /** Handed out, but not started when the slice ran out. */
  #backlog: ActiveRequest[] = [];
  /** The results of the wave so far. All its calls see the same values, however it is sliced. */
  #results: Update[] = [];
  #stopped = false;

  constructor(
    private readonly host: SchedulerHost,
    private readonly runner: Runner,
  ) {
    this.queue = new Queue(host.graph, {
      usesSlot: (request) => host.transport.usesSlot(request),
      isFar: (instance) => host.isFar(instance),
      captureValues: (request) => runner.captureValues(request),
      later: (ms) => this.#task.requestIn(ms),
      note: (request, note) => host.note(request, note),
    });
  }

  /** Calls that became ready together have been started in part, and the rest follow next. */
  get isMidWave(): boolean {
    return this.#backlog.length > 0 && !this.#stopped;
  }

  /** Work starts in a later task, so that all the writes of one event merge. */
  wake(): void {
    if (!this.working) this.#task.request();
  }

  stop(): void {
    this.#stopped = true;
    this.#task.close();
  }

  #work(): void {
    let deadline: number | undefined;
    let done = false;
    this.working = true;
    try {
      for (;;) {
        this.host.draw();
        // The slice starts after the first drawing, which may be long.
        deadline ??= performance.now() + SLICE_MS;
        const wave = this.#backlog.length ? this.#backlog : this.queue.take();
        done = !wave.length;
        if (done) break;
        const reshaped = this.#runWave(wave, deadline);
        if (reshaped || performance.now() > deadline) break;
      }
      if (!done) this.host.draw();
    } finally {
      this.working = false;
      if (!done) this.#task.request();
    }
    this.host.paused();
  }

  /** Results that are there at once are written together. */
  #runWave(wave: ActiveRequest[], deadline: number): boolean {
    let started = 0;
    for (const active of wave) {
      started++;
      if (!this.queue.isCurrent(active)) continue;
      const chain = extendChain(active.request.chain, active.request.instance);
      const result = this.runner.run(active, chain);
      if (result instanceof Promise) void result.then((late) => this.#arrive(active, chain, late));
      else this.#collect(active, chain, result, this.#results);
      // A request that missed this task would wait behind any script that the drawing has asked for.
      const grace = result instanceof Promise ? SENDING_GRACE_MS : 0;
      if (performance.now() > deadline + grace) break;
    }
    this.#backlog = wave.slice(started);
    if (this.#backlog.length || !this.#results.length) return false;
    return this.host.write(this.#results.splice(0), 'callback');
  }

  #arrive(active: ActiveRequest, chain: Chain, result: Updates): void {
    if (this.#stopped) return;
    this.working = true;
    try {
      const updates: Update[] = [];
      if (this.queue.isCurrent(active)) this.#collect(active, chain, result, updates);
      if (updates.length) this.host.write(updates, 'callback');
      this.host.draw();
    } finally {
      this.working = false;
      // After the last reply there is nothing to merge with, and the page settles in one frame.
      if (this.queue.pending().next().done) this.#work();
      else this.#task.request();
    }
  }

  readonly #missed = (update: Update) => this.host.requester.missed(update);

  #collect(active: ActiveRequest, by: Chain, result: Updates | undefined, into: Update[]): void {
    const { initialCalls, instance } = active.request;
    this.queue.end(active, Boolean(result?.size));
    if (!result) return;
    initialCalls?.record(this.host.graph, instance, result);
    for (const [target, props] of result) into.push({ target, props, by, missing: this.#missed });
  }
}
