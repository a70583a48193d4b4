import { configureStore, type Middleware, type Store, Tuple } from '@reduxjs/toolkit';
import type { Change } from '../layout/change';
import type { Tree } from '../layout/tree';
import type { Chain } from '../scheduler/chain';
import { placed, written } from './actions';
import { reducers, type State } from './state';

export type LayoutChange = Change<Chain>;
export type LayoutMiddleware = Middleware<object, State>;

/** The first of `middleware` is the outermost. For layout actions, `next` gives the `Change`. */
export function createStore(
  tree: Tree,
  middleware: LayoutMiddleware[],
  debug: boolean,
): Store<State> {
  const index: LayoutMiddleware = (api) => (next) => (action) => {
    const result = next(action);
    const { layout } = api.getState();
    if (written.match(action)) {
      return tree.followWrites(layout, action.payload.writes, action.payload.source);
    }
    return placed.match(action) ? tree.followPlacement(layout, action.payload.path) : result;
  };
  return configureStore({
    reducer: reducers,
    middleware: () => new Tuple(...middleware, index),
    enhancers: (defaults) => defaults({ autoBatch: false }),
    devTools: debug && { name: 'Weft' },
  });
}
