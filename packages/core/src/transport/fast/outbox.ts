import type { Outgoing } from './entry';
import { MAX_CALLS } from './wire';

/** As on stock. */
const MAX_REQUESTS = 12;
/** A browser's connections to one server over HTTP/1.1. So many calls gain nothing by sharing. */
const CONNECTIONS = 6;

export interface OutboxHost {
  mayShare(one: Outgoing): boolean;
  /** Makes one request for each group. Each gives the calls that are to go again, and never rejects. */
  send(groups: Outgoing[][]): Promise<Outgoing[]>[];
  /** Has `flush` called soon. */
  wake(): void;
}

/** Deals calls into requests, oldest first, and sends again what comes back unrun. */
export class Outbox {
  /** Each call that is to be sent, with its place in the order of all. */
  readonly #waiting = new Map<Outgoing, number>();
  /** The requests under way. */
  readonly #sent = new Set<Outgoing[]>();
  /** By instance, its latest call that has no result yet. */
  readonly #newest = new Map<string, Outgoing>();
  #serial = 0;

  constructor(private readonly host: OutboxHost) {}

  add(one: Outgoing): void {
    this.#waiting.set(one, this.#serial++);
    this.#newest.set(keyOf(one), one);
    this.host.wake();
  }

  flush(): void {
    // Stock's limit does not count a call that a newer one has superseded.
    const counts = (group: Outgoing[]) => group.some((one) => this.#isNewest(one));
    const room = MAX_REQUESTS - [...this.#sent].filter(counts).length;
    const ready = room > 0 ? this.#ready() : [];
    const near = ready.filter(({ call }) => !call.isFar);
    const far = ready.filter(({ call }) => call.isFar);
    const groups = [...this.#deal(near), ...this.#deal(far)].slice(0, room);
    if (!groups.length) return;
    this.host.send(groups).forEach((reply, i) => {
      void this.#follow(groups[i] as Outgoing[], reply);
    });
    // A later call of an instance may go once the earlier one is sure to run.
    if (this.#waiting.size) this.host.wake();
  }

  /**
   * The calls of one instance must start in their order, or an older edit could be saved last. So a
   * call waits while an earlier one waits, or may still come back unrun.
   */
  #ready(): Outgoing[] {
    const unsure = new Set([...this.#sent].flatMap((group) => group.slice(1)).map(keyOf));
    const ready: Outgoing[] = [];
    for (const [one] of [...this.#waiting].sort(([, a], [, b]) => a - b)) {
      if (!unsure.has(keyOf(one))) ready.push(one);
      unsure.add(keyOf(one));
    }
    return ready;
  }

  /** The groups come in the order of their first calls. */
  #deal(calls: Outgoing[]): Outgoing[][] {
    const sharing = new Set(calls.filter((one) => this.host.mayShare(one)));
    const lanes = Math.max(CONNECTIONS, Math.ceil(sharing.size / MAX_CALLS));
    const shared: Outgoing[][] = [];
    const groups: Outgoing[][] = [];
    let dealt = 0;
    for (const one of calls) {
      const lane = sharing.has(one) ? dealt++ % lanes : undefined;
      const group = (lane !== undefined && shared[lane]) || [];
      if (group.push(one) === 1) groups.push(group);
      if (lane !== undefined) shared[lane] = group;
    }
    return groups;
  }

  async #follow(group: Outgoing[], reply: Promise<Outgoing[]>): Promise<void> {
    const places = new Map(group.map((one) => [one, this.#waiting.get(one) as number]));
    for (const one of group) this.#waiting.delete(one);
    this.#sent.add(group);
    const again = new Set(await reply);
    this.#sent.delete(group);
    for (const [one, place] of places) {
      if (again.has(one)) this.#waiting.set(one, place);
      else if (this.#isNewest(one)) this.#newest.delete(keyOf(one));
    }
    if (this.#waiting.size) this.host.wake();
  }

  #isNewest(one: Outgoing): boolean {
    return this.#newest.get(keyOf(one)) === one;
  }
}

const keyOf = ({ call }: Outgoing) => call.instance.key;
