import type { Id, Props } from '@dash-weft/core';
import { equals } from 'ramda';
import type { Pair } from '../codec/query';

/** A link holds at most this many steps, so the record has no use for more. */
export const MAX_STEPS = 50;

/** A prop of a component, which may have left the page since. */
export interface Subject {
  id: Id | undefined;
  type: string;
  prop: string;
}

/** The page and the tracked values at one time. */
export interface View {
  page: string;
  /** The page before it. It is a new object for each move. */
  via: { page: string };
  pairs: readonly Pair[];
  /** The serial of the act with which the person chose each value. */
  chosenAt: ReadonlyMap<string, number>;
  /** The serial of the last act in which the app may have given each key this very value. */
  offeredAt: ReadonlyMap<string, number>;
  /** The keys whose values are those that they started with. */
  unmoved: ReadonlySet<string>;
}

/** One thing that the person did, or that reached the page from outside. */
export interface Act {
  /**
   * A link opened or the history moved; a tracked value was set; an event prop fired; any other prop
   * was set by hand, by a script, or from the browser's storage.
   */
  kind: 'arrival' | 'value' | 'press' | 'edit' | 'script' | 'storage';
  serial: number;
  subject?: Subject;
  /** What `nameOf` has worked out. Thousands of writes may ask. */
  name?: string;
  /** Of a value: its key in the link. */
  key?: string;
  /** Of a press: the event props, and the words on the button. */
  props?: Props;
  caption?: string;
  /** Why no link may perform this press. */
  refusal?: 'off' | 'unlisted' | 'unsafe' | 'unreachable';
  /** Of an edit: it was in a password box. Its value is kept nowhere. */
  isSecret?: boolean;
  /** A link is performing it. */
  isReplayed?: boolean;
  /** Of an arrival: it came by Back or Forward. */
  isBack?: boolean;
  /** The same for all the acts that make one step for Back. */
  edit?: object;
  /** The values of its time. They are taken only with `replay`. */
  view?: View;
  /** The acts that must come first if it is to be performed again, and the longest such line. */
  needs?: Basis;
  depth?: number;
  /** What its callbacks read that has changed since, by key, and a Store that carried it on. */
  outdated?: Map<string, Setting>;
  carrier?: Subject;
}

/** A prop had this value when it was read. A link holds such props, but only as they are now. */
export interface Setting extends Subject {
  key: string;
  value: unknown;
  now(): unknown;
  /** An app that tracks a Store says that its present value is enough to draw from. */
  isTrusted?: boolean;
  /** The prop has had another value since, which a step of the link may bring back for a while. */
  isPast?: boolean;
}

/** What a value rests on. It is never changed, so writes share it. */
export interface Basis {
  readonly settings: readonly Setting[];
  /** What the present values cannot stand in for. */
  readonly acts: readonly Act[];
  /** The keys whose change ran a callback that has no initial call. */
  readonly woke: readonly string[];
  /** It read the browser's storage, so it may be different for someone else. */
  readonly varies?: boolean;
  /** It rests on more acts than `acts` has room for. */
  readonly overflows?: boolean;
}

/** A basis, with the act in whose time it was read. */
export interface Layer {
  basis: Basis;
  act: Act;
  /** The call left the prop as it was. */
  declines?: boolean;
}

export const NOTHING: Basis = { settings: [], acts: [], woke: [] };

/** What `now` gives for a component that has left. It equals no value. */
export const GONE = Symbol();

export function holds(setting: Setting): boolean {
  const now = setting.now();
  return now === setting.value || equals(now, setting.value);
}

/** Whether the present values alone lead to it. */
export function isWhole({ acts, settings }: Basis): boolean {
  return !acts.length && settings.every(holds);
}

export function isNothing({ settings, acts, woke, varies }: Basis): boolean {
  return !settings.length && !acts.length && !woke.length && !varies;
}

/** Of two settings of one key the later stays, so both must have been judged by `asOfNow`. */
export function join(bases: readonly Basis[]): Basis {
  const some = [...new Set(bases)].filter((basis) => !isNothing(basis));
  if (some.length < 2) return some[0] ?? NOTHING;
  const settings = new Map<string, Setting>();
  for (const basis of some) for (const one of basis.settings) settings.set(one.key, one);
  const acts = [...new Set(some.flatMap((basis) => basis.acts))];
  const overflows = acts.length > MAX_STEPS || some.some((basis) => basis.overflows);
  return {
    settings: [...settings.values()],
    acts: overflows ? latestOfEach(acts) : acts,
    woke: [...new Set(some.flatMap((basis) => basis.woke))],
    varies: some.some((basis) => basis.varies),
    overflows,
  };
}

/**
 * What a layer rests on now. If a setting has changed since it was read, then the present values
 * no longer lead to it, and the act of that time takes the setting's place.
 */
export function asOfNow({ basis, act }: Layer, carrier?: Subject): Basis {
  const changed = basis.settings.filter((one) => !one.isTrusted && (one.isPast || !holds(one)));
  if (!changed.length) return basis;
  act.outdated ??= new Map();
  for (const setting of changed) act.outdated.set(setting.key, setting);
  act.carrier ??= carrier;
  const settings = basis.settings.filter((setting) => !changed.includes(setting));
  return join([{ ...basis, settings }, restingOn(act)]);
}

export function restingOn(act: Act): Basis {
  return { ...NOTHING, acts: [act] };
}

/** Notes what must come before an act. A line that is too long is cut, so that memory stays flat. */
export function addNeeds(act: Act, basis: Basis): void {
  const acts = basis.acts.filter((other) => other.serial < act.serial);
  if (!acts.length) return;
  act.depth = Math.max(act.depth ?? 0, ...acts.map((other) => (other.depth ?? 0) + 1));
  act.needs =
    act.depth > MAX_STEPS
      ? { ...NOTHING, overflows: true }
      : join([act.needs ?? NOTHING, { ...NOTHING, acts, overflows: basis.overflows }]);
}

/** The same for all the acts on one prop. */
export function nameOf(act: Act): string {
  act.name ??= JSON.stringify([act.subject?.id, act.subject?.prop]);
  return act.name;
}

function latestOfEach(acts: Act[]): Act[] {
  const inOrder = acts.sort((a, b) => a.serial - b.serial);
  return [...new Map(inOrder.map((act) => [nameOf(act), act])).values()].slice(-MAX_STEPS);
}
