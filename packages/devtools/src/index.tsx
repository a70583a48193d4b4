import type { Problem } from '@dash-weft/core';
import type { ComponentApi, DashApp, DevTools } from '@dash-weft/view';
import { checkCycles, checkDefinitions } from '@dash-weft/view';
import type { ReactNode } from 'react';
import { checkAgainstLayout } from './checks/layout';
import { checkProps } from './checks/props';
import { type ServerStatus, watchServer } from './hot-reload';
import { Journal } from './journal';
import { LoadRecord } from './load/record';
import { Menu } from './menu';

/** Each of Dash's `dev_tools_*` options turns on its part. `restart` starts the app anew in the same page. */
export function createDevTools(dash: DashApp, restart: () => void): DevTools {
  const { config, app } = dash;
  const { engine } = app;
  const report = (problems: Problem[]) => {
    for (const problem of problems) engine.report(problem);
  };
  const validates = config.validate_callbacks ?? true;
  const journal = new Journal(engine);
  if (config.ui) engine.extensions.push(journal);
  // An embedded app shares the browser's record of requests with its host.
  const load =
    config.ui && app.options.ownsPage
      ? new LoadRecord(app, config.requests_pathname_prefix)
      : undefined;

  let status: ServerStatus | undefined;
  if (config.hot_reload) {
    status = 'available';
    void watchServer(dash, restart, (now) => {
      if (now === status) return;
      status = now;
      engine.notifier.mark();
      engine.wake();
    });
  }

  // This module has its own copy of the code that it imports, so the contexts come from the page.
  const api = window.dash_component_api as ComponentApi;
  const Frame = ({ children }: { children: ReactNode }) => (
    <div id="_dash-global-error-container">
      <div>
        <div id="_dash-app-content">{children}</div>
      </div>
      <Menu dash={dash} api={api} journal={journal} load={load} status={() => status} />
    </div>
  );

  return {
    checkCallbacks(callbacks) {
      if (!validates) return callbacks;
      const faults = checkDefinitions(callbacks);
      report(faults.length ? faults : checkCycles(callbacks));
      return faults.length ? [] : callbacks;
    },
    checkLayout: () => report(checkAgainstLayout(dash)),
    checkProps: config.props_check ? checkProps : undefined,
    Frame: config.ui ? Frame : undefined,
  };
}
