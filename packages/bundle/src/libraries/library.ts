import { fingerprintChunks } from '../chunks';

/** A component library whose scripts the server has put in a `<template>`. */
export class Library {
  readonly namespace: string;
  /** The scripts that have not run, in order. */
  readonly #left: HTMLScriptElement[];
  /** The one that is on its way. */
  #current: { element: HTMLScriptElement; end(): void } | undefined;
  #loading: Promise<void> | undefined;
  #hasBlocked = false;

  constructor({ content, dataset }: HTMLTemplateElement) {
    this.namespace = dataset.weftLibrary as string;
    this.#left = [...content.querySelectorAll('script')];
    this.#standIn(this.namespace);
  }

  get isLoaded(): boolean {
    return !this.#left.length;
  }

  /** After a failure, the next call tries again. */
  load(): Promise<void> {
    this.#loading ??= this.#loadInTurn().finally(() => {
      this.#loading = undefined;
    });
    return this.#loading;
  }

  async #loadInTurn(): Promise<void> {
    for (let [source] = this.#left; source; [source] = this.#left) {
      const element = copyOf(source);
      await new Promise<void>((end, fail) => {
        this.#current = { element, end };
        element.onload = () => {
          this.#left.shift();
          end();
        };
        element.onerror = () => fail(new Error(`${element.src} failed to load.`));
        document.head.append(element);
      }).finally(() => {
        this.#current = undefined;
      });
    }
    fingerprintChunks();
  }

  /**
   * A component that `set_props` brings is drawn at once, and its library is looked up on `window`.
   * That cannot wait, so the page blocks until the library has run.
   */
  #standIn(name: string): void {
    const define = (property: PropertyDescriptor) =>
      Object.defineProperty(window, name, { configurable: true, ...property });
    define({
      get: () => {
        this.#loadBlocking();
        return Object.getOwnPropertyDescriptor(window, name)?.value;
      },
      set: (value) => define({ value, writable: true, enumerable: true }),
    });
  }

  #loadBlocking(): void {
    const current = this.#current;
    // The library may read its own global as it runs.
    if (this.#hasBlocked || (current && current.element === document.currentScript)) return;
    this.#hasBlocked = true;
    const count = this.#left.length;
    while (this.#left[0] && runAtOnce(this.#left[0])) this.#left.shift();
    if (!current || this.#left.length === count) return;
    // A script that is moved to another document never runs.
    current.element.onload = null;
    document.implementation.createHTMLDocument().adoptNode(current.element);
    current.end();
  }
}

function copyOf(source: HTMLScriptElement, leftOut?: string): HTMLScriptElement {
  const element = document.createElement('script');
  for (const { name, value } of source.attributes)
    if (name !== leftOut) element.setAttribute(name, value);
  return element;
}

/** Gives false if the server cannot be reached, or a CSP forbids inline scripts. */
function runAtOnce(source: HTMLScriptElement): boolean {
  const src = new URL(source.getAttribute('src') as string, document.baseURI).href;
  const request = new XMLHttpRequest();
  try {
    request.open('GET', src, false);
    request.send();
  } catch {
    return false;
  }
  if (request.status !== 200) return false;
  const element = copyOf(source, 'src');
  element.text = `document.currentScript.hasRun = true;${request.responseText}\n//# sourceURL=${src}`;
  // A library finds its further chunks by the `src` of its script.
  document.head.append(Object.defineProperty(element, 'src', { value: src }));
  return 'hasRun' in element;
}
