import { isFailure, type Server } from '@dash-weft/core';
import type { LinkStore } from '@dash-weft/url-state';

const ROUTE = '_weft-links';
/** A store that hangs must not hold up the page or the Copy link button. */
const PATIENCE_MS = 8000;
/** A type that another site cannot post without asking, and that no server parses on the way in. */
const UPLOAD = { 'Content-Type': 'application/octet-stream' };

/** The link store of the Python plugin, behind whatever guards the app. */
export function linkStoreOf(server: () => Server): LinkStore {
  const ask = async (query: string, init?: Parameters<Server['getJson']>[1]) => {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const reply = await server().getJson(ROUTE + query, { ...init, signal });
    return reply as { id: string; state: string };
  };
  return {
    put: async (state) => (await ask('', { method: 'POST', headers: UPLOAD, body: state })).id,
    async get(id) {
      try {
        return (await ask(`?id=${encodeURIComponent(id)}`)).state;
      } catch (error) {
        if (isFailure(error) && error.status === 404) return undefined;
        throw error;
      }
    },
  };
}
