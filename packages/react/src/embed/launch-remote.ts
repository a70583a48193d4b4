import type { Call, Engine } from '@dash-weft/core';
import type { App } from '@dash-weft/view';
import { DashApp, type DashAppOptions, showBusy } from '@dash-weft/view';
import { explainFailure, type Fetch, readIndexPage } from './index-page';
import { InnerAddress } from './inner-address';
import { addStyles, runScripts } from './page-assets';

export interface RemoteOptions extends Omit<DashAppOptions, 'config' | 'base' | 'namespaces'> {
  url: string;
  fetch: Fetch;
  signal: AbortSignal;
}

/** Finds, loads and starts the app of a Dash server. */
export async function launchRemote(
  options: RemoteOptions,
  show: (app: App, address?: InnerAddress) => void,
): Promise<void> {
  const { signal, ownsPage } = options;
  const url = new URL(options.url, location.href);
  const page = await readIndexPage(url, options.fetch, signal);
  signal.throwIfAborted();
  let app: App | undefined;
  const [namespaces] = await Promise.all([runScripts(page, () => app), addStyles(page, signal)]);
  signal.throwIfAborted();

  const address = ownsPage ? undefined : new InnerAddress(url, page.base);
  const dcc = { Location: address?.Location, ...options.components?.dash_core_components };
  const components = { ...options.components, dash_core_components: dcc };
  const dash = new DashApp({ ...options, ...page, namespaces, components });
  app = dash.app;
  const { engine } = app;
  signal.addEventListener('abort', () => engine.stop());
  if (!ownsPage) keepTitle(engine);
  else showBusy(app, document.body, page.config.update_title);

  show(app, address);
  await dash.load();
  if (app.phase.name !== 'failed') return;
  const { error } = app.phase;
  const isSilent = (error as { status?: number }).status === 0;
  throw isSilent
    ? new Error(await explainFailure(new URL('_dash-layout', page.base), signal))
    : error;
}

/** Dash Pages sets the title from a clientside callback. */
function keepTitle(engine: Engine): void {
  const inner = engine.transport;
  const run = (call: Call) => {
    const { title } = document;
    try {
      return inner.run(call);
    } finally {
      if (document.title !== title) document.title = title;
    }
  };
  engine.transport = {
    run,
    usesSlot: (callback) => inner.usesSlot(callback),
    test: (call) => inner.test?.(call),
  };
}
