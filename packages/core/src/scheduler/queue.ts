import { partition } from 'ramda';
import type { Instance } from '../graph/callback';
import type { Graph } from '../graph/graph';
import { type ActiveRequest, ActiveRequests } from './active-requests';
import { type PendingWrite, PendingWrites } from './pending-writes';
import type { Note, Request } from './request';
import { WaitingRequests } from './waiting-requests';

export interface QueueHost {
  usesSlot(request: Request): boolean;
  /** Whether all the Outputs are out of sight. */
  isFar(instance: Instance): boolean;
  /** Takes down the values for a request that must run with those of this moment. */
  captureValues(request: Request): void;
  /** `take` may have something new after this many milliseconds. */
  later(ms: number): void;
  note(request: Request, note: Note): void;
}

/** Decides which requests may start: it merges, supersedes, orders and prunes. It runs nothing. */
export class Queue {
  #inbox: Request[] = [];
  readonly #waiting = new Map<string, WaitingRequests>();
  readonly #active = new ActiveRequests();
  /** Those that have not been looked at since what held them up went. */
  readonly #candidates = new Set<WaitingRequests>();
  readonly #wantingSlot = { near: new Set<WaitingRequests>(), far: new Set<WaitingRequests>() };
  readonly #delayed = new Set<WaitingRequests>();
  /** Those of `allow_cycle` callbacks, which are held up by the loop that they are in. */
  readonly #looped = new Set<WaitingRequests>();
  /** When each throttled instance may start again. */
  readonly #throttled = new Map<string, number>();
  /** Released only after what they triggered is held, so that a long chain is expanded once. */
  #ended: Instance[] = [];
  #pendingWrites: PendingWrites;
  #outdated = false;
  #serial = 0;

  constructor(
    private graph: Graph,
    private readonly host: QueueHost,
  ) {
    this.#pendingWrites = new PendingWrites(graph);
  }

