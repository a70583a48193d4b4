import { gunzipSync, strFromU8 } from 'fflate';

const CSS_ADDRESSES = /(url\(\s*|@import\s+(?=["']))(?:"([^"]*)"|'([^']*)'|([^)\s]*))/gi;

export function mapCssAddresses(css: string, map: (address: string) => string): string {
  return css.replace(CSS_ADDRESSES, (whole, start: string, ...forms: (string | undefined)[]) => {
    const address = forms[0] ?? forms[1] ?? forms[2] ?? '';
    const mapped = map(address);
    return mapped === address ? whole : `${start}"${mapped}"`;
  });
}

/** The files inside a one-file export. Each is an element that holds gzip as base64. */
export class PackedFiles {
  readonly #elements = new Map<string, HTMLElement>();
  readonly #urls = new Map<string, string>();

  /** `locateFrom` finds what a style sheet names. */
  constructor(private readonly locateFrom: (address: string, sheet: string) => string) {
    for (const element of document.querySelectorAll<HTMLElement>('script[data-weft-file]'))
      this.#elements.set(element.dataset.weftFile as string, element);
  }

  get isInUse(): boolean {
    return this.#elements.size > 0;
  }

  text(path: string): string {
    return strFromU8(this.#bytes(path));
  }

  /** It is unpacked at once, as a library asks for it by setting `src`. */
  url(path: string): string {
    const known = this.#urls.get(path);
    if (known !== undefined) return known;
    const type = this.#elements.get(path)?.dataset.type ?? '';
    // Style sheets may import each other in a circle.
    this.#urls.set(path, 'data:,');
    const content = type.startsWith('text/css')
      ? mapCssAddresses(this.text(path), (address) => this.locateFrom(address, path))
      : this.#bytes(path);
    const url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
    this.#urls.set(path, url);
    return url;
  }

  #bytes(path: string): Uint8Array {
    const base64 = this.#elements.get(path)?.textContent;
    if (!base64) throw new Error(`The export lacks its file ${path}.`);
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
    return gunzipSync(bytes);
  }
}
