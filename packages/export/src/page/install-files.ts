import { APP_ORIGIN, readManifest } from '../results/manifest';
import type { Files } from './files';
import { mapCssAddresses, PackedFiles } from './packed-files';
import { redirectAttribute, redirectRequests } from './redirect';

/** Leads each address that the app names, such as `/assets/logo.png`, to the export's copy. */
export function installFiles(): void {
  const manifest = readManifest();
  const base = new URL(manifest.prefix, APP_ORIGIN);
  // A preview in a mail program or a wiki may have no address to which a path can be added.
  const folder = URL.canParse('.', location.href) ? new URL('.', location.href) : base;
  const paths = new Map(Object.entries(manifest.files));
  const routes = new Map([...paths].map(([route, path]) => [path, route]));
  const urlOf = (path: string, root: URL) =>
    new URL(path.split('/').map(encodeURIComponent).join('/'), root);

  const locate = (address: string, from: URL) => {
    if (/^(data:|blob:|#|$)/.test(address) || !URL.canParse(address, from)) return address;
    const url = new URL(address, from);
    const path = url.origin === APP_ORIGIN ? paths.get(routeOf(url, base)) : undefined;
    if (path === undefined) return address;
    return (packed.isInUse ? packed.url(path) : urlOf(path, folder).href) + url.hash;
  };
  const appUrlOf = (path: string) => urlOf(routes.get(path) ?? path, base);
  const packed: PackedFiles = new PackedFiles((address, sheet) => locate(address, appUrlOf(sheet)));

  const files: Files = {
    page: base,
    locate: (address) => locate(address, files.page),
    locateInCss: (css) => mapCssAddresses(css, files.locate),
    addressOf: (path) => (packed.isInUse ? appUrlOf(path) : urlOf(path, folder)).href,
    readData: async (path) => (packed.isInUse ? packed.text(path) : loadData(urlOf(path, folder))),
    runScript(path, attributes) {
      const script = create('script', attributes);
      if (attributes.type === 'module') script.src = packed.url(path);
      else {
        // With its text inside, it runs at once. Libraries find their lazy files from its `src`.
        script.textContent = packed.text(path);
        Object.defineProperty(script, 'src', { value: appUrlOf(path).href });
      }
      document.currentScript?.replaceWith(script);
    },
    addLink(path, attributes) {
      document.currentScript?.replaceWith(
        create('link', { ...attributes, href: packed.url(path) }),
      );
    },
  };
  window.weftFiles = files;

  /** A file that the export lacks is not asked for at the made-up origin. */
  const load = (address: string) => {
    const located = files.locate(address);
    return located.startsWith(APP_ORIGIN) ? 'about:invalid' : located;
  };
  const sources = [HTMLScriptElement, HTMLImageElement, HTMLIFrameElement, HTMLMediaElement];
  for (const type of [...sources, HTMLSourceElement, HTMLTrackElement, HTMLEmbedElement])
    redirectAttribute(type, 'src', load);
  redirectAttribute(HTMLVideoElement, 'poster', load);
  redirectAttribute(HTMLObjectElement, 'data', load);
  redirectAttribute(HTMLLinkElement, 'href', load);
  // The link then also works when it is copied, or opened in a new tab.
  redirectAttribute(HTMLAnchorElement, 'href', (address) => {
    const located = files.locate(address);
    if (located !== address || /^(#|$)/.test(address) || !URL.canParse(address, files.page))
      return located;
    const url = new URL(address, files.page);
    return (url.origin === APP_ORIGIN && files.linkTo?.(url)) || address;
  });
  redirectRequests(load);
}

/** The path below the app's prefix. One outside of it keeps its first slash. */
function routeOf({ pathname }: URL, base: URL): string {
  const route = pathname.startsWith(base.pathname)
    ? pathname.slice(base.pathname.length)
    : pathname;
  try {
    return decodeURIComponent(route);
  } catch {
    return route;
  }
}

function create<Tag extends 'script' | 'link'>(tag: Tag, attributes: Record<string, string>) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** Results are scripts, as a page that is opened from a disk may not `fetch` a file. */
function loadData(url: URL): Promise<string> {
  const script: HTMLScriptElement & { weftData?: string } = create('script', { src: url.href });
  return new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      script.remove();
      if (script.weftData === undefined) reject(new Error(`${url} could not be loaded.`));
      else resolve(script.weftData);
    };
    document.head.append(script);
  });
}
