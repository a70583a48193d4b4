import {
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
import { DashContext, useDashContext } from '../view/context';
import { ExternalWrapper } from '../view/external-wrapper';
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
    _dashPlotlyJSURL?: string;
  }
}

/** The apps on the page. The globals are shared, so this is kept with them. */
const APPS = Symbol.for('dash-weft.apps');

export function appsOnPage(): Set<App> {
  const page = window as { [APPS]?: Set<App> };
  page[APPS] ??= new Set();
  return page[APPS];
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
  const scope = Object.assign(clientside(), { set_props: setProps, Patch: PatchBuilder });
  scope.clean_url ??= cleanUrl;
  if (window.dash_component_api?.DashContext === DashContext) return window.dash_component_api;
  window.dash_component_api = Object.assign(window.dash_component_api ?? {}, createApi());
  return window.dash_component_api;
}

function createApi() {
  const DevtoolContext = createContext<DevtoolPopup>({});
  const useDevtool = () => useContext(DevtoolContext);
  const useDevtoolMenuButtonClassName = (name: string) =>
    `dash-debug-menu__button${useDevtool().popup === name ? ' dash-debug-menu__button--selected' : ''}`;
  const devtool = { DevtoolContext, useDevtool, useDevtoolMenuButtonClassName };
  return { DashContext, useDashContext, ExternalWrapper, getLayout, stringifyId: idKey, devtool };
}

const isPath = (target: Id | Path): target is Path => Array.isArray(target);

function find({ engine: { tree } }: App, target: Id | Path): LayoutNode | undefined {
  return isPath(target) ? tree.at(target) : tree.ids.byKey.get(idKey(target));
}

function setProps(target: Id | Path, props: Props): void {
  for (const app of appsOnPage()) {
    const node = find(app, target);
    if (!node) continue;
    app.engine.set(node, props, 'script');
    return;
  }
  console.warn(`set_props: no component is at ${JSON.stringify(target)}.`);
}

function getLayout(target: Id | Path): unknown {
  for (const app of appsOnPage()) {
    const { layout } = app.engine.store.getState();
    const found = isPath(target) ? readPath(layout, target) : find(app, target)?.component;
    if (found !== undefined) return found;
  }
  return undefined;
}
