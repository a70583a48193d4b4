import {
  type Component,
  type ComponentStatics,
  isRecord,
  type LayoutNode,
  parseTarget,
  type Target,
  TargetTable,
  userProps,
} from '@dash-weft/core';
import { type Context, factsOf, holdableProps, secretOf } from '@dash-weft/core/components';
import { declaredPart, type Part, partOf } from './part';

/** An id, `id.prop`, a dict id or a pattern; or one of these with what to track on it. */
export type Selector =
  string | Record<string, unknown> | readonly [id: string | Record<string, unknown>, prop: string];

export type HistoryMode = 'replace' | 'push';

export interface SelectionOptions {
  /** True tracks each prop that a person sets in order to look. */
  track?: boolean | readonly Selector[];
  exclude?: readonly Selector[];
  history?: HistoryMode;
}

/** What `track` puts beside a component's props. */
export interface TrackMark {
  props: string[];
  key?: string | null;
  history?: HistoryMode | null;
}

export interface TrackedPart extends Part {
  /** A short name in place of the id. */
  alias?: string;
  history: HistoryMode;
  /** The app asked for it, by `track` or in a list. */
  isNamed: boolean;
}

export type Omission = 'unlisted' | 'unread' | 'excluded' | 'event' | 'secret' | 'not data';

/** What is tracked of one component, and why each of its other controls is not. */
export interface Choice {
  tracked: TrackedPart[];
  omitted: { name: string; why: Omission; isNamed: boolean }[];
}

export interface SelectionHost {
  statics(component: Component): ComponentStatics | undefined;
  holdsComponents(component: Component, prop: string): boolean;
  contextOf(node: LayoutNode): Context;
  /** Whether `replay` names the prop, which makes it an event. */
  namesEvent(node: LayoutNode, prop: string): boolean;
}

export type Rule = Target & { prop?: string; entry: Selector };

/** A link must not click a button or carry a data set, though a library may persist those. */
const NEVER_AUTOMATIC = /^n_|_timestamp$|^(data|rowData|figure|contents|options|elements)$/;

export const markOf = ({ component }: LayoutNode) =>
  (component as { _weft_track?: TrackMark })._weft_track;

/** Decides which props of a component are tracked. It changes nothing. */
export class Selection {
  readonly #wanted = new TargetTable<Rule>();
  readonly #unwanted = new TargetTable<Rule>();

  constructor(
    private readonly options: SelectionOptions,
    private readonly host: SelectionHost,
  ) {
    const entries = typeof options.track === 'object' ? options.track : [];
    for (const rule of entries.flatMap(parseSelector)) this.#wanted.add(rule);
    for (const rule of (options.exclude ?? []).flatMap(parseSelector)) this.#unwanted.add(rule);
  }

  /** The entries of `track` that name this node. */
  entriesFor(node: LayoutNode): Selector[] {
    return this.#wanted.find(node).map(({ entry }) => entry);
  }

  /** A quick look, as most nodes have nothing tracked. */
  mayTrack(node: LayoutNode): boolean {
    if (markOf(node) || this.#wanted.find(node).length) return true;
    if (this.options.track !== true) return false;
    const { component, props } = node;
    return (
      holdableProps(component).length + userProps(this.host.statics(component), props).length > 0
    );
  }

  choose(node: LayoutNode): Choice {
    const { options, host } = this;
    const mark = markOf(node);
    const context = host.contextOf(node);
    const { known, declared } = this.#partsOf(node, context);
    const controls = [...declared.filter(({ prop }) => !NEVER_AUTOMATIC.test(prop)), ...known];
    const automatic = controls.filter(
      ({ when, prop }) => when !== 'named' && (when !== 'read' || context.isRead(prop)),
    );
    const byName = (name: string) =>
      [...known, ...declared].find((part) => part.name === name) ?? partOf(name);
    const orValue = automatic.length ? automatic : [partOf('value')];
    const marked = mark?.props.length ? mark.props.map(byName) : mark ? orValue : [];
    const listed = this.#wanted.find(node).flatMap(({ prop }) => (prop ? [byName(prop)] : orValue));
    const excluded = this.#unwanted.find(node);

    const whyNot = (part: Part, isNamed: boolean): Omission | undefined => {
      const { name, prop } = part;
      if (excluded.some((rule) => !rule.prop || rule.prop === name || rule.prop === prop))
        return 'excluded';
      if (secretOf(node.component)) return 'secret';
      if (prop === 'id' || host.holdsComponents(node.component, prop)) return 'not data';
      if (isNamed) return undefined;
      if (options.track !== true || part.when === 'named') return 'unlisted';
      if (host.namesEvent(node, prop)) return 'event';
      return automatic.includes(part) ? undefined : 'unread';
    };
    // The one prop that a library declares keeps the short key, whatever else is known of it.
    const main = mark?.props.length || declared.length !== 1 ? 'value' : declared[0]?.name;
    const choice: Choice = { tracked: [], omitted: [] };
    const all = [...marked, ...listed, ...controls];
    all.forEach((part, i) => {
      const { name } = part;
      if (all.findIndex((other) => other.name === name) < i) return;
      const isNamed = i < marked.length + listed.length;
      const why = whyNot(part, isNamed);
      const { key, history } = (i < marked.length && mark) || {};
      const alias = key && marked.length > 1 && name !== main ? `${key}.${name}` : key || undefined;
      if (why) choice.omitted.push({ name, why, isNamed });
      else
        choice.tracked.push({
          ...part,
          alias,
          isNamed,
          history: history || options.history || 'replace',
        });
    });
    return choice;
  }

  /** The parts that Weft's file on the library has, and those that the library itself declares. */
  #partsOf({ component, props }: LayoutNode, context: Context) {
    const known = holdableProps(component).flatMap((prop) => {
      const { role, link } = factsOf(component, prop, context) ?? {};
      return role === 'value' || link ? partOf(prop, link) : [];
    });
    const declared = userProps(this.host.statics(component), props).flatMap((userProp) => {
      const part = known.find(({ name }) => name === userProp.name);
      const isReport = factsOf(component, userProp.name, context)?.role === 'report';
      return part ?? (isReport ? [] : declaredPart(userProp));
    });
    return { known, declared };
  }
}

/** An id may hold dots, so `a.b.c` is tried as an id and as each split into id and prop. */
export function parseSelector(entry: Selector): Rule[] {
  if (isRecord(entry)) return [{ ...parseTarget(entry), entry }];
  if (typeof entry !== 'string') return [{ ...parseTarget(entry[0]), prop: entry[1], entry }];
  const steps = entry.split('.');
  return steps.map((_, i) => {
    return { key: steps.slice(0, i + 1).join('.'), prop: steps.slice(i + 1).join('.'), entry };
  });
}
