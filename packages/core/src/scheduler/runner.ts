import { type Callback, describeCallback, type Instance } from '../graph/callback';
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
import { type Chain, type Request, triggerKeys } from './request';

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
  readonly loading: Loading;
  readonly signal: AbortSignal;
  /** Whether a side update to an absent id passes in silence. */
  readonly lenient: boolean;
  write(updates: Update[], source: Source): void;
  report(problem: Problem): void;
  ended(outcome: Outcome): void;
}

/** Makes one call: its arguments, its loading state, `running`, side updates and errors. */
export class Runner {
  /** The chain of the clientside function that is running now. */
  current: Chain | undefined;

  constructor(
    private readonly host: RunnerHost,
    private readonly transport: Transport,
  ) {}

  usesSlot(callback: Callback): boolean {
    return this.transport.usesSlot(callback);
  }

  /** Never throws or rejects. Gives nothing if the instance was skipped. */
  run(request: Request, chain: Chain): Updates | Promise<Updates> | undefined {
    const { host } = this;
    const { callback } = request.instance;
    const { running } = callback.spec;
    const startedAt = performance.now();
    const measures = {};
    let payload: Payload | undefined;
    const end = (updates: Updates, error?: unknown) => {
      if (host.signal.aborted) return updates;
      if (error !== undefined) host.report(describeError(request, payload, error));
      host.ended({ request, payload, updates, error, startedAt, measures });
      return updates;
    };
    const fail = (error: unknown) => end(new Map(), error ?? new Error('It threw nothing.'));
    const side = (updates: Updates) => this.sideUpdate(request, chain, updates);
    try {
      payload = buildPayload(host.graph, request);
      if (!payload) return undefined;
      const call: Call = { callback, payload, side, measures, signal: host.signal };
      if (running) side(fromPropKeys(running.running));
      this.current = chain;
      const result = this.transport.run(call);
      if (!(result instanceof Promise)) return end(result);
      const unmark = host.loading.begin(this.outputsOf(request.instance));
      return result
        .finally(() => {
          unmark();
          if (running) side(fromPropKeys(running.runningOff));
        })
        .then(end, fail);
    } catch (error) {
      return fail(error);
    } finally {
      this.current = undefined;
    }
  }

  private outputsOf(instance: Instance) {
    return instance.callback.outputs.flatMap((output) =>
      this.host.graph.nodes(output, instance).map((node) => ({ node, prop: output.prop })),
    );
  }

  private sideUpdate(request: Request, chain: Chain, updates: Updates): void {
    const { host } = this;
    const { instance, triggers } = request;
    const trigger = triggers.find(({ node }) => typeof node.id === 'object')?.node.id as DictId;
    const binding = instance.binding ?? trigger;
    // A side update may run again a callback that is among its causes.
    const by = { origin: chain.origin };
    const writes: Update[] = [];
    for (const [key, props] of updates) {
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
    return { side: 'backEnd', message: error.message, summary: message };
  }
  return { side: 'backEnd', message, summary: error.message, detail: error.stack, cause: error };
}
