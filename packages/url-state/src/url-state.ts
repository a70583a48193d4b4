import {
  beginChain,
  type Chain,
  type Engine,
  type Extension,
  type LayoutChange,
  type LayoutMiddleware,
  type LayoutNode,
  type Note,
  type Outcome,
  type Props,
  placed,
  preview,
  type Request,
  type Write,
  written,
} from '@dash-weft/core';
import { Address } from './address/address';
import type { Move } from './address/history';
import { type Pair, pairOf } from './codec/query';
import { anonymousIn } from './fields/anonymous';
import { Fields } from './fields/fields';
import { Selection } from './fields/selection';
import { follow, noteWrite } from './fields/writes';
import { kindOf } from './libraries/table';
import type { Gap } from './links/gaps/gap';
import type { Links } from './links/links';
import { isLocation, Locations } from './location';
import { Messages } from './messages';
import type { UrlStateEnvironment, UrlStateOptions } from './options';
import { Gestures } from './record/gestures';
import { Recorder } from './record/recorder';
import type { Writer } from './record/writer';

/** Any of these says that a link may soon be wanted. */
const STIRS = ['pointermove', 'pointerdown', 'keydown', 'focusin', 'scroll'];
/** How long a link or its gaps wait for callbacks that are still running. */
const QUIET_MS = 4000;
const UNCHECKED = 'The link cannot be checked just now.';

