import { describeCallback, type Instance } from '../graph/callback';
import type { Problem } from '../store/problems';
import { isFailure } from '../transport/failure';
import {
  type Call,
  fromPropKeys,
  type Payload,
  type Transport,
  type Updates,
} from '../transport/transport';
import type { ActiveRequest } from './active-requests';
import { describeError } from './call-error';
import { branchChain, type Chain } from './chain';
import type { Loading } from './loading';
import { buildPayload } from './payload';
import type { Note, Request } from './request';
import { type SideHost, writeSideUpdates } from './side-updates';

/** How a call ended. A PreventUpdate has no updates and no error. */
export interface Outcome {
  request: Request;
  /** The one that `began` was given. */
  chain: Chain;
  payload: Payload | undefined;
  updates: Updates;
  error?: unknown;
  /** On the clock of `performance.now()`. */
  startedAt: number;
  /** What the transport measured, by name. */
  measures: Record<string, number>;
}

export interface RunnerHost extends SideHost {
  readonly transport: Transport;
  readonly loading: Loading;
  readonly signal: AbortSignal;
  readonly extensions: readonly { began?(request: Request, chain: Chain): void }[];
  emit(name: string, data: unknown, chain: Chain): void;
  note(request: Request, note: Note): void;
  ended(outcome: Outcome): void;
}

/** Makes one call: its arguments, its loading state, `running`, side updates and errors. */
export class Runner {
  /** The clientside function that is running now. */
  current: Call | undefined;
  /** The calls under way, for each instance that has `running`. */
  readonly #overlapping = new Map<string, number>();

  constructor(private readonly host: RunnerHost) {}

  captureValues(request: Request): void {
    try {
      request.payload = buildPayload(this.host.graph, request);
    } catch {
      // It is tried again, and reported, when its turn comes.
    }
  }

  /** Never throws or rejects. Gives nothing if the instance was skipped. */
  run(active: ActiveRequest, chain: Chain): Updates | Promise<Updates> | undefined {
    const { host } = this;
    const { request } = active;
    const startedAt = performance.now();
    const measures = {};
    let payload: Payload | undefined;
    const signal = this.#signalFor(active);
    const end = (updates: Updates, error?: unknown) => {
      if (signal.aborted) return updates;
      if (error !== undefined)
        this.#failed(request, chain, describeError(request, payload, error), error);
      host.ended({ request, chain, payload, updates, error, startedAt, measures });
      return updates;
    };
    const fail = (error: unknown) =>
      end(new Map(), error ?? new Error('The callback threw null or undefined.'));
    try {
      payload = request.payload ?? buildPayload(host.graph, request);
      if (!payload) {
        host.note(request, { what: 'no input' });
        return undefined;
      }
      for (const extension of host.extensions) extension.began?.(request, chain);
      const { instance } = request;
      const { callback } = instance;
      const heard = new Set<string>();
      const side = (updates: Updates) => writeSideUpdates(host, request, chain, updates, heard);
      let finish: (() => void) | undefined;
      const begin = () => {
        finish = this.#markRunning(instance, side);
      };
      const { isFar } = active;
      this.current = { callback, instance, chain, payload, signal, isFar, measures, side, begin };
      const result = host.transport.run(this.current);
      if (!(result instanceof Promise)) return end(result);
      const unmark = host.loading.begin(this.#outputsOf(instance));
      return result
        .finally(() => {
          unmark();
          finish?.();
        })
        .then(end, fail);
    } catch (error) {
      return fail(error);
    } finally {
      this.current = undefined;
    }
  }

  #signalFor(active: ActiveRequest): AbortSignal {
    const { signal } = this.host;
    if (active.request.instance.callback.spec.weft?.overlap !== 'abort') return signal;
    const own = new AbortController();
    active.abort = () => own.abort();
    return AbortSignal.any([signal, own.signal]);
  }

  /** Gives the function that ends it. `running` stays on until the last of overlapping calls has ended. */
  #markRunning({ key, callback }: Instance, side: Call['side']): (() => void) | undefined {
    const { running } = callback.spec;
    if (!running) return undefined;
    const overlapping = this.#overlapping;
    overlapping.set(key, (overlapping.get(key) ?? 0) + 1);
    side(fromPropKeys(running.running));
    return () => {
      overlapping.set(key, (overlapping.get(key) ?? 1) - 1);
      if (!overlapping.get(key) && overlapping.delete(key)) side(fromPropKeys(running.runningOff));
    };
  }

  #failed(request: Request, chain: Chain, problem: Problem, error: unknown): void {
    this.host.report(problem);
    const callback = describeCallback(request.instance.callback);
    const status = isFailure(error) ? error.status : null;
    const message = error instanceof Error ? error.message : String(error);
    this.host.emit('error', { callback, status, message }, branchChain(chain));
  }

  #outputsOf(instance: Instance) {
    return instance.callback.outputs.flatMap((output) =>
      this.host.graph.nodes(output, instance).map((node) => ({ node, prop: output.prop })),
    );
  }
}
