// A React host for the tests. It runs on whichever React the page has loaded.
import { createElement, createRef } from 'react';
import { Dash } from '../../../packages/react/src';

const places = {};
/** What each app has told the host. */
const told = [];

/** Draws a `<Dash>` in the element with this id, or gives the one there new props. */
function mount(props, id = 'one') {
  places[id] ??= { root: ReactDOM.createRoot(document.getElementById(id)), ref: createRef() };
  const { root, ref } = places[id];
  root.render(
    createElement(Dash, {
      ref,
      onReady: () => told.push('ready'),
      onError: (error) => told.push(error instanceof Error ? error.message : 'not an Error'),
      ...props,
    }),
  );
}

function unmount(id = 'one') {
  places[id].root.unmount();
  delete places[id];
}

/** For the second run of the scenarios, which look for what an app's own page has. */
function embedThisPage(props) {
  const store = () => [...(window[Symbol.for('dash-weft.apps')] ?? [])][0]?.store.api;
  Object.defineProperty(window, 'store', { get: store });
  const loading = createElement('div', { className: '_dash-loading' });
  // The element that <Dash> puts around the app stands for the entry point.
  const name = () =>
    document.querySelector('#one > [style]')?.setAttribute('id', 'react-entry-point');
  new MutationObserver(name).observe(document.getElementById('one'), { childList: true });
  mount({ ...props, loading });
}

const handle = (id = 'one') => places[id].ref.current;
Object.assign(window, { mount, unmount, told, handle, embedThisPage });
