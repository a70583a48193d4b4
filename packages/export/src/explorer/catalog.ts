import {
  type Callback,
  type Component,
  Graph,
  type Instance,
  idKey,
  isComponent,
  keyOf,
  type Props,
  parseId,
  Tree,
} from '@dash-weft/core';
import type { Reply } from '../results/reply';

/** A prop of a component with an id, as `id.prop`. */
export type PropKey = string;

export const propKey = (key: string | undefined, prop: string): PropKey => `${key}.${prop}`;

/** All the components with ids that the layout or any result has held. */
export class Catalog {
  /** One of each type that has had the id. */
  readonly samples = new Map<string, Component[]>();
  /** For each id, the props that it has been directly inside, by the nearest id above it. */
  readonly holders = new Map<string, Map<PropKey, [key: string, prop: string]>>();
  /** The instances that have written a prop with `set_props`. */
  readonly setters = new Map<PropKey, Map<string, Instance>>();
  /** The `href` of every component. */
  readonly hrefs = new Set<string>();

  /** `seen` hears of each component with an id, and of the props that a result gives to one. */
  constructor(private readonly seen: (key: string, samples: Component[], props: Props) => void) {}

  learnLayout(layout: unknown): void {
    this.#walk(layout, undefined);
  }

  learnReply(instance: Instance, { response = {}, sideUpdate = {} }: Reply): void {
    for (const updates of [response, sideUpdate]) {
      for (const [id, props] of Object.entries(updates)) {
        // Python and JavaScript write a dict id in different ways.
        const key = idKey(parseId(id));
        this.#walkProps(key, props);
        this.seen(key, this.samples.get(key) ?? [], props);
        for (const prop of updates === sideUpdate ? Object.keys(props) : []) {
          const name = propKey(key, prop);
          this.setters.set(name, (this.setters.get(name) ?? new Map()).set(instance.key, instance));
        }
      }
    }
  }

  /** The callbacks, read against a page that has all these components at once. */
  graphOf(callbacks: readonly Callback[]): Graph {
    const all = [...this.samples.values()].map(([first]) => ({
      ...first,
      props: { id: first?.props.id },
    }));
    const tree = new Tree({ report() {} });
    tree.followPlacement({ [tree.rootKey]: all }, [tree.rootKey]);
    return new Graph(callbacks, tree.ids);
  }

  #walkProps(key: string | undefined, props: Props, outer?: [string, string]): void {
    if (typeof props.href === 'string') this.hrefs.add(props.href);
    for (const prop in props) this.#walk(props[prop], key === undefined ? outer : [key, prop]);
  }

  #walk(value: unknown, holder: [string, string] | undefined): void {
    if (typeof value !== 'object' || value === null) return;
    if (!isComponent(value)) {
      for (const inner of Object.values(value)) this.#walk(inner, holder);
      return;
    }
    const key = keyOf(value);
    if (key !== undefined) {
      const samples = this.samples.get(key) ?? [];
      if (!samples.some(({ type }) => type === value.type))
        this.samples.set(key, [...samples, value]);
      const holders = this.holders.get(key) ?? new Map();
      if (holder) this.holders.set(key, holders.set(propKey(...holder), holder));
      this.seen(key, [value], value.props);
    }
    this.#walkProps(key, value.props, holder);
  }
}
