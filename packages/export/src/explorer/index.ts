import {
  type Callback,
  type Component,
  keyOf,
  parseCallbacks,
  parseId,
  TargetTable,
} from '@dash-weft/core';
import { factsOf, typeOf } from '@dash-weft/core/components';
import type { App } from '@dash-weft/view';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import type { ExportPage } from '../page/create-app';
import { Exploration } from './exploration';
import { ask, HttpRunner } from './http-runner';
import { PageStage } from './page-stage';
import type { Plan } from './plan';

const FIRST_QUIET_MS = 200;

/** Explores the app of this page, and hands the findings to the command. */
export async function explore(
  { app, dash, address, draw }: ExportPage,
  begin: (start: Pick<Plan, 'layout' | 'dependencies'>) => void,
): Promise<void> {
  const plan: Plan = await (await ask('plan')).json();
  const dependencies = (plan.dependencies as Callback['spec'][]).map(withoutWaits);
  const callbacks = parseCallbacks(dependencies);
  begin({ layout: plan.layout, dependencies });
  // For a reader this loads the export anew. That leads to the first view of that page.
  address.visit = (url) => (url.origin === address.url.origin ? address.move(url) : undefined);
  leaveChartsOut(app, callbacks);
  const stage = new PageStage(address, (isDrawn) => flushSync(() => draw(isDrawn)));
  const runner = new HttpRunner(plan.workers);
  const setting = {
    plan,
    engine: app.engine,
    callbacks,
    stage,
    runner,
    firstQuietMs: FIRST_QUIET_MS,
  };
  const findings = await new Exploration(setting).run(async () => {
    stage.draw(true);
    await dash.load();
    if (app.phase.name === 'failed') throw app.phase.error;
  });
  await ask('findings', { method: 'POST', body: JSON.stringify(findings) });
}

/** The explorer makes one change at a time, so a debounce or a cache would only cost it time or calls. */
function withoutWaits(spec: Callback['spec']): Callback['spec'] {
  const { debounce: _, throttle: __, cache: ___, ...weft } = spec.weft ?? {};
  return spec.weft ? { ...spec, weft } : spec;
}

/** Drawing a chart takes longer than most callbacks. It is drawn only if a callback reads its reports. */
function leaveChartsOut({ options }: App, callbacks: readonly Callback[]): void {
  const readers = new TargetTable<Callback['inputs'][number]>();
  for (const { inputs, state } of callbacks)
    for (const reader of [...inputs, ...state]) readers.add(reader);
  const isNeeded = (component: Component) => {
    const key = keyOf(component);
    const read = key === undefined ? [] : readers.find({ key, id: parseId(key) });
    return read.some(({ prop }) => factsOf(component, prop)?.kind === 'edit');
  };
  const Blank = ({ id }: { id?: string }) => createElement('div', { id });
  const { resolve } = options;
  options.resolve = (component) =>
    typeOf(component).is === 'chart' && !isNeeded(component) ? Blank : resolve(component);
}
