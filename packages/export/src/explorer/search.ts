import {
  beginChain,
  buildPayload,
  type Component,
  type Instance,
  type LayoutNode,
  type Path,
} from '@dash-weft/core';
import { factsOf, roleOf, typeOf } from '@dash-weft/core/components';
import { type Digests, digest, textOf, type Use } from '../results/key';
import { type PropKey, propKey } from './catalog';
import { nextValues } from './choices';
import type { Pattern } from './combinations';
import { type Controls, PRESSES } from './controls';
import { componentsOf, type Driver, type Focus, type Trace, type View } from './driver';
import type { Place, Scope } from './scope';

/** Grids and charts report what they show a moment after they are drawn. */
const SLOW_COMPONENT_MS = 120;
/** An action that waits so long counts as this many. */
const SLOW_ACTION_COST = 100;
const ADDRESS = 'the address';
const PARTS = ['pathname', 'search', 'hash', 'href'] as const;

export interface SearchHost {
  driver: Driver;
  controls: Controls;
  digests: Digests;
  first: View;
  samplesOf(key: string): Component[];
  /** How much of the prop all callbacks together use. */
  usageOf(place: Place): Use;
  addresses(): string[];
  sawLinks(hrefs: string[]): void;
}

export interface Found {
  patterns: Map<Instance['key'], Pattern[]>;
  /** For each prop that is not covered, its component in each state that shows this. */
  gaps: Map<PropKey, Set<Component>>;
  /** It stopped before it had seen every state. */
  isCut: boolean;
}

/** What a person could do with one control in one state. */
interface Handle {
  name: string;
  /** Equal for two states in which the control offers the same values. */
  offer: string;
  values(): Iterable<unknown>;
  set(value: unknown): void;
}

interface State {
  view: View;
  /** The number of actions that lead to it from the first view. */
  depth: number;
  values: Map<string, string>;
  handles: Handle[];
}

/**
 * Visits the states of the indirect controls of some scopes, nearest first, and notes the calls that
 * their instances get on the way. The scopes have the same upstream instances and indirect controls.
 */
export class Search {
  readonly #found: Found = { patterns: new Map(), gaps: new Map(), isCut: false };
  readonly #props: Map<PropKey, Place>;
  readonly #direct: Set<PropKey>;
  readonly #uses: Map<PropKey, Use>;
  readonly #reacting: Set<string>;
  readonly #focus: Focus;
  readonly #queue: State[] = [];
  readonly #seen = new Set<string>();
  /** For each control: sets of props that it replaces, and the other values with which it was tried. */
  readonly #tried = new Map<string, Map<string, { replaced: Set<string>; others: Set<string> }>>();

  constructor(
    private readonly host: SearchHost,
    private readonly scopes: readonly [Scope, ...Scope[]],
  ) {
    this.#props = new Map(scopes.flatMap(({ props }) => [...props]));
    this.#direct = new Set(scopes.flatMap(({ direct }) => [...direct]));
    this.#uses = new Map([...this.#props].map(([name, place]) => [name, host.usageOf(place)]));
    this.#reacting = new Set(scopes.flatMap(({ reacting }) => [...reacting]));
    const keys = new Set(scopes.flatMap(({ holders }) => [...holders]));
    for (const { key } of this.#props.values()) keys.add(key);
    const watched = new Set(scopes.map(({ instance }) => instance.key));
    const isSlow = [...this.#props.values()].some(({ key, prop }) =>
      host
        .samplesOf(key)
        .some(
          (one) =>
            typeOf(one).setsOwnProps &&
            this.#reacting.has(key) &&
            roleOf(one, prop) !== 'content' &&
            !host.controls.isControl(one, prop),
        ),
    );
    this.#focus = {
      runs: ({ key }) => scopes[0].upstream.has(key),
      watches: ({ key }) => watched.has(key),
      needs: (key) => keys.has(key),
      quietMs: isSlow ? SLOW_COMPONENT_MS : 0,
    };
  }

