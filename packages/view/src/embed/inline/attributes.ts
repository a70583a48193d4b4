import type { App } from '../../app';
import { resolve, resolveCss, resolveSrcset } from './resolve';

const RESOLVERS = {
  src: resolve,
  href: resolve,
  poster: resolve,
  action: resolve,
  formaction: resolve,
  data: resolve,
  srcset: resolveSrcset,
};
const SELECTOR = `${Object.keys(RESOLVERS).map((name) => `[${name}]`)},[style*="url("]`;

/**
 * Resolves against the app the addresses in what it draws. Markdown and grids make theirs from
 * text, so only the DOM has them all. The result resolves its links again, for after a move.
 */
export function resolveAttributes(app: App, page: () => URL): () => void {
  const links = new WeakMap<Element, { given: string; written: string }>();
  const mend = (element: Element) => {
    for (const [name, resolver] of Object.entries(RESOLVERS)) {
      const now = element.getAttribute(name);
      if (!now || (name === 'data' && element.localName !== 'object')) continue;
      const link = name === 'href' && element.localName === 'a' ? links.get(element) : undefined;
      const given = link?.written === now ? link.given : now;
      const written = resolver(given, page());
      if (written === now || !isDrawnBy(app, element)) continue;
      if (name === 'href') links.set(element, { given, written });
      element.setAttribute(name, written);
    }
    if (!element.getAttribute('style')?.includes('url(')) return;
    // A strict Content-Security-Policy allows a style to be set this way only.
    const { style } = element as HTMLElement;
    for (const name of [...style]) {
      const value = style.getPropertyValue(name);
      const resolved = resolveCss(value, page());
      if (resolved !== value && isDrawnBy(app, element))
        style.setProperty(name, resolved, style.getPropertyPriority(name));
    }
  };
  // Dialogs and menus are drawn outside the app's own element.
  const observer = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      if (type === 'attributes') mend(target as Element);
      for (const node of addedNodes) {
        if (!(node instanceof Element)) continue;
        mend(node);
        node.querySelectorAll(SELECTOR).forEach(mend);
      }
    }
  });
  const attributeFilter = [...Object.keys(RESOLVERS), 'style'];
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter });
  app.engine.signal.addEventListener('abort', () => observer.disconnect());
  return () => {
    for (const link of document.links) if (links.has(link)) mend(link);
  };
}

interface Fiber {
  return: Fiber | null;
  memoizedProps?: { app?: unknown } | null;
  stateNode?: { containerInfo?: Element };
}

/** Only React knows whose a portal is. It has kept a fiber on each element, by this name, since version 17. */
export function isDrawnBy(app: App, start: Element): boolean {
  for (let element: Element | null | undefined = start; element; element = element?.parentElement) {
    const key: string | undefined = Object.keys(element).find((name) =>
      name.startsWith('__reactFiber$'),
    );
    let fiber: Fiber | null = key ? Reflect.get(element, key) : null;
    for (; fiber; fiber = fiber.return) {
      if (fiber.memoizedProps?.app === app) return true;
      // A library may have a React root of its own inside the app.
      if (!fiber.return) element = fiber.stateNode?.containerInfo;
    }
  }
  return false;
}
