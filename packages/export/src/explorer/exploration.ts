import {
  type Callback,
  type Dependency,
  describeCallback,
  type Engine,
  Graph,
  type Instance,
  parseId,
  splitPropKey,
  TargetTable,
} from '@dash-weft/core';
import { factsOf, picksOf, typeOf } from '@dash-weft/core/components';
import { groupBy } from 'ramda';
import { mergeUses, type Use } from '../results/key';
import { APP_ORIGIN } from '../results/manifest';
import type { Reply } from '../results/reply';
import { Calls, type Runner } from './calls';
import { Catalog } from './catalog';
import { type Combination, Combinations, type Pattern } from './combinations';
import { Controls } from './controls';
import { Driver, type Stage, type View } from './driver';
import type { CallbackFindings, Findings, Gap, Plan } from './plan';
import { type Place, type Scope, Scopes } from './scope';
import { type Found, patternsOf, Search } from './search';

/** The calls that may wait for Python at once. */
const CALLS_AT_ONCE = 512;
/** For each call that the limit allows: the actions in the running app, and the sets of values. */
const ACTIONS_PER_CALL = 5;
const COMBINATIONS_PER_CALL = 20;
/** An app that makes new ids without end would otherwise be explored for ever. */
const MOST_ROUNDS = 25;

export interface Setting {
  plan: Plan;
  engine: Engine;
  callbacks: readonly Callback[];
  stage: Stage;
  runner: Runner & { progress?: { callback: number; total: number } };
  /** How long the components of the first view must have been quiet. */
  firstQuietMs: number;
}

/**
 * Finds the calls that a reader could cause, and has each made once.
 *
 * For each callback it searches the states of the controls that act through other callbacks, and
 * combines each state with the values of the controls that the callback reads directly. A result may
 * bring new components, pages or points, so it goes round until a round has brought nothing new.
 */
export class Exploration {
  readonly #plan: Plan;
  readonly #catalog: Catalog;
  readonly #controls: Controls;
  readonly #calls: Calls;
  readonly #driver: Driver;
  readonly #readers = new TargetTable<Dependency>();
  readonly #searches = new Map<string, Found>();
  /** For each callback, what it was last explored with, and the gaps that this showed. */
  readonly #done = new Map<Callback, { signature: string; gaps: Gap[] }>();
  readonly #timers: Findings['timers'] = {};
  readonly #base: string;
  #scopes!: Scopes;
  #first!: View;
  #atLoad: Pattern[] = [];
  #readsAddress = false;

