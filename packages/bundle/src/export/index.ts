// Takes the renderer's place in an exported app.
import type { Hooks } from '@dash-weft/core';
import { startExport } from '@dash-weft/export';
import { type App, appsOnPage, listenForButtons, publishGlobals, sharingOf } from '@dash-weft/view';

function theApp(): App {
  const [app] = appsOnPage();
  if (!app) throw new Error('The app has not started yet.');
  return app;
}

class DashRenderer {
  constructor(hooks?: Hooks | null) {
    Object.assign(window, { store: startExport(hooks ?? undefined).store.api });
  }
}

publishGlobals();
Object.assign(window, { DashRenderer, dash_weft: { ...window.dash_weft, ...sharingOf(theApp) } });
listenForButtons(theApp);
