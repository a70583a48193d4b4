import type { Instance, LayoutNode } from '@dash-weft/core';
import { type Action, bySerial, type Subject } from './action';

/** A link holds at most this many steps, so the record has no use for more actions. */
export const MAX_STEPS = 50;

/** A prop had this value when a callback read it. A link holds such props, but only as they are now. */
export interface Setting extends Subject {
  readonly key: string;
  readonly value: unknown;
  /** Of a tracked prop: the same object until the value changes after the page's start-up. */
  readonly version?: object;
  /** Of a prop that a component reports: the id of that component, as text. */
  readonly reporter?: string;
}

/** During `action`, a callback read `setting`, which has changed since. A Store may have carried it on. */
export interface Outdated {
  readonly action: Action;
  readonly setting: Setting;
  readonly carrier?: Subject;
}

/** What a value depends on. It never changes, so many writes can share one. */
export interface Basis {
  readonly settings: readonly Setting[];
  /** The actions that the present values cannot stand in for. */
  readonly actions: readonly Action[];
  /** Why each of those that only set values is among them. */
  readonly outdated: readonly Outdated[];
  /** The keys whose change ran a callback that has no initial call. */
  readonly triggers: readonly string[];
  /** It depends on the browser's storage, so it may be different for someone else. */
  readonly varies?: boolean;
  /** It depends on a copy of what the person had set, which a new visitor does not have. */
  readonly repeats?: boolean;
  /** It depends on more actions than `actions` has room for. */
  readonly overflows?: boolean;
}

/** What one write depends on, and the action during which it was made. */
export interface Layer {
  readonly basis: Basis;
  readonly action: Action;
  /** The call that made it. */
  readonly instance?: Instance;
  /** If the call returned `no_update` for the prop: the earlier actions at which that mattered too. */
  readonly declines?: readonly Action[];
  /** The dcc.Interval whose tick made the write. */
  readonly timer?: LayoutNode;
}

/** Who makes a write, beside what it depends on. */
export interface Writer extends Layer {
  readonly by: 'person' | 'call' | 'component' | 'link' | 'storage' | 'host';
  /** Time or the server began it, and no action did. */
  readonly isTick?: boolean;
  /** Of a call: it ran because its components entered the page, so no visitor keeps the old value. */
  readonly isInitial?: boolean;
  /** Of a callback with no initial call: the values at which opening a link would not run it. */
  readonly idleAt?: Basis;
}

/** The page as it is now, against which old settings are judged. */
export interface Present {
  /** Whether the prop has the same value now. */
  holds(setting: Setting): boolean;
  /** The setting as it finally was, if a callback that read it cannot be trusted to be up to date. */
  outdated(setting: Setting): Setting | undefined;
  /** Whether a link triggers the callbacks on this key, as its value is not the one it started with. */
  hasMoved(key: string): boolean;
  willTick(timer: LayoutNode): boolean;
}

export const NOTHING: Basis = { settings: [], actions: [], outdated: [], triggers: [] };

export const reading = (settings: readonly Setting[]): Basis =>
  settings.length ? { ...NOTHING, settings } : NOTHING;

export function dependingOn(action: Action, settings: readonly Setting[] = [], carrier?: Subject) {
  const outdated = settings.map((setting): Outdated => ({ action, setting, carrier }));
  return { ...NOTHING, actions: [action], outdated } satisfies Basis;
}

export function isNothing({ settings, actions, triggers, varies, repeats }: Basis): boolean {
  return !settings.length && !actions.length && !triggers.length && !varies && !repeats;
}

/** Whether the present values alone lead to it. */
export function followsFromValues({ actions, settings }: Basis, present: Present): boolean {
  return !actions.length && settings.every((setting) => present.holds(setting));
}

/** Of two settings of one key the later stays, so both must have been through `asOfNow`. */
export function join(bases: readonly Basis[]): Basis {
  const all = bases.filter((basis) => basis !== NOTHING && !isNothing(basis));
  const some = all.length < 2 ? all : [...new Set(all)];
  if (some.length < 2) return some[0] ?? NOTHING;
  const settings = new Map<string, Setting>();
  const outdated = new Map<string, Outdated>();
  for (const basis of some) {
    for (const one of basis.settings) settings.set(one.key, one);
    for (const one of basis.outdated) {
      const { action, setting } = one;
      const name = `${action.serial} ${setting.key} ${!setting.version}`;
      if (!outdated.get(name)?.carrier) outdated.set(name, one);
    }
  }
  const actions = [...new Set(some.flatMap((basis) => basis.actions))];
  const joined: Basis = {
    settings: [...settings.values()],
    actions,
    outdated: [...outdated.values()],
    triggers: [...new Set(some.flatMap((basis) => basis.triggers))],
    repeats: some.some((basis) => basis.repeats),
    varies: some.some((basis) => basis.varies),
    overflows: actions.length > MAX_STEPS || some.some((basis) => basis.overflows),
  };
  return joined.overflows ? withActions(joined, latestOfEach(actions)) : joined;
}

/** The basis with only these of its actions. */
export function withActions(basis: Basis, actions: readonly Action[]): Basis {
  const outdated = basis.outdated.filter(({ action }) => actions.includes(action));
  return { ...basis, actions, outdated };
}

/**
 * What a write depends on now. If a setting has changed since it was read, the present values no
 * longer lead to the result. The result then depends on the action during which it was read.
 */
export function asOfNow(layer: Layer, present: Present, carrier?: Subject): Basis {
  const { basis, action, timer } = layer;
  // The next tick will bring it up to date, and time is no part of a link.
  if (timer && present.willTick(timer)) return { ...basis, settings: [] };
  if (!basis.settings.some((setting) => present.outdated(setting))) return basis;
  const settings = basis.settings.filter((setting) => !present.outdated(setting));
  const outdated = basis.settings.flatMap((setting) => present.outdated(setting) ?? []);
  return join([{ ...basis, settings }, dependingOn(action, outdated, carrier)]);
}

export function basisOfLayers(layers: Iterable<Layer>, present: Present, carrier?: Subject): Basis {
  return join([...layers].map((layer) => asOfNow(layer, present, carrier)));
}

function latestOfEach(actions: Action[]): Action[] {
  const inOrder = actions.toSorted(bySerial);
  const byName = new Map(inOrder.map((one) => [one.kind === 'arrival' ? '' : one.name, one]));
  return [...byName.values()].slice(-MAX_STEPS);
}
