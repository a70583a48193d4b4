import type { App } from '../app';

/**
 * The request with the tracked keys out of its Referer. Access logs keep that header, and those keys
 * are the person's state. The app's own keys stay, as its server may read them there.
 */
export function withPrivateReferrer(init: RequestInit, urlState: App['urlState']): RequestInit {
  const referrer = urlState?.loaded?.isActive && urlState.loaded.address.withoutOurs(location.href);
  return referrer && referrer !== location.href ? { ...init, referrer } : init;
}
