import type { Instance } from '../graph/callback';
import type { Graph } from '../graph/graph';
import { type Mark, Order } from './order';
import { chainHolds, merge, type Request } from './request';

/** The most instances that hold an HTTP request at one time. */
export const MAX_IN_FLIGHT = 12;

interface Waiting {
  request: Request;
  serial: number;
  /** The Inputs that it waits for and that are not settled yet. */
  unsettled: number;
}

/** A request that has been handed out. It is void once the queue no longer has it as current. */
export interface Ticket {
  request: Request;
  usesSlot: boolean;
}

/** Decides which requests may start: it merges, supersedes, orders and prunes. It runs nothing. */
export class Queue {
  private inbox: Request[] = [];
  private readonly waiting = new Map<string, Waiting>();
  private readonly running = new Map<string, Ticket>();
  /** Waiting requests that have not been looked at since their last blocker went. */
  private readonly candidates = new Set<Waiting>();
  private readonly wantingSlot = new Set<Waiting>();
  /** Released only after what they triggered is held, so that a long chain is expanded once. */
  private ended: Instance[] = [];
  private order: Order;
  private outdated = false;
  private slotsTaken = 0;
  private serial = 0;

  constructor(
    private graph: Graph,
    private readonly usesSlot: (instance: Instance) => boolean,
  ) {
    this.order = new Order(graph);
  }

  get size(): number {
    return this.inbox.length + this.waiting.size + this.running.size;
  }

  /** Every request that has not ended. */
  *pending(): Generator<Request> {
    yield* this.inbox;
    for (const { request } of this.running.values()) yield request;
    for (const { request } of this.waiting.values()) yield request;
  }

  add(request: Request): void {
    if (!chainHolds(request.chain, request.instance.callback)) this.inbox.push(request);
  }

  /** Outputs have entered or left the layout, or the callbacks have changed. */
  reconsider(graph = this.graph): void {
    this.graph = graph;
    this.outdated = true;
  }

  isCurrent(ticket: Ticket): boolean {
    return this.running.get(ticket.request.instance.key) === ticket;
  }

  end(ticket: Ticket): void {
    if (!this.isCurrent(ticket)) return;
    const { instance } = ticket.request;
    this.running.delete(instance.key);
    if (ticket.usesSlot) this.slotsTaken--;
    this.ended.push(instance);
  }

  /** Hands out the requests that may start now, oldest first. */
  take(): Ticket[] {
    this.absorb();
    const tickets: Ticket[] = [];
    do {
      this.settle();
      for (const entry of this.wantingSlot) {
        if (this.slotsTaken >= MAX_IN_FLIGHT) break;
        this.wantingSlot.delete(entry);
        this.consider(entry, tickets);
      }
      const candidates = [...this.candidates].sort((a, b) => a.serial - b.serial);
      this.candidates.clear();
      for (const entry of candidates) this.consider(entry, tickets);
      if (!this.running.size && !this.ended.length) this.breakCycle(tickets);
    } while (this.ended.length && !tickets.length);
    return tickets;
  }

  private absorb(): void {
    const { inbox } = this;
    this.inbox = [];
    for (const request of inbox) {
      const { instance } = request;
      const entry = this.waiting.get(instance.key);
      if (entry) {
        entry.request = merge(entry.request, request);
        continue;
      }
      if (this.isOrphan(instance)) continue;
      const superseded = this.running.get(instance.key);
      if (superseded) this.end(superseded);
      const added = { request, serial: this.serial++, unsettled: 0 };
      this.waiting.set(instance.key, added);
      this.candidates.add(added);
      if (!this.outdated) this.order.hold(instance);
    }
  }

  private isOrphan(instance: Instance): boolean {
    return instance.callback.outputs.length > 0 && !this.graph.hasOutput(instance);
  }

  private settle(): void {
    if (this.outdated || (this.order.hasCycle && this.ended.length)) this.rebuild();
    for (const instance of this.ended.splice(0)) this.order.release(instance);
  }

  private rebuild(): void {
    this.outdated = false;
    this.order = new Order(this.graph);
    for (const ticket of this.running.values()) {
      if (this.isOrphan(ticket.request.instance)) this.end(ticket);
      else this.order.hold(ticket.request.instance);
    }
    for (const entry of this.waiting.values()) {
      if (this.isOrphan(entry.request.instance)) {
        this.forget(entry);
        continue;
      }
      this.order.hold(entry.request.instance);
      entry.unsettled = 0;
      if (!this.wantingSlot.has(entry)) this.candidates.add(entry);
    }
    this.ended = [];
  }

  private consider(entry: Waiting, tickets: Ticket[]): void {
    const blockers = this.order.blockers(entry.request.instance);
    if (!blockers.length) {
      this.start(entry, tickets);
      return;
    }
    entry.unsettled = blockers.length;
    const wake = () => {
      if (!--entry.unsettled) this.candidates.add(entry);
    };
    for (const mark of blockers) mark.waiters.push(wake);
  }

  private start(entry: Waiting, tickets: Ticket[]): void {
    const { request } = entry;
    const { instance } = request;
    if (request.round?.prunes(this.graph, instance)) {
      this.forget(entry);
      this.ended.push(instance);
      return;
    }
    const ticket = { request, usesSlot: this.usesSlot(instance) };
    if (ticket.usesSlot && this.slotsTaken >= MAX_IN_FLIGHT) {
      this.wantingSlot.add(entry);
      return;
    }
    this.forget(entry);
    if (ticket.usesSlot) this.slotsTaken++;
    this.running.set(instance.key, ticket);
    tickets.push(ticket);
  }

  private forget(entry: Waiting): void {
    this.waiting.delete(entry.request.instance.key);
    this.candidates.delete(entry);
    this.wantingSlot.delete(entry);
    entry.unsettled = -1;
  }

  /** All wait and none runs, so they wait for each other. The oldest go first. */
  private breakCycle(tickets: Ticket[]): void {
    const promised = new Set<Mark>();
    for (const entry of [...this.waiting.values()]) {
      const { instance } = entry.request;
      if (this.order.blockers(instance).some((mark) => promised.has(mark))) continue;
      for (const mark of this.order.writtenBy(instance)) promised.add(mark);
      this.start(entry, tickets);
    }
  }
}
