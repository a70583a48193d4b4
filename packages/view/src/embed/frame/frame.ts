import type { Hooks } from '@dash-weft/core';
import { type IndexPage, isRenderer } from '../index-page';
import { isUnder } from '../moves/inner-address';
import type { Run, Running } from '../run';
import { runtimeOf } from '../runtime-api';
import { OWN_BASE, showAddress } from './address';
import { copierFor, handleAcross, keepingCopies, settingsAcross } from './realm';

/** The script that is built from `runtime.ts`: its address, or its text. */
export type RuntimeScript = { src: string } | { text: string };

/**
 * Puts the app's own page in a frame, with Weft in the place of its renderer. The frame is written
 * here and not loaded, so it has the host's origin: the host's `fetch` and headers apply, the handle
 * needs no messages, and the server needs neither the plugin nor to allow framing.
 */
export async function openFrame(
  run: Run,
  container: Element,
  runtime: RuntimeScript,
): Promise<Running> {
  const { page, signal } = run;
  const { components, nonce } = run.settings();
  if (components) {
    throw new Error(
      '`components` cannot be used with `isolate`, because an isolated app has its own copy of React.',
    );
  }
  signal.throwIfAborted();
  const frame = document.createElement('iframe');
  frame.className = 'weft-frame';
  frame.part.add('frame');
  frame.title = page.document.title;
  frame.style.cssText =
    'display:block;width:100%;height:0;border:0;background:#fff;visibility:hidden';
  // A browser tells nothing of the navigations of a frame that has never loaded anything.
  frame.srcdoc = '';
  // A document that is opened during that `load` event would never have one of its own.
  const isBlank = new Promise((resolve) => {
    frame.addEventListener('load', () => setTimeout(resolve), { once: true });
  });
  container.append(frame);
  signal.addEventListener('abort', () => frame.remove());
  if (frame.contentWindow) await isBlank;
  signal.throwIfAborted();
  const scope = frame.contentWindow;
  if (!scope)
    throw new Error('An isolated app must be mounted in an element that is in the document.');

  const [inward, outward] = [copierFor(scope), copierFor(window)];
  const hooks = await write(scope, page, runtime, nonce);
  signal.throwIfAborted();
  const inside = runtimeOf(scope);
  if (!inside) {
    throw new Error(
      "The app's scripts did not run. If this page has a Content-Security-Policy, it must allow them: pass its `nonce`.",
    );
  }
  const written = scope.document;
  frame.addEventListener('load', () => {
    const now = frame.contentDocument;
    if (now && now !== written) recover(run, now);
  });
  const copyProp = keepingCopies(inward);
  const settings = () => settingsAcross(run.settings(), copyProp, outward);
  const running = inside.inFrame({ ...run, settings }, hooks);
  const started = (async () => {
    await running.started;
    frame.style.visibility = '';
  })();
  return { ...running, started, handle: handleAcross(running.handle, inward, outward) };
}

/** The frame has another document: it was moved in the page, or a move of its own could not be diverted. */
function recover({ page, reload }: Run, now: Document): void {
  if (now.URL.startsWith('about:')) reload(page);
  else if (now.getElementById('_dash-config') && isUnder(new URL(now.URL), page.base))
    reload({ ...page, url: new URL(now.URL) });
  else location.assign(now.URL);
}

/** Ends when the page asks for its renderer, with the hooks that it gives, or has loaded without. */
function write(
  scope: Window,
  page: IndexPage,
  runtime: RuntimeScript,
  nonce: string | undefined,
): Promise<Hooks | undefined> {
  const { document: inner } = scope;
  // This gives the frame the host's URL, and only then may it take another path.
  inner.open();
  showAddress(scope, page.url);
  const needsBase = inner.baseURI !== page.url.href;
  if (nonce) giveNonce(inner, nonce);
  dropFalseResizes(scope);
  return new Promise((resolve) => {
    function DashRenderer(hooks?: Hooks | null) {
      resolve(hooks ?? undefined);
    }
    Object.assign(scope, { DashRenderer });
    scope.addEventListener('load', () => resolve(undefined));
    inner.write(markupOf(page, runtime, nonce, needsBase));
    inner.close();
  });
}

function markupOf(
  page: IndexPage,
  runtime: RuntimeScript,
  nonce: string | undefined,
  needsBase: boolean,
): string {
  const copy = page.document.cloneNode(true) as Document;
  const ours = copy.createElement('script');
  if ('src' in runtime) ours.src = runtime.src;
  // In the text of a script, these would end it, or change where it ends.
  else ours.text = runtime.text.replace(/<(?=\/?script|!--)/gi, '\\x3C');
  [...copy.scripts].find(isRenderer)?.replaceWith(ours);
  // The app's own policy was written for its own origin and renderer. The host's applies.
  for (const policy of copy.querySelectorAll('meta[http-equiv="Content-Security-Policy" i]'))
    policy.remove();
  if (needsBase && !copy.querySelector('base[href]')) {
    const base = Object.assign(copy.createElement('base'), { href: page.url.href });
    base.toggleAttribute(OWN_BASE);
    copy.head.prepend(base);
  }
  if (nonce)
    for (const one of copy.querySelectorAll('script, style, link'))
      one.setAttribute('nonce', nonce);
  const doctype = copy.compatMode === 'BackCompat' ? '' : '<!doctype html>';
  return doctype + copy.documentElement.outerHTML;
}

/** Libraries add scripts and styles of their own, and know nothing of the host's policy. */
function giveNonce(inner: Document, nonce: string): void {
  const create = inner.createElement.bind(inner);
  inner.createElement = (tag: string, options?: ElementCreationOptions) => {
    const element = create(tag, options);
    if (element.matches('script, style, link')) element.nonce = nonce;
    return element;
  };
}

/** The frame's height is found by trying others, of which the app must not hear. */
function dropFalseResizes(scope: Window): void {
  let last = '';
  const onResize = (event: Event) => {
    const size = `${scope.innerWidth}x${scope.innerHeight}`;
    if (event.isTrusted && size === last) event.stopImmediatePropagation();
    last = size;
  };
  scope.addEventListener('resize', onResize, true);
}
