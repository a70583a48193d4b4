import { sleep } from '@dash-weft/core';
import type { DashApp } from '@dash-weft/view';
import { equals } from 'ramda';

interface ReloadHash {
  reloadHash: string;
  hard: boolean;
  packages: string[];
  /** `is_css` is the form before Dash 4.5. */
  files: { url: string; modified: number; type?: string; is_css?: boolean }[];
}

export type ServerStatus = 'available' | 'unavailable' | 'given up';

/** Polls the server, and follows its changes: styles in place, code by starting the app again. */
export async function watchServer(
  dash: DashApp,
  restart: () => void,
  tell: (status: ServerStatus) => void,
) {
  const { app, server, config } = dash;
  const { interval = 3000, max_retry = 8 } = config.hot_reload ?? {};
  const { signal } = app.engine;
  let known: ReloadHash | undefined;
  let errors = 0;
  for (; !signal.aborted; await sleep(interval, signal)) {
    const response = await server.send('_reload-hash', {}).catch(() => undefined);
    const now: ReloadHash | undefined = response?.ok
      ? await response.json().catch(() => undefined)
      : undefined;
    errors = response?.status === 500 ? errors + 1 : 0;
    if (errors > max_retry) return tell('given up');
    tell(now ? 'available' : 'unavailable');
    if (now && known && now.reloadHash !== known.reloadHash) {
      // The URL carries the tracked state across.
      app.urlState?.loaded?.address.bar.flush();
      const isSoft = !now.hard && equals([...now.packages].sort(), [...known.packages].sort());
      if (isSoft && !(await hasPageChanged())) {
        app.engine.stop();
        restart();
      } else if (
        now.files.length &&
        now.files.every((file) => file.is_css || file.type === 'css')
      ) {
        now.files.forEach(swapStyles);
      } else location.reload();
    }
    known = now ?? known;
  }
}

/** Weft's options, and each clientside callback that is written in Python, come only with the page. */
async function hasPageChanged(): Promise<boolean> {
  const html = await fetch(location.origin + location.pathname + location.search).then(
    (response) => response.text(),
    () => '',
  );
  const page = new DOMParser().parseFromString(html, 'text/html');
  const known = new Set(inlineScriptsOf(document));
  return (
    inlineScriptsOf(page).some((code) => !known.has(code)) ||
    !equals(optionsOf(page), optionsOf(document))
  );
}

function inlineScriptsOf(page: Document): (string | null)[] {
  return [...page.querySelectorAll('script:not([src], [type$="json"])')].map((s) => s.textContent);
}

/** Without `fastQuick`, which is no option: it changes as the server runs callbacks. */
function optionsOf(page: Document): object {
  const { weft } = JSON.parse(page.getElementById('_dash-config')?.textContent ?? '{}');
  return { ...weft, fastQuick: undefined };
}

function swapStyles({ url, modified }: ReloadHash['files'][number]): void {
  const { pathname } = new URL(url, location.href);
  const olds = [...document.querySelectorAll('link')].filter(
    (link) => new URL(link.href, location.href).pathname === pathname,
  );
  const removeOlds = () => {
    for (const old of olds) old.remove();
  };
  if (modified <= 0) {
    removeOlds();
    return;
  }
  const link = Object.assign(document.createElement('link'), {
    rel: 'stylesheet',
    href: `${url}?m=${modified}`,
  });
  link.onload = removeOlds;
  // Its place decides which rules win.
  if (olds[0]) olds[0].after(link);
  else document.head.append(link);
}
