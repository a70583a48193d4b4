import {
  type Component,
  type ComponentStatics,
  Draft,
  isRecord,
  type LayoutNode,
  parseTarget,
  readPath,
  type Target,
  TargetTable,
  type UserProp,
  userProps,
} from '@dash-weft/core';
import { viewOf } from '../zoom';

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

export interface Selected extends UserProp {
  /** A short name in place of the id. */
  alias?: string;
  history: HistoryMode;
}

type Rule = Target & { prop?: string; entry: Selector };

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
    private readonly statics: (component: Component) => ComponentStatics | undefined,
    private readonly holdsComponents: (component: Component, prop: string) => boolean,
    private readonly refuse: (message: string) => void,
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

    const declared = userProps(this.statics(component), component.props);
    const own = declared.filter(({ prop }) => !NEVER_AUTOMATIC.test(prop));
    const byName = (name: string) => {
      if (name === 'relayoutData') return { ...partOf(name), extract: viewOf };
      return declared.find((part) => part.name === name) ?? partOf(name);
    };
    const orValue = own.length ? own : [partOf('value')];
    const marked = mark?.props.length ? mark.props.map(byName) : mark ? orValue : [];
    const asked = marked.concat(rules.flatMap(({ prop }) => (prop ? [byName(prop)] : orValue)));
    const all = asked.concat(this.options.track === true ? own : []);
    for (const { entry } of rules) this.unmatched.delete(entry);

    const excluded = this.#unwanted.find(node);
    return all.flatMap((part, i) => {
      if (all.findIndex(({ name }) => name === part.name) < i) return [];
      if (excluded.some(({ prop }) => !prop || prop === part.name || prop === part.prop)) return [];
      const objection = this.#objection(component, part.prop);
      if (objection && i < asked.length) {
        this.refuse(`${part.name} of ${node.label} cannot be kept in the URL: ${objection}.`);
      }
      if (objection) return [];
      const isMarked = i < marked.length;
      const key = isMarked ? mark?.key : undefined;
      const alias = key
        ? marked.length > 1 && part.name !== 'value'
          ? `${key}.${part.name}`
          : key
        : undefined;
      return {
        ...part,
        alias,
        history: (isMarked && mark?.history) || this.options.history || 'replace',
      };
    });
  }

  #objection(component: Component, prop: string): string | undefined {
    if (isSecret(component)) return 'passwords, hidden inputs and uploads are never tracked';
    if (this.holdsComponents(component, prop)) return 'it holds components';
    return prop === 'id' ? 'an id is not state' : undefined;
  }
}

export function isSecret({ type, props }: Component): boolean {
  return (
    /^(Upload|PasswordInput)$/.test(type) || props.type === 'password' || props.type === 'hidden'
  );
}

/** `data.filter` is the member `filter` of the prop `data`. */
function partOf(name: string): UserProp {
  const [prop = '', ...path] = name.split('.');
  return {
    name,
    prop,
    extract: (value) => readPath(value, path),
    apply(part, value) {
      const draft = new Draft(value);
      draft.set(path, part);
      return draft.value;
    },
  };
}

/** An id may hold dots, so `a.b.c` is tried as an id and as each split into id and prop. */
function parseSelector(entry: Selector): Rule[] {
  if (isRecord(entry)) return [{ ...parseTarget(entry), entry }];
  if (typeof entry !== 'string') return [{ ...parseTarget(entry[0]), prop: entry[1], entry }];
  const steps = entry.split('.');
  return steps.map((_, i) => {
    return { key: steps.slice(0, i + 1).join('.'), prop: steps.slice(i + 1).join('.'), entry };
  });
}
