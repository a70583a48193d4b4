import {
  type Cause,
  type Clientside,
  type Id,
  idKey,
  type LayoutNode,
  type Path,
  type Props,
  readPath,
} from '@dash-weft/core';
import { createContext, useContext } from 'react';
import type { App } from '../app';
import { appsOnPage } from '../app';
import { DashContext, useDashContext } from '../drawing/context';
import { ExternalWrapper } from '../drawing/external-wrapper';
import { cleanUrl } from './clean-url';
import { PatchBuilder } from './patch-builder';

export interface DevtoolPopup {
  popup?: string;
  setPopup?(name: string): void;
}

export type ComponentApi = ReturnType<typeof createApi> & { callbackGraphTime?: string };

declare global {
  interface Window {
    dash_clientside?: Clientside;
    dash_component_api?: ComponentApi;
    dash_weft?: object;
    _dashPlotlyJSURL?: string;
  }
}

/** Apps replace this object with copies, so it is looked up each time and given what it lacks. */
export function clientside(): Clientside {
  window.dash_clientside ??= {} as Clientside;
  const scope = window.dash_clientside;
  for (const name of ['no_update', 'PreventUpdate']) {
    scope[name] ??= Object.freeze({ description: `dash_clientside.${name}` });
  }
  return scope;
}

/** Publishes what component libraries and clientside code expect. Earlier scripts' members stay. */
export function publishGlobals(): ComponentApi {
  const scope = Object.assign(clientside(), {
    set_props: (target: Id | Path, props: Props) => setProps(target, props),
    Patch: PatchBuilder,
  });
  window.dash_weft = Object.assign(window.dash_weft ?? {}, control);
  scope.clean_url ??= cleanUrl;
  if (window.dash_component_api?.DashContext === DashContext) return window.dash_component_api;
  window.dash_component_api = Object.assign(window.dash_component_api ?? {}, createApi());
  return window.dash_component_api;
}

const DevtoolContext = createContext<DevtoolPopup>({});
const useDevtool = () => useContext(DevtoolContext);

function useDevtoolMenuButtonClassName(name: string): string {
  const selected = useDevtool().popup === name ? ' dash-debug-menu__button--selected' : '';
  return `dash-debug-menu__button${selected}`;
}

function createApi() {
  const devtool = { DevtoolContext, useDevtool, useDevtoolMenuButtonClassName };
  return { DashContext, useDashContext, ExternalWrapper, getLayout, stringifyId: idKey, devtool };
}

const isPath = (target: Id | Path): target is Path => Array.isArray(target);

function find({ engine: { tree } }: App, target: Id | Path): LayoutNode | undefined {
  return isPath(target) ? tree.at(target) : tree.ids.byKey.get(idKey(target));
}

/**
 * The apps that a call to a shared global may be meant for, the likeliest first: the one whose
 * function is running, the one where the event in hand happened, one that awaits a function.
 */
function appsByLikelihood(): App[] {
  const apps = [...appsOnPage()];
  if (apps.length < 2) return apps;
  const awaits = ({ engine }: App) =>
    [...engine.pending()].some(({ instance }) => instance.callback.spec.clientside_function);
  const { event } = window;
  const score = (app: App) =>
    (app.engine.runner.current ? 4 : 0) +
    (event && app.lastEvent === event ? 2 : 0) +
    Number(awaits(app));
  return apps.sort((a, b) => score(b) - score(a));
}

export function likeliestApp(): App {
  const [app] = appsByLikelihood();
  if (!app) throw new Error('The app has not started yet.');
  return app;
}

/** `set_props`. Code that belongs to one app names it. */
export function setProps(target: Id | Path, props: Props, own?: App): void {
  for (const app of own ? [own] : appsByLikelihood()) {
    const node = find(app, target);
    if (!node) continue;
    app.engine.set(node, props, 'script');
    return;
  }
  console.warn(`set_props: no component is at ${JSON.stringify(target)}.`);
}

/** The members of `window.dash_weft` that callbacks and scripts use. */
const control = {
  emit(name: string, data: unknown = null): void {
    appsByLikelihood()[0]?.engine.emit(name, data);
  },
  cause(): Cause {
    const cause = appsByLikelihood()[0]?.engine.runner.current?.payload.cause;
    if (cause) return cause;
    throw new Error(
      'cause() works only in a callback made by dash_weft, before its first `await`.',
    );
  },
};

function getLayout(target: Id | Path): unknown {
  for (const app of appsByLikelihood()) {
    const { layout } = app.engine.store.getState();
    const found = isPath(target) ? readPath(layout, target) : find(app, target)?.component;
    if (found !== undefined) return found;
  }
  return undefined;
}
