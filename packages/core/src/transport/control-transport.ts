import { equals } from 'ramda';
import type { Engine } from '../engine';
import type { Callback } from '../graph/callback';
import type { Firing } from '../graph/firing';
import type { Component } from '../layout/component';
import { readPath } from '../layout/draft';
import { idKey } from '../layout/ids';
import type { Argument, Call, Transport, Updates } from './transport';

type Result = Updates | Promise<Updates>;

/** What is remembered of a callback between its calls. */
interface Memory {
  /** The values for `Previous`, by instance, and then by position and id. */
  previous: Map<string, Map<string, unknown>>;
  /** By arguments, with the most recently used last. */
  results: Map<string, Updates>;
}

/** Adds `Previous`, `when`, `cache` and the care that `allow_cycle` needs to any transport. */
export class ControlTransport implements Transport {
  readonly #memories = new WeakMap<Callback, Memory>();

  constructor(
    private readonly inner: Transport,
    private readonly engine: Engine,
  ) {}

  usesSlot(firing: Firing): boolean {
    return this.inner.usesSlot(firing);
  }

  run(call: Call): Result {
    const { callback } = call;
    const control = callback.spec.weft;
    if (!control) return this.inner.run(call);
    const memory = this.#memories.get(callback) ?? { previous: new Map(), results: new Map() };
    this.#memories.set(callback, memory);
    const remember = this.#swapInPrevious(call, memory);
    const proceed = (allowed: unknown): Result => {
      if (!allowed) {
        call.measures.declined = 1;
        return new Map();
      }
      remember();
      const result = control.cache
        ? this.#cached(call, memory, control.cache)
        : this.inner.run(call);
      return control.allow_cycle && result instanceof Promise ? this.#yielding(result) : result;
    };
    const allowed = control.when ? this.inner.test?.(call) : true;
    return allowed instanceof Promise ? allowed.then(proceed) : proceed(allowed);
  }

  /** Gives the function that makes today's values the previous ones. */
  #swapInPrevious({ callback, payload, instance }: Call, { previous }: Memory): () => void {
    const last = previous.get(instance.key);
    const now = new Map<string, unknown>();
    callback.state.forEach((dependency, i) => {
      for (const argument of dependency.control.previous ? [payload.state?.[i] ?? []].flat() : []) {
        const key = `${i} ${idKey(argument.id)}`;
        now.set(key, argument.value);
        argument.value = last?.get(key) ?? null;
      }
    });
    return () => {
      if (now.size) previous.set(instance.key, now);
    };
  }

  #cached(call: Call, { results }: Memory, size: number): Result {
    const { outputs, inputs, state = [] } = call.payload;
    const key = JSON.stringify([
      outputs,
      [...inputs, ...state].flat().map((a: Argument) => [a.id, a.value]),
    ]);
    const known = results.get(key);
    if (known) {
      results.delete(key);
      results.set(key, known);
      call.measures.cached = 1;
      return copyOf(known);
    }
    // A result that came with side updates is not the whole of what the call did.
    let isWhole = true;
    const side = (updates: Updates) => {
      isWhole = false;
      call.side(updates);
    };
    const keep = (updates: Updates) => {
      if (isWhole) results.set(key, copyOf(updates));
      for (const oldest of results.keys()) if (results.size > size) results.delete(oldest);
      return updates;
    };
    const result = this.inner.run({ ...call, side });
    return result instanceof Promise ? result.then(keep) : keep(result);
  }

  /** In a loop, an Output is a field that the person may have typed in since. Their value stands. */
  async #yielding(result: Promise<Updates>): Promise<Updates> {
    const { tree, store } = this.engine;
    const before = store.getState().layout;
    const updates = await result;
    for (const [key, props] of updates) {
      const node = tree.ids.byKey.get(key);
      const was = node && (readPath(before, node.path) as Component | undefined)?.props;
      for (const prop of was ? Object.keys(props) : []) {
        if (!equals(was?.[prop], node?.props[prop])) delete props[prop];
      }
    }
    return updates;
  }
}

/** plotly.js writes into the figures that it is given. Values that cannot be copied are shared. */
function copyOf(updates: Updates): Updates {
  try {
    return structuredClone(updates);
  } catch {
    return new Map([...updates].map(([key, props]) => [key, { ...props }]));
  }
}
