import type { Hooks } from '@dash-weft/core';
import type { App } from '../../app';
import { InnerAddress } from '../moves/inner-address';
import { keepPageInAddressBar, keepPageInLink } from '../moves/keep-page';
import { Moves } from '../moves/moves';
import { Visits } from '../moves/visit';
import type { Run, Running } from '../run';
import { createApp } from '../start';
import { showAddress } from './address';
import { FrameHeight } from './height';

const APP_EVENTS = ['click', 'keydown', 'keypress', 'input', 'submit', 'pointerdown'];

/** Runs inside the frame, where the whole window is the app's. */
export function startInFrame(run: Run, hooks: Hooks | undefined): Running & { app: App } {
  const frame = frameElement as HTMLIFrameElement;
  const address = new InnerAddress(new URL(run.page.url), run.page.base);
  const { app, load } = createApp(run, { address, hooks });
  const { signal } = app.engine;
  Object.assign(window, { store: app.store.api });
  app.pageUrl = () => parent.location.href;
  // Once the frame has left the page, none of its listeners is called any more.
  addEventListener('pagehide', ({ persisted }) => persisted || app.engine.stop());

  const visits = new Visits(app, address, run, parent);
  const moves = new Moves(address, visits, () => frame, true);
  address.visit = (url) => visits.go(url);
  address.subscribe(() => showAddress(window, address.url));
  moves.divert();
  const heard = (event: Event) => {
    app.lastEvent = event;
    moves.heard(event);
  };
  for (const type of APP_EVENTS) addEventListener(type, heard, true);

  if (run.settings().ownsPage) {
    keepPageInAddressBar(app, address, parent);
    shareTitle(parent.document);
  } else keepPageInLink(app, address, run);
  addEventListener('weft:notice', (event) => {
    const { detail } = event as CustomEvent;
    if (!parent.dispatchEvent(new CustomEvent(event.type, { detail, cancelable: true })))
      event.preventDefault();
  });

  const running = load();
  const started = running.started.then(() => new FrameHeight(frame, signal).follow());
  return { ...running, app, started };
}

function shareTitle(host: Document): void {
  const share = () => {
    if (host.title !== document.title) host.title = document.title;
  };
  share();
  new MutationObserver(share).observe(document.head, {
    subtree: true,
    childList: true,
    characterData: true,
  });
}
