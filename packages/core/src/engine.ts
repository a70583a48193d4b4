import type { Store } from '@reduxjs/toolkit';
import { dequal } from 'dequal/lite';
import type { Callback } from './graph/callback';
import { type Firing, onChange, onInsert, onLoad, onRemove } from './graph/firing';
import { Graph } from './graph/graph';
import type { Write } from './layout/change';
import type { Component, Path, Props } from './layout/component';
import { readStep } from './layout/draft';
import type { LayoutNode, Source } from './layout/node';
import { Tree } from './layout/tree';
import { Loading } from './scheduler/loading';
import { beginChain, type Chain, type Request } from './scheduler/request';
import { Round } from './scheduler/round';
import { type Outcome, Runner } from './scheduler/runner';
import { Scheduler } from './scheduler/scheduler';
import { placed, reported, written } from './store/actions';
import { Painter } from './store/painter';
import { logProblem, type Problem } from './store/problems';
import type { State } from './store/state';
import { createStore, type LayoutChange, type LayoutMiddleware } from './store/store';
import { type Update, writeInBatches } from './store/writer';
import type { Transport } from './transport/transport';

/** A feature that rides on the engine, such as URL state or persistence. */
export interface Extension {
  middleware?: LayoutMiddleware;
  /** The props that a node is shown with, if they are not those in the store. */
  present?(node: LayoutNode, props: Props): Props;
  ended?(outcome: Outcome): void;
  /** The page is drawn and no callback is pending, persistent ones aside. */
  idle?(): void;
}

export interface EngineOptions {
  transport(engine: Engine): Transport;
  /** The first is the outermost middleware. */
  extensions?(engine: Engine): Extension[];
  /** Runs its argument, and draws what that asked for before it returns. */
  commit?(tell: () => void): void;
  readsChildren?(component: Component): boolean;
  /** Dash's `suppress_callback_exceptions`. */
  lenient?: boolean;
  debug?: boolean;
}

/** One running app. Every write passes through here: store, then graph, then scheduler and views. */
export class Engine {
  readonly tree: Tree;
  readonly store: Store<State>;
  readonly painter: Painter;
  readonly loading = new Loading((node) => this.painter.mark(node));
  readonly extensions: Extension[];
  readonly lenient: boolean;
  graph: Graph;
  /** A callback was pending when the scheduler last paused. Quick clientside runs do not show. */
  busy = false;
  private readonly life = new AbortController();
  readonly signal = this.life.signal;
  private readonly runner: Runner;
  private readonly scheduler: Scheduler;
  private readonly reportedTwins = new Set<string>();

  constructor(options: EngineOptions) {
    this.lenient = options.lenient ?? false;
    this.tree = new Tree({
      readsChildren: options.readsChildren,
      // The store takes no action while it is handling one.
      report: (message) => queueMicrotask(() => this.report({ side: 'frontEnd', message })),
    });
    this.graph = new Graph([], this.tree.ids);
    this.painter = new Painter(this.tree, options.commit ?? ((tell) => tell()));
    this.extensions = options.extensions?.(this) ?? [];
    const middleware = this.extensions.flatMap((extension) => extension.middleware ?? []);
    this.store = createStore(this.tree, middleware, options.debug ?? false);
    this.store.subscribe(() => {
      this.painter.mark();
      this.scheduler.wake();
    });
    this.runner = new Runner(this, options.transport(this));
    const engine = this;
    const host = {
      get graph() {
        return engine.graph;
      },
      commit: (updates: Update[]) => this.write(updates, 'callback'),
      draw: () => this.painter.draw(),
      paused: () => this.paused(),
    };
    this.scheduler = new Scheduler(host, this.runner);
  }

  /** Shows a layout and makes the initial calls. */
  load(layout: unknown): void {
    const chain = beginChain('load');
    const { entered } = this.dispatch(
      placed({ source: 'load', path: ['components'], value: layout }),
    );
    const [wave, unanchored] = onLoad(this.graph, entered);
    this.fire(wave, chain, new Round());
    this.fire(unanchored, chain);
  }

  setCallbacks(callbacks: readonly Callback[]): void {
    this.graph = new Graph(callbacks, this.tree.ids);
    this.scheduler.queue.reconsider(this.graph);
  }

