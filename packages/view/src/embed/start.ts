import type { Extension, Hooks } from '@dash-weft/core';
import type { App } from '../app';
import { showBusy } from '../page/busy';
import { likeliestApp } from '../page/globals';
import { listenForButtons, sharingOf } from '../page/sharing';
import { DashApp } from '../server/dash-app';
import { handleOf } from './handle';
import { HostExtension } from './host';
import { followingAddress } from './moves/components';
import type { InnerAddress } from './moves/inner-address';
import type { Run, Running } from './run';

export interface StartOptions {
  /** With none, the app is on the browser's own address. */
  address: InnerAddress | undefined;
  hooks: Hooks | undefined;
  namespaces?: Record<string, unknown>;
  extensions?: Extension[];
}

/** Makes the app of a run, in the document that this code runs in. `load` starts it. */
export function createApp(run: Run, options: StartOptions): { app: App; load(): Running } {
  const { page, signal, urlState } = run;
  const { address, hooks, namespaces, extensions = [] } = options;
  const { components, notices, ownsPage, isolate } = run.settings();
  let host!: HostExtension;
  const dash = new DashApp({
    config: page.config,
    base: page.base,
    history: urlState?.adapter,
    urlState,
    hooks,
    notices,
    namespaces,
    ownsPage: !address,
    components: address ? followingAddress(address, components) : components,
    // Apps read the Referer for the page that they are on. The host's address is not their business.
    fetch: async (url, init) =>
      run.fetch(url, address?.isOnHost ? { ...init, referrer: address.url.href } : init),
    extensions(engine) {
      host = new HostExtension(engine, run.settings);
      return [host, ...extensions];
    },
  });
  const { app } = dash;
  signal.addEventListener('abort', () => app.engine.stop());
  const entry = isolate ? document.getElementById('react-entry-point') : null;
  showBusy(app, entry ?? document.body, ownsPage ? page.config.update_title : null);
  window.dash_weft = { ...sharingOf(likeliestApp), ...window.dash_weft };
  listenForButtons(
    () => app,
    (event) => app.lastEvent === event,
    app.engine.signal,
  );

  const start = async () => {
    await dash.load();
    if (app.phase.name === 'failed') throw app.phase.error;
  };
  return {
    app,
    load: () => ({ handle: handleOf(app), update: () => host.update(), started: start() }),
  };
}
