import { shadow } from '../shadow';
import { type InnerAddress, isFragmentOf, isUnder } from './inner-address';
import type { Visits } from './visit';

/** The part of the Navigation API's event that is used here. */
interface NavigateEvent extends Event {
  navigationType: 'push' | 'replace' | 'reload' | 'traverse';
  destination: { url: string; sameDocument: boolean };
  hashChange: boolean;
  downloadRequest: string | null;
  formData: FormData | null;
}

/** What links send after a `pushState`, for the Locations on the page. */
const PUSHED = '_dashprivate_pushstate';

/**
 * Turns what would move the browser into moves of the app. A link's own handler always runs, so it
 * counts its click, and it is the one that knows whether it is a page, or a load.
 */
export class Moves {
  constructor(
    private readonly address: InnerAddress,
    private readonly visits: Pick<Visits, 'go' | 'reload' | 'download' | 'mayBeOwnPage'>,
    /** The app's top, for a link that scrolls there. */
    private readonly top: () => Element | null | undefined,
    private readonly isInFrame: boolean,
  ) {}

  /** An event inside the app, before its target has had it. */
  heard(event: Event): void {
    const { target } = event;
    if (event.type === 'submit')
      afterHandlers(event, () => this.#submit(event as SubmitEvent, target as HTMLFormElement));
    if (event.type !== 'click') return;
    const link = target instanceof Element ? target.closest('a[*|href]') : null;
    const href = link?.getAttribute('href') ?? link?.getAttribute('xlink:href');
    if (!link || href == null || !URL.canParse(href, this.address.url)) return;
    const url = new URL(href, this.address.url);
    const restore = this.isInFrame ? undefined : this.divert(url);
    afterHandlers(event, () => this.#follow(event as MouseEvent, link, url), restore);
  }

  /**
   * Until the result is called, this window's history and location move the app. During a click
   * the host's code runs too, so then only a move to the link's own URL is the app's.
   */
  divert(link?: URL): () => void {
    const { address, visits } = this;
    const life = new AbortController();
    const { signal } = life;
    for (const mode of ['push', 'replace'] as const) {
      const real = history[`${mode}State`].bind(history);
      const diverted: History['pushState'] = (state, title, given) => {
        const url = new URL(given ?? address.url, address.url);
        if (link && (given == null || url.href !== link.href)) real(state, title, given);
        else if (url.origin !== address.url.origin) visits.go(url);
        else address.move(url, { mode, isAnnounced: false });
      };
      shadow(history, `${mode}State`, diverted, signal);
    }
    const announce = () => address.move(address.url, { mode: 'replace' });
    addEventListener(PUSHED, announce, { signal });
    const scroll = window.scrollTo.bind(window) as (...args: unknown[]) => void;
    const scrollTo = (...args: unknown[]) => {
      const isToTop = args[0] === 0 && args[1] === 0;
      if (this.isInFrame || !isToTop) scroll(...args);
      const top = isToTop ? this.top() : undefined;
      if (top && top.getBoundingClientRect().top < 0) top.scrollIntoView();
    };
    shadow(window, 'scrollTo', scrollTo, signal);
    // `location` cannot be replaced, so this needs a browser with the Navigation API.
    const { navigation } = window as { navigation?: EventTarget };
    const navigate = (event: Event) => this.#navigate(event as NavigateEvent, link);
    navigation?.addEventListener('navigate', navigate, { signal });
    return () => life.abort();
  }

  #navigate(event: NavigateEvent, link: URL | undefined): void {
    const { navigationType: type, destination, hashChange, downloadRequest, formData } = event;
    if (!event.cancelable || type === 'traverse' || formData || downloadRequest !== null) return;
    if ((destination.sameDocument && !hashChange) || !/^https?:/.test(destination.url)) return;
    event.preventDefault();
    const { address, visits } = this;
    const url = new URL(destination.url);
    // The script meant its own origin, which the browser took to be the host's.
    const meant = new URL(address.url.origin + url.href.slice(url.origin.length));
    const isOwn = url.origin === location.origin && isUnder(meant, address.base);
    if (type === 'reload') visits.reload();
    else if (hashChange) visits.go(new URL(url.hash || '#', address.url));
    else visits.go(link ?? (isOwn ? meant : url));
  }

  #follow(event: MouseEvent, link: Element, url: URL): void {
    const { address, visits } = this;
    const isPlain = !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
    if (!isPlain || !/^https?:$/.test(url.protocol)) return;
    const name = link.getAttribute('download');
    if (name !== null && url.origin === location.origin) return;
    if (name !== null && url.origin === address.url.origin) {
      event.preventDefault();
      visits.download(url, name);
      return;
    }
    if (!opensHere(link)) return;
    if (!this.isInFrame && !isFragmentOf(url, address.url) && !visits.mayBeOwnPage(url)) return;
    event.preventDefault();
    visits.go(url);
  }

  #submit(event: SubmitEvent, form: HTMLFormElement): void {
    const { submitter } = event;
    // A field named `action` or `method` hides the form's own property.
    const read = (name: string) =>
      submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);
    const method = read('method')?.toLowerCase();
    if (method === 'dialog' || !opensHere(form)) return;
    const url = new URL(read('action') ?? '', this.address.url);
    if (method === 'post') {
      if (!form.getAttribute('action')) form.setAttribute('action', url.href);
      if (this.isInFrame) form.setAttribute('target', '_parent');
      return;
    }
    const fields = [...new FormData(form, submitter)].map(([name, value]) => [
      name,
      typeof value === 'string' ? value : value.name,
    ]);
    url.search = String(new URLSearchParams(fields));
    event.preventDefault();
    this.visits.go(url);
  }
}

const opensHere = (element: Element) => /^(_self)?$/.test(element.getAttribute('target') ?? '');

/** Calls `act` in the place of an event's default, if no handler has prevented that, and `end` in any case. */
function afterHandlers(event: Event, act: () => void, end?: () => void): void {
  const life = new AbortController();
  life.signal.addEventListener('abort', () => end?.());
  const last = (now: Event) => {
    if (now !== event) return;
    life.abort();
    if (!event.defaultPrevented) act();
  };
  addEventListener(event.type, last, { signal: life.signal });
  // A handler may stop the event on its way.
  setTimeout(() => life.abort());
}
