import type { App } from '../app';
import { chartScripts } from './charts';
import { copyPage } from './copy';
import { Inliner } from './inline';
import { collectStyles } from './styles';

/** The page as one HTML file that needs no server. Only what is drawn goes in, never the layout. */
export async function capture(app: App): Promise<string> {
  await app.showAll();
  const inliner = new Inliner();
  const { page, charts } = await copyPage(app, inliner);
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
  const add = (parent: Element, tag: string, attributes: Record<string, string>, text = '') => {
    const element = page.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    parent.append(element);
  };
  // The file can reach no network, and runs no script but ours.
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; font-src data:; worker-src blob:; script-src 'nonce-${nonce}' 'unsafe-eval'`;
  add(page.head, 'meta', { charset: 'utf-8' });
  add(page.head, 'meta', { 'http-equiv': 'Content-Security-Policy', content: policy });
  add(page.head, 'meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' });
  add(page.head, 'title', {}, document.title);
  for (const css of await collectStyles(inliner))
    add(page.head, 'style', {}, css.replaceAll('</', '<\\/'));
  for (const code of await chartScripts(charts)) add(page.body, 'script', { nonce }, code);
  return `<!DOCTYPE html>\n${page.documentElement.outerHTML}`;
}

export function save(html: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([html], { type: 'text/html' }));
  link.download = `${document.title.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'view'}.html`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
