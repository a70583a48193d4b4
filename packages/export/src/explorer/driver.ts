import {
  type Call,
  type Component,
  type Engine,
  type Instance,
  idKey,
  type LayoutChange,
  type LayoutNode,
  type Payload,
  parseId,
  type Source,
  sleep,
  type Transport,
  type Updates,
} from '@dash-weft/core';
import { rewind, type Snapshot, snapshotOf } from '../page/rewind';
import { argumentsIn } from '../results/key';
import { deliver, type Reply } from '../results/reply';
import type { Calls } from './calls';
import { type PropKey, propKey } from './catalog';

/** A clientside function that waits for longer than this counts as giving no result. */
const CLIENTSIDE_PATIENCE_MS = 5000;

/** The page that the app is drawn on. A test has none. */
export interface Stage {
  /** The app's own address. */
  url: string;
  /** Draws the components, or takes them away. Gives whether that changed anything. */
  draw(isDrawn: boolean): boolean;
  /** Resolves when the components have had their turn. Gives whether they may need more time. */
  turn(): Promise<boolean>;
  /** The addresses of the links that are drawn. */
  hrefs(): string[];
}

/** A state of the running app. */
export interface View {
  snapshot: Snapshot;
  url: string;
}

/** A call as it was made, or as it could be. */
export interface Sighting {
  instance: Instance;
  payload: Payload;
  /** The components of its arguments, by id. */
  components: Map<string, Component>;
}

/** What one action led to. */
export class Trace {
  readonly calls: Sighting[] = [];
  readonly read = new Set<PropKey>();
  /** The props that callbacks have written. */
  readonly written = new Set<PropKey>();
  /** The props whose earlier values can have made no difference, and the ids of such components. */
  readonly replaced = new Set<string>();
  /** A call was left out because of the limit. */
  isCut = false;
}

/** Which callbacks count during an action. */
export interface Focus {
  runs(instance: Instance): boolean;
  /** Its calls are noted in the trace. */
  watches(instance: Instance): boolean;
  /** Whether a write to this id matters. Others are left out, as drawing them takes time. */
  needs(key: string): boolean;
  /** How long the components must have been quiet for the page to count as settled. */
  quietMs: number;
}

export const componentsOf = (engine: Engine, payload: Payload) =>
  new Map(
    argumentsIn(payload)
      .flat()
      .flatMap(({ id }) => {
        const node = engine.tree.ids.byKey.get(idKey(id));
        return node ? [[idKey(id), node.component] as const] : [];
      }),
  );

/** Works the app as a person would, with the real engine and the real components. */
export class Driver implements Transport {
  #action: { focus: Focus; trace: Trace } | undefined;
  #idle: (() => void) | undefined;
  #writes = 0;
  #fault: unknown;
  readonly #clientside: Transport;

  constructor(
    readonly engine: Engine,
    readonly stage: Stage,
    private readonly calls: Calls,
    private readonly learn: (instance: Instance, reply: Reply) => void,
  ) {
    this.#clientside = engine.transport;
    engine.transport = this;
    engine.extensions.push({
      wrote: (change, source) => this.#wrote(change, source),
      idle: () => this.#idle?.(),
    });
  }

  view(): View {
    return { snapshot: snapshotOf(this.engine), url: this.stage.url };
  }

  /** No callback runs meanwhile. */
  async goTo({ snapshot, url }: View, quietMs: number): Promise<void> {
    this.stage.url = url;
    // A component may answer the first writes with one of its own, as a table clears its selection.
    for (let round = 0; round < 2 && rewind(this.engine, snapshot); round++)
      await this.#settle(quietMs);
  }

  async draw(isDrawn: boolean, quietMs: number): Promise<void> {
    if (this.stage.draw(isDrawn)) await this.#settle(quietMs);
  }

  async perform(focus: Focus, act: () => unknown): Promise<Trace> {
    const trace = new Trace();
    this.#action = { focus, trace };
    await act();
    await this.#settle(focus.quietMs);
    this.#action = undefined;
    if (this.#fault) throw this.#fault;
    return trace;
  }

  usesSlot(): boolean {
    return false;
  }

  test(call: Call): unknown {
    return this.#action && this.#clientside.test?.(call);
  }

  run(call: Call): Updates | Promise<Updates> {
    const { instance, payload, callback } = call;
    if (!this.#action) return new Map();
    const { focus, trace } = this.#action;
    const [runs, watches] = [focus.runs(instance), focus.watches(instance)];
    if (!runs && !watches) return new Map();
    for (const { id, property } of argumentsIn(payload).flat())
      trace.read.add(propKey(idKey(id), property));
    if (callback.spec.clientside_function) return this.#runClientside(call);
    if (watches)
      trace.calls.push({ instance, payload, components: componentsOf(this.engine, payload) });
    if (!runs) return Promise.resolve(new Map());
    return this.#runPython(call, focus, trace).catch((error) => {
      // The engine would take this for the callback's own error, and go on.
      this.#fault = error;
      return new Map();
    });
  }

  #runClientside(call: Call): Updates | Promise<Updates> {
    const learn = (updates: Updates) => {
      this.learn(call.instance, { response: Object.fromEntries(updates) });
      return updates;
    };
    const result = this.#clientside.run(call);
    if (!(result instanceof Promise)) return learn(result);
    const late = sleep(CLIENTSIDE_PATIENCE_MS, call.signal).then((): Updates => new Map());
    return Promise.race([result, late]).then(learn);
  }

  async #runPython(call: Call, focus: Focus, trace: Trace): Promise<Updates> {
    const outcome = await this.calls.need(call.instance, call.payload);
    trace.isCut ||= !outcome;
    const updates: Updates = outcome ? deliver(call, await this.calls.replyOf(outcome)) : new Map();
    for (const id of updates.keys()) if (!focus.needs(idKey(parseId(id)))) updates.delete(id);
    return updates;
  }

  #wrote({ writes, entered, left }: LayoutChange, source: Source): void {
    this.#writes++;
    const trace = this.#action?.trace;
    if (!trace) return;
    for (const { node, props, traces } of writes) {
      for (const prop in props) {
        const name = propKey(node.key, prop);
        // A component that writes to itself, and a Patch, go by the value that was there.
        if (source === 'user' || traces?.has(prop)) trace.read.add(name);
        if (!trace.read.has(name)) trace.replaced.add(name);
        if (source === 'callback' || source === 'side') trace.written.add(name);
      }
    }
    const wasRead = ({ key }: LayoutNode) =>
      [...trace.read].some((name) => name.startsWith(`${key}.`));
    const isPatch = writes.some(({ traces }) => traces?.size);
    for (const node of isPatch ? [] : [...entered, ...left])
      if (!wasRead(node)) trace.replaced.add(node.key ?? '');
  }

  async #settle(quietMs: number): Promise<void> {
    for (let before = -1, rounds = 0; before !== this.#writes && rounds < 50; rounds++) {
      await new Promise<void>((resolve) => {
        this.#idle = resolve;
        this.engine.wake();
      });
      before = this.#writes;
      const isLoading = await this.stage.turn();
      if (quietMs) await sleep(quietMs, this.engine.signal);
      if (isLoading || this.engine.isLoading()) before = -1;
    }
  }
}
