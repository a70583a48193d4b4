import type { KeyStore } from '@dash-weft/core';

/** Gives nothing where the browser forbids storage, as in a sandboxed frame. */
export function webStorage(type: string): KeyStore | undefined {
  try {
    const storage = type === 'session' ? sessionStorage : localStorage;
    return {
      get: (key) => storage.getItem(key) ?? undefined,
      set: (key, value) => storage.setItem(key, value),
      delete: (key) => storage.removeItem(key),
    };
  } catch {
    return undefined;
  }
}

export function readCookie(name: string): string | undefined {
  try {
    const entry = document.cookie.split(/;\s*/).find((text) => text.startsWith(`${name}=`));
    return entry && decodeURIComponent(entry.slice(name.length + 1));
  } catch {
    return undefined;
  }
}
