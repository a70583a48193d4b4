// A React host for the tests. It runs on whichever React the page has loaded.
import { createElement, createRef } from 'react';
import { Dash } from '../../packages/react/src';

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

Object.assign(window, { mount, unmount, told, handle: (id = 'one') => places[id].ref.current });
