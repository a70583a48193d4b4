import type { Server } from '@dash-weft/core';
import type { LinkStore } from '@dash-weft/url-state';

/** The link store of the Python plugin. Only a page with large state loads its code. */
export function linkStoreOf(server: () => Server, signedIn = false): LinkStore {
  let store: LinkStore | undefined;
  const load = async () => {
    const { connect } = await import('./link-requests');
    store ??= connect(server(), signedIn);
    return store;
  };
  // The first drawing waits for a short link, so this starts beside the code that unpacks it.
  if (location.search.includes('_weft=1s.')) load().catch(() => {});
  return {
    put: async (state) => (await load()).put(state),
    get: async (id) => (await load()).get(id),
  };
}
