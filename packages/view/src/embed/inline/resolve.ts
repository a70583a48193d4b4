import { isRecord, type Props } from '@dash-weft/core';

/** A scheme, another host or a fragment means the same from any page. So does no address at all. */
const NEEDS_NO_PAGE = /^\s*([a-z][a-z\d+.-]*:|\/\/|#|$)/i;

/**
 * An address of the app's, in a form that means the same on the host's page. It is not encoded, so
 * a template such as `tiles/{z}.png` stays one.
 */
export function resolve(address: string, page: URL, hostOrigin = location.origin): string {
  if (NEEDS_NO_PAGE.test(address)) return address;
  const text = address.trim();
  if (text.startsWith('/')) return page.origin === hostOrigin ? address : page.origin + text;
  if (text.startsWith('?')) return page.origin + page.pathname + text;
  return new URL('.', page).href + text;
}

export function resolveCss(css: string, page: URL, hostOrigin?: string): string {
  const addresses = /(url\(\s*|@import\s+(?=["']))(?:"([^"]*)"|'([^']*)'|([^)\s]*))/gi;
  return css.replace(addresses, (whole, start: string, ...forms: (string | undefined)[]) => {
    const address = forms[0] ?? forms[1] ?? forms[2] ?? '';
    const resolved = resolve(address, page, hostOrigin);
    return resolved === address ? whole : `${start}"${resolved}"`;
  });
}

/** A comma parts two candidates only after white space or a descriptor: a `data:` URL holds one. */
export function resolveSrcset(srcset: string, page: URL, hostOrigin?: string): string {
  return srcset.replace(
    /([^\s,]\S*?)(,+(?=\s|$)|\s+[^,]*|$)/g,
    (_, address: string, rest: string) => resolve(address, page, hostOrigin) + rest,
  );
}

/** The props that libraries fetch by, which may never reach an attribute. */
const ADDRESS_PROPS = ['src', 'url', 'poster'];

export function resolveProps(props: Props, page: URL): Props {
  let result = props;
  for (const name of ADDRESS_PROPS) {
    const given = props[name];
    const resolved = typeof given === 'string' ? resolve(given, page) : given;
    if (resolved !== given) result = { ...result, [name]: resolved };
  }
  const figure = isRecord(props.figure) ? resolveFigure(props.figure, page) : props.figure;
  return figure === props.figure ? result : { ...result, figure };
}

/** A Graph draws anew for each new figure object. */
const figures = new WeakMap<Props, Props>();

function resolveFigure(figure: Props, page: URL): Props {
  const { layout } = figure;
  if (!isRecord(layout) || !Array.isArray(layout.images)) return figure;
  const images = layout.images.map((image: Props | null) =>
    typeof image?.source === 'string' ? { ...image, source: resolve(image.source, page) } : image,
  );
  const resolved = figures.get(figure) ?? { ...figure, layout: { ...layout, images } };
  figures.set(figure, resolved);
  return resolved;
}
