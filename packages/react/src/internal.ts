/** What the bundle and the dev tools build on. It is not part of the published package. */
export type { App, DevTools } from './app';
export { type Config, DashApp } from './dash/dash-app';
export { appsOnPage } from './page/apps';
export { showBusy } from './page/busy';
export { type ComponentApi, publishGlobals } from './page/globals';
export { AppView } from './view/app-view';
export { useAppValue } from './view/context';
export { useStyles } from './view/styles';
