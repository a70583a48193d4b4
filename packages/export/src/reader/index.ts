import type { Hooks } from '@dash-weft/core';
import { type App, showBusy } from '@dash-weft/view';
import { createApp } from '../page/create-app';
import { rewind, type Snapshot, snapshotOf } from '../page/rewind';
import type { Start } from '../results/manifest';
import { StoredResults } from '../results/stored-results';
import { LookupTransport } from './lookup-transport';
import { followPages, homeAddress, tolerantHistory } from './navigation';
import { Notice } from './notice';
import { Outdated } from './outdated';

/** Runs an exported app for its reader. */
export function startReader(data: string, hooks: Hooks | undefined): App {
  const results = new StoredResults((name) => window.weftFiles.readData(`${data}/${name}.js`));
  let stored: Pick<Start, 'callbacks' | 'timers'> = { callbacks: {}, timers: {} };
  const start = results.start().then((loaded) => {
    stored = loaded;
    return loaded;
  });
  const { app, dash, address, container, draw } = createApp({
    start,
    hooks,
    history: tolerantHistory(),
    mayTick: (id, count) =>
      !Object.hasOwn(stored.timers, id) || !!stored.timers[id]?.includes(count),
  });
  const { engine } = app;
  const outdated = new Outdated(
    engine,
    ({ callback }) => stored.callbacks[callback.index]?.sets ?? [],
  );
  const transport = new LookupTransport(
    engine.transport,
    results,
    () => stored.callbacks,
    outdated,
    dash.server.options.hooks,
  );
  engine.transport = transport;

  /** The last view in which nothing was out of date. */
  let good: { snapshot: Snapshot; url: URL } | undefined;
  const notice = new Notice(() => {
    if (!good) return location.assign(homeAddress());
    transport.isMuted = true;
    outdated.clear();
    if (address.url.href !== good.url.href) address.move(good.url, { isAnnounced: false });
    rewind(engine, good.snapshot);
    engine.wake();
  });
  engine.extensions.push({
    wrote: (change, source) => outdated.wrote(change, source),
    idle() {
      transport.isMuted = false;
      transport.isFirstView &&= app.phase.name !== 'ready';
      const { cause } = outdated;
      if (cause) return notice.show(cause, outdated.nodes());
      notice.hide();
      if (app.phase.name === 'ready') good = { snapshot: snapshotOf(engine), url: address.url };
    },
  });

  void dash.load();
  followPages(app, address);
  showBusy(app, container, dash.config.update_title);
  draw(true);
  return app;
}
