import { afterEach, expect } from 'vitest';
import { div, Page } from './page';

const pages = [];
afterEach(() => pages.splice(0).map((page) => page.close()));

export const open = async (...given) => pages[pages.push(await Page.open(...given)) - 1];
export const appOf = (children, ...callbacks) => ({
  layout: div('root', [...children, div('out')]),
  callbacks,
});
export const echo = (values) => [values.join()];
export const REPLAY = { replay: true };

/** The link is `link`, it has no gaps, and it gives the sender's view. */
export async function expectWhole(sender, link, options = {}) {
  expect([await sender.link(), await sender.gaps()]).toEqual([link, []]);
  const reader = await open(sender.app, options, link);
  expect([reader.view(), reader.notices, await reader.link()]).toEqual([sender.view(), [], link]);
  return reader;
}
