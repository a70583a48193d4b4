/** Longer headers are refused by common servers. */
const MAX_HEADER = 4000;

/** The header by which a layout function sees the link. */
export function linkHeader(href: string): Record<string, string> | undefined {
  const { search, hash } = new URL(href);
  const state = search.slice(1) + (hash.includes('_weft=') ? hash.replace('#', '&') : '');
  return state && state.length <= MAX_HEADER ? { 'X-Weft-Link': state } : undefined;
}