  /** It takes at most `most` actions, and none that is further than `horizon` from the first view. */
  async run(horizon: number, most: number): Promise<Found> {
    const { driver, first } = this.host;
    const { quietMs } = this.#focus;
    const needsPage = this.#needsPage();
    if (!needsPage) await driver.draw(false, 0);
    await driver.goTo(first, quietMs);
    if (needsPage) await driver.draw(true, quietMs);
    this.#visit(0);
    let actions = 0;
    for (const state of this.#queue) {
      for (const handle of state.depth < horizon ? state.handles : []) {
        if (this.#wasTried(handle, state)) continue;
        let replaced: Set<string> | undefined;
        for (const value of handle.values()) {
          if (actions >= most) return { ...this.#found, isCut: true };
          actions += quietMs ? SLOW_ACTION_COST : 1;
          await driver.goTo(state.view, quietMs);
          const trace = await driver.perform(this.#focus, () => handle.set(value));
          const now = this.#replacedBy(trace);
          replaced = new Set([...(replaced ?? now)].filter((name) => now.has(name)));
          this.#found.isCut ||= trace.isCut;
          if (trace.isCut) continue;
          for (const pattern of patternsOf(trace, state.depth + 1)) this.#add(pattern);
          this.#visit(state.depth + 1);
        }
        if (replaced) this.#noteTried(handle, state, replaced);
      }
    }
    return this.#found;
  }

  /** Without React an action takes a tenth of the time. */
  #needsPage(): boolean {
    const [{ upstream, indirect }] = this.scopes;
    const isClientside = [...upstream.values()].some(
      ({ callback }) => callback.spec.clientside_function,
    );
    const mayAct =
      this.#reacting.size > 0 || isClientside || this.scopes.some(({ isBrought }) => isBrought);
    return mayAct && (indirect.size > 0 || this.#reacting.size > 0);
  }

  /** Takes note of the state that the app is in, if it is new. */
  #visit(depth: number): void {
    const { driver, controls, digests } = this.host;
    const { engine } = driver;
    const values = new Map<string, string>();
    const handles = new Map<string, Handle>();
    const present: [PropKey, LayoutNode, string][] = [];
    for (const [name, { key, prop }] of this.#props) {
      const node = engine.tree.ids.byKey.get(key);
      if (!node) continue;
      present.push([name, node, prop]);
      // A timestamp is new each time, and a direct control is left as it is.
      const counts = !factsOf(node.component, prop)?.follows && !this.#direct.has(name);
      const limits = controls.limitsOf(node.component, prop).map((limit) => node.props[limit]);
      const isLimit = this.#uses.get(name) === 'none' && roleOf(node.component, prop) !== 'event';
      const own = counts
        ? textOf(node.props[prop], isLimit ? 'all' : this.#uses.get(name), digests)
        : '';
      values.set(name, own);
      // The same id may come with other options on another page.
      values.set(
        `${name} limits`,
        node.component.type + limits.map((limit) => textOf(limit, 'all', digests)),
      );
    }
    for (const [name, node, prop] of this.#gates()) {
      values.set(name, textOf(node.props[prop]));
      handles.set(name, this.#handleOf(name, node, prop, 'all'));
    }
    // A direct control that a callback has set may hold a value that is not among its options.
    const given = present
      .filter(([name]) => this.#direct.has(name))
      .map(([, node, prop]) => textOf(node.props[prop], 'all', digests));
    const signature = digest(JSON.stringify([[...values], given]));
    if (this.#seen.has(signature)) return;
    this.#seen.add(signature);

    for (const [name, node, prop] of present) {
      const use = this.#uses.get(name) ?? 'all';
      if (typeOf(node.component).is === 'location') {
        handles.set(ADDRESS, this.#addressHandle());
        continue;
      }
      const { gaps } = this.#found;
      if (controls.offerOf(node.component, prop, use).gap)
        gaps.set(name, (gaps.get(name) ?? new Set()).add(node.component));
      if (this.scopes[0].indirect.has(name))
        handles.set(name, this.#handleOf(name, node, prop, use));
    }
    if (handles.has(ADDRESS)) this.host.sawLinks(driver.stage.hrefs());
    this.#queue.push({ view: driver.view(), depth, values, handles: [...handles.values()] });
    for (const { instance } of this.scopes) {
      const request = {
        instance,
        triggers: [],
        initial: false,
        excused: true,
        initialCalls: undefined,
      };
      const payload =
        engine.graph.isAnchored(instance) &&
        buildPayload(engine.graph, { ...request, cause: 'user', chain: beginChain('user') });
      if (payload)
        this.#add({
          kind: 'rest',
          instance,
          payload,
          depth,
          components: componentsOf(engine, payload),
        });
    }
  }

  /** The tabs and the like above a component that reacts. It does so only while it is drawn. */
  *#gates(): Generator<[string, LayoutNode, string]> {
    for (const key of this.#reacting) {
      for (
        let above = this.host.driver.engine.tree.ids.byKey.get(key)?.parent;
        above?.parent;
        above = above.parent
      ) {
        for (const prop of Object.keys(typeOf(above.component).props ?? {})) {
          if (
            roleOf(above.component, prop) !== 'value' ||
            !this.host.controls.isControl(above.component, prop)
          )
            continue;
          yield [propKey(above.key ?? above.path.join(), prop), above, prop];
        }
      }
    }
  }

  #handleOf(name: string, { component, path }: LayoutNode, prop: string, use: Use): Handle {
    const { controls, driver, digests } = this.host;
    const { choices, isCount } = controls.offerOf(component, prop, use);
    const current = component.props[prop];
    const set = (at: Path, value: unknown) => {
      const node = driver.engine.tree.at(at);
      if (node) driver.engine.set(node, { [prop]: value }, 'script');
    };
    return {
      name,
      offer: isCount || choices?.many ? textOf(current, use, digests) : '',
      set: (value) => set(path, value),
      values() {
        if (isCount)
          return use !== 'all' || Number(current ?? 0) < PRESSES ? [Number(current ?? 0) + 1] : [];
        // The present value is among them. To give it again stands for coming back from another.
        const all = choices ? [...nextValues(choices, current)] : [];
        return new Map(all.map((value) => [textOf(value, use, digests), value])).values();
      },
    };
  }

  #addressHandle(): Handle {
    const { engine, stage } = this.host.driver;
    return {
      name: ADDRESS,
      offer: '',
      values: () => this.host.addresses(),
      set(href) {
        const url = new URL(href as string);
        stage.url = url.href;
        for (const node of [...engine.tree.ids.byKey.values()]) {
          if (typeOf(node.component).is !== 'location') continue;
          const changed = PARTS.filter((part) => node.props[part] !== url[part]);
          const parts = changed.length ? changed : (['pathname', 'href'] as const);
          engine.set(node, Object.fromEntries(parts.map((part) => [part, url[part]])), 'script');
        }
      },
    };
  }

  #add(pattern: Pattern): void {
    const list = this.#found.patterns.get(pattern.instance.key) ?? [];
    list.push(pattern);
    this.#found.patterns.set(pattern.instance.key, list);
  }

  /** The names among a state's values that the action replaced without looking at them. */
  #replacedBy({ replaced }: Trace): Set<string> {
    const names = new Set<string>();
    for (const [name, { key }] of this.#props) {
      if (replaced.has(name) || replaced.has(key)) names.add(name);
      if (replaced.has(key)) names.add(`${name} limits`);
    }
    for (const [name, { key, prop }] of this.#props) {
      const [sample] = this.host.samplesOf(key);
      const written = (sample ? this.host.controls.limitsOf(sample, prop) : []).filter((limit) =>
        this.#props.has(propKey(key, limit)),
      );
      if (written.length && written.every((limit) => replaced.has(propKey(key, limit))))
        names.add(`${name} limits`);
    }
    return names;
  }

  /**
   * Two states that differ only in what a control replaces lead to the same states through it. So a
   * control with n values takes n actions, and not n for each of its n states.
   */
  #wasTried(handle: Handle, state: State): boolean {
    const tried = this.#tried.get(handle.name)?.values() ?? [];
    return [...tried].some(({ replaced, others }) => others.has(othersOf(handle, state, replaced)));
  }

  #noteTried(handle: Handle, state: State, replaced: Set<string>): void {
    const tried = this.#tried.get(handle.name) ?? new Map();
    this.#tried.set(handle.name, tried);
    const name = [...replaced].sort().join();
    const entry = tried.get(name) ?? { replaced, others: new Set() };
    entry.others.add(othersOf(handle, state, replaced));
    tried.set(name, entry);
  }
}

function othersOf({ name, offer }: Handle, { values }: State, replaced: Set<string>): string {
  const others = [...values].filter(([other]) => !replaced.has(other));
  return digest(JSON.stringify([others, offer, values.get(`${name} limits`)]));
}

/** The calls of one action. Only the last of an instance counts, unless that leaves an Output alone. */
export function patternsOf({ calls, written }: Trace, depth: number): Pattern[] {
  const last = new Map(calls.map((call) => [call.instance.key, call]));
  return calls.map((call) => ({
    ...call,
    depth,
    written,
    kind: last.get(call.instance.key) === call ? 'fired' : 'passing',
  }));
}
