import type { DictId, Engine, LayoutNode, Path, State, Tree } from '@dash-weft/core';

export interface LoadingEntry {
  path: Path;
  property: string;
  id: string;
}

/** The state as libraries, `dash.testing` and app scripts know it from Dash's own renderer. */
export interface DashState extends Pick<State, 'layout' | 'error' | 'notices'> {
  config: object;
  /** By the JSON of a component's path. */
  loading: Record<string, LoadingEntry[]>;
  paths: { strs: Record<string, Path>; objs: Record<string, { values: unknown[]; path: Path }[]> };
  /** Each member is a list that is empty when the app is idle. */
  callbacks: { requested: { output: string; match: DictId | undefined }[] };
  isLoading: boolean;
}

/** What the store's slices are worked out from. */
interface StoreOwner {
  readonly engine: Engine;
  readonly options: { config?: object };
  readonly phase: { name: string };
  subscribe(listener: () => void): () => void;
}

export function loadingOf(node: LayoutNode | undefined): LoadingEntry[] {
  return (
    node?.loading?.map((property) => ({ path: node.path, property, id: node.key ?? '' })) ?? []
  );
}

/**
 * `window.store` and `useStore()`. The slices that the engine has no use for are worked out when
 * they are read. WebDriver serialises this object, so its own members are plain functions.
 */
export class StoreView {
  /** Goes up whenever a slice other than `loading` is read. */
  reads = 0;
  #cached: { state: State; loadingVersion: number; view: DashState } | undefined;
  #loading: { stamp: unknown; version: number; slice: DashState['loading'] } | undefined;

  constructor(private readonly app: StoreOwner) {}

  readonly api = {
    getState: (): DashState => this.#getState(),
    subscribe: (listener: () => void) => this.app.subscribe(() => listener()),
    dispatch: (action: { type: string }) => this.app.engine.store.dispatch(action),
  };

  #getState(): DashState {
    const { engine } = this.app;
    const state = engine.store.getState();
    const loadingVersion = engine.loading.version;
    if (this.#cached?.state !== state || this.#cached.loadingVersion !== loadingVersion) {
      this.#cached = { state, loadingVersion, view: this.#build(state) };
    }
    return this.#cached.view;
  }

  #build(state: State): DashState {
    const { app } = this;
    const { engine } = app;
    let paths: DashState['paths'] | undefined;
    const read = <T>(slice: T): T => {
      this.reads++;
      return slice;
    };
    const loading = () => this.#loadingSlice(state);
    return {
      config: app.options.config ?? {},
      get loading() {
        return loading();
      },
      get layout() {
        return read(state.layout);
      },
      get error() {
        return read(state.error);
      },
      get notices() {
        return read(state.notices);
      },
      get paths() {
        paths ??= pathsOf(engine.tree);
        return read(paths);
      },
      get callbacks() {
        const requested = [...engine.pending()].map(({ instance }) => {
          return { output: instance.callback.spec.output, match: instance.binding };
        });
        return read({ requested });
      },
      get isLoading() {
        return read(app.phase.name === 'loading' || engine.isLoading());
      },
    };
  }

  #loadingSlice({ layout }: State): DashState['loading'] {
    const { nodes, version } = this.app.engine.loading;
    // A write may have moved a component that is loading.
    const stamp = nodes.size ? layout : undefined;
    if (this.#loading?.version !== version || this.#loading.stamp !== stamp) {
      const alive = [...nodes].filter((node) => node.alive);
      const slice = Object.fromEntries(
        alive.map((node) => [JSON.stringify(node.path), loadingOf(node)]),
      );
      this.#loading = { stamp, version, slice };
    }
    return this.#loading.slice;
  }
}

function pathsOf({ ids }: Tree): DashState['paths'] {
  const named = [...ids.byKey].filter(([, node]) => typeof node.id === 'string');
  const groups = [...ids.groups.values()].filter((group) => group.members.size);
  return {
    strs: Object.fromEntries(named.map(([key, node]) => [key, node.path])),
    objs: Object.fromEntries(
      groups.map(({ names, members }) => [
        names.join(),
        [...members].map(({ id, path }) => ({
          values: names.map((name) => (id as DictId)[name]),
          path,
        })),
      ]),
    ),
  };
}
