import {
  type Callback,
  type Component,
  type ComponentStatics,
  Engine,
  type EngineOptions,
  type Extension,
  isComponent,
  type LayoutNode,
  type Outage,
  type Problem,
  persistence,
  preview,
} from '@dash-weft/core';
import type { HistoryAdapter, LinkStore, UrlStateOptions } from '@dash-weft/url-state';
import type { ComponentType, ReactElement, ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { withoutLogin } from './page/history';
import { webStorage } from './page/storage';
import { StoreView } from './page/store-view';
import { UrlStateLoader } from './url-state/loader';

export type Implementation = ComponentType<never> & ComponentStatics;

/** What the dev tools add to an app. */
export interface DevTools {
  /** Gives the callbacks that are fit to run. */
  checkCallbacks(callbacks: readonly Callback[]): readonly Callback[];
  checkLayout(): void;
  checkProps?(element: ReactElement, node: LayoutNode): ReactElement;
  Frame?: ComponentType<{ children: ReactNode }>;
}

export interface AppOptions extends Pick<EngineOptions, 'transport' | 'lenient' | 'debug'> {
  /** Finds the React component for a type. It is asked late, as libraries may load late. */
  resolve(component: Component): Implementation | undefined;
  urlState?: UrlStateOptions & { adapter: HistoryAdapter; store?: LinkStore };
  /** Whether dcc.Location is on the browser's URL. */
  ownsPage?: boolean;
  /** These see each action last, and each change first. */
  extensions?(engine: Engine): Extension[];
  notices?: boolean;
  /** What the `config` slice of the store holds. */
  config?: object;
}

export type Phase = { name: 'loading' | 'ready' } | { name: 'failed'; what: string; error: Error };

/** An engine, and all that the view needs beside it. */
export class App {
  readonly engine: Engine;
  readonly store: StoreView = new StoreView(this);
  /** Objects among children that have been reported as not being components. */
  readonly strays = new WeakSet<object>();
  phase: Phase = { name: 'loading' };
  urlState: UrlStateLoader | undefined;
  /** Shown before the layout, with `show_undo_redo`. */
  undoBar: ReactNode;
  outage: Outage | undefined;
  devTools: DevTools | undefined;
  /** The milliseconds that it took to check and index the callbacks. */
  graphTime = 0;
  /** The DOM event that last passed through an embedded app. */
  lastEvent: Event | undefined;
  /** The address of the page that the person is on. In a frame, that is the host's. */
  pageUrl = (): string => withoutLogin(location.href);

  constructor(readonly options: AppOptions) {
    this.engine = new Engine({
      ...options,
      rootKey: freeRootKey(),
      commit: flushSync,
      readsChildren: (component) => 'dashChildrenUpdate' in (options.resolve(component) ?? {}),
      extensions: (engine) => this.#extend(engine),
    });
    appsOnPage().add(this);
    this.engine.signal.addEventListener('abort', () => appsOnPage().delete(this));
  }

  /** Brings up to date what waits for being unseen, as before a picture of the whole page. */
  showAll = async (): Promise<void> => {};

  /** The view has mounted. Until then, components could not set what they do as they mount. */
  markShown = (): void => {};
  readonly #shown = new Promise<void>((resolve) => {
    this.markShown = resolve;
  });

  /** Shows the layout. The link has been read by now, so that no default is painted first. */
  async start(layout: unknown, callbacks: readonly Callback[]): Promise<void> {
    await this.#shown;
    const { engine, devTools } = this;
    if (engine.signal.aborted) return;
    if (!isComponent(layout) && !Array.isArray(layout)) {
      throw new Error(`The layout must be a component or a list, not ${preview(layout)}`);
    }
    const startedAt = performance.now();
    engine.setCallbacks(devTools?.checkCallbacks(callbacks) ?? callbacks);
    this.graphTime = performance.now() - startedAt;
    engine.load(layout);
    devTools?.checkLayout();
    this.phase = { name: 'ready' };
  }

  fail(what: string, error: Error, problem: Problem): void {
    if (this.engine.signal.aborted) return;
    this.phase = { name: 'failed', what, error };
    this.engine.report(problem);
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    const { listeners } = this.engine.notifier;
    listeners.add(listener);
    return () => listeners.delete(listener);
  };

  #extend(engine: Engine): Extension[] {
    const { resolve: statics, urlState, debug } = this.options;
    if (urlState) {
      const { adapter: history, store } = urlState;
      const environment = {
        history,
        store,
        statics,
        sharesUrl: this.options.ownsPage ?? false,
        debug: debug ?? false,
      };
      this.urlState = new UrlStateLoader(engine, urlState, environment);
    }
    const overruled = (node: LayoutNode, prop: string) =>
      this.urlState?.loaded?.overrules(node, prop) ?? false;
    const persisted = persistence(engine, { statics, storage: webStorage, overruled });
    const all = [persisted, this.urlState, ...(this.options.extensions?.(engine) ?? [])];
    return all.filter((extension) => extension !== undefined);
  }
}

/** The globals that libraries use are shared by the whole page, so the list of apps is kept there too. */
const APPS = Symbol.for('dash-weft.apps');

export function appsOnPage(): Set<App> {
  const page = window as { [APPS]?: Set<App> };
  page[APPS] ??= new Set();
  return page[APPS];
}

/** Libraries hand paths to global functions, so no two apps may have the same ones. */
function freeRootKey(): string {
  const taken = new Set([...appsOnPage()].map((app) => app.engine.tree.rootKey));
  let key = 'components';
  for (let n = 2; taken.has(key); n++) key = `components${n}`;
  return key;
}
