import type { UnknownAction } from '@reduxjs/toolkit';
import { Draft, writeStep } from '../layout/draft';
import type { LayoutState } from '../layout/tree';
import { dismissed, noticed, placed, reported, written } from './actions';
import type { Notice } from './notice';
import type { StoredProblem } from './problems';

export interface ErrorState {
  /** Newest first. */
  frontEnd: StoredProblem[];
  backEnd: StoredProblem[];
  /** Counts those that no longer fit the lists too. */
  count: number;
}

export interface State {
  layout: LayoutState;
  error: ErrorState;
  notices: Notice[];
}

const MAX_PROBLEMS = 100;

/** Written by hand, as Immer would freeze props that plotly.js and dcc.Tabs write into. */
function layout(state: LayoutState = {}, action: UnknownAction): LayoutState {
  if (written.match(action)) {
    const draft = new Draft(state);
    for (const { node, props } of action.payload.writes) {
      const target = draft.within(draft.open(node.path), 'props');
      for (const prop in props) writeStep(target, prop, props[prop]);
    }
    return draft.value;
  }
  if (placed.match(action)) {
    const { path, value } = action.payload;
    const draft = new Draft(state);
    if (value !== undefined) draft.set(path, value);
    else Reflect.deleteProperty(draft.open(path, path.length - 1), path.at(-1) ?? '');
    return draft.value;
  }
  return state;
}

function error(
  state: ErrorState = { frontEnd: [], backEnd: [], count: 0 },
  action: UnknownAction,
): ErrorState {
  if (!reported.match(action)) return state;
  const { side, message, summary, detail, level } = action.payload.problem;
  const count = state.count + 1;
  const stored = {
    serial: count,
    level,
    timestamp: action.payload.time,
    error: { message, summary, html: detail },
  };
  return { ...state, count, [side]: [stored, ...state[side]].slice(0, MAX_PROBLEMS) };
}

function notices(state: Notice[] = [], action: UnknownAction): Notice[] {
  const without = (kind: string) => state.filter((notice) => notice.kind !== kind);
  if (noticed.match(action)) return [...without(action.payload.kind), action.payload];
  return dismissed.match(action) ? without(action.payload) : state;
}

export const reducers = { layout, error, notices };
