import { expect } from './fixtures';

/** Waits until the app at `url` sends plotly.js in parts. The first request starts the cutting. */
export async function untilCut(request, url) {
  const page = async () => (await request.get(url)).text();
  await expect.poll(page, { timeout: 80_000 }).toContain('dash_weft/plotly/');
}

/** The names of the parts of plotly.js that a page asks for, or "whole". */
export function partsAsked(page) {
  const names = [];
  page.on('request', (request) => {
    const [, name] = /dash_weft\/plotly\/([\w-]+)/.exec(request.url()) ?? [];
    if (name || request.url().includes('package_data/plotly')) names.push(name ?? 'whole');
  });
  return names;
}
