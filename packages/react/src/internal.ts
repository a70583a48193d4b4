/** What the bundle and the dev tools build on. It is not part of the published package. */
export type { App, DevTools } from './app';
export { type Config, DashApp } from './dash/dash-app';
export { appsOnPage } from './page/apps';
export { type ComponentApi, publishGlobals } from './page/globals';
export { swapTitleWhileBusy } from './page/title';
export { AppView } from './view/app-view';
export { useAppValue } from './view/context';
export { useStyles } from './view/styles';