  /** A component's own `setProps`. Values equal to the current ones are dropped. */
  setProps(node: LayoutNode, props: Props, source: Source = 'user'): void {
    const changed = Object.entries(props).filter(([k, v]) => !dequal(v, readStep(node.props, k)));
    if (changed.length) this.set(node, Object.fromEntries(changed), source);
  }

  /** A write from outside the callbacks. It begins a chain, unless a clientside function made it. */
  set(node: LayoutNode, props: Props, source: Source): void {
    const origin = this.runner.current?.origin;
    const by = origin ? { origin } : beginChain(source, node, Object.keys(props));
    this.write([{ target: node, props, by }], source);
  }

  /** Gives whether components with ids came or went. */
  write(updates: readonly Update[], source: Source): boolean {
    if (this.signal.aborted) return false;
    let reshaped = false;
    const dispatch = (writes: Write<Chain>[]) => {
      const change = this.dispatch(written({ source, writes }));
      reshaped ||= change.entered.length + change.left.length > 0;
      for (const write of change.writes) {
        const chain = write.by ?? beginChain(source);
        this.fire(onChange(this.graph, write), chain);
        if (source !== 'callback') continue;
        for (const delivery of write.deliveries) {
          this.fire(onInsert(this.graph, delivery), chain, new Round());
          this.fire(onRemove(this.graph, delivery), chain, new Round());
        }
      }
    };
    writeInBatches(this.tree, updates, dispatch, (problem) => this.report(problem));
    if (!this.scheduler.working && source !== 'side') this.painter.tell();
    return reshaped;
  }

  /** Puts a library's component at a path of its choice, or takes it away. */
  place(path: Path, component: Component | undefined): void {
    this.dispatch(placed({ source: 'mount', path, value: component }));
  }

  /** Triggers the callbacks on these props, as if they had just been written. */
  announce(node: LayoutNode, props: Props): void {
    this.fire(onChange(this.graph, { node, props }), beginChain('mount', node));
  }

  fire(firings: readonly Firing[], chain: Chain, round?: Round): void {
    for (const firing of firings) this.scheduler.request({ ...firing, chain, round });
  }

  /** Has the scheduler look at its work, and tell extensions if there is none. */
  wake(): void {
    this.scheduler.wake();
  }

  pending(): Iterable<Request> {
    return this.scheduler.queue.pending();
  }

  /** Whether a callback is pending now, persistent ones aside. */
  isLoading(): boolean {
    for (const { instance } of this.pending()) if (!instance.callback.spec.persistent) return true;
    return false;
  }

  report(problem: Problem): void {
    logProblem(problem);
    this.store.dispatch(reported({ problem, time: Date.now() }));
  }

  ended(outcome: Outcome): void {
    for (const extension of this.extensions) extension.ended?.(outcome);
  }

  /** Ends the app's requests, timers and subscriptions. */
  stop(): void {
    this.life.abort();
    this.scheduler.stop();
  }

  private dispatch(action: ReturnType<typeof written | typeof placed>): LayoutChange {
    const change = this.store.dispatch(action) as unknown as LayoutChange;
    const isOutput = (node: LayoutNode) => this.graph.outputs.find(node).length > 0;
    if (change.entered.some(isOutput) || change.left.some(isOutput)) {
      this.scheduler.queue.reconsider();
    }
    return change;
  }

  private paused(): void {
    const busy = this.isLoading();
    if (busy !== this.busy) {
      this.busy = busy;
      this.painter.mark();
      this.painter.draw();
    }
    if (this.painter.isBehind) this.scheduler.wake();
    else if (!busy) {
      this.reportTwins();
      for (const extension of this.extensions) extension.idle?.();
    }
  }

  /** An id may be in two places for a moment as it moves, so this waits until all is quiet. */
  private reportTwins(): void {
    const { hidden, byKey } = this.tree.ids;
    for (const [key, others] of hidden) {
      const twins = [...others, byKey.get(key) as LayoutNode].filter((node) => !node.isMounted);
      if (twins.length < 2 || this.reportedTwins.has(key)) continue;
      this.reportedTwins.add(key);
      const types = twins.map((node) => node.component.type).join(', ');
      const message = `Duplicate id "${key}": ${twins.length} components have it (${types}).`;
      const summary = 'Callbacks reach only the one that came last. Give each an id of its own.';
      this.report({ side: 'frontEnd', message, summary });
    }
  }
}
