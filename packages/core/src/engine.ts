import type { Store } from '@reduxjs/toolkit';
import { equals } from 'ramda';
import { type Callback, describeCallback, type Instance } from './graph/callback';
import { BUS } from './graph/control';
import { onChange } from './graph/firing';
import { Graph } from './graph/graph';
import type { Write } from './layout/change';
import type { Component, Path, Props } from './layout/component';
import { readStep } from './layout/draft';
import { DuplicateIds } from './layout/duplicate-ids';
import type { LayoutNode, Source } from './layout/node';
import { Tree, type TreeOptions } from './layout/tree';
import { beginChain, branchChain, type CauseKind, type Chain } from './scheduler/chain';
import { Loading } from './scheduler/loading';
import type { Note, Request } from './scheduler/request';
import { Requester } from './scheduler/requester';
import { type Outcome, Runner } from './scheduler/runner';
import { Scheduler } from './scheduler/scheduler';
import { MAX_WAITING } from './scheduler/waiting-requests';
import { placed, reported, written } from './store/actions';
import { logProblem, type Problem } from './store/problems';
import type { State } from './store/state';
import { createStore, type LayoutChange, type LayoutMiddleware } from './store/store';
import { ViewNotifier } from './store/view-notifier';
import { type Update, writeInBatches } from './store/writer';
import type { Transport } from './transport/transport';

/** A feature that rides on the engine, such as URL state or persistence. */
export interface Extension {
  middleware?: LayoutMiddleware;
  /** The props that a node is shown with, if they are not those in the store. */
  present?(node: LayoutNode, props: Props): Props;
  /** Props have been written. An extension that is added late can hear this, but has no middleware. */
  wrote?(change: LayoutChange, source: Source): void;
  /** An instance is to run. The request has not yet merged with any other. */
  requested?(request: Request): void;
  /** Whether all the Outputs are out of sight, so that other calls should be sent first. */
  isFar?(instance: Instance): boolean;
  /** Whether it has work that the page is not complete without. It calls `wake` when that ends. */
  isBusy?(): boolean;
  /** A call is about to be made with the values of this moment. `chain` is what its writes will carry. */
  began?(request: Request, chain: Chain): void;
  noted?(request: Request, note: Note): void;
  ended?(outcome: Outcome): void;
  /** The page is drawn and no callback is pending, persistent ones aside. */
  idle?(): void;
}

export interface EngineOptions extends Omit<TreeOptions, 'report'> {
  transport(engine: Engine): Transport;
  /** The first is the outermost middleware. */
  extensions?(engine: Engine): Extension[];
  /** Runs its argument, and draws what that asked for before it returns. */
  commit?(tell: () => void): void;
  /** Dash's `suppress_callback_exceptions`. */
  lenient?: boolean;
  debug?: boolean;
}

const CAUSES: Partial<Record<Source, CauseKind>> = {
  user: 'user',
  script: 'user',
  mount: 'insert',
  history: 'history',
};

/** One running app. Every write passes through here: store, then graph, then scheduler and views. */
export class Engine {
  readonly tree: Tree;
  readonly store: Store<State>;
  readonly notifier: ViewNotifier;
  readonly loading = new Loading((node) => this.notifier.mark(node));
  readonly requester = new Requester(this);
  readonly runner: Runner;
  readonly extensions: Extension[];
  readonly lenient: boolean;
  graph: Graph;
  transport: Transport;
  /** A callback was pending when the scheduler last paused. Quick clientside runs do not show. */
  busy = false;
  readonly #life = new AbortController();
  readonly signal = this.#life.signal;
  readonly #scheduler: Scheduler;
  readonly #duplicateIds = new DuplicateIds();
  /** The first layout is being drawn. What components set meanwhile is part of the load. */
  #loadingPage = false;

  constructor(options: EngineOptions) {
    this.lenient = options.lenient ?? false;
    this.tree = new Tree({
      rootKey: options.rootKey,
      readsChildren: options.readsChildren,
      // The store takes no action while it is handling one.
      report: (message) => queueMicrotask(() => this.report({ side: 'frontEnd', message })),
    });
    this.graph = new Graph([], this.tree.ids);
    this.notifier = new ViewNotifier(this.tree, options.commit ?? ((tell) => tell()));
    this.extensions = options.extensions?.(this) ?? [];
    const middleware = this.extensions.flatMap((extension) => extension.middleware ?? []);
    this.store = createStore(this.tree, middleware, options.debug ?? false);
    this.store.subscribe(() => {
      this.notifier.mark();
      this.wake();
    });
    this.transport = options.transport(this);
    this.runner = new Runner(this);
    this.#scheduler = new Scheduler(this, this.runner);
  }

