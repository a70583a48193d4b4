import { failure } from '@dash-weft/core';
import { equals } from 'ramda';

/** The element of a part. The part takes the loader and `equals` from it, and leaves its exports on it. */
interface PartScript extends HTMLScriptElement {
  loadPart: typeof loadPart;
  equals: typeof equals;
  partExports?: unknown;
}

/** The hash of all the parts, which the build writes in. */
declare const PARTS_HASH: string;
/** As long as Dash's own lazy scripts are given. */
const PATIENCE_MS = 120_000;

const entry = document.currentScript as HTMLScriptElement;
const loads = new Map<string, Promise<unknown>>();
let failures = 0;

/**
 * What each `import()` becomes in the bundle. A classic script loads under any MIME type and from
 * any origin, where a module does not, and one that has failed can be tried again.
 */
export function loadPart(name: string): Promise<unknown> {
  const load = loads.get(name) ?? addScript(name);
  loads.set(name, load);
  return load;
}

function addScript(name: string): Promise<unknown> {
  // The browser may have kept the login page that it was sent to the last time.
  const file = `${name}${PARTS_HASH}.js${failures ? `?retry=${failures}` : ''}`;
  const { src, nonce, crossOrigin } = entry;
  const script: PartScript = Object.assign(document.createElement('script'), {
    nonce,
    crossOrigin,
    loadPart,
    equals,
    src: new URL(file, src).href,
  });
  return new Promise((resolve, reject) => {
    const end = () => {
      clearTimeout(timer);
      script.onload = script.onerror = null;
      script.remove();
      if (script.partExports) return resolve(script.partExports);
      failures++;
      loads.delete(name);
      const lost = failure('unreachable', `The script ${script.src} could not be loaded.`);
      reject(Object.assign(lost, { script: script.src }));
    };
    const timer = setTimeout(end, PATIENCE_MS);
    script.onload = script.onerror = end;
    document.head.append(script);
  });
}
