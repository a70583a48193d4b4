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
  type Request,
  written,
} from '@dash-weft/core';
import { anonymousIn, typeOf } from '@dash-weft/core/components';
import { Address } from './address/address';
import { Locations } from './address/location';
import { joinQuery, type Pair } from './codec/query';
import type { Field } from './fields/field';
import { Fields } from './fields/fields';
import { type Choice, Selection } from './fields/selection';
import { Messages } from './messages';
import type { Screen, UrlStateEnvironment, UrlStateOptions } from './options';
import type { Owners } from './owners';
import type { Gap } from './plan/gaps';
import type { LinkPlan } from './plan/plan-link';
import { Planner } from './planner';
import { Authors } from './provenance/authors';
import { followsFromValues } from './provenance/basis';
import { Ledger } from './provenance/ledger';
import { Order } from './provenance/order';
import { presentOf } from './provenance/present';
import { Recorder } from './provenance/recorder';
import { Timeline } from './provenance/timeline';
import { unrecordedActions } from './provenance/unrecorded';
import { Permits } from './restore/permits';
import { Restore } from './restore/restore';
import { WantedValues } from './restore/wanted';
import { Writes } from './writes';

/** How long a link or its gaps wait for callbacks that are still running. */
const QUIET_MS = 4000;

/** What the dev tools need in order to explain a link. */
export interface Inspection {
  plan: LinkPlan;
  choose(node: LayoutNode): Choice;
  fieldsOf(node: LayoutNode): readonly Field[];
  mayClick(node: LayoutNode, prop: string): boolean;
}

