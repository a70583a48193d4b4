import type { InnerAddress } from '@dash-weft/view';
import type { Stage } from './driver';

/** React holds a lazy component back for a moment after its script has loaded. */
const AFTER_SCRIPT_MS = 350;

const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });

/** The explorer's page in a browser. */
export class PageStage implements Stage {
  #isDrawn = false;
  #scripts: Promise<unknown>[] = [];

  constructor(
    private readonly address: InnerAddress,
    private readonly render: (isDrawn: boolean) => void,
  ) {
    new MutationObserver((records) => {
      for (const node of records.flatMap(({ addedNodes }) => [...addedNodes])) {
        if (!(node instanceof HTMLScriptElement) || !node.src) continue;
        this.#scripts.push(
          new Promise((resolve) => {
            for (const type of ['load', 'error']) node.addEventListener(type, resolve);
          }),
        );
      }
    }).observe(document.documentElement, { childList: true, subtree: true });
  }

  get url(): string {
    return this.address.url.href;
  }

  set url(href: string) {
    if (href !== this.url) this.address.move(new URL(href), { isAnnounced: false });
  }

  draw(isDrawn: boolean): boolean {
    if (isDrawn === this.#isDrawn) return false;
    this.#isDrawn = isDrawn;
    this.render(isDrawn);
    return true;
  }

  async turn(): Promise<boolean> {
    if (!this.#isDrawn) return false;
    // An effect may set a state, whose own effect then calls `setProps`.
    await nextTask();
    await nextTask();
    if (!this.#scripts.length) return false;
    await Promise.all(this.#scripts.splice(0));
    await new Promise((resolve) => setTimeout(resolve, AFTER_SCRIPT_MS));
    return true;
  }

  hrefs(): string[] {
    return [...document.querySelectorAll('a[href]')].map((link) => link.getAttribute('href') ?? '');
  }
}
