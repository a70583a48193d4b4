import { type Hooks, type Id, isRecord, type Path, type Props } from '@dash-weft/core';
import type { App } from '../../app';
import { clientside, publishGlobals, setProps } from '../../page/globals';
import { isRenderer, reactGlobalOf } from '../index-page';
import type { Run } from '../run';
import { shadow } from '../shadow';
import { holdLoadListeners } from './load-events';
import { kindOf, libraryFileOf } from './script-kind';
import { copyOf, type ScriptResult, shared } from './shared';

/** A script of the app's, and what came of it: now, or when an earlier app ran it. */
export interface Ran {
  src: string;
  result: ScriptResult;
}

const isClientside = ({ text }: HTMLScriptElement) =>
  text.includes('_dashprivate_clientside_funcs');

/** Runs the app's scripts in the host's page as a browser would, but for React and the renderer. */
export function runScripts(run: Run, app: () => App | undefined): Promise<Ran[]> {
  const state = shared();
  const result = state.turn.then(() => runInOrder(run, app));
  state.turn = result.catch(() => {});
  return result;
}

async function runInOrder(run: Run, app: () => App | undefined): Promise<Ran[]> {
  run.signal.throwIfAborted();
  publishGlobals();
  const { nonce } = run.settings();
  const { scripts: known } = shared();
  const all = [...run.page.document.scripts].filter(
    (script) => !isRenderer(script) && !reactGlobalOf(script),
  );
  const ofKind = (kind: ReturnType<typeof kindOf>) => all.filter((one) => kindOf(one) === kind);
  for (const source of ofKind('data')) {
    const block = document.head.appendChild(copyOf(source, nonce));
    run.signal.addEventListener('abort', () => block.remove());
  }
  const sources = [...ofKind('runs'), ...ofKind('runs later')];
  const keyOf = ({ src, text }: HTMLScriptElement) =>
    src ? (libraryFileOf(src)?.path ?? src) : `${run.page.base} ${text}`;
  for (const source of sources) if (source.src && !known.has(keyOf(source))) preload(source, nonce);

  let current: HTMLScriptElement | undefined;
  const loading = new AbortController();
  const isApps = () =>
    document.currentScript ? document.currentScript === current : current?.type === 'module';
  const callLoadListeners = holdLoadListeners(isApps, loading.signal);
  const ran: Ran[] = [];
  for (const source of sources) {
    current = copyOf(source, nonce);
    // These run for each app, as each has a `set_props` of its own.
    if (isClientside(source)) giveOwnSetProps(current, app);
    const result = known.get(keyOf(source)) ?? (await execute(current));
    if (result && !isClientside(source)) known.set(keyOf(source), result);
    if (result) ran.push({ src: source.src, result });
  }
  loading.abort();
  callLoadListeners();
  return ran;
}

/** The scripts run one by one, and need not be fetched so. */
function preload({ src, type, crossOrigin, integrity }: HTMLScriptElement, nonce = ''): void {
  const rel = type === 'module' ? 'modulepreload' : 'preload';
  const link = document.createElement('link');
  Object.assign(link, { rel, as: 'script', href: src, crossOrigin, integrity, nonce });
  link.onload = link.onerror = () => link.remove();
  document.head.append(link);
}

/** Gives nothing for a file that is missing. The browser has said so, and the page goes on. */
async function execute(script: HTMLScriptElement): Promise<ScriptResult | undefined> {
  const result: ScriptResult = { namespaces: {}, src: script.src };
  const life = new AbortController();
  function DashRenderer(hooks?: Hooks | null) {
    result.hooks = hooks ?? undefined;
  }
  shadow(window, 'DashRenderer', DashRenderer, life.signal);
  const onError = ({ message }: ErrorEvent) => {
    if (document.currentScript === script) result.thrown = message;
  };
  addEventListener('error', onError, { signal: life.signal });
  const definedSince = watchNamespaces();
  const isLoaded = await new Promise<boolean>((resolve) => {
    script.addEventListener('load', () => resolve(true));
    script.addEventListener('error', () => resolve(false));
    document.head.append(script);
    // A module in the page sends no event, and runs in a later task.
    if (!script.src && script.type === 'module') setTimeout(resolve, 0, true);
    else if (!script.src) resolve(true);
  });
  life.abort();
  if (!isLoaded) script.remove();
  else if (!script.src && script.type !== 'module') script.remove();
  return isLoaded ? { ...result, namespaces: definedSince() } : undefined;
}

/** The result gives the members of `dash_clientside`'s namespaces that are new by then. */
function watchNamespaces(): () => Record<string, Props> {
  const namespaces = () =>
    Object.entries(clientside()).filter((entry): entry is [string, Props] => isRecord(entry[1]));
  const before = new Map(namespaces().map(([name, members]) => [name, { ...members }]));
  return () =>
    Object.fromEntries(
      namespaces().flatMap(([name, members]) => {
        const fresh = Object.entries(members).filter(
          ([member, value]) => before.get(name)?.[member] !== value,
        );
        return fresh.length ? [[name, Object.fromEntries(fresh)]] : [];
      }),
    );
}

/** An inline clientside function gets a `dash_clientside` whose `set_props` reaches its own app, even later. */
function giveOwnSetProps(script: HTMLScriptElement, app: () => App | undefined): void {
  const own = (target: Id | Path, props: Props) => setProps(target, props, app());
  const scope = new Proxy({} as Props, {
    get: (_, name: string) => (name === 'set_props' ? own : clientside()[name]),
    set: (_, name: string, value) => Reflect.set(clientside(), name, value),
  });
  const code = script.text.replaceAll('window.dash_clientside', 'dash_clientside');
  script.text = `((dash_clientside) => {${code}\n})(document.currentScript.scope)`;
  Object.assign(script, { scope });
}
