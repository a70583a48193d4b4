import type { Instance } from '../graph/callback';
import type { ControlSpec } from '../graph/control';
import { merge, type Request } from './request';

/** The most calls that may wait for one instance. */
export const MAX_WAITING = 10_000;

const NO_CONTROL: ControlSpec = {};

/** The requests for one instance that have not started. Only events and `overlap="queue"` make more than one. */
export class WaitingRequests {
  readonly control: ControlSpec;
  /** The Inputs that it waits for and that are not settled yet. Below zero once it is done with. */
  unsettled = 0;
  /** The end of its debounce. */
  notBefore = 0;
  /** The last batch of requests in which an initial call gave way. */
  #yieldedIn = -1;

  constructor(
    readonly instance: Instance,
    readonly serial: number,
    readonly requests: Request[] = [],
  ) {
    this.control = instance.callback.spec.weft ?? NO_CONTROL;
  }

  get first(): Request {
    return this.requests[0] as Request;
  }

  get last(): Request {
    return this.requests.at(-1) as Request;
  }

  /** It lets a running call finish. */
  get takesTurns(): boolean {
    const { overlap } = this.control;
    return overlap === 'wait' || overlap === 'queue' || this.instance.callback.listens;
  }

  /** Gives false if too many wait already. */
  add(request: Request, now: number, batch: number): boolean {
    const { requests, last } = this;
    if (last && !last.event && !last.payload && !request.event) {
      // As on Dash, one initial call in a batch gives way, and its triggers go with it.
      const yields = (last.initial || request.initial) && this.#yieldedIn !== batch;
      if (yields) this.#yieldedIn = batch;
      requests[requests.length - 1] = merge(last, request, yields);
    } else if (requests.length < MAX_WAITING) requests.push(request);
    else return false;
    const { cause } = this.last;
    // A page should not come up late for a debounce that is meant for typing.
    const isTyping = cause !== 'load' && cause !== 'insert' && cause !== 'history';
    if (this.control.debounce) this.notBefore = isTyping ? now + this.control.debounce : 0;
    return true;
  }

  /** What still waits when the first request has started. */
  rest(serial: number): WaitingRequests | undefined {
    return this.requests.length > 1
      ? new WaitingRequests(this.instance, serial, this.requests.slice(1))
      : undefined;
  }
}
