import type { Run } from '../run';
import { resolveCss } from './resolve';
import { copyOf, shared } from './shared';

/** Adds the app's styles to the host's page for the length of the run. */
export function addStyles({ page, signal, settings }: Run): Promise<unknown> {
  const all = shared().styles;
  const sources = page.document.querySelectorAll<HTMLElement>('link[rel~=stylesheet], style');
  const loads = [...sources].map((source) => {
    const element = copyOf(source, settings().nonce);
    element.textContent = resolveCss(element.textContent, page.url);
    const key = element.outerHTML;
    const entry = all.get(key) ?? { element, users: 0, loaded: add(element) };
    all.set(key, entry);
    entry.users++;
    signal.addEventListener('abort', () => {
      if (--entry.users) return;
      entry.element.remove();
      all.delete(key);
    });
    return entry.loaded;
  });
  return Promise.all(loads);
}

function add(element: HTMLElement): Promise<unknown> {
  document.head.append(element);
  // A sheet that is off sends no event, and the browser would not wait for it.
  if (!element.matches('link[href]:not([disabled], [rel~=alternate])')) return Promise.resolve();
  return new Promise((resolve) => {
    element.addEventListener('load', resolve);
    element.addEventListener('error', resolve);
  });
}
