/** Marks the `<base>` that is ours, where the app has none of its own. */
export const OWN_BASE = 'data-weft-base';

/**
 * Gives the frame the app's path, for scripts that read `location` and for relative addresses. Its
 * origin stays the host's, so an app from another origin has a `<base>` as well.
 */
export function showAddress(frame: Window, url: URL): void {
  frame.document.querySelector(`base[${OWN_BASE}]`)?.setAttribute('href', url.href);
  if (!/^https?:$/.test(frame.location.protocol)) return;
  const shown = frame.location.origin + url.href.slice(url.origin.length);
  // The frame's own method is diverted to the app.
  if (shown !== frame.location.href)
    History.prototype.replaceState.call(frame.history, null, '', shown);
}
