import { secretOf } from '@dash-weft/core/components';
import type { App } from '../app';
import { type Chart, chartOf } from './charts';
import type { Inliner } from './inline';

/** Code, other documents, hidden values and our own controls. */
const LEFT_OUT =
  'script, noscript, template, link, meta, base, iframe, frame, object, embed, source, style, input[type=hidden i], ' +
  '[data-weft], .weft-notices, .weft-devtools, ._dash-undo-redo';

/** Copies the body into a document that loads and runs nothing. */
export async function copyPage(
  app: App,
  inliner: Inliner,
): Promise<{ page: Document; charts: Chart[] }> {
  const page = document.implementation.createHTMLDocument();
  const body = page.importNode(document.body, true);
  for (const { name, value } of document.documentElement.attributes) {
    if (!name.startsWith('on')) page.documentElement.setAttribute(name, value);
  }
  page.body.replaceWith(body);

  // A password stays one while a "show" button has it on view as text.
  const secrets = [...app.engine.tree.ids.byKey.values()].filter((node) =>
    secretOf(node.component),
  );
  const secretIds = new Set(secrets.map((node) => node.key));
  const originals = [document.body, ...document.body.querySelectorAll('*')];
  const copies = [body, ...body.querySelectorAll('*')];
  const charts: Chart[] = [];
  const work: Promise<void>[] = [];
  originals.forEach((original, i) => {
    const copy = copies[i] as Element;
    if (!body.contains(copy)) return;
    const chart = chartOf(original, charts.length);
    if (chart) {
      charts.push(chart);
      copy.replaceChildren();
      copy.setAttribute('data-weft-chart', String(chart.index));
    }
    if (original.matches(LEFT_OUT)) copy.remove();
    else {
      copyValue(original, copy, secretIds.has(original.id));
      work.push(inlineResources(original, copy, inliner));
    }
  });
  await Promise.all(work);
  return { page, charts };
}

/** What a person has typed or chosen is in properties, which HTML does not keep. */
function copyValue(original: Element, copy: Element, isSecretId: boolean): void {
  if (original instanceof HTMLInputElement) {
    const hides =
      isSecretId || original.matches('[type=password i], [type=file i], [class*=PasswordInput]');
    copy.setAttribute('value', hides ? '' : original.value);
    copy.toggleAttribute('checked', original.checked);
  } else if (original instanceof HTMLTextAreaElement) copy.textContent = `\n${original.value}`;
  else if (original instanceof HTMLOptionElement)
    copy.toggleAttribute('selected', original.selected);
}

async function inlineResources(original: Element, copy: Element, inliner: Inliner): Promise<void> {
  for (const { name } of [...copy.attributes]) {
    if (name.startsWith('on') || name === 'srcset') copy.removeAttribute(name);
  }
  if (
    original instanceof HTMLAnchorElement &&
    !/^(#|$)/.test(original.getAttribute('href') ?? '')
  ) {
    copy.setAttribute('href', original.href);
  }
  if (original instanceof HTMLCanvasElement) {
    try {
      (copy as HTMLElement).style.background = `url("${original.toDataURL()}") 0 0 / 100% 100%`;
    } catch {
      // It holds an image from another origin, which the browser will not give up.
    }
    return;
  }
  const style = copy.getAttribute('style');
  if (style?.includes('url(')) copy.setAttribute('style', await inliner.css(style));
  if (original instanceof HTMLImageElement && (original.currentSrc || original.src)) {
    copy.setAttribute('src', await inliner.url(original.currentSrc || original.src));
  }
}
