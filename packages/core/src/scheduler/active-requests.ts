import type { Request } from './request';

/** The most instances that hold an HTTP request at one time. */
const MAX_IN_FLIGHT = 12;

/** A request that has been handed out. It is void once `ActiveRequests` no longer has it. */
export interface ActiveRequest {
  request: Request;
  usesSlot: boolean;
  /** All its Outputs are out of sight. */
  isFar: boolean;
  /** Set by whoever runs it, if a newer request is to cancel it. */
  abort?(): void;
  /** A newer request has come, but this one's result still counts. */
  hasSuccessor?: boolean;
}

/** The calls under way whose results count, and the HTTP slots that they hold. */
export class ActiveRequests {
  /** By instance, oldest first. */
  readonly #calls = new Map<string, ActiveRequest[]>();
  #slotsTaken = 0;
  #slotsTakenByFar = 0;

  get isEmpty(): boolean {
    return !this.#calls.size;
  }

  /** Calls that are out of sight keep the slots that stock gives them, and hold up only their like. */
  hasSlot(isFar: boolean): boolean {
    return this.#slotsTaken - (isFar ? 0 : this.#slotsTakenByFar) < MAX_IN_FLIGHT;
  }

  *[Symbol.iterator](): Generator<ActiveRequest> {
    for (const calls of this.#calls.values()) yield* calls;
  }

  has(active: ActiveRequest): boolean {
    return this.#calls.get(active.request.instance.key)?.includes(active) ?? false;
  }

  isLast(active: ActiveRequest): boolean {
    return this.#calls.get(active.request.instance.key)?.at(-1) === active;
  }

  /** The call of an instance that no newer request has followed. */
  newest(key: string): ActiveRequest | undefined {
    const last = this.#calls.get(key)?.at(-1);
    return last?.hasSuccessor ? undefined : last;
  }

  add(active: ActiveRequest): void {
    const { key } = active.request.instance;
    this.#calls.set(key, [...(this.#calls.get(key) ?? []), active]);
    this.#count(active, 1);
  }

  /** Ends a call. If it wrote, the older ones of its instance end too, so as not to land on top of it. */
  end(active: ActiveRequest, wrote: boolean): ActiveRequest[] {
    const { key } = active.request.instance;
    const calls = this.#calls.get(key) ?? [];
    const at = calls.indexOf(active);
    const over = wrote ? calls.splice(0, at + 1) : calls.splice(at, 1);
    if (!calls.length) this.#calls.delete(key);
    for (const one of over) this.#count(one, -1);
    return over;
  }

  #count({ usesSlot, isFar }: ActiveRequest, step: number): void {
    if (usesSlot) this.#slotsTaken += step;
    if (usesSlot && isFar) this.#slotsTakenByFar += step;
  }
}
