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
  written,
} from '@dash-weft/core';
import { typeOf } from '@dash-weft/core/components';
import { Address } from './address/address';
import { Locations } from './address/location';
import { Scroll } from './address/scroll';
import type { Pair } from './codec/query';
import { anonymousIn } from './fields/anonymous';
import { Fields } from './fields/fields';
import { Selection, type Selector, type TrackedPart } from './fields/selection';
import { Messages } from './messages';
import type { UrlStateEnvironment, UrlStateOptions } from './options';
import type { Owners } from './owners';
import { ChartControls } from './page/chart-controls';
import { reportFolds } from './page/folds';
import { Gestures } from './page/gestures';
import { callbacksALinkStarts, type Explanation, explainControls } from './plan/explain';
import { type Gap, warningOf } from './plan/gaps';
import { Planner } from './planner';
import type { Action } from './provenance/action';
import { followsFromValues } from './provenance/basis';
import { Ledger } from './provenance/ledger';
import { presentOf } from './provenance/present';
import { contextOf, Readers } from './provenance/readers';
import { Recorder } from './provenance/recorder';
import { Timeline } from './provenance/timeline';
import { unrecordedActions } from './provenance/unrecorded';
import { Permits } from './restore/permits';
import { Restore } from './restore/restore';
import { Writes } from './writes';

/** How long a link or its gaps wait for callbacks that are still running. */
const QUIET_MS = 4000;

