import {
  type App,
  appsOnPage,
  listenForButtons,
  preloadUrlState,
  publishGlobals,
  sharingOf,
} from '@dash-weft/view';
import { DashRenderer, readConfig } from './renderer';

function theApp(): App {
  const [app] = appsOnPage();
  if (!app) throw new Error('The app has not started yet.');
  return app;
}

// The scripts that follow read these as they load, before any app has started.
publishGlobals();
const ours = { ...sharingOf(theApp), showAll: () => theApp().showAll() };
Object.assign(window, { DashRenderer, dash_weft: { ...window.dash_weft, ...ours } });
listenForButtons(theApp);
preloadUrlState(readConfig()?.weft?.urlState);
