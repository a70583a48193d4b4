import type { Hooks } from '@dash-weft/core';
import { type App, showBusy } from '@dash-weft/view';
import { createApp } from '../page/create-app';
import type { Start } from '../results/manifest';
import { StoredResults } from '../results/stored-results';
import { followPages, homeAddress, tolerantHistory } from './navigation';
import { Notice } from './notice';
import { Reader } from './reader';

/** Runs an exported app for its reader. `data` is the folder of its results. */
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

  let goodUrl: URL | undefined;
  const notice = new Notice(() => {
    if (goodUrl && goodUrl.href !== address.url.href) address.move(goodUrl, { isAnnounced: false });
    if (!reader.goBack()) location.assign(homeAddress());
  });
  const reader = new Reader(app.engine, {
    results,
    stored: () => stored.callbacks,
    hooks: dash.server.options.hooks,
    hasLink: location.href !== homeAddress(),
    isReady: () => app.phase.name === 'ready',
    settled(miss, outdated) {
      if (miss) return notice.show(miss, outdated);
      notice.hide();
      goodUrl = address.url;
    },
  });

  void dash.load();
  followPages(app, address);
  showBusy(app, container, dash.config.update_title);
  draw(true);
  return app;
}
