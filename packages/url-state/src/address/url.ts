import { joinQuery, type Pair, splitQuery } from '../codec/query';

/** A URL in parts, none of them rewritten. */
export interface UrlParts {
  /** Up to the query. */
  page: string;
  pairs: Pair[];
  /** With its `#`, and without our packed state. */
  hash: string;
  /** Compressed state or a store id, from the query or the fragment. It is not among `pairs`. */
  packed: string | undefined;
}

export function splitUrl(url: string, packKey: string): UrlParts {
  const [, page = '', query = '', fragment = ''] = /^([^?#]*)\??([^#]*)(.*)$/s.exec(url) ?? [];
  const all = splitQuery(query);
  const items = fragment.slice(1).split('&');
  const ours = items.find((item) => item.startsWith(`${packKey}=`));
  const rest = items.filter((item) => item !== ours).join('&');
  const packed = [...all, ...splitQuery(ours ?? '')].findLast((pair) => pair.key === packKey);
  return {
    page,
    pairs: all.filter((pair) => pair.key !== packKey),
    hash: ours ? rest && `#${rest}` : fragment,
    packed: packed && (packed.text ?? ''),
  };
}

export function joinUrl({ page, pairs, hash }: Omit<UrlParts, 'packed'>): string {
  return page + (pairs.length ? `?${joinQuery(pairs)}` : '') + hash;
}

/** What the pairs say, however they are spelled and in whatever order their keys come. */
export function parsed(pairs: readonly Pair[]): [string, string | undefined][] {
  const inOrder = pairs.toSorted((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return inOrder.map(({ key, text }) => [key, text]);
}
