import type { Hooks, Props } from '@dash-weft/core';

/** What running a script left behind. */
export interface ScriptResult {
  /** The members of `dash_clientside`'s namespaces that it defined. */
  namespaces: Record<string, Props>;
  /** What it gave to `new DashRenderer`. */
  hooks?: Hooks;
  /** The message of what it threw. */
  thrown?: string;
  src: string;
}

/** What the apps of a page share, even if each has a copy of this code. */
interface Shared {
  /** Scripts cannot be unloaded, so each runs once. */
  scripts: Map<string, ScriptResult>;
  styles: Map<string, { element: Element; users: number; loaded: Promise<unknown> }>;
  /** Apps load one at a time, to tell whose clientside functions are whose. */
  turn: Promise<unknown>;
}

const SHARED = Symbol.for('dash-weft.assets');

export function shared(): Shared {
  const page = window as { [SHARED]?: Shared };
  page[SHARED] ??= { scripts: new Map(), styles: new Map(), turn: Promise.resolve() };
  return page[SHARED];
}

/** An element of the index page, for this document. A script that was parsed there would never run. */
export function copyOf<E extends HTMLElement>(source: E, nonce: string | undefined): E {
  const copy = document.createElement(source.localName) as E;
  for (const { name, value } of source.attributes) copy.setAttribute(name, value);
  copy.textContent = source.textContent;
  if (nonce) copy.nonce = nonce;
  return copy;
}