  /** Every request that has not ended. */
  *pending(): Generator<Request> {
    yield* this.#inbox;
    for (const { request } of this.#active) yield request;
    for (const { requests } of this.#waiting.values()) yield* requests;
  }

  add(request: Request): void {
    this.#inbox.push(request);
  }

  /** Outputs have entered or left the layout, or the callbacks have changed. */
  reconsider(graph = this.graph): void {
    this.graph = graph;
    this.#outdated = true;
  }

  isCurrent(active: ActiveRequest): boolean {
    return this.#active.has(active);
  }

  end(active: ActiveRequest, wrote = false): void {
    if (!this.isCurrent(active)) return;
    for (const { request } of this.#active.end(active, wrote)) this.#ended.push(request.instance);
    const next = this.#waiting.get(active.request.instance.key);
    if (next && next.unsettled <= 0) this.#candidates.add(next);
  }

  /** Hands out the requests that may start now, oldest first. */
  take(now = performance.now()): ActiveRequest[] {
    const circular = this.#absorb(now);
    for (const waiting of this.#delayed) this.#candidates.add(waiting);
    this.#delayed.clear();
    const wave: ActiveRequest[] = [];
    do {
      this.#settle();
      // On Dash these hold up what they would feed for one wave, in which a duplicate Output may land.
      for (const instance of circular.splice(0)) {
        this.#pendingWrites.hold(instance);
        this.#ended.push(instance);
      }
      this.#fillSlots(wave, now);
      const candidates = [...this.#candidates].sort((a, b) => a.serial - b.serial);
      this.#candidates.clear();
      for (const waiting of candidates) this.#consider(waiting, wave, now);
      if (this.#ended.length) continue;
      if (this.#looped.size) this.#enterLoops(wave, now);
      if (this.#active.isEmpty && !this.#delayed.size) this.#breakCycle(wave, now);
    } while (this.#ended.length && !wave.length);
    // The order decides which of two clientside functions has the last word on an Output.
    const isLast = ({ request: { instance } }: ActiveRequest) =>
      instance.callback.outputs.some(({ many }) => many) && !this.#hasOneMatchEach(instance);
    return wave.length > 1 ? partition(isLast, wave).reverse().flat() : wave;
  }

  #fillSlots(wave: ActiveRequest[], now: number): void {
    const { near, far } = this.#wantingSlot;
    for (const wanting of [near, far]) {
      for (const waiting of wanting) {
        if (!this.#active.hasSlot(wanting === far)) break;
        wanting.delete(waiting);
        this.#consider(waiting, wave, now);
      }
    }
  }

  /** Gives the instances whose requests were circular. */
  #absorb(now: number): Instance[] {
    const batch = this.#serial++;
    const circular: Instance[] = [];
    const touched = new Set<WaitingRequests>();
    for (const request of this.#inbox.splice(0)) {
      const { instance } = request;
      if (request.circular) {
        circular.push(instance);
        this.host.note(request, { what: 'cycle' });
        continue;
      }
      let waiting = this.#waiting.get(instance.key);
      if (!waiting) {
        if (this.#isOrphan(instance)) {
          this.host.note(request, { what: 'no output' });
          continue;
        }
        waiting = new WaitingRequests(instance, this.#serial++);
        this.#waiting.set(instance.key, waiting);
        this.#candidates.add(waiting);
        if (!this.#outdated) this.#pendingWrites.hold(instance);
        // A throttled callback would never show a result if each new value voided the last call.
        if (!waiting.takesTurns && !waiting.control.throttle) this.#supersede(instance);
      }
      if (!waiting.add(request, now, batch)) this.host.note(request, { what: 'overflow' });
      if (waiting.control.overlap === 'queue') touched.add(waiting);
    }
    if (touched.size) this.#settle();
    for (const { instance, last } of touched) {
      if (!last.payload && !this.#pendingWrites.blockers(instance).length)
        this.host.captureValues(last);
    }
    return circular;
  }

  /** Dash does not void a call whose ALL Outputs match any number of components but one each. */
  #supersede(instance: Instance): void {
    const { key, callback } = instance;
    const active = this.#active.newest(key);
    if (!active) return;
    if (callback.spec.weft || this.#hasOneMatchEach(instance)) this.#cancel(active, 'superseded');
    else active.hasSuccessor = true;
  }

  /** A call that `#supersede` let go on is void after all, once the layout has one match for each. */
  #isSupersededNow(active: ActiveRequest): boolean {
    const { instance } = active.request;
    const hasNewer = this.#waiting.has(instance.key) || !this.#active.isLast(active);
    return Boolean(active.hasSuccessor) && hasNewer && this.#hasOneMatchEach(instance);
  }

  /** Stock takes any other instance out of its queue and puts it back, which has effects of its own. */
  #hasOneMatchEach(instance: Instance): boolean {
    const { outputs } = instance.callback;
    const count = outputs.reduce((sum, one) => sum + this.graph.nodes(one, instance).length, 0);
    return count === outputs.length;
  }

  #cancel(active: ActiveRequest, what: 'superseded' | 'no output'): void {
    this.end(active);
    active.abort?.();
    this.host.note(active.request, { what });
  }

  #isOrphan(instance: Instance): boolean {
    return !this.graph.isAnchored(instance);
  }

  #settle(): void {
    if (this.#outdated || (this.#pendingWrites.hasCycle && this.#ended.length)) this.#rebuild();
    for (const instance of this.#ended.splice(0)) this.#pendingWrites.release(instance);
  }

  #rebuild(): void {
    this.#outdated = false;
    this.#pendingWrites = new PendingWrites(this.graph);
    for (const active of [...this.#active]) {
      const { instance } = active.request;
      if (this.#isOrphan(instance)) this.#cancel(active, 'no output');
      else if (this.#isSupersededNow(active)) this.#cancel(active, 'superseded');
      else this.#pendingWrites.hold(instance);
    }
    for (const waiting of this.#waiting.values()) {
      if (this.#isOrphan(waiting.instance)) {
        this.host.note(waiting.first, { what: 'no output' });
        this.#forget(waiting);
        continue;
      }
      this.#pendingWrites.hold(waiting.instance);
      waiting.unsettled = 0;
      const { near, far } = this.#wantingSlot;
      if (!near.has(waiting) && !far.has(waiting)) this.#candidates.add(waiting);
    }
    this.#ended = [];
  }

  #consider(waiting: WaitingRequests, wave: ActiveRequest[], now: number): void {
    if (waiting.unsettled !== 0) return;
    const blockers = waiting.first.payload ? [] : this.#pendingWrites.blockers(waiting.instance);
    if (!blockers.length) {
      this.#start(waiting, wave, now);
      return;
    }
    this.host.note(waiting.first, { what: 'waits', on: blockers });
    if (waiting.control.allow_cycle) this.#looped.add(waiting);
    waiting.unsettled = blockers.length;
    const wake = () => {
      if (!--waiting.unsettled) this.#candidates.add(waiting);
    };
    for (const write of blockers) write.waiters.push(wake);
  }

  /** Starts the first request of an instance whose Inputs are settled, if nothing else stands in its way. */
  #start(waiting: WaitingRequests, wave: ActiveRequest[], now: number): void {
    const { instance, first: request } = waiting;
    const { key } = instance;
    if (waiting.takesTurns && this.#active.newest(key)) return;
    const wait = Math.max(waiting.notBefore, this.#throttled.get(key) ?? 0) - now;
    if (wait > 0) {
      this.#delayed.add(waiting);
      this.host.later(wait);
      return;
    }
    const pruned = request.initialCalls?.prunes(this.graph, instance);
    const isFar = !pruned && this.host.isFar(instance);
    const active = { request, usesSlot: this.host.usesSlot(request), isFar };
    if (!pruned && active.usesSlot && !this.#active.hasSlot(isFar)) {
      this.#wantingSlot[isFar ? 'far' : 'near'].add(waiting);
      return;
    }
    this.#forget(waiting);
    const rest = waiting.rest(this.#serial++);
    if (rest) {
      this.#waiting.set(key, rest);
      this.#candidates.add(rest);
      this.#pendingWrites.hold(instance);
    }
    if (pruned) {
      this.host.note(request, { what: 'pruned' });
      this.#ended.push(instance);
      return;
    }
    this.#supersede(instance);
    const { throttle } = waiting.control;
    if (throttle) this.#throttle(key, now, throttle);
    this.#active.add(active);
    wave.push(active);
  }

  #throttle(key: string, now: number, ms: number): void {
    for (const [other, until] of this.#throttled) if (until <= now) this.#throttled.delete(other);
    this.#throttled.set(key, now + ms);
  }

  #forget(waiting: WaitingRequests): void {
    this.#waiting.delete(waiting.instance.key);
    const { near, far } = this.#wantingSlot;
    for (const set of [this.#candidates, near, far, this.#delayed, this.#looped])
      set.delete(waiting);
    waiting.unsettled = -1;
  }

  /** The callbacks of a loop that is meant take turns, whatever else is running. */
  #enterLoops(wave: ActiveRequest[], now: number): void {
    const others = new PendingWrites(this.graph);
    for (const { request } of this.#active) others.hold(request.instance);
    for (const waiting of this.#waiting.values())
      if (!this.#looped.has(waiting)) others.hold(waiting.instance);
    for (const waiting of [...this.#looped]) {
      if (others.blockers(waiting.instance).length) continue;
      others.hold(waiting.instance);
      this.#start(waiting, wave, now);
    }
  }

  /** All wait and none runs, so they wait for each other. The oldest go first. */
  #breakCycle(wave: ActiveRequest[], now: number): void {
    const promised = new Set<PendingWrite>();
    for (const waiting of [...this.#waiting.values()]) {
      if (this.#pendingWrites.blockers(waiting.instance).some((write) => promised.has(write)))
        continue;
      for (const write of this.#pendingWrites.writtenBy(waiting.instance)) promised.add(write);
      this.#start(waiting, wave, now);
    }
  }
}
