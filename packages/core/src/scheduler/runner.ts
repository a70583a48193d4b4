import { describeCallback, type Instance } from '../graph/callback';
import { BUS } from '../graph/control';
import type { Graph } from '../graph/graph';
import { parseTarget } from '../graph/spec';
import type { DictId } from '../layout/component';
import type { Source } from '../layout/node';
import type { Problem } from '../store/problems';
import type { Update } from '../store/writer';
import { isFailure } from '../transport/failure';
import {
  type Call,
  fromPropKeys,
  type Payload,
  type Transport,
  type Updates,
} from '../transport/transport';
import type { Loading } from './loading';
import { buildPayload } from './payload';
import type { Ticket } from './queue';
import { branchChain, type Chain, type Note, type Request, triggerKeys } from './request';

/** How a call ended. A PreventUpdate has no updates and no error. */
export interface Outcome {
  request: Request;
  payload: Payload | undefined;
  updates: Updates;
  error?: unknown;
  /** On the clock of `performance.now()`. */
  startedAt: number;
  /** What the transport measured, by name. */
  measures: Record<string, number>;
}

export interface RunnerHost {
  readonly graph: Graph;
  readonly transport: Transport;
  readonly loading: Loading;
  readonly signal: AbortSignal;
  /** Whether a side update to an absent id passes in silence. */
  readonly lenient: boolean;
  write(updates: Update[], source: Source): void;
  emit(name: string, data: unknown, chain: Chain): void;
  report(problem: Problem): void;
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

  seal(request: Request): void {
    try {
      request.payload = buildPayload(this.host.graph, request);
    } catch {
      // It is tried again, and reported, when its turn comes.
    }
  }

  /** Never throws or rejects. Gives nothing if the instance was skipped. */
  run(ticket: Ticket, chain: Chain): Updates | Promise<Updates> | undefined {
    const { host } = this;
    const { request } = ticket;
    const startedAt = performance.now();
    const measures = {};
    let payload: Payload | undefined;
    const signal = this.#signalFor(ticket);
    const end = (updates: Updates, error?: unknown) => {
      if (signal.aborted) return updates;
      if (error !== undefined)
        this.#failed(request, chain, describeError(request, payload, error), error);
      host.ended({ request, payload, updates, error, startedAt, measures });
      return updates;
    };
    const fail = (error: unknown) => end(new Map(), error ?? new Error('It threw nothing.'));
    try {
      payload = request.payload ?? buildPayload(host.graph, request);
      if (!payload) {
        host.note(request, { what: 'no input' });
        return undefined;
      }
      const { instance } = request;
      const { callback } = instance;
      const heard = new Set<string>();
      const side = (updates: Updates) => this.#sideUpdate(request, chain, updates, heard);
      let finish: (() => void) | undefined;
      const begin = () => {
        finish = this.#markRunning(instance, side);
      };
      this.current = { callback, instance, chain, payload, signal, measures, side, begin };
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

  #signalFor(ticket: Ticket): AbortSignal {
    const { signal } = this.host;
    if (ticket.request.instance.callback.spec.weft?.overlap !== 'abort') return signal;
    const own = new AbortController();
    ticket.abort = () => own.abort();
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

  #sideUpdate(request: Request, chain: Chain, updates: Updates, heard: Set<string>): void {
    const { host } = this;
    const { instance, triggers } = request;
    const trigger = triggers.find(({ node }) => typeof node.id === 'object')?.node.id as DictId;
    const binding = instance.binding ?? trigger;
    // A side update may run again a callback that is among its causes.
    const by = branchChain(chain);
    const writes: Update[] = [];
    for (const [key, props] of updates) {
      if (key === BUS) {
        // A background job sends its events again at its end, as a poll may lose one.
        const news = Object.entries(props).filter(([id]) => heard.size < heard.add(id).size);
        writes.push({ target: BUS, props: Object.fromEntries(news), by });
        continue;
      }
      const target = parseTarget(key);
      const nodes = host.graph.matcher.nodes(target, binding);
      for (const node of nodes) writes.push({ target: node, props, by });
      if (nodes.length || target.pattern) continue;
      // An earlier update of this reply may be about to deliver it.
      const missing = () => {
        if (host.lenient) return;
        host.report({
          side: 'backEnd',
          message: 'ID running component not found in layout',
          detail:
            `The callback for ${describeCallback(instance.callback)} sets "${key}" through ` +
            '`running`, `progress` or `set_props`, but no component has that id.\n' +
            'If that is expected, pass `suppress_callback_exceptions=True` to Dash.',
        });
      };
      writes.push({ target: target.key, props, by, missing });
    }
    host.write(writes, 'side');
  }
}

function describeError(request: Request, payload: Payload | undefined, error: unknown): Problem {
  const { callback } = request.instance;
  const { clientside_function: script, no_output } = callback.spec;
  let message = no_output
    ? `Callback error with no output from input ${triggerKeys(request.triggers).join(', ')}`
    : `Callback error updating ${describeCallback(callback)}`;
  if (script) message += ` via clientside function ${script.namespace}.${script.function_name}`;
  if (isFailure(error) && error.status) {
    return {
      side: 'backEnd',
      message,
      summary: error.message,
      detail: error.body || error.message,
    };
  }
  if (!(error instanceof Error)) return { side: 'backEnd', message, summary: String(error) };
  // Errors from before the call, and a server that did not answer, speak for themselves.
  if (!payload || isFailure(error)) {
    return {
      side: 'backEnd',
      message: error.message,
      summary: message,
      cause: isFailure(error) ? undefined : error,
    };
  }
  return { side: 'backEnd', message, summary: error.message, detail: error.stack, cause: error };
}