  constructor(private readonly setting: Setting) {
    const { plan, engine, stage, runner } = setting;
    this.#plan = plan;
    this.#base = stage.url;
    for (const { inputs, state } of setting.callbacks)
      for (const one of [...inputs, ...state]) this.#readers.add(one);
    const isRead = (key: string, prop: string) => this.#readersOf({ key, prop }).length > 0;
    this.#controls = new Controls(plan, new Graph(setting.callbacks, engine.tree.ids), isRead);
    this.#catalog = new Catalog((key, samples, props) => {
      for (const sample of samples) this.#controls.saw(key, sample, props);
    });
    const learn = (instance: Instance, reply: Reply) => this.#catalog.learnReply(instance, reply);
    this.#calls = new Calls(runner, plan, {
      learn,
      picksOf: (callback) => this.#picksOf(callback),
      wantsText: (callback) => this.#feedsOthers(callback),
    });
    this.#driver = new Driver(engine, stage, this.#calls, learn);
    this.#catalog.learnLayout(plan.layout);
  }

  /** `load` shows the layout, with the same callbacks. */
  async run(load: () => unknown): Promise<Findings> {
    const always = () => true;
    const focus = {
      runs: always,
      watches: always,
      needs: always,
      quietMs: this.setting.firstQuietMs,
    };
    this.#atLoad = patternsOf(await this.#driver.perform(focus, load), 0);
    this.#calls.isFirstView = false;
    this.#first = this.#driver.view();
    this.#sawLinks(this.setting.stage.hrefs());
    let isSettled = true;
    // The near calls come first. They show what the callbacks read and bring, at little cost.
    for (const horizon of [1, Number.POSITIVE_INFINITY]) {
      isSettled = false;
      for (let round = 0; round < MOST_ROUNDS && !isSettled; round++)
        isSettled = !(await this.#round(horizon));
    }
    return this.#findings(isSettled);
  }

  get #python(): Callback[] {
    return this.setting.engine.graph.callbacks.filter(({ spec }) => !spec.clientside_function);
  }

  /** Gives whether there was anything to do. */
  async #round(horizon: number): Promise<boolean> {
    const skips = (callback: Callback) =>
      !!callback.spec.clientside_function || this.#calls.recordOf(callback).skips;
    const { callbacks } = this.setting.engine.graph;
    this.#scopes = new Scopes(callbacks, this.#catalog, this.#controls, skips);
    const all = this.#python.map((callback) => {
      const scopes = this.#scopes
        .instancesOf(callback)
        .map((instance) => this.#scopes.of(instance));
      return {
        callback,
        scopes,
        depth: Math.max(0, ...scopes.map(({ upstream }) => upstream.size)),
      };
    });
    const groups = new Map(
      Object.entries(
        groupBy(
          groupOf,
          all.flatMap(({ scopes }) => scopes),
        ),
      ),
    ) as Map<string, Scope[]>;
    const knowledge = new Map([...groups].map(([name, group]) => [name, this.#knowledgeOf(group)]));
    let hasWorked = false;
    // Upstream callbacks first: their calls are then made in parallel, and not one by one in a search.
    for (const { callback, scopes } of all.sort((a, b) => a.depth - b.depth)) {
      const names = [...new Set(scopes.map(groupOf))];
      const uses = [...callback.inputs, ...callback.state].map((_, i) =>
        this.#calls.usageOf(callback, i),
      );
      const points = scopes.flatMap(({ direct }) =>
        [...direct].map((name) => this.#controls.countOfPoints(name)),
      );
      const signature = JSON.stringify([
        `${horizon}`,
        names.map((name) => knowledge.get(name)),
        uses,
        points,
        skips(callback),
      ]);
      if (this.#done.get(callback)?.signature === signature) continue;
      hasWorked = true;
      const found = new Map<string, Found>();
      for (const name of names)
        found.set(
          name,
          await this.#search(
            groups.get(name) as [Scope],
            `${horizon} ${knowledge.get(name)}`,
            horizon,
          ),
        );
      const gaps = await this.#cover(
        callback,
        scopes,
        (scope) => found.get(groupOf(scope)) as Found,
        horizon,
      );
      this.#done.set(callback, { signature, gaps });
    }
    return hasWorked;
  }

  /** All that a search of these scopes depends on. */
  #knowledgeOf(group: Scope[]): string {
    const props = new Map(group.flatMap((scope) => [...scope.props]));
    const [{ indirect }] = group as [Scope];
    const hasAddress = [...props.values()].some(({ key }) =>
      this.#samplesOf(key).some((one) => typeOf(one).is === 'location'),
    );
    this.#readsAddress ||= hasAddress;
    return JSON.stringify([
      groupOf(group[0] as Scope),
      group.map(({ instance, reacting, holders }) => [instance.key, [...reacting], holders.size]),
      [...props].map(([name, place]) => [
        name,
        this.#usageOf(place),
        indirect.has(name) && this.#controls.countOfPoints(name),
      ]),
      hasAddress && this.#addresses().length,
    ]);
  }

  async #search(group: [Scope, ...Scope[]], signature: string, horizon: number): Promise<Found> {
    const host = {
      driver: this.#driver,
      controls: this.#controls,
      digests: this.#calls.digests,
      first: this.#first,
      samplesOf: (key: string) => this.#samplesOf(key),
      usageOf: (place: Place) => this.#usageOf(place),
      addresses: () => this.#addresses(),
      sawLinks: (hrefs: string[]) => this.#sawLinks(hrefs),
    };
    const found =
      this.#searches.get(signature) ??
      (await new Search(host, group).run(horizon, this.#plan.limit * ACTIONS_PER_CALL));
    this.#searches.set(signature, found);
    return found;
  }

  /** Makes the calls of one callback, and gives what they do not cover. */
  async #cover(
    callback: Callback,
    scopes: Scope[],
    foundFor: (scope: Scope) => Found,
    horizon: number,
  ): Promise<Gap[]> {
    const calls = this.#calls;
    const record = calls.recordOf(callback);
    const direct = new Map(scopes.map((scope) => [scope.instance.key, scope.direct]));
    const patterns = [
      ...this.#atLoad.filter(({ instance }) => instance.callback === callback),
      ...scopes.flatMap((scope) => foundFor(scope).patterns.get(scope.instance.key) ?? []),
    ].filter(({ kind }) => kind !== 'passing' || record.skips);
    const uses = [...callback.inputs, ...callback.state].map((_, i) => calls.usageOf(callback, i));
    const combinations = new Combinations(
      {
        controls: this.#controls,
        digests: calls.digests,
        most: this.#plan.limit,
        usageAt: (position) => uses[position] ?? 'all',
        isDirect: ({ instance }, name) => direct.get(instance.key)?.has(name) ?? false,
      },
      patterns,
    );
    const most = this.#plan.limit * COMBINATIONS_PER_CALL;
    const list: Combination[] = [];
    for (const combination of combinations.upTo(horizon)) if (list.push(combination) > most) break;
    await this.#makeAll(callback, list);
    const isCut =
      record.isCut ||
      list.length > most ||
      combinations.isCut ||
      scopes.some((scope) => foundFor(scope).isCut);

    const gaps = new Map<string, Gap>();
    for (const scope of scopes) {
      for (const [control, place] of scope.props) {
        // Another callback may read more of a clicked point than this one does.
        const use = this.#usageOf(place, scope.direct.has(control) ? callback : undefined);
        for (const component of foundFor(scope).gaps.get(control) ?? []) {
          const kind = this.#controls.offerOf(component, place.prop, use).gap;
          if (kind) gaps.set(control, { kind, control });
        }
        this.#noteTimer(place);
      }
    }
    return [...gaps.values(), ...(isCut ? [{ kind: 'limit' as const }] : [])];
  }

  async #makeAll(callback: Callback, list: Combination[]): Promise<void> {
    const record = this.#calls.recordOf(callback);
    const { runner } = this.setting;
    const before = record.count;
    let next = 0;
    const work = async () => {
      for (let item = list[next++]; item && !record.isCut; item = list[next++]) {
        // Some of the sets are the same call, so the total is a guess from the share so far.
        const share = (record.count - before + 1) / next;
        runner.progress = {
          callback: callback.index,
          total: Math.min(this.#plan.limit, Math.ceil(before + share * list.length)),
        };
        for (const payload of item.payloads()) {
          const outcome = await this.#calls.need(item.instance, payload);
          if (!outcome?.reads.triggers) break;
        }
      }
    };
    await Promise.all(Array.from({ length: Math.min(CALLS_AT_ONCE, list.length) }, work));
  }

  #noteTimer({ key, prop }: Place): void {
    const timer = this.#samplesOf(key).find((sample) => factsOf(sample, prop)?.kind === 'tick');
    if (timer) this.#timers[key] = this.#controls.namedValues(timer, prop) ?? [];
  }

  #samplesOf(key: string) {
    return this.#catalog.samples.get(key) ?? [];
  }

  #readersOf({ key, prop }: Place): Dependency[] {
    return this.#readers.find({ key, id: parseId(key) }).filter((reader) => reader.prop === prop);
  }

  /** How much of a prop is used: by one callback, or by all together. */
  #usageOf(place: Place, only?: Callback): Use {
    const usageOf = (reader: Dependency) => {
      const { inputs, state } = reader.callback;
      const callback = this.setting.engine.graph.callbacks[reader.callback.index] as Callback;
      return this.#calls.usageOf(callback, [...inputs, ...state].indexOf(reader));
    };
    const readers = this.#readersOf(place).filter(
      ({ callback }) => !only || callback.index === only.index,
    );
    // The explorer follows such a prop for what the component does with it, which may be anything.
    return readers.length ? readers.map(usageOf).reduce(mergeUses) : 'all';
  }

  #keysOf(dependency: Dependency): string[] {
    if (dependency.key !== undefined) return [dependency.key];
    return (this.#scopes?.graph ?? this.setting.engine.graph).matcher
      .nodes(dependency)
      .map(({ key = '' }) => key);
  }

  #picksOf({ inputs, state }: Callback): number[] {
    const isPick = (dependency: Dependency) =>
      this.#keysOf(dependency)
        .slice(0, 1)
        .some((key) =>
          this.#samplesOf(key).some(
            (one) => picksOf(one, dependency.prop) && !picksOf(one, dependency.prop)?.isMany,
          ),
        );
    return [...inputs, ...state].flatMap((dependency, position) =>
      isPick(dependency) ? [position] : [],
    );
  }

  /** Whether a callback reads anything of a component that this one writes to. */
  #feedsOthers({ outputs }: Callback): boolean {
    const isRead = (key: string) => this.#readers.find({ key, id: parseId(key) }).length > 0;
    return outputs.some(
      (output) => output.prop === 'href' || this.#keysOf(output).slice(0, 1).some(isRead),
    );
  }

  #sawLinks(hrefs: string[]): void {
    for (const href of hrefs) this.#catalog.hrefs.add(href);
  }

  /** The app's pages, and where its links lead. */
  #addresses(): string[] {
    const base = this.#base;
    const urls = [base, ...this.#plan.pages, ...this.#catalog.hrefs]
      .filter((href) => URL.canParse(href, base))
      .map((href) => new URL(href, base).href)
      .filter((href) => href.startsWith(`${APP_ORIGIN}/`) && !href.startsWith(`${base}assets/`));
    return [...new Set(urls)];
  }

  #findings(isSettled: boolean): Findings {
    const callbacks: Record<number, CallbackFindings> = {};
    for (const callback of this.#python) {
      const { count, reads, outcomes, firstView, failures, isCut } = this.#calls.recordOf(callback);
      const gaps = this.#done.get(callback)?.gaps ?? [];
      const isLimited = (isCut || !isSettled) && !gaps.some(({ kind }) => kind === 'limit');
      const sets = [...this.#catalog.setters].filter(([, all]) =>
        [...all.values()].some((one) => one.callback === callback),
      );
      callbacks[callback.index] = {
        name: describeCallback(callback),
        calls: count,
        reads: [...reads.values()],
        sets: sets.map(([name]) => splitPropKey(name)),
        results: Object.fromEntries([...outcomes].map(([key, { result }]) => [key, result])),
        gaps: isLimited ? [...gaps, { kind: 'limit' }] : gaps,
        firstView,
        failures,
      };
    }
    const { press, values } = this.#plan;
    const selectors = [
      ...press,
      ...values.flatMap(({ selector, isOptional }) => (isOptional ? [] : [selector])),
    ];
    return {
      callbacks,
      timers: this.#timers,
      pages: this.#readsAddress
        ? [...new Set(this.#addresses().map((href) => new URL(href).pathname))]
        : [],
      unused: selectors.filter((selector) => !this.#controls.usedSelectors.has(selector)),
    };
  }
}

/** Scopes with the same name are searched together. */
function groupOf({ upstream, indirect }: Scope): string {
  return JSON.stringify([[...upstream.keys()].sort(), [...indirect].sort()]);
}
