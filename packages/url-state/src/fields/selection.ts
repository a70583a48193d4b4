import {
  type Component,
  type ComponentStatics,
  isRecord,
  type LayoutNode,
  parseTarget,
  type Target,
  TargetTable,
  type UserProp,
  userProps,
} from '@dash-weft/core';
import { type Part, partOf } from '../libraries/part';
import { isSecret, kindOf } from '../libraries/table';

/** An id, `id.prop`, a dict id or a pattern; or one of these with what to track on it. */
export type Selector =
  string | Record<string, unknown> | readonly [id: string | Record<string, unknown>, prop: string];

export type HistoryMode = 'replace' | 'push';

export interface SelectionOptions {
  /** True tracks each prop that a component with an id declares as the person's own. */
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

export interface Selected extends Part {
  /** A short name in place of the id. */
  alias?: string;
  history: HistoryMode;
  /** The app named it. */
  isAsked: boolean;
}

export interface SelectionHost {
  statics(component: Component): ComponentStatics | undefined;
  holdsComponents(component: Component, prop: string): boolean;
  /** Whether a callback has the prop as an Input or a State. */
  isRead(node: LayoutNode, prop: string): boolean;
  refuse(message: string): void;
}

export type Rule = Target & { prop?: string; entry: Selector };

/** A link must not press a button or carry a data set, unless the app asks by name. */
const NEVER_AUTOMATIC = /^n_|_timestamp$|^(data|rowData|figure|contents|options|elements)$/;

/** Decides which props of a component are tracked. */
export class Selection {
  readonly #wanted = new TargetTable<Rule>();
  readonly #unwanted = new TargetTable<Rule>();
  /** The entries of `track` that no component has answered to yet. */
  readonly unmatched: Set<Selector>;

  constructor(
    private readonly options: SelectionOptions,
    private readonly host: SelectionHost,
  ) {
    const entries = typeof options.track === 'object' ? options.track : [];
    this.unmatched = new Set(entries);
    for (const rule of entries.flatMap(parseSelector)) this.#wanted.add(rule);
    for (const rule of (options.exclude ?? []).flatMap(parseSelector)) this.#unwanted.add(rule);
  }

  of(node: LayoutNode): Selected[] {
    const { component } = node;
    const mark = (component as { _weft_track?: TrackMark })._weft_track;
    const rules = this.#wanted.find(node);
    if (!mark && !rules.length && this.options.track !== true) return [];

    const kind = kindOf(component);
    const known = kind.parts?.((prop) => this.host.isRead(node, prop)) ?? [];
    const declared = userProps(this.host.statics(component), component.props).map(
      (userProp) => known.find(({ name }) => name === userProp.name) ?? declaredPart(userProp),
    );
    const own = declared.filter(({ prop }) => !NEVER_AUTOMATIC.test(prop)).concat(known);
    const byName = (name: string) =>
      [...known, ...(kind.named ?? []), ...declared].find((part) => part.name === name) ??
      partOf(name);
    const orValue = own.length ? own : [partOf('value')];
    const marked = mark?.props.length ? mark.props.map(byName) : mark ? orValue : [];
    const asked = marked.concat(rules.flatMap(({ prop }) => (prop ? [byName(prop)] : orValue)));
    const all = asked.concat(this.options.track === true ? own : []);
    for (const { entry } of rules) this.unmatched.delete(entry);

    // The one prop that a library declares keeps the short key, whatever else is known of it.
    const main = declared.length === 1 ? declared[0]?.name : 'value';
    const excluded = this.#unwanted.find(node);
    return all.flatMap((part, i) => {
      if (all.findIndex(({ name }) => name === part.name) < i) return [];
      if (excluded.some((rule) => names(rule, part))) return [];
      const objection = this.#objection(component, part.prop);
      if (objection && i < asked.length) {
        this.host.refuse(`${part.name} of ${node.label} cannot be kept in the URL: ${objection}.`);
      }
      if (objection) return [];
      const isMarked = i < marked.length;
      const key = isMarked ? mark?.key : undefined;
      const alias = key
        ? marked.length > 1 && part.name !== (mark?.props.length ? 'value' : main)
          ? `${key}.${part.name}`
          : key
        : undefined;
      return {
        ...part,
        alias,
        history: (isMarked && mark?.history) || this.options.history || 'replace',
        isAsked: i < asked.length,
      };
    });
  }

  #objection(component: Component, prop: string): string | undefined {
    if (isSecret(component)) return 'passwords, hidden inputs and uploads are never tracked';
    if (this.host.holdsComponents(component, prop)) return 'it holds components';
    return prop === 'id' ? 'an id is not state' : undefined;
  }
}

function names({ prop }: Rule, part: Part): boolean {
  return !prop || prop === part.name || prop === part.prop;
}

function declaredPart({ name, prop, extract, apply }: UserProp): Part {
  return {
    name,
    prop,
    isMember: name !== prop,
    read: ({ [prop]: whole }) => (whole === undefined || whole === null ? whole : extract(whole)),
    write: (value, props) => ({ [prop]: apply(value, props[prop]) }),
  };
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
