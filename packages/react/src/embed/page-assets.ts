import { type Id, isRecord, type Path, type Props } from '@dash-weft/core';
import type { App } from '@dash-weft/view';
import { addResource, clientside, publishGlobals, setProps } from '@dash-weft/view';
import * as React from 'react';
import * as ReactDOM from 'react-dom';
import * as ReactDOMClient from 'react-dom/client';
import type { IndexPage } from './index-page';

/** What the apps of a page share. */
interface Shared {
  /** Scripts cannot be unloaded, so each runs once. */
  scripts: Map<string, Promise<void>>;
  /** The clientside namespaces as each script left them. */
  namespaces: Map<string, Record<string, Props>>;
  styles: Map<string, { element: Element; users: number; loaded: Promise<unknown> }>;
  /** Apps load one at a time, to tell whose clientside functions are whose. */
  turn: Promise<unknown>;
}

const SHARED = Symbol.for('dash-weft.assets');

function shared(): Shared {
  const page = window as { [SHARED]?: Shared };
  page[SHARED] ??= {
    scripts: new Map(),
    namespaces: new Map(),
    styles: new Map(),
    turn: Promise.resolve(),
  };
  return page[SHARED];
}

/** Adds the app's styles until `signal` is aborted. */
export function addStyles({ styles }: IndexPage, signal: AbortSignal): Promise<unknown> {
  const all = shared().styles;
  const loads = styles.map((source) => {
    const key = source.outerHTML;
    let entry = all.get(key);
    if (!entry) {
      const element = document.head.appendChild(document.importNode(source, true));
      const loaded = new Promise((resolve) => {
        element.onload = element.onerror = resolve;
      });
      entry = { element, users: 0, loaded };
      all.set(key, entry);
    }
    const used = entry;
    used.users++;
    signal.addEventListener('abort', () => {
      if (--used.users) return;
      used.element.remove();
      all.delete(key);
    });
    return used.loaded;
  });
  return Promise.all(loads);
}

/** Runs the app's scripts on the host's React. Gives the clientside namespaces that they defined. */
export function runScripts(
  page: IndexPage,
  app: () => App | undefined,
): Promise<Record<string, Props>> {
  const state = shared();
  const run = async () => {
    const globals = window as unknown as Props;
    // Copies, as a module's exports are frozen and Dash's shim writes into React.
    globals.React ??= { ...React };
    globals.ReactDOM ??= { ...ReactDOM, ...ReactDOMClient };
    publishGlobals();
    const own: Record<string, Props> = {};
    for (const { src } of page.scripts) if (src && !state.scripts.has(identity(src))) preload(src);
    for (const script of page.scripts) {
      const defined = script.src
        ? await runOnce(script)
        : await definedBy(() => runInline(script.text, app));
      for (const [name, members] of Object.entries(defined))
        own[name] = { ...own[name], ...members };
    }
    return own;
  };
  const result = state.turn.then(run);
  state.turn = result.catch(() => {});
  return result;
}

function preload(src: string): void {
  const link = Object.assign(document.createElement('link'), {
    rel: 'preload',
    as: 'script',
    href: src,
  });
  link.onload = link.onerror = () => link.remove();
  document.head.append(link);
}

/** A library is the same whichever server it comes from. The first version to load stays. */
function identity(src: string): string {
  return /_dash-component-suites\/(.*)/.exec(src)?.[1]?.replace(/\.v[\w-]+m\w+/, '') ?? src;
}

async function runOnce(script: HTMLScriptElement): Promise<Record<string, Props>> {
  const { scripts, namespaces } = shared();
  const key = identity(script.src);
  if (!scripts.has(key)) {
    const attributes = Object.fromEntries(
      [...script.attributes].map(({ name, value }) => [name, value]),
    );
    const loading = addResource('script', attributes);
    namespaces.set(key, await definedBy(() => loading));
    scripts.set(key, loading);
  }
  return namespaces.get(key) ?? {};
}

/** The members of `dash_clientside`'s namespaces that are new after `run`. */
async function definedBy(run: () => unknown): Promise<Record<string, Props>> {
  const namespaces = () =>
    Object.entries(clientside()).filter((entry): entry is [string, Props] => isRecord(entry[1]));
  const before = new Map(namespaces().map(([name, members]) => [name, { ...members }]));
  await run();
  return Object.fromEntries(
    namespaces().flatMap(([name, members]) => {
      const fresh = Object.entries(members).filter(
        ([member, value]) => before.get(name)?.[member] !== value,
      );
      return fresh.length ? [[name, Object.fromEntries(fresh)]] : [];
    }),
  );
}

/** An inline clientside function gets a `dash_clientside` whose `set_props` reaches its own app, even later. */
function runInline(code: string, app: () => App | undefined): void {
  const own = (target: Id | Path, props: Props) => setProps(target, props, app());
  const scope = new Proxy({} as Props, {
    get: (_, name: string) => (name === 'set_props' ? own : clientside()[name]),
    set: (_, name: string, value) => Reflect.set(clientside(), name, value),
  });
  const script = Object.assign(document.createElement('script'), { scope });
  script.text = code.includes('_dashprivate_clientside_funcs')
    ? `((dash_clientside) => {${code.replaceAll('window.dash_clientside', 'dash_clientside')}\n})(document.currentScript.scope)`
    : code;
  document.head.appendChild(script).remove();
}
