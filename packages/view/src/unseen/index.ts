// `fast`'s "unseen" is an order and nothing more: what is on the screen goes first, and the rest follows.
import { type Engine, type Instance, type Props, type Request, sleep } from '@dash-weft/core';
import type { ComponentType } from 'react';
import { flushSync } from 'react-dom';
import type { App, Implementation } from '../app';
import { queuedChart } from './chart';
import { ChartQueue } from './chart-queue';
import { distanceOf } from './distance';

const POLL_MS = 50;
/** An app that is never idle is shown as it stands after this long. */
const SHOW_ALL_MS = 30_000;
const DRAWING = '.dash-graph--pending:not(.dash-graph--waiting)';

export function addUnseen(app: App): void {
  const { engine, options } = app;
  const { signal } = engine;
  const isDrawing = () => document.querySelector(DRAWING) !== null;
  const anyPending = (test: (request: Request) => boolean) => [...engine.pending()].some(test);
  const charts = new ChartQueue({
    isScreenBusy: () => isDrawing() || anyPending(({ instance }) => !isFar(engine, instance)),
    emptied: () => engine.wake(),
  });
  engine.extensions.push({
    isFar: (instance) => isFar(engine, instance),
    isBusy: () => !charts.isEmpty,
    // A script may read any chart. This comes in the midst of a write, where React cannot draw.
    requested: (request) => isClientside(request) && !charts.isEmpty && queueMicrotask(drawAll),
  });
  // A hidden tab has slow timers, and nobody to put first.
  const mayWait = () => !document.hidden && !anyPending(isClientside);

  const { resolve } = options;
  let chart: Implementation | undefined;
  options.resolve = (component) => {
    const type = resolve(component);
    if (component.type !== 'Graph' || component.namespace !== 'dash_core_components') return type;
    chart ??=
      type && (queuedChart(type as ComponentType<Props>, charts, mayWait) as Implementation);
    return chart;
  };

  function drawAll(): void {
    if (!charts.isEmpty) flushSync(() => charts.drawAll());
  }
  // On stock, a click or a shortcut would be handled after all the drawing. Typing need not wait.
  for (const name of ['beforeprint', 'pointerdown', 'visibilitychange'])
    addEventListener(name, drawAll, { capture: true, signal });
  const onKey = ({ key, ctrlKey, metaKey }: KeyboardEvent) =>
    (ctrlKey || metaKey || key === 'Enter' || key === 'F3') && drawAll();
  addEventListener('keydown', onKey, { capture: true, signal });

  app.showAll = async () => {
    const deadline = performance.now() + SHOW_ALL_MS;
    drawAll();
    while ((engine.isLoading() || isDrawing()) && performance.now() < deadline && !signal.aborted)
      await sleep(POLL_MS, signal);
  };
}

const isClientside = ({ instance }: Request) => Boolean(instance.callback.spec.clientside_function);

/** An Output that has no element, such as a Store, may feed what is on the screen. */
function isFar({ graph }: Engine, instance: Instance): boolean {
  const { outputs, spec } = instance.callback;
  if (spec.clientside_function) return false;
  const nodes = outputs.flatMap((output) => graph.nodes(output, instance));
  return (
    nodes.length > 0 &&
    nodes.every(({ key }) => {
      const element = document.getElementById(key as string);
      return element && distanceOf(element) > 0;
    })
  );
}
