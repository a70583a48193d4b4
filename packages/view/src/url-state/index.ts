// URL state in a browser. This module and all that it imports are the unit that `loader.ts` loads.
import type { Engine } from '@dash-weft/core';
import { typeOf } from '@dash-weft/core/components';
import {
  type Screen,
  UrlState,
  type UrlStateEnvironment,
  type UrlStateOptions,
} from '@dash-weft/url-state';
import { ChartControls } from './chart-controls';
import { reportFolds } from './folds';
import { Gestures } from './gestures';
import { isOnScreen } from './on-screen';
import { ScriptTimers } from './script-timers';
import { keepScroll } from './scroll';

export function createUrlState(
  engine: Engine,
  options: UrlStateOptions,
  environment: UrlStateEnvironment,
): UrlState {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isBack = navigation?.type === 'back_forward';
  const screen: Screen = {
    isBack,
    gestures: new Gestures().listen(window, engine.signal),
    timers: new ScriptTimers(),
    shows: isOnScreen,
    changedCharts: () => charts.changed(),
    announceMove: () => environment.sharesUrl && announceMove(engine),
  };
  const urlState = new UrlState(engine, options, environment, screen);
  const charts = new ChartControls(engine, urlState.fields);
  reportFolds(engine, urlState.fields);
  if (environment.sharesUrl) keepScroll(engine, urlState, isBack || navigation?.type === 'reload');
  return urlState;
}

/** Sends the events by which components hear that a dcc.Link was followed. */
function announceMove({ tree }: Engine): void {
  const others = [...tree.ids.byKey.values()].flatMap(
    ({ component }) => typeOf(component).moveEvent ?? [],
  );
  for (const type of new Set([...others, '_dashprivate_pushstate'])) dispatchEvent(new Event(type));
}
