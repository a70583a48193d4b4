import {
  contextOf,
  type Engine,
  type LayoutNode,
  preview,
  type Rules,
  rulesOf,
  type Selector,
  userProps,
} from '@dash-weft/core';
import { holdableProps, type Part, partOf, partsOf, secretOf } from '@dash-weft/core/components';
import type { Messages } from '../messages';
import type { HistoryMode, UrlStateEnvironment, UrlStateOptions } from '../options';
import type { Permits } from '../restore/permits';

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

type Omission = 'unlisted' | 'unread' | 'excluded' | 'event' | 'secret' | 'not data';

/** What is tracked of one component, and why each of its other controls is not. */
export interface Choice {
  tracked: TrackedPart[];
  omitted: { name: string; why: Omission; isNamed: boolean }[];
}

const markOf = ({ component }: LayoutNode) =>
  (component as { _weft_track?: TrackMark })._weft_track;

/** Decides which props of a component are tracked. */
export class Selection {
  readonly #wanted: Rules;
  readonly #unwanted: Rules;
  /** The entries of `url_state` that no component has answered to yet. */
  readonly #unmatched: Set<Selector>;

  constructor(
    private readonly engine: Engine,
    private readonly options: UrlStateOptions,
    readonly statics: UrlStateEnvironment['statics'],
    private readonly permits: Permits,
    private readonly messages: Messages,
  ) {
    this.#wanted = rulesOf(options.track);
    this.#unwanted = rulesOf(options.exclude);
    this.#unmatched = new Set(typeof options.track === 'object' ? options.track : []);
  }

  /** What is tracked of a component that enters the page. The developer hears of what cannot be. */
  admit(node: LayoutNode): TrackedPart[] {
    const { component, props } = node;
    const rules = this.#wanted.find(node);
    const hasControls = () =>
      holdableProps(component).length || userProps(this.statics(component), props).length;
    if (!markOf(node) && !rules.length && !(this.options.track === true && hasControls()))
      return [];
    for (const { entry } of rules) this.#unmatched.delete(entry);
    const { tracked, omitted } = this.choose(node);
    for (const { name, why, isNamed } of omitted) {
      if (!isNamed || why === 'excluded') continue;
      const cause =
        why === 'secret'
          ? 'passwords, hidden inputs and uploads are never tracked'
          : 'it is not plain data';
      this.messages.report(`${name} of ${node.label} cannot be kept in the URL: ${cause}.`);
    }
    return tracked;
  }

  warnOfUnmatched(): void {
    for (const entry of this.#unmatched) {
      const message = `${preview(entry)} in url_state matches no component on this page.`;
      this.messages.report(message, 'warning');
    }
  }

  choose(node: LayoutNode): Choice {
    const { options, engine } = this;
    const mark = markOf(node);
    const context = contextOf(engine, node);
    const statics = this.statics(node.component);
    const { known, declared, controls } = partsOf(node.component, statics, context);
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
      if (prop === 'id' || engine.tree.slots.of(node.component).has(prop)) return 'not data';
      if (isNamed) return undefined;
      if (options.track !== true || part.when === 'named') return 'unlisted';
      if (this.permits.namesEvent(node, prop)) return 'event';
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
      const { key, history: own } = (i < marked.length && mark) || {};
      const alias = key && marked.length > 1 && name !== main ? `${key}.${name}` : key || undefined;
      const history = own || options.history || 'replace';
      if (why) choice.omitted.push({ name, why, isNamed });
      else choice.tracked.push({ ...part, alias, isNamed, history });
    });
    return choice;
  }
}
