import type { Instance } from '../graph/callback';
import type { Graph } from '../graph/graph';
import { Line } from './line';
import { type Mark, Order } from './order';
import type { Note, Request } from './request';
import { type Ticket, Tickets } from './tickets';

export interface QueueHost {
  usesSlot(instance: Instance): boolean;
  /** Takes down the values for a request that must run with those of this moment. */
  seal(request: Request): void;
  /** `take` may have something new after this many milliseconds. */
  later(ms: number): void;
  note(request: Request, note: Note): void;
}

/** Decides which requests may start: it merges, supersedes, orders and prunes. It runs nothing. */
export class Queue {
  #inbox: Request[] = [];
  readonly #lines = new Map<string, Line>();
  readonly #tickets = new Tickets();
  /** Lines that have not been looked at since what held them up went. */
  readonly #candidates = new Set<Line>();
  readonly #wantingSlot = new Set<Line>();
  readonly #delayed = new Set<Line>();
  /** Lines of `allow_cycle` callbacks, which are held up by the loop that they are in. */
  readonly #looped = new Set<Line>();
  /** When each throttled instance may start again. */
  readonly #throttled = new Map<string, number>();
  /** Released only after what they triggered is held, so that a long chain is expanded once. */
  #ended: Instance[] = [];
  #order: Order;
  #outdated = false;
  #serial = 0;

  constructor(
    private graph: Graph,
    private readonly host: QueueHost,
  ) {
    this.#order = new Order(graph);
  }

