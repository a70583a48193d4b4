import { type EmbedOptions, embed, openFrame, type Run, startInline } from '@dash-weft/view';
import * as React from 'react';
import * as ReactDOM from 'react-dom';
import * as ReactDOMClient from 'react-dom/client';
import type { Stage } from './stage';

/** Each is a function that loads the file, if it has been built. */
const runtimes = import.meta.glob<string>('../../../view/dist/runtime.js', {
  query: '?raw',
  import: 'default',
});

export function launchRemote(options: Stage & Omit<EmbedOptions, 'place'>): void {
  const place = (run: Run) => {
    run.signal.addEventListener('abort', () => options.show({}));
    return run.settings().isolate ? placeInFrame(run, options) : placeInline(run, options);
  };
  embed({ ...options, place });
}

async function placeInline(run: Run, { show }: Stage): Promise<void> {
  const globals = window as { React?: object; ReactDOM?: object };
  // Copies, as a module's exports are frozen and Dash's shim writes into React.
  globals.React ??= { ...React };
  globals.ReactDOM ??= { ...ReactDOM, ...ReactDOMClient };
  const inline = await startInline(run);
  if (!run.signal.aborted) show({ running: inline, inline });
  await inline.started;
}

async function placeInFrame(run: Run, { container, show }: Stage): Promise<void> {
  const [load] = Object.values(runtimes);
  if (!load) throw new Error("`isolate` needs Weft's runtime. Run `pnpm build` in the repository.");
  const text = await load();
  run.signal.throwIfAborted();
  const running = await openFrame(run, container() as Element, { text });
  await running.started;
  if (!run.signal.aborted) show({ running });
}