/** Keeps tracked props in the URL, and restores them from it. It joins the owners of state to the engine. */
export class UrlState implements Extension {
  readonly address: Address;
  readonly #owners: Owners;
  readonly #selection: Selection;
  readonly #recorder: Recorder;
  readonly #restore: Restore;
  readonly #planner: Planner;
  readonly #writes: Writes;
  readonly #locations: Locations;
  readonly #scroll: Scroll;
  /** The entries of `url_state` that no component has answered to yet. */
  readonly #unmatched: Set<Selector>;
  #hasTracked = false;
  #isStarting = true;
  #unrecorded: Action[] = [];
  /** A callback has run since the page was last quiet. */
  #isBehind = false;
  #awaitingQuiet: (() => void)[] = [];
  /** The values for the server, until the next change. One wave may make a thousand requests. */
  #values: Pair[] | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly options: UrlStateOptions,
    private readonly environment: UrlStateEnvironment,
  ) {
    const { statics, events, history, sharesUrl, debug } = environment;
    const { prefix = '', appKeys = [], openTabOnly = false } = options;
    const messages = new Messages(engine, debug);
    const permits = new Permits(engine, options.replay);
    const { hasReplay } = permits;
    const gestures = new Gestures();
    if (events) gestures.listen(events, engine.signal);
    const fields = new Fields({
      prefix,
      appKeys,
      partsOf: (node) => this.#partsOf(node),
      contextOf: (node) => contextOf(engine, node),
      fallbackOf: (node, prop) => statics(node.component)?.defaultProps?.[prop],
      varies(node) {
        const place = ledger.placeOf(node);
        return !!place.varies || !followsFromValues(place, present);
      },
      clash: (field, holder) =>
        messages.warn(
          `The URL key "${field.key}" is claimed by both ${holder.part.name} of ${holder.node.label} ` +
            `and ${field.part.name} of ${field.node.label}. Give one a key of its own with track().`,
        ),
    });
    const withoutOurs = (part: string) => address.withoutOurs(new URL(part, history.read()).href);
    const present = presentOf({ tree: engine.tree, fields, hasReplay, withoutOurs });
    const ledger: Ledger = new Ledger(present);
    const timeline = new Timeline(
      navigationType() === 'back_forward',
      hasReplay ? () => planner.view() : undefined,
    );
    const address: Address = new Address({
      ...environment,
      prefix,
      signal: engine.signal,
      isActive: () => this.isActive,
      isPerformingSteps: () => restore.isPerformingSteps,
      ownPairs: () =>
        (this.#isBehind || engine.isLoading() ? planner.planWhileBusy() : planner.plan()).pairs,
      leaving: (move) => {
        this.#scroll.leave(address.page, move);
        timeline.begin({ kind: 'arrival', isBack: move === 'pop', isReplayed: false });
      },
      arrived: (pairs, way, isSamePage) => {
        this.#values = undefined;
        if (!isSamePage && restore.phase !== 'drawing') this.#scroll.arrive(way === 'pop');
        restore.arrive(pairs, way, isSamePage);
      },
      othersChanged: (pairs) => restore.values.replaceOthers(pairs),
      announce: () => sharesUrl && events?.dispatchEvent(new CustomEvent('_dashprivate_pushstate')),
      notice: (text) => messages.notice(text),
    });
    const owners = {
      engine,
      address,
      fields,
      ledger,
      timeline,
      present,
      permits,
      messages,
      prefix,
    };
    const recorder = new Recorder({
      ...owners,
      gestures,
      isStarting: () => this.#isStarting,
      isReplaying: () => restore.isPerformingSteps,
    });
    const restore: Restore = new Restore({
      ...owners,
      wasSet: (callback) => recorder.notRunAtLoad(callback),
      scriptsDueAt: () => recorder.scriptTimers.dueAt,
      stepsInEffect: () => planner.stepsInEffect(),
    });
    reportFolds(owners);
    const chartControls = new ChartControls(engine, fields);
    const planner: Planner = new Planner({
      ...owners,
      options,
      wasMissed: (field) => recorder.order.wasMissed(field),
      waiting: () => restore.values.waiting(),
      unrecorded: () => this.#unrecorded,
      changedCharts: () => chartControls.changed(),
    });
    const locations = new Locations((url) => address.forApp(url), history, sharesUrl);
    const isNeeded = planner.isNeeded.bind(planner);
    this.#writes = new Writes({
      ...owners,
      locations,
      recorder,
      wanted: restore.wanted,
      openTabOnly,
      isNeeded,
    });
    this.#selection = new Selection(options, {
      statics,
      holdsComponents: (component, prop) => engine.tree.slots.of(component).has(prop),
      contextOf: (node) => contextOf(engine, node),
      namesEvent: (node, prop) => permits.namesEvent(node, prop),
    });
    this.#scroll = new Scroll(engine.signal, () => address.page);
    this.#unmatched = new Set(typeof options.track === 'object' ? options.track : []);
    this.address = address;
    this.#owners = owners;
    this.#recorder = recorder;
    this.#restore = restore;
    this.#planner = planner;
    this.#locations = locations;
  }

  /** Whether this app keeps anything in the URL. */
  get isActive(): boolean {
    return Boolean(this.options.track || this.options.replay) || this.#hasTracked;
  }

  /** Reads the URL that the page was opened with. The first layout waits for this. */
  async open(url: string): Promise<void> {
    await this.address.open(url);
    if (this.isActive) this.#startScrolling();
  }

  /** Takes over a page that was drawn before this code came. `changes` are what components have set. */
  adopt(changes: ReadonlyMap<LayoutNode, Props>): void {
    const { tree, graph } = this.engine;
    this.#enter({ entered: [...tree.ids.byKey.values()], left: [], writes: [] }, tree.root);
    this.#unrecorded = unrecordedActions(changes, this.#owners.fields, Readers.of(graph));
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

  /** The gaps in words for whoever copies the link. It is empty if there are none. */
  async warning(): Promise<string> {
    return warningOf(await this.gaps());
  }

  async explain(): Promise<Explanation> {
    await this.#quiet();
    const plan = this.#planner.plan({ all: true });
    const controls = explainControls(this.engine.tree.root, plan, (node) =>
      this.#selection.choose(node),
    );
    return { gaps: plan.gaps, controls, callbacks: this.#callbacksALinkStarts() };
  }

  /** The whole query in its readable form, for `link_state` on the server. */
  query(): string {
    this.#values ??= this.#planner.values();
    return this.address.queryWith(this.#values);
  }

  /** Whether a link has the say over a prop that is persisted. */
  overrules(node: LayoutNode, prop: string): boolean {
    return this.#owners.fields
      .of(node)
      .some((field) => field.part.prop === prop && this.#restore.values.overrules(field));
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
    if (this.#locations.guards(node)) return this.#locations.present(props);
    return props.restored ? (typeOf(node.component).present?.(props) ?? props) : props;
  }

  began(request: Request, chain: Chain): void {
    this.#isBehind = true;
    this.#recorder.began(request, chain);
  }

  noted({ instance }: Request, { what }: Note): void {
    if (what === 'pruned') this.#recorder.notRunAtLoad(instance.callback);
  }

  ended(outcome: Outcome): void {
    this.#recorder.ended(outcome);
  }

  idle(): void {
    const { address } = this;
    address.catchUp();
    this.#values = undefined;
    const wasOpening = this.#restore.phase !== 'open';
    if (this.#restore.idle()) return;
    this.#isStarting = false;
    this.#correctLocations();
    if (wasOpening && this.environment.debug) this.#warnDeveloper();
    // The URL that the page was opened with stays as it is until something changes.
    const { serial, kind } = this.#owners.timeline.current;
    const mayHaveChanged = serial > 1 && (this.#isBehind || kind === 'click');
    if ((mayHaveChanged || address.isDisturbed) && this.#planner.dependsOnResults)
      address.bar.changed();
    this.#isBehind = false;
    const scriptsDueIn = this.#recorder.scriptTimers.dueAt - performance.now();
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
    const { address } = this;
    const entered =
      this.options.track === true ? withIds.concat(anonymousIn(writes, root)) : withIds;
    address.catchUp();
    this.#locations.follow(entered, left);
    for (const node of entered) this.#owners.ledger.forget(node);
    const chain = writes[0]?.by ?? beginChain('restore');
    const action = this.#owners.timeline.tie(chain.origin);
    const turnover = this.#owners.fields.follow(entered, left, action);
    if (turnover.entered.length && !this.#hasTracked) {
      const wasActive = this.isActive;
      this.#hasTracked = true;
      if (!wasActive) this.#startScrolling();
    }
    if (turnover.isLoss && action.kind !== 'arrival') address.bar.changed(action.edit);
    this.#restore.entered(turnover, chain);
    this.#correctLocations();
  }

  #partsOf(node: LayoutNode): TrackedPart[] {
    if (!this.#selection.mayTrack(node)) return [];
    for (const entry of this.#selection.entriesFor(node)) this.#unmatched.delete(entry);
    const { tracked, omitted } = this.#selection.choose(node);
    for (const { name, why, isNamed } of omitted) {
      if (!isNamed || why === 'excluded') continue;
      const cause =
        why === 'secret'
          ? 'passwords, hidden inputs and uploads are never tracked'
          : 'it is not plain data';
      this.#owners.messages.error(`${name} of ${node.label} cannot be kept in the URL: ${cause}.`);
    }
    return tracked;
  }

  /** Takes the keys that have turned out to be ours out of what each dcc.Location has reported. */
  #correctLocations(): void {
    const writes = this.address.isRecognised ? this.#locations.corrections() : [];
    if (writes.length) this.engine.store.dispatch(written({ source: 'restore', writes }));
  }

  #startScrolling(): void {
    const type = navigationType();
    if (this.environment.sharesUrl && 'document' in globalThis)
      this.#scroll.start(type === 'back_forward' || type === 'reload');
  }

  #callbacksALinkStarts(): Explanation['callbacks'] {
    const { graph, tree } = this.engine;
    const mayClick = (node: LayoutNode, prop: string) =>
      (this.#owners.permits.refusal(node, { [prop]: 1 }) ?? 'unreachable') === 'unreachable';
    return callbacksALinkStarts(
      graph,
      tree.ids.byKey.values(),
      (node) => this.#owners.fields.of(node),
      mayClick,
    );
  }

  #warnDeveloper(): void {
    for (const entry of this.#unmatched)
      this.#owners.messages.warn(
        `${preview(entry)} in url_state matches no component on this page.`,
      );
    for (const { name, triggers } of this.#callbacksALinkStarts()) {
      this.#owners.messages.note(
        name,
        `Opening a link can run the callback for ${name}, by ${triggers.join(', ')}. ` +
          'If it saves or sends anything, name that control in `exclude`, or leave that button out of `replay`.',
      );
    }
  }
}

function navigationType(): string | undefined {
  return (performance.getEntriesByType('navigation') as PerformanceNavigationTiming[])[0]?.type;
}
