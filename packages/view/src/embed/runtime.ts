// The entry of a script that brings Weft's view to a window, and takes React from that window.
// `packages/view/build.mjs` builds it.
import { createElement, type ReactElement } from 'react';
import { AppView } from '../drawing/app-view';
import { publishGlobals } from '../page/globals';
import { startInFrame } from './frame/start-in-frame';
import { InlineView } from './inline/inline-view';
import { startInline } from './inline/start-inline';
import { RUNTIME, type Runtime } from './runtime-api';

/** The page's ReactDOM. React 16, which Dash 3 still offers, has no `createRoot`. */
interface PageReactDom {
  createRoot?(container: Element): { render(element: ReactElement): void; unmount(): void };
  render(element: ReactElement, container: Element): void;
  unmountComponentAtNode(container: Element): void;
}

/** Gives the function that unmounts it. */
function mount(element: ReactElement, container: Element): () => void {
  const { ReactDOM } = window as unknown as { ReactDOM: PageReactDom };
  const root = ReactDOM.createRoot?.(container);
  if (root) root.render(element);
  else ReactDOM.render(element, container);
  return () => (root ? root.unmount() : ReactDOM.unmountComponentAtNode(container));
}

const runtime: Runtime = {
  inFrame(run, hooks) {
    const container = document.getElementById('react-entry-point');
    if (!container) throw new Error('Weft needs #react-entry-point. Check the index string.');
    const { app, ...running } = startInFrame(run, hooks);
    mount(createElement(AppView, { app }), container);
    return running;
  },
  async inElement(run, container) {
    const inline = await startInline(run);
    run.signal.addEventListener('abort', mount(createElement(InlineView, { inline }), container));
    return inline;
  },
};

// The scripts that follow read these as they load.
publishGlobals();
Object.assign(window, { [RUNTIME]: runtime });
