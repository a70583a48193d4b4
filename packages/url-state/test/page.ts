import { setMaxListeners } from 'node:events';
import { Engine, idKey, parseCallbacks } from '@dash-weft/core';
import { Gestures } from '../../view/src/url-state/gestures';
import { ScriptTimers } from '../../view/src/url-state/script-timers';
import { UrlState } from '../src/url-state';

// Node takes the page's listeners, which all end with one signal, for a leak.
setMaxListeners(100);

export const NO_UPDATE = Symbol('no_update');

const NAMESPACES = { Div: 'dash_html_components', Button: 'dash_html_components' };
export const make = (type, id, props?, namespace = NAMESPACES[type] ?? 'dash_core_components') => ({
  namespace,
  type,
  props: { ...(id && { id }), ...props },
});
export const div = (id, children?) => make('Div', id, { children });
export const button = (id, props?) => make('Button', id, props);
export const radio = (id, value = 'a', more?) =>
  make('RadioItems', id, { options: ['a', 'b', 'c'], value, ...more });
export const box = (id, value = '', more?) => make('Input', id, { value, ...more });
export const store = (id, more?) => make('Store', id, more);
export const patch = (operation, location, value?) => ({
  __dash_patch_update: '__dash_patch_update',
  operations: [{ operation, location, params: { value } }],
});

/** `'a.value'`, or an id and a prop. */
const dependency = (given) => {
  const [id, property] = typeof given === 'string' ? given.split('.') : given;
  return { id: typeof id === 'string' ? id : JSON.stringify(id), property };
};

let made = 0;
/** `run` gets the values and then the id of the first trigger. It gives one value for each Output. */
export const callback = (outputs, inputs, state, run, more?) => ({
  output: `${made++}`,
  outputs: outputs.map(dependency),
  inputs: inputs.map(dependency),
  state: state.map(dependency),
  run,
  ...more,
});
export const LATER = { prevent_initial_call: true };

const CONTROLS = /^(RadioItems|Input|Dropdown|Tabs|Slider)$/;
const STATICS = { dashPersistence: { persisted_props: ['value'] } };
const NAMES = {
  extract: (columns) => columns.map(({ name }) => name),
  apply: (names, columns) => columns.map((column, i) => ({ ...column, name: names[i] })),
};
const TABLE_STATICS = {
  dashPersistence: { persisted_props: ['columns.name'] },
  persistenceTransforms: { columns: { name: NAMES } },
};
const turn = () => new Promise((resolve) => setImmediate(resolve));

/** An app in an engine with no browser: a history, a dcc.Location that follows it, and a person. */
export class Page {
  readonly events = new EventTarget();
  readonly calls: string[] = [];
  entries: string[];
  at = 0;
  engine;
  urlState;
  #moved;
  #mounted = new WeakSet();

  static async open(app, options = {}, url = '/') {
    return new Page(
      app,
      { track: true, ...options },
      new URL(url, 'http://localhost').href,
    ).start();
  }

  async start() {
    await this.urlState.address.open(this.url);
    this.engine.setCallbacks(parseCallbacks(this.app.callbacks));
    this.engine.load(structuredClone(this.app.layout));
    return this.quiet();
  }

