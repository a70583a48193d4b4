import {
  applyPatch,
  type Call,
  type Callback,
  type Engine,
  type Extension,
  type Instance,
  idKey,
  isPatch,
  type LayoutChange,
  type LayoutNode,
  type Request,
  type Source,
  type Transport,
  type Updates,
} from '@dash-weft/core';
import { WaitRules } from './may-wait';

/** After this many calls have waited for one instance, the next is made. */
export const MAX_PUT_OFF = 20;

type Payload = Call['payload'];

/** What decides when the Outputs are about to be seen. */
export interface Lookout {
  /** Gives nothing if a node is in sight. Otherwise it calls `release` later, unless it is cancelled. */
  wait(nodes: LayoutNode[], rules: WaitRules, release: () => void): (() => void) | undefined;
}

/** A call that was put off, with the values that it would have been made with. */
interface PutOff {
  payload: Payload;
  /** On the clock of `#overwritten`. */
  at: number;
}

interface Waiting {
  request: Request;
  /** Oldest first. */
  calls: PutOff[];
  cancel(): void;
}

/**
 * Puts off calls whose Outputs are not seen. To the scheduler such a call has ended, so the page is
 * not busy. Later only the last is made, unless its result builds on those before it.
 */
export class WaitingCalls implements Extension, Transport {
  readonly #inner: Transport;
  readonly #waiting = new Map<string, Waiting>();
  /** Those that have been seen to write to more than their Outputs. */
  readonly #writesAside = new WeakSet<Callback>();
  /** When something else last wrote each prop of a node, or all of them (`*`). That must stay on top. */
  readonly #overwritten = new WeakMap<LayoutNode, Record<string, number>>();
  #clock = 0;
  #rules: WaitRules | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly lookout: Lookout,
    private readonly excluded: readonly string[] = [],
  ) {
    this.#inner = engine.transport;
    engine.transport = this;
    engine.extensions.push(this);
  }

  defers(request: Request): boolean {
    const { key } = request.instance;
    const cancel = request.payload ? undefined : this.#wait(request);
    if (!cancel) return false;
    this.engine.runner.captureValues(request);
    if (!request.payload) {
      cancel();
      return false;
    }
    const calls = [...(this.#take(key) ?? []), { payload: request.payload, at: ++this.#clock }];
    this.#waiting.set(key, { request, calls, cancel });
    return true;
  }

  /** Whether a call would be put off now. The server is not to run such a call ahead. */
  wouldDefer(instance: Instance): boolean {
    const cancel = this.#wait({ instance, triggers: [] });
    cancel?.();
    return !!cancel;
  }

  wrote({ writes, entered, left }: LayoutChange, source: Source): void {
    if (entered.length + left.length) this.#rules?.reshaped();
    if (!this.#waiting.size) return;
    const mark = (node: LayoutNode, prop: string) =>
      this.#overwritten.set(node, { ...this.#overwritten.get(node), [prop]: ++this.#clock });
    for (const node of entered) mark(node, '*');
    // A chart writes its size into its own figure, and no other callback has these Outputs.
    if (source === 'user' || source === 'callback') return;
    for (const { node, props } of writes) for (const prop in props) mark(node, prop);
  }

  usesSlot(callback: Callback): boolean {
    return this.#inner.usesSlot(callback);
  }

  test(call: Call): unknown {
    return this.#inner.test?.(call);
  }

  run(call: Call): Updates | Promise<Updates> {
    if (call.callback.spec.clientside_function) return this.#inner.run(call);
    const side = (updates: Updates) => {
      this.#writesAside.add(call.callback);
      call.side(updates);
    };
    const make = (payload: Payload) => this.#inner.run({ ...call, payload, side });
    const calls = this.#take(call.instance.key);
    if (!calls) return make(call.payload);
    if (calls.at(-1)?.payload !== call.payload) calls.push({ payload: call.payload, at: Infinity });
    return this.#catchUp(calls, make);
  }

  /** Makes every waiting call before it returns, by a `make` that blocks. */
  finishAtOnce(make: (payload: Payload) => Updates): void {
    for (const [key, { request, calls }] of [...this.#waiting]) {
      if (!this.engine.graph.isAnchored(request.instance)) continue;
      try {
        const last = calls.at(-1) as PutOff;
        const result = make(last.payload);
        const needed = isWhole(result, last.payload) ? [last] : calls;
        const results = needed.map((one) => (one === last ? result : make(one.payload)));
        this.#take(key);
        const updates = [...this.#combine(needed, results)];
        const by = request.chain;
        this.engine.write(
          updates.map(([target, props]) => ({ target, props, by })),
          'callback',
        );
      } catch {
        // It goes on waiting, and its failure is reported when it is made in the usual way.
      }
    }
  }

  async #catchUp(calls: PutOff[], make: (payload: Payload) => Updates | Promise<Updates>) {
    const last = calls.at(-1) as PutOff;
    const result = await make(last.payload);
    if (isWhole(result, last.payload)) return this.#combine([last], [result]);
    // An earlier call that fails would have left the Outputs as they were.
    const attempt = async ({ payload }: PutOff) => make(payload);
    const earlier = calls.slice(0, -1).map((one) => attempt(one).catch((): Updates => new Map()));
    return this.#combine(calls, [...(await Promise.all(earlier)), result]);
  }

  /** One result with the effect that these would have had, each in its time. */
  #combine(calls: PutOff[], results: Updates[]): Updates {
    const combined: Updates = new Map();
    results.forEach((result, i) => {
      const { at } = calls[i] as PutOff;
      for (const [key, props] of result) {
        const node = this.engine.tree.ids.byKey.get(key);
        const since = (node && this.#overwritten.get(node)) ?? {};
        for (const [prop, value] of Object.entries(props)) {
          if (Math.max(since[prop] ?? 0, since['*'] ?? 0) > at) continue;
          const before = combined.get(key);
          combined.set(key, { ...before, [prop]: onTopOf(before?.[prop], value) });
        }
      }
    });
    return combined;
  }

  /** Starts to watch the Outputs, if the call may wait and they are not seen. */
  #wait(firing: Pick<Request, 'instance' | 'triggers'>): (() => void) | undefined {
    const { instance } = firing;
    const { callback, key } = instance;
    const { graph } = this.engine;
    if (this.#rules?.graph !== graph) this.#rules = new WaitRules(graph);
    const isFull = (this.#waiting.get(key)?.calls.length ?? 0) >= MAX_PUT_OFF;
    const isLeftOut =
      this.excluded.includes(callback.spec.output) || this.#writesAside.has(callback);
    if (isFull || isLeftOut || !this.#rules.mayWait(firing)) return undefined;
    return this.lookout.wait(this.#outputsOf(instance), this.#rules, () => this.#release(key));
  }

  #take(key: string): PutOff[] | undefined {
    const waiting = this.#waiting.get(key);
    waiting?.cancel();
    this.#waiting.delete(key);
    return waiting?.calls;
  }

  #release(key: string): void {
    const { request } = this.#waiting.get(key) as Waiting;
    const { engine } = this;
    const isOvertaken = () => [...engine.pending()].some(({ instance }) => instance.key === key);
    if (!engine.graph.isAnchored(request.instance)) this.#take(key);
    else if (!isOvertaken()) engine.request({ ...request, initialCalls: undefined });
  }

  #outputsOf(instance: Instance): LayoutNode[] {
    return instance.callback.outputs.flatMap((output) => this.engine.graph.nodes(output, instance));
  }
}

/** Whether a result replaces every Output, so that no earlier one matters. */
function isWhole(result: Updates, { outputs }: Payload): boolean {
  return [outputs ?? []].flat(2).every(({ id, property }) => {
    const value = result.get(idKey(id))?.[property.split('@')[0] as string];
    return value !== undefined && !isPatch(value);
  });
}

function onTopOf(before: unknown, value: unknown): unknown {
  if (before === undefined || !isPatch(value)) return value;
  if (!isPatch(before)) return applyPatch(before, value).value;
  return { ...value, operations: [...before.operations, ...value.operations] };
}
