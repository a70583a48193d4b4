import { compress, type LinkStore, shorten } from '../codec/pack';
import { joinQuery, type Pair } from '../codec/query';
import { joinUrl, type UrlParts } from './url';

/** A link stays readable up to this length. */
const MAX_READABLE = 2000;
/** gunicorn refuses a request line over 4,094 bytes. The rest is room for proxies and `utm_` keys. */
const MAX_FOR_SERVER = 3800;

/** A link to a view, in the form that its size calls for. */
export interface Link {
  url: string;
  /** If the state is in the fragment: asks the link store for a short link. */
  shorten?(store: LinkStore): Promise<string>;
}

/** `around` holds what is not ours. Only a link that must be compressed takes time. */
export function buildLink(around: UrlParts, own: Pair[], packKey: string): Link | Promise<Link> {
  const url = joinUrl({ ...around, pairs: around.pairs.concat(own) });
  if (url.length - around.hash.length <= MAX_READABLE || !own.length) return { url };
  const inQuery = (packed: string, hash = around.hash) => {
    const pair = { raw: `${packKey}=${packed}`, key: packKey, text: packed };
    return joinUrl({ ...around, pairs: [...around.pairs, pair], hash });
  };
  return compress(joinQuery(own)).then((packed): Link => {
    if (inQuery(packed, '').length <= MAX_FOR_SERVER) return { url: inQuery(packed) };
    const hash = `${around.hash ? `${around.hash}&` : '#'}${packKey}=${packed}`;
    return {
      url: joinUrl({ ...around, hash }),
      shorten: async (store) => inQuery(await shorten(packed, store)),
    };
  });
}
