// With `fast`, the first script of the page. It starts what the renderer will need, while the other scripts load.
import { defaultHeaders } from '@dash-weft/core';
import { type App, type Config, linkHeader, readCookie } from '@dash-weft/view';
import { baseOf } from '../base';
import { PlotlyParts } from '../plotly/parts';
import type { Plan } from './plan';
import { watchNeeds } from './report';
import { EARLY, keyOf, page } from './requests';
import { preload } from './scripts';

function start(plan: Plan, config: Config): void {
  const base = baseOf(config);
  const replies = new Map<string, Promise<Response>>();
  const requestAll = () => {
    for (const route of plan.routes) replies.set(...request(base, route, config));
  };
  const checked = plan.checksOrder ? doesOrderMatter(base) : undefined;
  if (!checked) requestAll();
  const whole = base + config.weft?.plotly;
  const plotly = plan.plotly && new PlotlyParts(base + plan.plotly.route, whole);
  const first = plan.plotly?.first ?? [];
  const scripts = [
    ...plan.scripts.map((route) => base + route),
    ...(plotly ? first.map((name) => plotly.urlOf(name)) : []),
  ];
  const files = Promise.all(scripts.map(preload));
  const report = plan.report && watchNeeds(base, plan.report, plotly);
  page[EARLY] = {
    fetch,
    replies,
    before: plan.orderMatters
      ? files
      : checked?.then<unknown>((matters) => (matters ? files : requestAll())),
    serve(app) {
      if (plotly) window._dashPlotlyJSURL = plotly.urlOf('core');
      // It runs while the server works on the first callbacks, and no sooner than it could on stock.
      void firstCallsSent(app).then(() => plotly?.start(first));
      void report?.(app);
    },
  };
}

/** A proxy may have set a cookie with the page, which the server sees only now. */
const doesOrderMatter = (base: string): Promise<boolean> =>
  fetch(`${base}_weft/order-matters`)
    .then((reply) => reply.json())
    .then((answer) => answer !== false)
    .catch(() => true);

function firstCallsSent(app: App): Promise<void> {
  return new Promise((resolve) => {
    const stop = app.subscribe(() => {
      if (app.phase.name !== 'ready') return;
      stop();
      setTimeout(resolve);
    });
  });
}

/** Makes the request that the renderer would make. */
function request(base: string, route: string, config: Config): [string, Promise<Response>] {
  const headers = {
    ...defaultHeaders(config, readCookie),
    ...(route === '_dash-layout' && linkHeader(location.href)),
  };
  const reply = fetch(base + route, { headers });
  reply.catch(() => {});
  return [keyOf(base + route, headers), reply];
}

const plan = document.currentScript?.dataset.plan;
const config = document.getElementById('_dash-config')?.textContent;
if (plan && config) start(JSON.parse(plan), JSON.parse(config));
