import type { Config } from '@dash-weft/view';

/** The absolute URL of the app's routes, with a slash at its end. */
export function baseOf(config: Config): string {
  const prefix = config.requests_pathname_prefix ?? config.url_base_pathname ?? '/';
  const { origin, pathname } = new URL(prefix.replace(/\/?$/, '/'), document.baseURI);
  // `fetch` refuses an address with a password. The browser still sends the one that it was given.
  return origin + pathname;
}
