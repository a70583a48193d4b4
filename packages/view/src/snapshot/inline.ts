/** Turns the URLs that a page refers to into data URLs, each fetched once. */
export class Inliner {
  readonly #fetched = new Map<string, Promise<string>>();

  /** What cannot be fetched becomes an empty resource. */
  url(url: string, base = document.baseURI): Promise<string> {
    if (/^(data:|#)/.test(url)) return Promise.resolve(url);
    let data = this.#fetched.get(`${base} ${url}`);
    if (!data) {
      data = toDataUrl(url, base).catch(() => 'data:,');
      this.#fetched.set(`${base} ${url}`, data);
    }
    return data;
  }

  async css(text: string, base?: string): Promise<string> {
    // Each odd part is the inside of a `url()`, which the browser always writes with double quotes.
    const parts = text.split(/(?<=url\(")((?:[^"\\]|\\.)*)(?="\))/);
    const inlined = await Promise.all(
      parts.map((part, i) => (i % 2 ? this.url(part, base) : part)),
    );
    return inlined.join('');
  }
}

async function toDataUrl(url: string, base: string): Promise<string> {
  const response = await fetch(new URL(url, base));
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const blob = await response.blob();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}
