import {
  type Fetch,
  openFrame,
  type Run,
  type Running,
  reactGlobalOf,
  runtimeOf,
} from '@dash-weft/view';

const script = document.currentScript as HTMLScriptElement;
const RUNTIME_SRC = new URL(
  '../_dash-component-suites/dash_weft/static/weft-runtime.js',
  script.src,
).href;

/** The page trusts the server that this script came from. It has said nothing of any other. */
export function nonceFor(src: string): string | undefined {
  const origins = [script.src, src].map((url) => new URL(url, location.href).origin);
  return (origins[0] === origins[1] && script.nonce) || undefined;
}

/** Sends cookies to another origin, unless its first answer shows that it takes none. */
export function fetchWithCookies(): Fetch {
  let credentials: RequestCredentials | undefined;
  return async (url, init) => {
    if (credentials) return fetch(url, { credentials, ...init });
    const attempt = async (kind: RequestCredentials) => {
      const response = await fetch(url, { ...init, credentials: kind });
      credentials = kind;
      return response;
    };
    return attempt('include').catch(() => attempt('same-origin'));
  };
}

export function placeInFrame(run: Run, container: Element): Promise<Running> {
  return openFrame(run, container, { src: RUNTIME_SRC });
}

let runtimeLoaded: Promise<void> | undefined;

/** The first app that is not isolated brings its React to the page, unless the page has one. */
export async function placeInline(run: Run, container: Element): Promise<Running> {
  runtimeLoaded ??= loadRuntime(run).catch((error) => {
    runtimeLoaded = undefined;
    throw error;
  });
  await runtimeLoaded;
  const runtime = runtimeOf(window);
  if (!runtime) throw new Error(`${RUNTIME_SRC} did not run.`);
  return runtime.inElement(run, container);
}

async function loadRuntime({ page, settings }: Run): Promise<void> {
  const lacking = [...page.document.scripts].filter((one) => {
    const name = reactGlobalOf(one);
    return name && !(name in window);
  });
  const add = (src: string) =>
    new Promise((resolve, reject) => {
      const element = document.createElement('script');
      Object.assign(element, { src, async: false, nonce: settings().nonce ?? '' });
      element.onload = resolve;
      element.onerror = () => reject(new Error(`${src} failed to load.`));
      document.head.append(element);
    });
  await Promise.all([...lacking.map(({ src }) => src), RUNTIME_SRC].map(add));
}
