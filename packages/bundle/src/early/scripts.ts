/** The early script's. A strict CSP asks for it on each script and each preload. */
const nonce = document.currentScript?.nonce;

/** Never rejects. */
export function preload(href: string): Promise<unknown> {
  const link = document.createElement('link');
  if (!link.relList.supports('preload')) return Promise.resolve();
  return new Promise((end) => {
    Object.assign(link, { rel: 'preload', as: 'script', href, nonce, onload: end, onerror: end });
    document.head.append(link);
  });
}

/** Gives whether the script has arrived. */
export function runScript(src: string): Promise<boolean> {
  return new Promise((end) => {
    const handlers = { onload: () => end(true), onerror: () => end(false) };
    document.head.append(Object.assign(document.createElement('script'), { nonce, src }, handlers));
  });
}