/** Keeps tracked props in the URL, and restores them from it. It joins the owners of state to the engine. */
export class UrlState implements Extension {
  readonly address: Address;
  readonly fields: Pick<Fields, 'all' | 'tracks'>;
  readonly #owners: Owners;
  readonly #selection: Selection;
  readonly #recorder: Recorder;
  readonly #restore: Restore;
  readonly #planner: Planner;
  readonly #writes: Writes;
  #hasTracked = false;
  /** A callback has run since the page was last quiet. */
  #isBehind = false;
  #awaitingQuiet: (() => void)[] = [];
  /** The values for the server, until the next change. One wave may make a thousand requests. */
  #values: Pair[] | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly options: UrlStateOptions,
    private readonly environment: UrlStateEnvironment,
    screen: Screen,
  ) {
    const { prefix = '' } = options;
    const messages = new Messages(engine, environment.debug);
    const permits = new Permits(engine, options.replay);
    const { hasReplay } = permits;
    const selection = new Selection(engine, options, environment.statics, permits, messages);
    const fields: Fields = new Fields(engine, options, selection, messages, (node) => {
      const place = ledger.placeOf(node);
      return !!place.varies || !followsFromValues(place, present);
    });
    const address: Address = new Address({
      ...environment,
      prefix,
      signal: engine.signal,
      isActive: () => this.isActive,
      isPerformingSteps: () => this.#restore.isPerformingSteps,
      ownPairs: () => this.#planner.pairs(this.#isBehind || engine.isLoading()),
      leaving: (move) => timeline.arrive(move === 'pop'),
      arrived: (pairs, way, isSamePage) => {
        this.#values = undefined;
        this.#restore.arrive(pairs, way, isSamePage);
      },
      othersChanged: (pairs, isByApp) => this.#restore.values.replaceOthers(pairs, isByApp),
      changesValues: (pairs) => this.#restore.values.differFrom(pairs),
      announce: screen.announceMove,
      notice: (text) => messages.notice(text),
    });
    const present = presentOf(engine.tree, fields, address, hasReplay);
    const ledger = new Ledger(present);
    const takeView = () => (hasReplay ? this.#planner.view() : undefined);
    const timeline = new Timeline(screen.isBack, takeView);
    const owners = {
      ...{ engine, options, prefix, screen, address, fields, ledger, timeline, present, permits },
      messages,
      locations: new Locations(address, environment),
      wanted: new WantedValues(engine, fields, present, messages),
      order: new Order(engine, fields, ledger),
    };
    this.address = address;
    this.fields = fields;
    this.#owners = owners;
    this.#selection = selection;
    const authors = new Authors(owners, () => this.#restore.isPerformingSteps);
    this.#recorder = new Recorder(owners, authors);
    this.#planner = new Planner(owners, () => this.#restore.values.waiting());
    this.#restore = new Restore(owners, () => this.#planner.stepsInEffect());
    this.#writes = new Writes(owners, this.#recorder, this.#planner);
  }

  /** Whether this app keeps anything in the URL. */
  get isActive(): boolean {
    return Boolean(this.options.track || this.options.replay) || this.#hasTracked;
  }

  /** Takes over a page that was drawn before this code came. `changes` are what components have set. */
  adopt(changes: ReadonlyMap<LayoutNode, Props>): void {
    const { tree } = this.engine;
    this.#enter({ entered: [...tree.ids.byKey.values()], left: [], writes: [] }, tree.root);
    this.#owners.timeline.unrecorded = unrecordedActions(changes, this.#owners);
    this.engine.wake();
  }

  /** A link to the view as it is now, in its shortest form. A pinned one holds the defaults too. */
  async link(pinned: boolean): Promise<string> {
    const { store } = this.environment;
    await this.#quiet();
    const { url, shorten } = await this.address.linkWith(this.#planner.plan({ pinned }).pairs);
    return shorten && store ? shorten(store).catch(() => url) : url;
  }

  /** Each action of the person's that the view depends on and a link does not hold. */
  async gaps(): Promise<Gap[]> {
    await this.#quiet();
    return this.#planner.plan().gaps;
  }

  /** With `all`, the plan has a decision on each field that is at its default too. */
  async inspect(all: boolean): Promise<Inspection> {
    const { fields, permits } = this.#owners;
    await this.#quiet();
    return {
      plan: this.#planner.plan({ all }),
      choose: (node) => this.#selection.choose(node),
      fieldsOf: (node) => fields.of(node),
      mayClick: (node, prop) => !permits.refusal(node, { [prop]: 1 }, false),
    };
  }

  /** The whole query in its readable form, for `link_state` on the server. */
  query(): string {
    this.#values ??= this.#planner.values();
    return joinQuery([...this.address.others, ...this.#values]);
  }

  /** Whether a link has the say over a prop that is persisted. */
  overrules(node: LayoutNode, prop: string): boolean {
    return this.#owners.fields
      .ofProp(node, prop)
      .some((one) => this.#restore.values.overrules(one));
  }

  readonly middleware: LayoutMiddleware = () => (next) => (action) => {
    let change: LayoutChange;
    if (placed.match(action)) {
      change = next(action) as LayoutChange;
      this.#enter(change, action.payload.source === 'load' ? this.engine.tree.root : undefined);
    } else if (written.match(action)) {
      const { source, writes } = action.payload;
      change = this.#writes.handle(
        writes,
        source,
        (all) => next(written({ source, writes: all })) as LayoutChange,
      );
      if (change.writes.some(({ deliveries }) => deliveries.length)) this.#enter(change);
      this.#isBehind ||= source === 'script';
    } else return next(action);
    this.#values = undefined;
    return change;
  };

  present(node: LayoutNode, props: Props): Props {
    const { locations } = this.#owners;
    if (locations.guards(node)) return locations.present(props);
    return props.restored ? (typeOf(node.component).present?.(props) ?? props) : props;
  }

  began(request: Request, chain: Chain): void {
    this.#isBehind = true;
    this.#recorder.began(request, chain);
  }

  noted(request: Request, { what }: Note): void {
    if (what === 'pruned') this.#recorder.pruned(request);
  }

  ended(outcome: Outcome): void {
    this.#recorder.ended(outcome);
  }

  idle(): void {
    const { address, timeline, screen } = this.#owners;
    address.catchUp();
    this.#values = undefined;
    if (this.#restore.idle()) return;
    this.#recorder.authors.isStarting = false;
    this.#correctLocations();
    this.#selection.warnOfUnmatched();
    // The URL that the page was opened with stays as it is until something changes.
    const { serial, kind } = timeline.current;
    const mayHaveChanged = serial > 1 && (this.#isBehind || kind === 'click');
    if ((mayHaveChanged || address.isDisturbed) && this.#planner.dependsOnResults)
      address.bar.changed();
    this.#isBehind = false;
    const scriptsDueIn = screen.timers.dueAt - performance.now();
    if (scriptsDueIn < 0) for (const resolve of this.#awaitingQuiet.splice(0)) resolve();
    else if (this.#awaitingQuiet.length) setTimeout(() => this.engine.wake(), scriptsDueIn + 1);
  }

  #quiet(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.#restore.isPerformingSteps || resolve(), QUIET_MS);
      this.#awaitingQuiet.push(() => resolve(clearTimeout(timer)));
      this.engine.wake();
    });
  }

  #enter({ entered: withIds, left, writes }: LayoutChange, root?: LayoutNode): void {
    const { address, locations, ledger, timeline, fields } = this.#owners;
    const entered =
      this.options.track === true ? withIds.concat(anonymousIn(writes, root)) : withIds;
    address.catchUp();
    locations.follow(entered, left);
    for (const node of entered) ledger.forget(node);
    const chain = writes[0]?.by ?? beginChain('restore');
    const action = timeline.tie(chain.origin);
    const turnover = fields.follow(entered, left, action);
    this.#hasTracked ||= turnover.entered.length > 0;
    if (turnover.isLoss && action.kind !== 'arrival') address.bar.changed(action.edit);
    this.#restore.entered(turnover, chain);
    this.#correctLocations();
  }

  /** Takes the keys that have turned out to be ours out of what each dcc.Location has reported. */
  #correctLocations(): void {
    const writes = this.#owners.locations.corrections();
    if (writes.length) this.engine.store.dispatch(written({ source: 'restore', writes }));
  }
}
