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
  onChange,
  type Props,
  placed,
  preview,
  type Source,
  type Write,
  written,
} from '@dash-weft/core';
import { Address } from './address/address';
import type { HistoryAdapter, Move } from './address/history';
import type { LinkStore } from './codec/pack';
import type { Pair } from './codec/query';
import type { Field } from './fields/field';
import { type Assignment, Fields, toWrites } from './fields/fields';
import { Gestures } from './fields/gestures';
import { judge } from './fields/hold';
import { isInClosedTab } from './fields/open-tab';
import { Selection, type SelectionOptions } from './fields/selection';
import { Locations } from './location';
import { Messages } from './messages';
import { isGraph, Zooms } from './zoom';

export interface UrlStateOptions extends SelectionOptions {
  /** Leaves out the keys of controls in tabs that are not open. */
  openTabOnly?: boolean;
  /** Goes before each key, for several apps on one page. */
  prefix?: string;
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

/** Keeps tracked props in the URL, and restores them as their components enter the layout. */
export class UrlState implements Extension {
  readonly address: Address;
  readonly gestures = new Gestures();
  readonly #selection: Selection;
  readonly #fields: Fields;
  readonly #locations: Locations;
  readonly #zooms = new Zooms();
  /** The ids in the first layout. They are taken to stay when the path changes. */
  #shell = new Set<string | undefined>();
  /** The ids that have entered since the last move, and how often. */
  #entries = new Map<string, number>();
  #lastMove: Move = 'push';
  readonly #messages: Messages;