  /** Every request that has not ended. */
  *pending(): Generator<Request> {
    yield* this.#inbox;
    for (const { request } of this.#tickets) yield request;
    for (const { requests } of this.#lines.values()) yield* requests;
  }

  add(request: Request): void {
    this.#inbox.push(request);
  }

  /** Outputs have entered or left the layout, or the callbacks have changed. */
  reconsider(graph = this.graph): void {
    this.graph = graph;
    this.#outdated = true;
  }

  isCurrent(ticket: Ticket): boolean {
    return this.#tickets.has(ticket);
  }

  end(ticket: Ticket, wrote = false): void {
    if (!this.isCurrent(ticket)) return;
    for (const { request } of this.#tickets.end(ticket, wrote)) this.#ended.push(request.instance);
    const next = this.#lines.get(ticket.request.instance.key);
    if (next && next.unsettled <= 0) this.#candidates.add(next);
  }

  /** Hands out the requests that may start now, oldest first. */
  take(now = performance.now()): Ticket[] {
    const circular = this.#absorb(now);
    for (const line of this.#delayed) this.#candidates.add(line);
    this.#delayed.clear();
    const tickets: Ticket[] = [];
    do {
      this.#settle();
      // On Dash these hold up what they would feed for one wave, in which a duplicate Output may land.
      for (const instance of circular.splice(0)) {
        this.#order.hold(instance);
        this.#ended.push(instance);
      }
      for (const line of this.#wantingSlot) {
        if (!this.#tickets.hasSlot) break;
        this.#wantingSlot.delete(line);
        this.#consider(line, tickets, now);
      }
      const candidates = [...this.#candidates].sort((a, b) => a.serial - b.serial);
      this.#candidates.clear();
      for (const line of candidates) this.#consider(line, tickets, now);
      if (this.#ended.length) continue;
      if (this.#looped.size) this.#enterLoops(tickets, now);
      if (this.#tickets.isEmpty && !this.#delayed.size) this.#breakCycle(tickets, now);
    } while (this.#ended.length && !tickets.length);
    return tickets;
  }

  /** Gives the instances whose requests were circular. */
  #absorb(now: number): Instance[] {
    const batch = this.#serial++;
    const circular: Instance[] = [];
    const touched = new Set<Line>();
    for (const request of this.#inbox.splice(0)) {
      const { instance } = request;
      if (request.circular) {
        circular.push(instance);
        this.host.note(request, { what: 'cycle' });
        continue;
      }
      let line = this.#lines.get(instance.key);
      if (!line) {
        if (this.#isOrphan(instance)) {
          this.host.note(request, { what: 'no output' });
          continue;
        }
        line = new Line(instance, this.#serial++);
        this.#lines.set(instance.key, line);
        this.#candidates.add(line);
        if (!this.#outdated) this.#order.hold(instance);
        // A throttled callback would never show a result if each new value voided the last call.
        if (!line.takesTurns && !line.control.throttle) this.#supersede(instance);
      }
      if (!line.add(request, now, batch)) this.host.note(request, { what: 'overflow' });
      if (line.control.overlap === 'queue') touched.add(line);
    }
    if (touched.size) this.#settle();
    for (const { instance, last } of touched) {
      if (!last.payload && !this.#order.blockers(instance).length) this.host.seal(last);
    }
    return circular;
  }

  /** Dash does not void a call whose ALL Outputs match any number of components but one each. */
  #supersede(instance: Instance): void {
    const { key, callback } = instance;
    const ticket = this.#tickets.newest(key);
    if (!ticket) return;
    const matches = callback.outputs.flatMap((output) => this.graph.nodes(output, instance));
    if (callback.spec.weft || matches.length === callback.outputs.length) {
      this.#cancel(ticket, 'superseded');
    } else ticket.lingers = true;
  }

  #cancel(ticket: Ticket, what: 'superseded' | 'no output'): void {
    this.end(ticket);
    ticket.abort?.();
    this.host.note(ticket.request, { what });
  }

  #isOrphan(instance: Instance): boolean {
    return !this.graph.isAnchored(instance);
  }

  #settle(): void {
    if (this.#outdated || (this.#order.hasCycle && this.#ended.length)) this.#rebuild();
    for (const instance of this.#ended.splice(0)) this.#order.release(instance);
  }

  #rebuild(): void {
    this.#outdated = false;
    this.#order = new Order(this.graph);
    for (const ticket of [...this.#tickets]) {
      const { instance } = ticket.request;
      if (this.#isOrphan(instance)) this.#cancel(ticket, 'no output');
      else this.#order.hold(instance);
    }
    for (const line of this.#lines.values()) {
      if (this.#isOrphan(line.instance)) {
        this.host.note(line.first, { what: 'no output' });
        this.#forget(line);
        continue;
      }
      this.#order.hold(line.instance);
      line.unsettled = 0;
      if (!this.#wantingSlot.has(line)) this.#candidates.add(line);
    }
    this.#ended = [];
  }

  #consider(line: Line, tickets: Ticket[], now: number): void {
    if (line.unsettled !== 0) return;
    const blockers = line.first.payload ? [] : this.#order.blockers(line.instance);
    if (!blockers.length) {
      this.#start(line, tickets, now);
      return;
    }
    this.host.note(line.first, { what: 'waits', on: blockers });
    if (line.control.allow_cycle) this.#looped.add(line);
    line.unsettled = blockers.length;
    const wake = () => {
      if (!--line.unsettled) this.#candidates.add(line);
    };
    for (const mark of blockers) mark.waiters.push(wake);
  }

  /** Starts the first request of a line whose Inputs are settled, if nothing else stands in its way. */
  #start(line: Line, tickets: Ticket[], now: number): void {
    const { instance, first: request } = line;
    const { key } = instance;
    if (line.takesTurns && this.#tickets.newest(key)) return;
    const wait = Math.max(line.notBefore, this.#throttled.get(key) ?? 0) - now;
    if (wait > 0) {
      this.#delayed.add(line);
      this.host.later(wait);
      return;
    }
    const pruned = request.round?.prunes(this.graph, instance);
    const ticket = { request, usesSlot: this.host.usesSlot(instance) };
    if (!pruned && ticket.usesSlot && !this.#tickets.hasSlot) {
      this.#wantingSlot.add(line);
      return;
    }
    this.#forget(line);
    const rest = line.rest(this.#serial++);
    if (rest) {
      this.#lines.set(key, rest);
      this.#candidates.add(rest);
      this.#order.hold(instance);
    }
    if (pruned) {
      this.host.note(request, { what: 'pruned' });
      this.#ended.push(instance);
      return;
    }
    this.#supersede(instance);
    const { throttle } = line.control;
    if (throttle) this.#throttle(key, now, throttle);
    this.#tickets.add(ticket);
    tickets.push(ticket);
  }

  #throttle(key: string, now: number, ms: number): void {
    for (const [other, until] of this.#throttled) if (until <= now) this.#throttled.delete(other);
    this.#throttled.set(key, now + ms);
  }

  #forget(line: Line): void {
    this.#lines.delete(line.instance.key);
    for (const set of [this.#candidates, this.#wantingSlot, this.#delayed, this.#looped])
      set.delete(line);
    line.unsettled = -1;
  }

  /** The callbacks of a loop that is meant take turns, whatever else is running. */
  #enterLoops(tickets: Ticket[], now: number): void {
    const others = new Order(this.graph);
    for (const { request } of this.#tickets) others.hold(request.instance);
    for (const line of this.#lines.values())
      if (!this.#looped.has(line)) others.hold(line.instance);
    for (const line of [...this.#looped]) {
      if (others.blockers(line.instance).length) continue;
      others.hold(line.instance);
      this.#start(line, tickets, now);
    }
  }

  /** All wait and none runs, so they wait for each other. The oldest go first. */
  #breakCycle(tickets: Ticket[], now: number): void {
    const promised = new Set<Mark>();
    for (const line of [...this.#lines.values()]) {
      if (this.#order.blockers(line.instance).some((mark) => promised.has(mark))) continue;
      for (const mark of this.#order.writtenBy(line.instance)) promised.add(mark);
      this.#start(line, tickets, now);
    }
  }
}
