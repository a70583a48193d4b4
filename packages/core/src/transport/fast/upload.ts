import type { Callback, Dependency } from '../../graph/callback';
import type { Graph } from '../../graph/graph';
import { isComponent, isRecord, type Props } from '../../layout/component';
import { idKey, keyOf, parseId } from '../../layout/ids';
import { commonEnds } from './common-ends';
import type { Slot } from './parcel';
import { Recent } from './recent';
import { LARGE, type Name, type WireValue } from './wire';

/**
 * The large values that the server has, and its names for them. A value is known by its whole text,
 * so one that was changed in place is a new one, and the page needs no hash.
 */
export class NamedValues {
  /** Off once the browser turns out not to send the cookie that names depend on. */
  isOn = true;
  /** The key for that cookie, if the browser has none. Requests that go side by side must agree on it. */
  readonly visitor = toHex(crypto.getRandomValues(new Uint8Array(16)));
  readonly #known = new Recent<{ text: string; name: Name }>(({ text }) => text.length);
  /** Each `id.prop` that goes to the server, with `{}` for any dict id. */
  readonly #read = new WeakMap<Graph, Set<string>>();
  /** It is searched when a large value is first sent, as most pages send none. */
  #layout: { name: string; text: string } | undefined;

  constructor(
    private readonly host: { readonly graph: Graph },
    private readonly goesFast: (callback: Callback) => boolean,
  ) {}

  nameOf({ key, text }: Slot): Name | undefined {
    if (!this.isOn) return undefined;
    if (this.#layout) this.#search(JSON.parse(this.#layout.text), [this.#layout.name]);
    this.#layout = undefined;
    return this.#known.of(key).find((known) => known.text === text)?.name;
  }

  /**
   * A value that has no name, as an edit of the last that went up if they have much in common. Only
   * of such a one are the server's bytes sure to be the page's.
   */
  toWire({ key, text }: Slot, inFull: boolean): WireValue {
    const encoder = new TextEncoder();
    const bytes = encoder.encode(text);
    const last = this.isOn && !inFull && this.#known.of(key).find(({ name }) => name.length === 1);
    if (!last) return { bytes };
    const [start, end] = commonEnds(encoder.encode(last.text), bytes);
    if (start + end < LARGE) return { bytes };
    return { bytes: bytes.subarray(start, bytes.length - end), base: [last.name[0], start, end] };
  }

  remember({ key, text }: Slot, name: Name): void {
    this.#known.add(key, { text, name }, (other) => other.text === text);
  }

  forget({ key }: Slot): void {
    this.#known.forget(key);
  }

  /** Whether a reply of this callback may hold a value that will go back. */
  mayReturn({ outputs }: Callback): boolean {
    const read = this.#readProps();
    return this.isOn && outputs.some((o) => o.prop === 'children' || read.has(generalKey(o)));
  }

  sawLayout(name: string, text: string): void {
    this.#layout = { name, text };
  }

  /** Call it before anything else has had the reply. */
  sawReply(name: string, reply: object): void {
    for (const [field, byId] of Object.entries(reply)) {
      for (const [id, props] of isRecord(byId) ? Object.entries(byId) : []) {
        if (isRecord(props)) this.#searchProps(idKey(parseId(id)), props, [name, field, id]);
      }
    }
  }

  #search(value: unknown, path: Name): void {
    if (isComponent(value)) this.#searchProps(keyOf(value), value.props, [...path, 'props']);
    // A list that starts with data is data, and may be long.
    else if (Array.isArray(value) && (!isRecord(value[0]) || isComponent(value[0]))) {
      value.forEach((item, i) => {
        if (typeof item === 'object') this.#search(item, [...path, i]);
      });
    }
  }

  #searchProps(id: string | undefined, props: Props, path: Name): void {
    for (const [prop, value] of Object.entries(props)) {
      if (id && this.#readProps().has(`${id.startsWith('{') ? '{}' : id}.${prop}`)) {
        const text = JSON.stringify(value);
        if (text.length >= LARGE) this.remember({ key: `${id}.${prop}`, text }, [...path, prop]);
      }
      if (typeof value === 'object') this.#search(value, [...path, prop]);
    }
  }

  #readProps(): Set<string> {
    const { graph } = this.host;
    let read = this.#read.get(graph);
    if (!read) {
      const callbacks = graph.callbacks.filter(this.goesFast);
      read = new Set(
        callbacks.flatMap(({ inputs, state }) => [...inputs, ...state].map(generalKey)),
      );
      this.#read.set(graph, read);
    }
    return read;
  }
}

const toHex = (bytes: Uint8Array) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

function generalKey({ id, prop }: Dependency): string {
  return `${typeof id === 'string' ? id : '{}'}.${prop}`;
}