  constructor(
    private readonly engine: Engine,
    private readonly options: UrlStateOptions,
    environment: UrlStateEnvironment,
  ) {
    const { statics, events } = environment;
    this.#messages = new Messages(engine, environment.debug);
    const prefix = options.prefix ?? '';
    this.#locations = new Locations((url) => this.address.withoutOurs(url), environment.sharesUrl);
    this.#selection = new Selection(
      options,
      statics,
      (component, prop) => engine.tree.slots.of(component).has(prop),
      (message) => this.#messages.error(message),
    );
    this.address = new Address({
      ...environment,
      prefix,
      signal: engine.signal,
      state: (pinned) => this.#pairs(pinned),
      moved: (move, samePage) => this.#follow(move, samePage),
      notice: (text) => this.#messages.notice(text),
    });
    this.#fields = new Fields({
      engine,
      prefix,
      selection: this.#selection,
      statics: (node) => statics(node.component),
      arrival: () => this.address.arrival,
      rejected: (field, fault) => this.#messages.rejected(field.key, fault),
      clash: (field, holder) =>
        this.#messages.warn(
          `The URL key "${field.key}" is claimed by both ${holder.name} of ${holder.node.label} ` +
            `and ${field.name} of ${field.node.label}. Give one a key of its own with track().`,
        ),
    });
    if (events) this.gestures.listen(events, engine.signal);
  }

  /** Whether this app keeps anything in the URL. */
  get isActive(): boolean {
    return Boolean(this.options.track) || this.address.arrival.ours.size > 0;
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
      if (action.payload.source === 'load') this.#shell = new Set(change.entered.map((n) => n.key));
      this.#enter(change);
      return change;
    }
    if (!written.match(action)) return next(action);
    const { source } = action.payload;
    const writes = action.payload.writes.map((write) => this.#review(write, source));
    const change = next(written({ source, writes })) as LayoutChange;
    for (const write of change.writes) this.#record(write, source);
    if (change.entered.length || change.left.length) this.#enter(change);
    return change;
  };

  present(node: LayoutNode, props: Props): Props {
    if (this.#locations.guards(node)) return this.#locations.present(props);
    return isGraph(node) ? this.#zooms.present(node, props) : props;
  }

  idle(): void {
    const fields = this.#fields;
    if (this.#locations.nodes.size) this.address.catchUp();
    const rejected = fields.settle();
    if (fields.inLimbo.size) {
      const stayed = [...fields.inLimbo];
      fields.inLimbo.clear();
      this.#restart(stayed);
    }
    this.#assign(rejected, beginChain('restore'));
    for (const entry of this.#selection.unmatched) {
      this.#messages.warn(`${preview(entry)} in url_state matches no component on this page.`);
    }
  }

  #review(write: Write<Chain>, source: Source): Write<Chain> {
    const { node } = write;
    // An origin is tied to the person's action as it happens, which is now.
    if (source === 'user' && write.by) this.gestures.actionOf(write.by.origin);
    if (source === 'user' && this.#locations.guards(node)) {
      this.address.catchUp();
      return { ...write, props: this.#locations.screen(node, write.props) };
    }
    const context = { source, graph: this.engine.graph, gestures: this.gestures };
    let reviewed = write;
    for (const field of this.#fields.of(node)) {
      reviewed = { ...reviewed, props: judge(field, reviewed, context) };
      if (field.name === 'relayoutData' && field.changedBy === 'use')
        this.#zooms.follow(node, write.props.relayoutData);
    }
    return reviewed;
  }

  #record({ node, props, by }: Write<Chain>, source: Source): void {
    const tracked = this.#fields.of(node);
    const hides = tracked.length > 0 && 'type' in props && this.#fields.dropIfSecret(node);
    if (hides || (this.options.openTabOnly && node.component.type === 'Tabs'))
      this.address.bar.changed();
    if (by && source !== 'user' && tracked.length) this.gestures.prompted(node, by.origin);
    for (const field of hides ? [] : tracked) {
      if (!(field.part.prop in props) || !this.#fields.note(field)) continue;
      if (source === 'restore' || field.changedBy === 'nothing') continue;
      const action = by && this.gestures.actionOf(by.origin);
      this.address.bar.changed(action, action !== undefined && field.part.history === 'push');
    }
  }

  #enter(change: LayoutChange): void {
    const { address } = this;
    const fields = this.#fields;
    const locations = this.#locations;
    address.catchUp();
    for (const node of change.left) locations.nodes.delete(node);
    for (const node of change.entered) if (this.#locations.guards(node)) locations.nodes.add(node);
    const wasLink = address.arrival.isLink;
    const assignments: Assignment[] = [];
    const chain = change.writes[0]?.by ?? beginChain('restore');
    if (fields.follow(change, assignments) && address.isOwnEntry(chain.origin)) {
      address.bar.changed(this.gestures.actionOf(chain.origin));
    }
    for (const node of fields.byKey.size ? change.entered : []) {
      for (const { key } of fields.of(node))
        this.#entries.set(key, (this.#entries.get(key) ?? 0) + 1);
    }
    // Only a component that came later has shown that the URL is a link.
    for (const field of !wasLink && address.arrival.isLink ? fields.notable : []) {
      if (field.changedBy !== 'persistence') continue;
      assignments.push({ field, value: field.initial, isNews: true });
      address.bar.changed();
    }
    this.#assign(assignments, chain);
    const writes = address.arrival.isLink ? locations.corrections() : [];
    if (writes.length) this.engine.store.dispatch(written({ source: 'restore', writes }));
  }

  /** The history has moved. On another page, it is not known yet which components will stay. */
  #follow(move: Move, samePage: boolean): void {
    this.#lastMove = move;
    this.#entries = new Map();
    this.#messages.faults.clear();
    const all = [...this.#fields.byKey.values()];
    const stays = (field: Field) => samePage || this.#shell.has(field.node.key);
    for (const field of all) if (!stays(field)) this.#fields.inLimbo.add(field);
    this.#restart(all.filter((field) => !this.#fields.inLimbo.has(field)));
    this.engine.wake();
  }

  /** Back, Forward and a link with tracked keys give a whole view. Any other link keeps the values. */
  #restart(fields: Field[]): void {
    const { arrival, bar } = this.address;
    const chain = beginChain('history');
    const taken = fields.map((field) => arrival.take(field));
    const reset = this.#lastMove === 'pop' || taken.some(Boolean);
    const assignments = fields.flatMap(
      (field, i) => this.#fields.restart(field, taken[i], reset) ?? [],
    );
    this.#assign(assignments, chain);
    if (!reset) bar.changed();
  }

  /** Restored values are triggers, as they were for the person who set them. */
  #assign(assignments: Assignment[], chain: Chain): void {
    if (!assignments.length) return;
    const { engine } = this;
    for (const { field, value } of assignments) {
      if (field.name === 'relayoutData') this.#zooms.restore(field.node, field.last, value);
    }
    engine.store.dispatch(written({ source: 'restore', writes: toWrites(assignments, chain) }));
    const news = toWrites(
      assignments.filter((assignment) => assignment.isNews),
      chain,
    );
    const firings = news.flatMap((write) => onChange(engine.graph, write));
    const cause = chain.instance
      ? 'insert'
      : chain.origin.source === 'history'
        ? 'history'
        : 'load';
    engine.requester.fire(
      firings.map((firing) => ({ ...firing, excused: true })),
      cause,
      chain,
    );
  }

  #pairs(pinned: boolean): Pair[] {
    const { byKey, notable, inLimbo } = this.#fields;
    const fields = [...(pinned ? byKey.values() : notable)].filter((field) => {
      if (inLimbo.has(field) || (this.options.openTabOnly && isInClosedTab(field.node)))
        return false;
      if (pinned) return field.last !== undefined;
      if (field.isDefault && !field.premises.length) notable.delete(field);
      return !field.isDefault;
    });
    return fields
      .sort((a, b) => a.node.serial - b.node.serial || Number(a.name > b.name) - 0.5)
      .flatMap((field) => {
        try {
          return field.pairs();
        } catch (error) {
          const { message } = error as Error;
          this.#messages.noticeOnce(message);
          return [];
        }
      });
  }
}
