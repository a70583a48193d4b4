import type { App } from '../app';

/** The globals that libraries use are shared by the whole page, so the list of apps is kept there too. */
const APPS = Symbol.for('dash-weft.apps');

export function appsOnPage(): Set<App> {
  const page = window as { [APPS]?: Set<App> };
  page[APPS] ??= new Set();
  return page[APPS];
}

/** Libraries hand paths to global functions, so no two apps may have the same ones. */
export function freeRootKey(): string {
  const taken = new Set([...appsOnPage()].map((app) => app.engine.tree.rootKey));
  let key = 'components';
  for (let n = 2; taken.has(key); n++) key = `components${n}`;
  return key;
}
