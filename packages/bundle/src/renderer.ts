import type { Hooks } from '@dash-weft/core';
import { AppView, browserHistory, type Config, DashApp, showBusy } from '@dash-weft/view';
import { createElement, type ReactElement } from 'react';
import { baseOf } from './base';
import { fingerprintChunks } from './chunks';
import { EARLY, page as earlyPage, fetchAfterEarly } from './early/requests';
import { LIBRARIES, page } from './libraries/handover';
import { pageLoaded } from './page-loaded';

/** The page's ReactDOM. React 16, which Dash 3 still offers, has no `createRoot`. */
interface PageReactDom {
  createRoot?(container: Element): { render(element: ReactElement): void };
  render(element: ReactElement, container: Element): void;
}

export function readConfig(): Config | undefined {
  const text = document.getElementById('_dash-config')?.textContent;
  return text ? JSON.parse(text) : undefined;
}

/** What Dash's launcher script constructs. */
export class DashRenderer {
  constructor(hooks?: Hooks | null) {
    const container = document.getElementById('react-entry-point');
    const config = readConfig();
    if (!container || !config) {
      throw new Error('The index string needs #react-entry-point and #_dash-config.');
    }
    const { ReactDOM } = window as unknown as { ReactDOM: PageReactDom };
    const root = ReactDOM.createRoot?.(container) ?? {
      render: (e) => ReactDOM.render(e, container),
    };
    fingerprintChunks();
    let generation = 0;
    const start = () => {
      const { app } = launch(config, hooks ?? undefined, start);
      showBusy(app, container, config.update_title);
      root.render(createElement(AppView, { app, key: generation++ }));
    };
    start();
  }
}

function launch(config: Config, hooks: Hooks | undefined, restart: () => void): DashApp {
  const libraries = page[LIBRARIES];
  const debugs = config.ui || config.props_check || config.hot_reload || config.validate_callbacks;
  const loaded = pageLoaded();
  const dash = new DashApp({
    config,
    hooks,
    base: baseOf(config),
    fetch: fetchAfterEarly(),
    prepare: (layout) => Promise.all([libraries?.loadFor(layout), loaded]),
    history: browserHistory(),
    ownsPage: true,
    devTools: debugs
      ? async () => (await import('@dash-weft/devtools')).createDevTools(dash, restart)
      : undefined,
  });
  libraries?.serve(dash.app);
  earlyPage[EARLY]?.serve(dash.app);
  Object.assign(window, { store: dash.app.store.api });
  void dash.load();
  return dash;
}