  /** Shows a layout and makes the initial calls. */
  load(layout: unknown): void {
    const chain = beginChain('load');
    const action = placed({ source: 'load', path: [this.tree.rootKey], value: layout });
    this.#loadingPage = true;
    this.requester.loaded(this.#dispatch(action).entered, chain);
  }

  setCallbacks(callbacks: readonly Callback[]): void {
    this.graph = new Graph(callbacks, this.tree.ids);
    this.#scheduler.queue.reconsider(this.graph);
  }

  /** A component's own `setProps`. Values equal to the current ones are dropped. */
  setProps(node: LayoutNode, props: Props, source: Source = 'user'): void {
    const changed = Object.entries(props).filter(([k, v]) => !equals(v, readStep(node.props, k)));
    if (changed.length) this.set(node, Object.fromEntries(changed), source);
  }

  /** A write from outside the callbacks. It begins a chain, unless a clientside function made it. */
  set(node: LayoutNode, props: Props, source: Source): void {
    this.write([{ target: node, props, by: this.#chainFor(source, node, props) }], source);
  }

  /** Gives whether components with ids came or went. */
  write(updates: readonly Update[], source: Source): boolean {
    if (this.signal.aborted) return false;
    let reshaped = false;
    const outside = this.runner.current ? undefined : CAUSES[source];
    const cause = outside && this.#loadingPage ? 'load' : (outside ?? 'callback');
    const dispatch = (writes: Write<Chain>[]) => {
      const change = this.#dispatch(written({ source, writes }));
      reshaped ||= change.entered.length + change.left.length > 0;
      for (const write of change.writes) this.requester.wrote(write, source, cause);
      for (const extension of this.extensions) extension.wrote?.(change, source);
    };
    writeInBatches(this.tree, updates, dispatch, (problem) => this.report(problem));
    // The server emits by `set_props` on the bus, with a name and its data under each key.
    for (const { props, by } of updates.filter((update) => update.target === BUS)) {
      for (const [name, data] of Object.values(props) as [string, unknown][])
        this.emit(name, data, by);
    }
    if (!this.#scheduler.working && source !== 'side') this.notifier.tell();
    return reshaped;
  }

  /** Puts a library's component at a path of its choice, or takes it away. */
  place(path: Path, component: Component | undefined): void {
    this.#dispatch(placed({ source: 'mount', path, value: component }));
  }

  /** Triggers the callbacks on these props, as if they had just been written. */
  announce(node: LayoutNode, props: Props, source: 'mount' | 'user'): void {
    const firings = onChange(this.graph, { node, props });
    this.requester.fire(firings, CAUSES[source] ?? 'user', this.#chainFor(source, node, props));
  }

  emit(
    name: string,
    data: unknown,
    chain = this.#chainFor('script', this.graph.bus, { [name]: data }),
  ): void {
    this.requester.emitted(name, data, chain);
  }

  request(request: Request): void {
    for (const extension of this.extensions) extension.requested?.(request);
    this.#scheduler.queue.add(request);
    this.wake();
  }

  /** Has the scheduler look at its work, and tell extensions if there is none. */
  wake(): void {
    this.#scheduler.wake();
  }

  get isMidWave(): boolean {
    return this.#scheduler.isMidWave;
  }

  pending(): Iterable<Request> {
    return this.#scheduler.queue.pending();
  }

  /** Whether a callback is pending now, persistent ones aside, or an extension is busy. */
  isLoading(): boolean {
    for (const { instance } of this.pending()) if (!instance.callback.spec.persistent) return true;
    return this.extensions.some((extension) => extension.isBusy?.());
  }

  report(problem: Problem): void {
    logProblem(problem);
    this.store.dispatch(reported({ problem, time: Date.now() }));
  }

  isFar(instance: Instance): boolean {
    return this.extensions.some((extension) => extension.isFar?.(instance));
  }

  note(request: Request, note: Note): void {
    for (const extension of this.extensions) extension.noted?.(request, note);
    if (note.what !== 'overflow') return;
    const name = describeCallback(request.instance.callback);
    this.report({
      side: 'frontEnd',
      message: `${MAX_WAITING} calls of ${name} are waiting, so a new one was dropped.`,
    });
  }

  ended(outcome: Outcome): void {
    for (const extension of this.extensions) extension.ended?.(outcome);
  }

  draw(): void {
    this.notifier.draw();
    this.#loadingPage = false;
  }

  /** The scheduler has nothing more to do in this task. */
  paused(): void {
    const busy = this.isLoading();
    if (busy !== this.busy) {
      this.busy = busy;
      this.notifier.mark();
      this.notifier.draw();
    }
    if (this.notifier.isBehind) this.wake();
    else if (!busy) {
      for (const problem of this.#duplicateIds.unreported(this.tree.ids)) this.report(problem);
      for (const extension of this.extensions) extension.idle?.();
    }
  }

  /** Ends the app's requests, timers and subscriptions. */
  stop(): void {
    this.#life.abort();
    this.#scheduler.stop();
  }

  #chainFor(source: Source, node: LayoutNode, props: Props): Chain {
    const { current } = this.runner;
    return current ? branchChain(current.chain) : beginChain(source, node, Object.keys(props));
  }

  #dispatch(action: ReturnType<typeof written | typeof placed>): LayoutChange {
    const change = this.store.dispatch(action) as unknown as LayoutChange;
    const isOutput = (node: LayoutNode) => this.graph.outputs.find(node).length > 0;
    if (change.entered.some(isOutput) || change.left.some(isOutput))
      this.#scheduler.queue.reconsider();
    return change;
  }
}