  constructor(
    readonly app,
    options,
    url,
  ) {
    this.entries = [url];
    const history = {
      read: () => this.url,
      write: (next, mode) => this.#write(next, mode),
      listen: (moved) => {
        this.#moved = moved;
        return () => {};
      },
    };
    const statics = ({ type }) =>
      CONTROLS.test(type) ? STATICS : type === 'DataTable' ? TABLE_STATICS : undefined;
    const environment = { history, statics, sharesUrl: true, debug: false };
    const screenOf = ({ signal }) => ({
      isBack: false,
      gestures: new Gestures().listen(this.events, signal),
      timers: new ScriptTimers(),
      shows: () => true,
      changedCharts: () => [],
      announceMove: () => this.report(),
    });
    this.engine = new Engine({
      lenient: true,
      transport: () => ({ usesSlot: () => true, run: (call) => this.#run(call) }),
      extensions: (engine) => {
        this.urlState = new UrlState(engine, options, environment, screenOf(engine));
        return [this.urlState];
      },
    });
    this.engine.notifier.listeners.add(() => this.#drawLocation());
  }

  get url() {
    return this.entries[this.at];
  }

  get notices() {
    return this.engine.store.getState().notices.map(({ text }) => text);
  }

  node(id) {
    return this.engine.tree.ids.byKey.get(idKey(id));
  }

  text(id) {
    return this.node(id)?.props.children;
  }

  async link() {
    return (await this.urlState.link(false)).replace('http://localhost', '');
  }

  async gaps() {
    return (await this.urlState.gaps()).map(({ id, prop }) => `${id && idKey(id)}.${prop}`);
  }

  /** What the person can see: the layout, without counters, Stores and the Location. */
  view() {
    const { layout } = this.engine.store.getState();
    const shown = (name, value) =>
      name === 'n_clicks' || /^(Store|Location)$/.test(value?.type)
        ? undefined
        : (value ?? undefined);
    return JSON.parse(JSON.stringify(layout, shown));
  }

  set(id, value, prop = 'value') {
    this.events.dispatchEvent(new Event('pointerdown'));
    this.engine.setProps(this.node(id), { [prop]: value });
    return this.quiet();
  }

  async type(id, word) {
    const element = { tagName: 'INPUT', type: 'text' };
    for (let length = 1; length <= word.length; length++) {
      const event = Object.assign(new Event('keydown'), { composedPath: () => [element] });
      this.events.dispatchEvent(event);
      this.engine.setProps(this.node(id), { value: word.slice(0, length) });
      await this.quiet();
    }
  }

  press(id) {
    return this.set(id, (this.node(id).props.n_clicks ?? 0) + 1, 'n_clicks');
  }

  /** Follows a dcc.Link. */
  follow(url) {
    this.urlState.address.bar.flush();
    this.#write(new URL(url, this.url).href, 'push');
    this.#moved('push');
    this.report();
    return this.quiet();
  }

  go(steps) {
    this.urlState.address.bar.flush();
    this.at = Math.max(0, Math.min(this.entries.length - 1, this.at + steps));
    this.#moved('pop');
    this.report();
    return this.quiet();
  }

  async quiet() {
    await this.urlState.link(false);
    this.urlState.address.bar.flush();
    return this;
  }

  close() {
    this.engine.stop();
  }

  #write(url, mode) {
    if (mode === 'push') this.entries.length = ++this.at;
    this.entries[this.at] = url;
  }

  report() {
    const { pathname, search } = new URL(this.url);
    const node = this.node('url');
    if (node) this.engine.setProps(node, { pathname, search });
  }

  #drawLocation() {
    const node = this.node('url');
    if (!node) return;
    const { pathname, search } = node.props;
    const shown = this.urlState.present(node, node.props).search;
    if (!this.#mounted.has(node)) {
      this.#mounted.add(node);
      this.report();
    } else if (pathname !== this.#drawn.pathname && pathname !== new URL(this.url).pathname) {
      this.#write(new URL(pathname, this.url).href, 'push');
      this.#moved('push');
    } else if (search !== this.#drawn.search && shown !== new URL(this.url).search) {
      this.#write(new URL(pathname + search, this.url).href, 'push');
      this.#moved('push');
    }
    this.#drawn = node.props;
  }

  #drawn;

  async #run({ callback, payload }) {
    const { output } = callback.spec;
    const valueIn = (given) => (Array.isArray(given) ? given.map(valueIn) : (given.value ?? null));
    const values = [...payload.inputs, ...(payload.state ?? [])].map(valueIn);
    const trigger = payload.changedPropIds[0]?.replace(/\.\w+$/, '');
    const results = this.app.callbacks.find((one) => one.output === output).run(values, trigger);
    this.calls.push(callback.outputs[0].id);
    await turn();
    const updates = new Map();
    for (const [i, { id, property }] of [payload.outputs].flat().entries()) {
      const value = results === NO_UPDATE ? NO_UPDATE : results[i];
      if (value === NO_UPDATE) continue;
      const props = { ...updates.get(idKey(id)), [property.split('@')[0]]: structuredClone(value) };
      updates.set(idKey(id), props);
    }
    return updates;
  }
}
