import {
  beginChain,
  type Chain,
  type Component,
  type ComponentStatics,
  type Engine,
  type Extension,
  type LayoutChange,
  type LayoutMiddleware,
  type LayoutNode,
  type Outcome,
  type Props,
  placed,
  preview,
  type Request,
  type Write,
  written,
} from '@dash-weft/core';
import { Address, type Way } from './address/address';
import type { HistoryAdapter, Move } from './address/history';
import { Scroll } from './address/scroll';
import type { LinkStore } from './codec/pack';
import type { Pair } from './codec/query';
import { anonymousIn } from './fields/anonymous';
import { type Assignment, Fields } from './fields/fields';
import { Selection, type SelectionOptions, type Selector } from './fields/selection';
import { follow, review } from './fields/writes';
import type { Gap } from './gaps/gap';
import { Charts, isGraph } from './libraries/chart';
import { kindOf } from './libraries/table';
import { Linker, NO_MARKS } from './linker';
import { isLocation, Locations } from './location';
import { Messages } from './messages';
import { Gestures } from './record/gestures';
import { Recorder } from './record/recorder';
import { basesShown } from './record/shown';
import type { Writer } from './record/writer';
import type { Replay } from './replay/replay';
import { Restorer } from './restorer';

export interface UrlStateOptions extends SelectionOptions {
  /** Leaves out the keys of controls in tabs that are not open. */
  openTabOnly?: boolean;
  /** Goes before each key, for several apps on one page. */
  prefix?: string;
  /** The buttons that a link may press: all of them, or these ids and patterns. */
  replay?: boolean | readonly Selector[];
}

export interface UrlStateEnvironment {
  history: HistoryAdapter;
  store?: LinkStore;
  /** Whether dcc.Location reads the URL that `history` writes. */
  sharesUrl: boolean;
  /** Where the person's events can be heard. */
  events?: EventTarget;
  statics(component: Component): ComponentStatics | undefined;
  /** Whether the developer is warned of what cannot work. */
  debug: boolean;
}

/** How long a link or its gaps wait for callbacks that are still running. */
const QUIET_MS = 4000;

