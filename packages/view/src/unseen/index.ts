// `fast`'s "unseen": callbacks and charts wait until they are about to be seen.
import { type Props, type Server, sleep } from '@dash-weft/core';
import type { ComponentType } from 'react';
import { flushSync } from 'react-dom';
import type { App, Implementation } from '../app';
import { waitingChart } from './chart';
import { lookoutFor } from './outputs';
import { callBlocking } from './print';
import { Sight } from './sight';
import { WaitingCalls } from './waiting-calls';

const POLL_MS = 50;
/** An app that is never idle is shown as it stands after this long. */
const SHOW_ALL_MS = 30_000;

export function addUnseen(app: App, server: Server, excluded?: readonly string[]): void {
  const { engine, options } = app;
  const { signal } = engine;
  const isBusy = () => engine.isLoading() || !!document.querySelector('.dash-graph--pending');
  const sight = new Sight(isBusy);
  const calls = new WaitingCalls(engine, lookoutFor(sight), excluded);

  const { resolve } = options;
  let chart: Implementation | undefined;
  options.resolve = (component) => {
    const type = resolve(component);
    if (component.type !== 'Graph' || component.namespace !== 'dash_core_components') return type;
    chart ??= type && (waitingChart(type as ComponentType<Props>, sight) as Implementation);
    return chart;
  };

  app.showAll = async () => {
    sight.isOff = true;
    if (!sight.isWaitedFor) return;
    flushSync(() => sight.releaseAll());
    const deadline = performance.now() + SHOW_ALL_MS;
    do await sleep(POLL_MS, signal);
    while (isBusy() && performance.now() < deadline);
  };
  const beforePrint = () => {
    sight.isOff = true;
    calls.finishAtOnce((payload) => callBlocking(server, payload));
    engine.draw();
    flushSync(() => sight.releaseAll());
  };
  addEventListener('beforeprint', beforePrint, { signal });
  // A script's own call can wait, and must: plotly.js draws only when that script has returned.
  const { print } = window;
  window.print = () => {
    if (sight.isWaitedFor) void app.showAll().then(() => print.call(window));
    else print.call(window);
  };
  const resume = () => {
    sight.isOff = false;
  };
  for (const name of ['pointerdown', 'keydown'])
    addEventListener(name, resume, { capture: true, signal });
  signal.addEventListener('abort', () => sight.stop());
}
