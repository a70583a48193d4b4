export { App, type AppOptions, appsOnPage, type DevTools, type Implementation } from './app';
export { loadControl } from './control/load';
export { AppView } from './drawing/app-view';
export { useAppValue, useDashContext } from './drawing/context';
export { useStyles } from './drawing/styles';
export { showBusy } from './page/busy';
export { type ComponentApi, clientside, publishGlobals, setProps } from './page/globals';
export { addResource } from './page/resources';
export { type Config, DashApp, type DashAppOptions } from './server/dash-app';
