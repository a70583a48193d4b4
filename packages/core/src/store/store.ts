import {
  applyMiddleware,
  combineReducers,
  compose,
  legacy_createStore,
  type Middleware,
  type Store,
} from '@reduxjs/toolkit';
import type { Change } from '../layout/change';
import type { Tree } from '../layout/tree';
import type { Chain } from '../scheduler/chain';
import { placed, written } from './actions';
import { reducers, type State } from './state';

export type LayoutChange = Change<Chain>;
export type LayoutMiddleware = Middleware<object, State>;

/** What the browser extension for Redux puts on the page. */
interface WithDevTools {
  __REDUX_DEVTOOLS_EXTENSION_COMPOSE__?(options: { name: string }): typeof compose;
}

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
  // All of `configureStore`'s defaults would be off: the layout is unfrozen, and views are told once.
  const extension = (globalThis as WithDevTools).__REDUX_DEVTOOLS_EXTENSION_COMPOSE__;
  const enhance = debug && extension ? extension({ name: 'Weft' }) : compose;
  return legacy_createStore(
    combineReducers(reducers),
    undefined,
    enhance(applyMiddleware(...middleware, index)),
  );
}