/** Keeps tracked props in the URL, and restores them as their components enter the layout. */
export class UrlState implements Extension {
  readonly address: Address;
  readonly gestures = new Gestures();
  readonly #selection: Selection;
  readonly #fields: Fields;
  readonly #recorder: Recorder;
  readonly #locations: Locations;
  readonly #messages: Messages;
  #links: Links | undefined;
  #loading: Promise<void> | undefined;
  /** After a failure to load, only a need tries again, and not each move of the pointer. */
  #hasFailed = false;
  /** A callback has run since the page was last quiet. */
  #isBehind = false;
  #awaitingQuiet: (() => void)[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly options: UrlStateOptions,
    private readonly environment: UrlStateEnvironment,
  ) {
    const { statics, events, history, sharesUrl } = environment;
    const messages = new Messages(engine, environment.debug);
    const prefix = options.prefix ?? '';
    this.#messages = messages;
    this.#locations = new Locations((url) => this.address.withoutOurs(url), history, sharesUrl);
    this.#selection = new Selection(options, {
      statics,
      holdsComponents: (component, prop) => engine.tree.slots.of(component).has(prop),
      isRead: (node, prop) => this.#recorder.readers.of(node, prop).length > 0,
      refuse: (message) => messages.error(message),
    });
    const address = new Address({
      ...environment,
      prefix,
      hasSteps: Boolean(options.track || options.replay),
      signal: engine.signal,
      state: (pinned) => this.#pairs(pinned),
      opened: () => this.#opened(),
      leaving: (move) => this.#leaving(move),
      moved: (way, samePage) => this.#links?.moved(way, samePage),
      prepare: (hasKeys) => (hasKeys || this.isActive ? this.#load() : undefined),
      quiet: () => this.#quiet(),
      notice: (text) => messages.notice(text),
    });
    const fields = new Fields({
      engine,
      prefix,
      replays: Boolean(options.replay),
      selection: this.#selection,
      gestures: this.gestures,
      statics: (node) => statics(node.component),
      placeOf: (node) => this.#recorder.ledger.placeOf(node),
      clash: (field, holder) =>
        messages.warn(
          `The URL key "${field.key}" is claimed by both ${holder.name} of ${holder.node.label} ` +
            `and ${field.name} of ${field.node.label}. Give one a key of its own with track().`,
        ),
    });
    const recorder = new Recorder(engine, fields, this.gestures);
    this.address = address;
    this.#fields = fields;
    this.#recorder = recorder;
    if (events) this.gestures.listen(events, engine.signal);
  }

  /** Whether this app keeps anything in the URL. */
  get isActive(): boolean {
    return Boolean(this.options.track || this.options.replay) || this.address.arrival.ours.size > 0;
  }

  /** Each act of the person's that the view rests on and a link does not hold. */
  async gaps(): Promise<Gap[]> {
    await this.#quiet();
    if (!this.#links) throw new Error(UNCHECKED);
    return this.#links.gaps();
  }

  /** The gaps in words for whoever copies the link. It is empty if there are none. */
  async warning(): Promise<string> {
    await this.#quiet();
    return this.#links?.warning() ?? UNCHECKED;
  }

  /** Whether a link has the say over a prop that is persisted. */
  overrules(node: LayoutNode, prop: string): boolean {
    return this.#fields
      .of(node)
      .some((field) => field.part.prop === prop && this.#links?.overrules(field));
  }

  readonly middleware: LayoutMiddleware = () => (next) => (action) => {
    if (placed.match(action)) {
      const change = next(action) as LayoutChange;
      this.#enter(change, action.payload.source === 'load' ? this.engine.tree.root : undefined);
      return change;
    }
    if (!written.match(action)) return next(action);
    const { source } = action.payload;
    const writers: Writer[] = [];
    const writes = action.payload.writes.map((given) => {
      const isReport = source === 'user' && this.#locations.guards(given.node);
      if (isReport) this.address.catchUp();
      const writer = this.#recorder.writerOf(given, source);
      writers.push(writer);
      const props = isReport
        ? this.#locations.screen(given.node, given.props)
        : this.#review(given, writer);
      return props === given.props ? given : { ...given, props };
    });
    const change = next(written({ source, writes })) as LayoutChange;
    // The fields go first, as a call that writes its own Input changes what its other Outputs rest on.
    for (const [i, write] of this.#fields.byKey.size ? change.writes.entries() : []) {
      this.#follow(write.node, write.props, writers[i] as Writer);
      for (const [key, props] of write.deliveries.flatMap(({ trace }) => [
        ...(trace?.written ?? []),
      ])) {
        const inner = this.engine.tree.ids.byKey.get(key);
        const patched = Object.fromEntries([...props].map((prop) => [prop, inner?.props[prop]]));
        for (const field of inner ? this.#fields.of(inner) : [])
          if (field.isIn(patched)) field.linked = undefined;
        if (inner) this.#follow(inner, patched, writers[i] as Writer);
      }
    }
    change.writes.forEach((write, i) => void this.#recorder.wrote(write, writers[i] as Writer));
    if (change.writes.some((write) => write.deliveries.length)) this.#enter(change);
    return change;
  };

  present(node: LayoutNode, props: Props): Props {
    if (this.#locations.guards(node)) return this.#locations.present(props);
    return this.#links?.present(node, props) ?? props;
  }

  began(request: Request, chain: Chain): void {
    this.#isBehind = true;
    this.#recorder.began(request, chain);
  }

  noted({ instance }: Request, { what }: Note): void {
    if (what === 'pruned') this.#recorder.pruned.add(instance.callback);
  }

  ended(outcome: Outcome): void {
    this.#recorder.ended(outcome);
  }

  idle(): void {
    const { address } = this;
    if (this.#locations.nodes.size) address.catchUp();
    if (this.#links?.idle()) return;
    for (const entry of this.#selection.unmatched) {
      this.#messages.warn(`${preview(entry)} in url_state matches no component on this page.`);
    }
    // The URL that the page was opened with stays as it is until something changes.
    const { act } = this.#recorder;
    if (this.#links?.isSensitive && act.serial > 1 && (this.#isBehind || act.kind === 'press'))
      address.bar.changed();
    this.#isBehind = false;
    for (const resolve of this.#awaitingQuiet.splice(0)) resolve();
  }

  async #quiet(): Promise<void> {
    await this.#load();
    await new Promise((resolve) => {
      const timer = setTimeout(() => this.address.isHeld || resolve(true), QUIET_MS);
      this.#awaitingQuiet.push(() => resolve(clearTimeout(timer)));
      this.engine.wake();
    });
  }

  async #opened(): Promise<void> {
    const { engine, address, environment } = this;
    const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const isReturn = entry?.type === 'back_forward' || entry?.type === 'reload';
    this.#recorder.act.isBack = entry?.type === 'back_forward';
    for (const type of STIRS) {
      const options = { signal: engine.signal, capture: true, passive: true };
      environment.events?.addEventListener(
        type,
        () => !this.#hasFailed && this.isActive && this.#load(),
        options,
      );
    }
    const seeks = this.isActive && (isReturn || address.bar.known.includes('#'));
    if (seeks || this.options.replay || address.arrival.pairs.length) await this.#load();
    if (seeks) this.#links?.scroll.open(isReturn);
    if (this.#links) this.#links.opened();
    else if (address.arrival.pairs.length && this.isActive) {
      this.#messages.notice('This link cannot be opened just now. The page shows its defaults.');
    }
  }

  get #scrolls(): boolean {
    return this.environment.sharesUrl && this.isActive && 'document' in globalThis;
  }

  /** Gives nothing if it is loaded already. It never rejects, and after a failure it tries again. */
  #load(): Promise<void> | undefined {
    if (this.#links) return undefined;
    const { engine, options, address, environment } = this;
    this.#loading ??= import('./links/links').then(
      ({ Links }) => {
        const page = environment.sharesUrl ? environment.events : undefined;
        const parts = { fields: this.#fields, recorder: this.#recorder, messages: this.#messages };
        this.#links = new Links({ ...parts, engine, options, address, page });
        if (this.#scrolls) this.#links.scroll.listen();
      },
      () => {
        this.#loading = undefined;
        this.#hasFailed = true;
      },
    );
    return this.#loading;
  }

  #leaving(move: Move): void {
    if (this.#scrolls) {
      const place = [this.address.page, move, scrollY] as const;
      const note = () => this.#links?.scroll.leave(...place);
      if (!this.#load()?.then(note)) note();
    }
    this.#recorder.begin('arrival', { isBack: move === 'pop' });
  }

  #review({ node, props }: Write<Chain>, writer: Writer): Props {
    if (writer.by === 'call' && isLocation(node)) return this.#navigates(node, props, writer);
    if (writer.by === 'call' && writer.act.isReplayed && kindOf(node.component).acts) return {};
    for (const field of this.#fields.of(node)) noteWrite(field, props, writer);
    return this.#links?.review(node, props, writer) ?? props;
  }

  /** A control that leads to another page must not lead there again when the person comes back. */
  #navigates(node: LayoutNode, props: Props, { act, basis }: Writer): Props {
    const isRestored = ({ key }: { key: string }) =>
      this.#fields.byKey.get(key)?.setAt === act.serial;
    const { pathname, href, search, hash, ...others } = props;
    if (act.isBack && basis.settings.some(isRestored)) return others;
    const moves = (name: string) => props[name] != null && props[name] !== node.props[name];
    if (['pathname', 'href', 'search', 'hash'].some(moves)) this.address.isMovedByApp = true;
    const here = new URL(this.address.withoutOurs());
    const target = String(moves('pathname') ? pathname : moves('href') ? href : here);
    const leaves = !URL.canParse(target, here) || new URL(target, here).pathname !== here.pathname;
    if (leaves && act.kind === 'value' && act === this.#recorder.act)
      this.address.bar.retract(act.edit);
    return props;
  }

  #follow(node: LayoutNode, props: Props, writer: Writer): void {
    const fields = this.#fields;
    const tracked = fields.of(node);
    const { bar } = this.address;
    const hides = tracked.length > 0 && 'type' in props && fields.dropIfSecret(node);
    if (hides || (this.options.openTabOnly && node.component.type === 'Tabs')) bar.changed();
    const { by, act } = writer;
    for (const field of hides ? [] : tracked) {
      if (!field.isIn(props)) continue;
      if (!follow(fields, field, writer) || by === 'link') continue;
      if (act.kind === 'arrival' && (field.linked || !fields.isNeeded(field))) continue;
      const edit = writer.isTick || field.part.fleeting ? undefined : act.edit;
      bar.changed(edit, edit !== undefined && field.part.history === 'push');
    }
  }

  #enter(change: LayoutChange, root?: LayoutNode): void {
    const { address } = this;
    const fields = this.#fields;
    const locations = this.#locations;
    const { left } = change;
    const entered =
      this.options.track === true
        ? change.entered.concat(anonymousIn(change, root))
        : change.entered;
    address.catchUp();
    for (const node of left) locations.nodes.delete(node);
    for (const node of entered) {
      this.#recorder.ledger.forget(node);
      if (locations.guards(node)) locations.nodes.add(node);
    }
    const chain = change.writes[0]?.by ?? beginChain('restore');
    const act = this.#recorder.actOf(chain.origin);
    const turnover = fields.follow(entered, left, act);
    for (const [{ key }] of turnover.entered) address.arrival.ours.add(key);
    if (turnover.isLoss && act.kind !== 'arrival') address.bar.changed(act.edit);
    this.#links?.entered(turnover, chain);
    const writes = address.arrival.isLink ? locations.corrections() : [];
    if (writes.length) this.engine.store.dispatch(written({ source: 'restore', writes }));
  }

  #pairs(pinned: boolean): Pair[] {
    if (this.#links) return this.#links.pairs(pinned, !this.#isBehind && !this.engine.isLoading());
    // A change has outrun the code for links. Until that is there, values go in the simplest form.
    const needed = [...this.#fields.notable].filter((field) => this.#fields.isNeeded(field));
    if (needed.length) void this.#load()?.then(() => this.#links && this.address.bar.changed());
    return needed.map(({ key, value, sample }) => {
      const isPlain =
        typeof value === typeof (sample ?? '') &&
        /^\w[\w .-]*$/.test(`${value}`) &&
        typeof value !== 'object';
      return pairOf(key, isPlain ? `${value}` : `~${JSON.stringify(value)}`);
    });
  }
}