/** Keeps tracked props in the URL, and restores them as their components enter the layout. */
export class UrlState implements Extension {
  readonly address: Address;
  readonly gestures = new Gestures();
  readonly #selection: Selection;
  readonly #fields: Fields;
  readonly #recorder: Recorder;
  readonly #restorer: Restorer;
  readonly #linker: Linker;
  readonly #locations: Locations;
  readonly #charts = new Charts();
  readonly #messages: Messages;
  #replay: Replay | undefined;
  #scroll: Scroll | undefined;
  /** As they were when the page was last quiet. While callbacks run, results lag behind values. */
  #marks = NO_MARKS;
  /** A callback has run since the marks and steps were worked out. */
  #isBehind = false;
  /** The keys that have entered since the last move, and how often. */
  #entries = new Map<string, number>();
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
      moved: (way, samePage) => this.#moved(way, samePage),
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
      arrival: () => address.arrival,
      placeOf: (node) => this.#recorder.ledger.placeOf(node),
      rejected: (field, fault) => messages.rejected(field.key, fault),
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
    this.#restorer = new Restorer({ engine, address, fields, recorder, charts: this.#charts });
    this.#linker = new Linker(fields, recorder, { ...options, prefix });
    if (events) this.gestures.listen(events, engine.signal);
  }

  /** Whether this app keeps anything in the URL. */
  get isActive(): boolean {
    return Boolean(this.options.track || this.options.replay) || this.address.arrival.ours.size > 0;
  }

  /** Each act of the person's that the view rests on and a link does not hold. */
  async gaps(): Promise<Gap[]> {
    const [{ gapsOf }] = await Promise.all([import('./gaps/gaps'), this.#quiet()]);
    const { address, options } = this;
    const parts = { fields: this.#fields, recorder: this.#recorder, linker: this.#linker };
    return gapsOf({ ...parts, address, replay: options.replay ? this.#replay : undefined });
  }

  /** A link beats `persistence`, the first time that each component enters. */
  overrules(node: LayoutNode, prop: string): boolean {
    const field = this.#fields.of(node).find((candidate) => candidate.part.prop === prop);
    if (!field || !this.address.arrival.isLink) return false;
    return field.linked !== undefined || this.#entries.get(field.key) === 1;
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
    return isGraph(node) ? this.#charts.present(node, props) : props;
  }

  began(request: Request, chain: Chain): void {
    this.#isBehind = true;
    this.#recorder.began(request, chain);
  }

  ended(outcome: Outcome): void {
    this.#recorder.ended(outcome);
  }

  idle(): void {
    const { address } = this;
    if (this.#locations.nodes.size) address.catchUp();
    if (this.#restorer.idle() || this.#replay?.idle()) return;
    for (const entry of this.#selection.unmatched) {
      this.#messages.warn(`${preview(entry)} in url_state matches no component on this page.`);
    }
    // The URL that the page was opened with stays as it is until something changes.
    const { act } = this.#recorder;
    const mayChange = this.options.replay || this.#fields.notable.size || this.#marks !== NO_MARKS;
    if (mayChange && act.serial > 1 && (this.#isBehind || act.kind === 'press'))
      address.bar.changed();
    this.#isBehind = false;
    for (const resolve of this.#awaitingQuiet.splice(0)) resolve();
  }

  #quiet(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.address.isHeld || resolve(), QUIET_MS);
      this.#awaitingQuiet.push(() => resolve(clearTimeout(timer)));
      this.engine.wake();
    });
  }

  async #opened(): Promise<void> {
    const { engine, address } = this;
    const entry = globalThis.performance.getEntriesByType('navigation')[0];
    const type = (entry as PerformanceNavigationTiming | undefined)?.type;
    this.#recorder.act.isBack = type === 'back_forward';
    if (this.environment.sharesUrl && this.isActive && 'document' in globalThis) {
      this.#scroll = new Scroll(engine.signal, () => address.page);
      this.#scroll.open(type === 'back_forward' || type === 'reload');
    }
    if (this.options.replay || this.#hasSteps()) (await this.#loadReplay())?.follow(true);
  }

  #hasSteps(): boolean {
    const { arrival } = this.address;
    return arrival.pairs.some(({ key }) => arrival.isStep(key));
  }

  async #loadReplay(): Promise<Replay | undefined> {
    const { engine, address, options, environment } = this;
    try {
      const { Replay } = await import('./replay/replay');
      this.#replay ??= new Replay({
        engine,
        address,
        fields: this.#fields,
        recorder: this.#recorder,
        linker: this.#linker,
        allowed: options.replay ?? false,
        prefix: options.prefix ?? '',
        events: environment.sharesUrl ? environment.events : undefined,
        notice: (text) => this.#messages.notice(text),
      });
    } catch {
      if (this.#hasSteps()) this.#messages.notice('The steps of this link could not be loaded.');
    }
    return this.#replay;
  }

  #leaving(move: Move): void {
    this.#scroll?.leave(move);
    this.#recorder.begin('arrival', { isBack: move === 'pop' });
  }

  #moved(way: Way, samePage: boolean): void {
    this.#entries = new Map();
    if (way !== 'stage') this.#messages.faults.clear();
    if (!samePage && way !== 'stage') this.#scroll?.arrive(way === 'pop');
    this.#restorer.moved(way, samePage);
    if (way === 'stage') return;
    if (this.#replay) this.#replay.follow(false);
    else if (this.#hasSteps()) void this.#loadReplay().then((replay) => replay?.follow(false));
  }

  #review({ node, props }: Write<Chain>, writer: Writer): Props {
    if (writer.by === 'call') {
      if (isLocation(node)) return this.#navigates(node, props, writer);
      if (writer.act.isReplayed && kindOf(node.component).acts) return {};
    } else if (writer.by === 'person' && isGraph(node)) this.#charts.follow(node, props);
    return this.#fields
      .of(node)
      .reduce((reviewed, field) => review(field, reviewed, writer), props);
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
    if (leaves && act.kind === 'value' && act === this.#recorder.act) this.address.bar.retract();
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
      if (by === 'component' && field.linked) this.#restorer.reported(field);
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
    const wasLink = address.arrival.isLink;
    const assignments: Assignment[] = [];
    const chain = change.writes[0]?.by ?? beginChain('restore');
    const act = this.#recorder.actOf(chain.origin);
    if (fields.follow(entered, left, act, assignments) && act.kind !== 'arrival')
      address.bar.changed(act.edit);
    for (const node of fields.byKey.size ? entered : []) {
      for (const { key } of fields.of(node))
        this.#entries.set(key, (this.#entries.get(key) ?? 0) + 1);
    }
    // Only a component that came later has shown that the URL is a link.
    for (const field of !wasLink && address.arrival.isLink ? fields.notable : []) {
      if (!field.isPersisted) continue;
      assignments.push({ field, value: field.unaided.first.value });
      address.bar.changed();
    }
    this.#restorer.assign(assignments, chain, true);
    const writes = address.arrival.isLink ? locations.corrections() : [];
    if (writes.length) this.engine.store.dispatch(written({ source: 'restore', writes }));
  }

  #pairs(pinned: boolean): Pair[] {
    const linker = this.#linker;
    const fields = this.#fields;
    const replay = this.options.replay ? this.#replay : undefined;
    if (!this.#isBehind && !this.engine.isLoading()) {
      const shown = replay || fields.notable.size ? basesShown(this.#recorder.ledger) : [];
      this.#marks = shown.length ? linker.marksFor(shown) : NO_MARKS;
      replay?.plan(this.#marks);
    }
    const marks = this.#marks;
    const steps = replay?.pairs();
    const isMarked = (key: string) => marks.set.includes(key) || marks.late.includes(key);
    const held = pinned
      ? [...fields.byKey.values()].filter(
          (field) => field.value !== null || !field.isAbsent || fields.isNeeded(field),
        )
      : linker.needed((field) => (steps ? field.isTouched : isMarked(field.key)));
    return [...linker.pairsOf(held), ...(steps ?? linker.markPairs(marks))];
  }
}
