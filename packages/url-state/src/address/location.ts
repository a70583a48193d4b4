import type { LayoutNode, Props } from '@dash-weft/core';
import { typeOf } from '@dash-weft/core/components';
import type { UrlStateEnvironment } from '../options';
import type { Address } from './address';

const PARTS = ['search', 'href', 'hash'] as const;
type Parts = Record<(typeof PARTS)[number], string>;

/**
 * Keeps dcc.Location and tracked props out of each other's way. The store, and so the callbacks,
 * get the URL without our keys, or Dash Pages would rebuild the page for each of them. The component
 * gets the real URL, or it would write its stale one back and reload the page.
 */
export class Locations {
  readonly #nodes = new Set<LayoutNode>();
  /** What each Location last reported, without our keys. Any other value came from a callback. */
  readonly #reported = new WeakMap<LayoutNode, Partial<Parts>>();

  constructor(
    private readonly address: Address,
    private readonly environment: UrlStateEnvironment,
  ) {}

  /** An embedded app's Location may not be on the browser's URL. */
  guards(node: LayoutNode): boolean {
    return this.environment.sharesUrl && typeOf(node.component).is === 'location';
  }

  follow(entered: readonly LayoutNode[], left: readonly LayoutNode[]): void {
    for (const node of left) this.#nodes.delete(node);
    for (const node of entered) if (this.guards(node)) this.#nodes.add(node);
  }

  /** The props to store in place of those that a Location reports. */
  screen(node: LayoutNode, props: Props): Props {
    const real = this.#real();
    const foreign = this.#foreign();
    const isOurWrite = this.#reported.has(node) && real.href === this.address.bar.written;
    const reported = this.#reported.get(node) ?? {};
    this.#reported.set(node, reported);
    const screened = { ...props };
    for (const part of PARTS) {
      // It reports a part only if that differs from its last props, which may be out of date.
      const isReport = part in props ? props[part] === real[part] : part in reported;
      if (!isReport) continue;
      reported[part] = foreign[part];
      if (node.props[part] === foreign[part]) delete screened[part];
      else screened[part] = foreign[part];
    }
    // Some libraries report each write to the history, and say what kind it was. On stock, there was none.
    return isOurWrite && !['pathname', ...PARTS].some((part) => part in screened) ? {} : screened;
  }

  /** Writes that take out of the stored URLs the keys which have turned out to be ours. */
  corrections(): { node: LayoutNode; props: Props }[] {
    return [...(this.address.isRecognised ? this.#nodes : [])].flatMap((node) => {
      const reported = this.#reported.get(node) ?? {};
      const props: Props = {};
      const foreign = this.#foreign();
      for (const part of PARTS) {
        const stored = reported[part];
        if (!stored || stored !== node.props[part] || stored === foreign[part]) continue;
        // Only what our keys account for: a move that the Location has yet to report must trigger.
        const cleaned = partsOf(this.address.withoutOurs(new URL(stored, foreign.href).href))[part];
        if (cleaned !== stored) props[part] = reported[part] = cleaned;
      }
      return Object.keys(props).length ? [{ node, props }] : [];
    });
  }

  present(props: Props): Props {
    const real = this.#real();
    const foreign = this.#foreign();
    const shown = { ...props };
    // A callback is taking it to another page, where our keys would mean nothing.
    const leaves = props.pathname && props.pathname !== new URL(real.href).pathname;
    if (leaves && props.refresh !== undefined && props.refresh !== true)
      real.search = foreign.search;
    for (const part of PARTS) if (props[part] === foreign[part]) shown[part] = real[part];
    return shown;
  }

  #real(): Parts {
    return partsOf(this.environment.history.read());
  }

  #foreign(): Parts {
    return partsOf(this.address.forApp());
  }
}

function partsOf(url: string): Parts {
  const { search, href, hash } = new URL(url);
  return { search, href, hash };
}
