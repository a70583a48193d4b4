import type { Call, Engine, Extension, Props } from '@dash-weft/core';
import type { App } from '../../app';
import { InnerAddress, isUnder } from '../moves/inner-address';
import { keepPageInLink } from '../moves/keep-page';
import { Moves } from '../moves/moves';
import { Visits } from '../moves/visit';
import type { Run, Running } from '../run';
import { createApp } from '../start';
import { resolveAttributes } from './attributes';
import { Clashes, checkVersions } from './clashes';
import { resolveProps } from './resolve';
import { runScripts } from './scripts';
import { addStyles } from './styles';

/** An app that is drawn among the host's own elements, by `InlineView`. */
export interface InlineApp extends Running {
  app: App;
  /** An event has entered the app, which is drawn in `container`. */
  heard?(event: Event, container: Element): void;
}

/** Loads and starts an app in the host's own document, on the React that is there. */
export async function startInline(run: Run): Promise<InlineApp> {
  const { page, signal } = run;
  let started: App | undefined;
  const [ran] = await Promise.all([runScripts(run, () => started), addStyles(run)]);
  signal.throwIfAborted();
  checkVersions(page, ran);
  const namespaces: Record<string, Props> = {};
  for (const [name, members] of ran.flatMap(({ result }) => Object.entries(result.namespaces)))
    namespaces[name] = { ...namespaces[name], ...members };

  const address = run.settings().ownsPage ? undefined : new InnerAddress(page.url, page.base);
  const declared = page.document.querySelector('base[href]')?.getAttribute('href');
  const here = () => {
    if (declared) return new URL(declared);
    if (address) return address.url;
    const shown = new URL(location.href);
    return isUnder(shown, page.base) ? shown : page.url;
  };
  const addresses: Extension = { present: (_, props) => resolveProps(props, here()) };
  const { app, load } = createApp(run, {
    address,
    namespaces,
    hooks: ran.findLast(({ result }) => result.hooks)?.result.hooks,
    extensions: [addresses, new Clashes(page, () => started as App)],
  });
  started = app;
  const resolveLinks = resolveAttributes(app, here);
  if (!address) return { app, ...load() };

  let container: Element | undefined;
  const visits = new Visits(app, address, run, window);
  const moves = new Moves(address, visits, () => container?.firstElementChild, false);
  address.visit = (url) => visits.go(url);
  keepPageInLink(app, address, run);
  address.subscribe(resolveLinks);
  containClientside(app.engine, moves);
  const heard = (event: Event, element: Element) => {
    container = element;
    moves.heard(event);
  };
  return { app, heard, ...load() };
}

/** What a clientside function does to the address is for the app. Dash Pages sets the title from one. */
function containClientside(engine: Engine, moves: Moves): void {
  const inner = engine.transport;
  const run = (call: Call) => {
    if (!call.callback.spec.clientside_function) return inner.run(call);
    const { title } = document;
    const restore = moves.divert();
    try {
      return inner.run(call);
    } finally {
      restore();
      if (document.title !== title) document.title = title;
    }
  };
  engine.transport = {
    run,
    usesSlot: (firing) => inner.usesSlot(firing),
    test: (call) => inner.test?.(call),
  };
}
