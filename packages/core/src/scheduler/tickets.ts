import type { Request } from './request';

/** The most instances that hold an HTTP request at one time. */
const MAX_IN_FLIGHT = 12;

/** A request that has been handed out. It is void once `Tickets` no longer has it. */
export interface Ticket {
  request: Request;
  usesSlot: boolean;
  /** Set by whoever runs it, if a newer request is to cancel it. */
  abort?(): void;
  /** A newer request has come, but this one's result still counts. */
  lingers?: boolean;
}

/** The calls under way whose results count, and the HTTP slots that they hold. */
export class Tickets {
  /** By instance, oldest first. */
  readonly #calls = new Map<string, Ticket[]>();
  #slotsTaken = 0;

  get isEmpty(): boolean {
    return !this.#calls.size;
  }

  get hasSlot(): boolean {
    return this.#slotsTaken < MAX_IN_FLIGHT;
  }

  *[Symbol.iterator](): Generator<Ticket> {
    for (const calls of this.#calls.values()) yield* calls;
  }

  has(ticket: Ticket): boolean {
    return this.#calls.get(ticket.request.instance.key)?.includes(ticket) ?? false;
  }

  /** The call of an instance that no newer request has followed. */
  newest(key: string): Ticket | undefined {
    const last = this.#calls.get(key)?.at(-1);
    return last?.lingers ? undefined : last;
  }

  add(ticket: Ticket): void {
    const { key } = ticket.request.instance;
    this.#calls.set(key, [...(this.#calls.get(key) ?? []), ticket]);
    if (ticket.usesSlot) this.#slotsTaken++;
  }

  /** Ends a call. If it wrote, the older ones of its instance end too, so as not to land on top of it. */
  end(ticket: Ticket, wrote: boolean): Ticket[] {
    const { key } = ticket.request.instance;
    const calls = this.#calls.get(key) ?? [];
    const at = calls.indexOf(ticket);
    const over = wrote ? calls.splice(0, at + 1) : calls.splice(at, 1);
    if (!calls.length) this.#calls.delete(key);
    for (const { usesSlot } of over) if (usesSlot) this.#slotsTaken--;
    return over;
  }
}
