import type { Id, Props } from '@dash-weft/core';
import {
  type DashHandle,
  type EmbedSettings,
  embed,
  handleOf,
  type Run,
  type Running,
} from '@dash-weft/view';
import { fetchWithCookies, nonceFor, placeInFrame, placeInline } from './place';

/** The properties, and the attributes that stand for them. */
const ATTRIBUTES = {
  isolate: 'isolate',
  props: 'props',
  urlState: 'url-state',
  headers: 'headers',
  notices: 'notices',
  ownsPage: 'owns-page',
} as const;
const PROPERTIES = [...Object.keys(ATTRIBUTES), 'fetch', 'components'];
/** A change of any other is taken up without starting again. */
const RESTARTS = ['src', 'isolate'];

const STYLES = ':host{display:block}:host([hidden]){display:none}';

/** A Dash app in any page. Its children are shown while it loads, and those in the slot `error` if it fails. */
export class WeftApp extends HTMLElement implements DashHandle {
  static readonly observedAttributes = [...RESTARTS, 'props'];

  static {
    for (const name of PROPERTIES) {
      Object.defineProperty(WeftApp.prototype, name, {
        get(this: WeftApp) {
          return this.#read(name);
        },
        set(this: WeftApp, value: unknown) {
          const before = this.#given[name];
          this.#given[name] = value;
          if (value !== before) this.#changed(name);
        },
      });
    }
  }

  readonly #given: Props = {};
  readonly #parsed = new Map<string, { text: string; value: unknown }>();
  readonly #loading = document.createElement('slot');
  readonly #failure = Object.assign(document.createElement('slot'), {
    name: 'error',
    hidden: true,
  });
  readonly #stage = document.createElement('div');
  #life: AbortController | undefined;
  #running: Running | undefined;

  constructor() {
    super();
    const root = this.attachShadow({ mode: 'open' });
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
    const inline = Object.assign(document.createElement('slot'), { name: 'app' });
    this.#stage.style.display = 'contents';
    root.append(this.#loading, this.#failure, this.#stage, inline);
    // What a page set before this script came hides the accessors.
    for (const name of [...PROPERTIES, 'src'].filter((own) => Object.hasOwn(this, own))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(url: string) {
    this.setAttribute('src', url);
  }

  connectedCallback(): void {
    this.restart();
  }

  disconnectedCallback(): void {
    this.#life?.abort();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now) return;
    delete this.#given[name];
    this.#changed(name);
  }

  setProps(id: Id, props: Props): void {
    this.#handle.setProps(id, props);
  }

  getProps(id: Id): Props | undefined {
    return this.#handle.getProps(id);
  }

  emit(name: string, data?: unknown): void {
    this.#handle.emit(name, data);
  }

  link(options?: { pinned?: boolean }): Promise<string> {
    return this.#handle.link(options);
  }

  linkGaps(): ReturnType<DashHandle['linkGaps']> {
    return this.#handle.linkGaps();
  }

  /** Starts the app anew, as after a failure. */
  restart(): void {
    this.#life?.abort();
    if (!this.isConnected) return;
    const life = new AbortController();
    this.#life = life;
    this.#show(this.#loading);
    // The page may be about to set more, or to add its listeners.
    setTimeout(() => {
      if (life.signal.aborted || !this.src) return;
      const send = fetchWithCookies();
      embed({
        settings: () => this.#settings(send),
        signal: life.signal,
        place: (run) => this.#place(run),
        failed: (error) => this.#fail(error),
      });
    });
  }

  get #handle(): DashHandle {
    return this.#running?.handle ?? handleOf(undefined);
  }

  #changed(name: string): void {
    if (RESTARTS.includes(name)) this.restart();
    else if (name === 'props') this.#running?.update();
  }

  /** An attribute holds JSON, and one that is empty is true. */
  #read(name: string): unknown {
    if (this.#given[name] !== undefined || !(name in ATTRIBUTES)) return this.#given[name];
    const attribute = ATTRIBUTES[name as keyof typeof ATTRIBUTES];
    const text = this.getAttribute(attribute);
    if (text === null) return name === 'isolate' ? true : undefined;
    if (text === '' || text === attribute) return true;
    try {
      if (this.#parsed.get(name)?.text !== text)
        this.#parsed.set(name, { text, value: JSON.parse(text) });
    } catch {
      const fault = `The attribute ${attribute} of <weft-app> must be JSON, with double quotes, not ${text}`;
      // An app that runs goes on with what it had.
      if (!this.#running) throw new Error(fault);
      this.#parsed.set(name, { text, value: this.#parsed.get(name)?.value });
      this.#tell('error', new Error(fault));
    }
    return this.#parsed.get(name)?.value;
  }

  #settings(send: EmbedSettings['fetch']): EmbedSettings {
    const given = Object.fromEntries(PROPERTIES.map((name) => [name, this.#read(name)]));
    return {
      ...given,
      url: this.src,
      fetch: (given.fetch as EmbedSettings['fetch']) ?? send,
      nonce: this.nonce || nonceFor(this.src),
      onChange: (change) => this.#tell('change', change),
      onReady: () => this.#tell('ready'),
      onError: (error) => this.#tell('error', error),
    };
  }

  async #place(run: Run): Promise<void> {
    // The app's styles are in the document, so it must be drawn there too.
    const inline = run.settings().isolate ? undefined : document.createElement('div');
    inline?.setAttribute('slot', 'app');
    if (inline) this.append(inline);
    run.signal.addEventListener('abort', () => {
      this.#running = undefined;
      this.#show(this.#loading);
      inline?.remove();
    });
    const running = await (inline ? placeInline(run, inline) : placeInFrame(run, this.#stage));
    if (!run.signal.aborted) this.#running = running;
    await running.started;
    if (!run.signal.aborted) this.#show(undefined);
  }

  #fail(error: Error): void {
    const alert = Object.assign(document.createElement('div'), { textContent: error.message });
    alert.setAttribute('role', 'alert');
    this.#failure.replaceChildren(alert);
    this.#show(this.#failure);
    this.#tell('error', error);
  }

  #show(shown: HTMLSlotElement | undefined): void {
    for (const slot of [this.#loading, this.#failure]) slot.hidden = slot !== shown;
  }

  #tell(type: string, detail?: unknown): void {
    this.dispatchEvent(new CustomEvent(`weft:${type}`, { detail, bubbles: true, composed: true }));
  }
}
