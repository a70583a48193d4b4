import {
  type Extension,
  type Hooks,
  isRecord,
  type LayoutMiddleware,
  type Write,
  written,
} from '@dash-weft/core';
import { factsOf } from '@dash-weft/core/components';
import type { HistoryAdapter } from '@dash-weft/url-state';
import { AppView, type Config, DashApp, followingAddress, InnerAddress } from '@dash-weft/view';
import { createElement, type ReactNode } from 'react';
import { APP_ORIGIN, readManifest, type Start } from '../results/manifest';
import './files';

export interface AppSettings {
  start: Promise<Pick<Start, 'layout' | 'dependencies'>>;
  hooks?: Hooks;
  history?: HistoryAdapter;
  /** Whether the timer with this id may reach this count. */
  mayTick(id: string, count: unknown): boolean;
}

/** The page's ReactDOM. React 16, which Dash 3 still offers, has no `createRoot`. */
interface PageReactDom {
  createRoot?(container: Element): { render(element: ReactNode): void };
  render(element: ReactNode, container: Element): void;
}

export type ExportPage = ReturnType<typeof createApp>;

/** Makes the app of an export's page. The reader and the explorer run the same one. */
export function createApp({ start, hooks, history, mayTick }: AppSettings) {
  const container = document.getElementById('react-entry-point') as HTMLElement;
  const config: Config = JSON.parse(document.getElementById('_dash-config')?.textContent ?? '');
  const { prefix, plotly } = readManifest();
  const files = window.weftFiles;
  const base = new URL(prefix, APP_ORIGIN);
  const address = new InnerAddress(base, base.href);
  address.subscribe(() => {
    files.page = address.url;
  });
  const dash = new DashApp({
    config,
    hooks,
    history,
    base: base.href,
    components: followingAddress(address),
    async fetch(url) {
      const { layout, dependencies } = await start;
      return new Response(JSON.stringify(url.includes('_dash-layout') ? layout : dependencies));
    },
    extensions: () => [{ middleware: holdTimers(mayTick) }, filesInStyles],
  });
  if (plotly) window._dashPlotlyJSURL = files.addressOf(plotly);
  const { ReactDOM } = window as unknown as { ReactDOM: PageReactDom };
  const root = ReactDOM.createRoot?.(container) ?? {
    render: (element) => ReactDOM.render(element, container),
  };
  const { app } = dash;
  const draw = (isDrawn: boolean) => root.render(isDrawn ? createElement(AppView, { app }) : null);
  return { app, dash, address, container, draw };
}

function holdTimers(mayTick: AppSettings['mayTick']): LayoutMiddleware {
  const isHeld = ({ node, props }: Write<unknown>) =>
    Object.entries(props).some(
      ([prop, count]) =>
        factsOf(node.component, prop)?.kind === 'tick' && !mayTick(node.key ?? '', count),
    );
  return () => (next) => (action) => {
    if (!written.match(action) || action.payload.source !== 'user') return next(action);
    const writes = action.payload.writes.filter((write) => !isHeld(write));
    return writes.length
      ? next(written({ ...action.payload, writes }))
      : { writes, entered: [], left: [] };
  };
}

/** A background image is named in a style, and in no attribute of its own. */
const filesInStyles: Extension = {
  present(_, props) {
    const namesFile = (value: unknown): value is string =>
      typeof value === 'string' && value.includes('url(');
    const { style } = props;
    if (!isRecord(style) || !Object.values(style).some(namesFile)) return props;
    const located = Object.entries(style).map(([name, value]) => [
      name,
      namesFile(value) ? window.weftFiles.locateInCss(value) : value,
    ]);
    return { ...props, style: Object.fromEntries(located) };
  },
};
