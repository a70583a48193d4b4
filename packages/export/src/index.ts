import type { Hooks } from '@dash-weft/core';
import type { App } from '@dash-weft/view';
import { createApp } from './page/create-app';
import { startReader } from './reader';
import { readManifest, type Start } from './results/manifest';

/** Starts the app of an export's page. While the command makes the export, it has no results yet. */
export function startExport(hooks: Hooks | undefined): App {
  const { data } = readManifest();
  if (data !== null) return startReader(data, hooks);
  let begin!: (start: Pick<Start, 'layout' | 'dependencies'>) => void;
  const start = new Promise<Parameters<typeof begin>[0]>((resolve) => {
    begin = resolve;
  });
  const page = createApp({ start, mayTick: () => false });
  const weftExploration = import('./explorer').then(({ explore }) => explore(page, begin));
  Object.assign(window, { weftExploration });
  return page.app;
}
