import {
  type Component,
  type Graph,
  isRecord,
  keyOf,
  type Props,
  parseId,
  parseTarget,
  type Target,
  TargetTable,
} from '@dash-weft/core';
import {
  domainOf,
  factsOf,
  isDisabled,
  picksOf,
  secretOf,
  typeOf,
} from '@dash-weft/core/components';
import { textOf, type Use } from '../results/key';
import { usesUnknown } from './calls';
import { type PropKey, propKey } from './catalog';
import type { Choices } from './choices';
import type { GapKind, Plan, Selector } from './plan';
import { listItems } from './steps';

/** A button whose count a callback uses is pressed this often. */
export const PRESSES = 3;
/** Only so many different points of one chart are kept, over all its figures. */
const MOST_POINTS = 200_000;

/** What is explored of one prop, and why that is not all that a reader could give it. */
export interface Offer {
  choices?: Choices;
  gap?: GapKind;
  /** The value is a count, which goes up by one. */
  isCount?: boolean;
}

type Rule = Target & { prop?: string; selector: Selector; named?: Plan['values'][number] };

/** Says which values to try for each prop. It asks `core/components`, and adds what the author named. */
export class Controls {
  readonly usedSelectors = new Set<Selector>();
  readonly #replay: TargetTable<Rule>;
  readonly #press: TargetTable<Rule>;
  readonly #values: TargetTable<Rule>;
  /** The points of all the figures that a chart has had. A click stays when the figure changes. */
  readonly #lasting = new Map<PropKey, Map<string, unknown>>();
  readonly #offers = new WeakMap<Component, Map<string, Offer>>();

  /** Only the callbacks of `graph` are used, and not its components. */
  constructor(
    private readonly plan: Pick<Plan, 'limit' | 'replay' | 'press' | 'values'>,
    private readonly graph: Graph,
    private readonly isRead: (key: string, prop: string) => boolean,
  ) {
    this.#replay = tableOf(typeof plan.replay === 'boolean' ? [] : plan.replay.flatMap(rulesOf));
    this.#press = tableOf(plan.press.flatMap(rulesOf));
    this.#values = tableOf(
      plan.values.flatMap((named) => rulesOf(named.selector).map((rule) => ({ ...rule, named }))),
    );
  }

  /** Takes note of the points in new props of a component. */
  saw(key: string, component: Component, props: Props): void {
    for (const prop of Object.keys(typeOf(component).props ?? {})) {
      const picks = picksOf(component, prop);
      if (!picks?.lasts || !picks.limits.some((limit) => limit in props) || !this.isRead(key, prop))
        continue;
      const known = this.#lasting.get(propKey(key, prop)) ?? new Map<string, unknown>();
      this.#lasting.set(propKey(key, prop), known);
      if (known.size >= MOST_POINTS) continue;
      for (const item of picks.items(props)) known.set(JSON.stringify(item), item);
    }
  }

  /** Goes up when there are new points to try. */
  countOfPoints(name: PropKey): number {
    return this.#lasting.get(name)?.size ?? 0;
  }

  /** Whether the explorer changes this prop, in some state of the app. */
  isControl(component: Component, prop: string): boolean {
    const facts = factsOf(component, prop);
    if (this.#named(component, prop) || picksOf(component, prop)) return true;
    if (facts?.kind === 'count') return this.#mayPress(component, prop);
    const kind = facts?.role === 'report' ? undefined : this.#domainOf(component, prop)?.kind;
    return kind !== undefined && kind !== 'text' && kind !== 'any';
  }

  /** The other props of the component that say which values a person could give this one. */
  limitsOf(component: Component, prop: string): readonly string[] {
    const picks = picksOf(component, prop);
    return picks?.lasts ? [] : (picks?.limits ?? factsOf(component, prop)?.limits ?? []);
  }

  /** `use` is how much of the value the callbacks use. */
  offerOf(component: Component, prop: string, use: Use): Offer {
    const offers = this.#offers.get(component) ?? new Map<string, Offer>();
    this.#offers.set(component, offers);
    const name = JSON.stringify([prop, use, this.countOfPoints(propKey(keyOf(component), prop))]);
    const offer = offers.get(name) ?? this.#makeOffer(component, prop, use);
    offers.set(name, offer);
    return offer;
  }

  /** The values that the author has named for the prop. */
  namedValues(component: Component, prop: string): unknown[] | undefined {
    const named = this.#named(component, prop);
    if (!named?.isText || this.#domainOf(component, prop)?.kind === 'text') return named?.values;
    const domain = this.#domainOf(component, prop);
    const options = (domain?.kind === 'options' && listItems(domain, Infinity)) || [];
    return named.values.map((word) => (options.includes(word) ? word : parseWord(String(word))));
  }

  #makeOffer(given: Component, prop: string, use: Use): Offer {
    // A control that a callback can turn on counts as on.
    const component = this.#isOutput(given, 'disabled')
      ? { ...given, props: { ...given.props, disabled: false } }
      : given;
    const facts = factsOf(component, prop);
    const domain = this.#domainOf(component, prop);
    const named = this.namedValues(component, prop);
    if (named) {
      const isItems = domain?.many && !named.some(Array.isArray);
      return {
        choices: isItems
          ? { items: named, many: domain.many, empty: emptyOf(domain) }
          : { items: named },
      };
    }
    if (picksOf(component, prop)) return this.#offerPicks(component, prop, use);
    if (facts?.kind === 'tick') return isDisabled(component) ? {} : { gap: 'timer' };
    if (facts?.kind === 'count') {
      if (isDisabled(component)) return {};
      if (!this.#mayPress(component, prop)) return { gap: 'button' };
      const count = Number(component.props[prop] ?? 0);
      const items = Array.from({ length: PRESSES }, (_, i) => count + i + 1);
      return { choices: { items }, isCount: true, gap: use === 'all' ? 'presses' : undefined };
    }
    const unless = (gap: GapKind) => (use === 'none' ? undefined : gap);
    if (!facts) return { gap: this.#isOutput(component, prop) ? undefined : unless('unknown') };
    if (facts.follows) return { gap: use === 'pressed' ? undefined : unless('derived') };
    if (facts.role === 'content' || secretOf(component) === 'hidden') return {};
    if (facts.role === 'report') return { gap: unless('derived') };
    if (secretOf(component) === 'file') return { gap: 'upload' };
    if (!domain) return { gap: facts.kind === 'toggle' ? undefined : unless('free') };
    if (domain.isLocked) return {};
    const items = listItems(domain, this.plan.limit + 1);
    const kind =
      domain.kind === 'text' || domain.kind === 'number' || domain.kind === 'date'
        ? domain.kind
        : 'free';
    if (!items) return { gap: unless(kind) };
    const isBetweenSteps = domain.kind === 'number' && !(domain.step ?? domain.ownStep);
    const choices = { items, many: domain.many, empty: emptyOf(domain) };
    return { choices, gap: isBetweenSteps ? unless('number') : undefined };
  }

  #offerPicks(component: Component, prop: string, use: Use): Offer {
    const picks = picksOf(component, prop);
    const lasting = this.#lasting.get(propKey(keyOf(component), prop));
    const all = lasting ? [...lasting.values()] : (picks?.items(component.props) ?? []);
    if (picks?.isMany?.(component.props))
      return { choices: { items: all, many: 'subset', empty: [[]] } };
    const distinct = [...new Map(all.map((item) => [textOf(item, use), item])).values()];
    const items = distinct.filter((item) => !usesUnknown(item, use));
    const isShort = items.length < distinct.length || all.length >= MOST_POINTS;
    return { choices: { items }, gap: isShort ? 'point' : undefined };
  }

  #domainOf(component: Component, prop: string) {
    const isRead = (other: string) => this.isRead(keyOf(component) ?? '', other);
    return domainOf(component, prop, { isRead, isInside: () => false });
  }

  #isOutput(component: Component, prop: string): boolean {
    return this.graph.outputs.find(nodeOf(component)).some((output) => output.prop === prop);
  }

  #named(component: Component, prop: string): Rule['named'] {
    const facts = factsOf(component, prop);
    // An id alone stands for what a person gives the component, and not for its clicks or options.
    const isOwn = facts ? facts.role === 'value' || facts.kind === 'tick' : prop === 'value';
    return this.#match(this.#values, component, prop, isOwn)?.named;
  }

  #mayPress(component: Component, prop: string): boolean {
    if (this.#match(this.#press, component, prop, true)) return true;
    if (typeOf(component).hasSideEffect) return false;
    return this.plan.replay === true || !!this.#match(this.#replay, component, prop, true);
  }

  #match(
    table: TargetTable<Rule>,
    component: Component,
    prop: string,
    isOwn: boolean,
  ): Rule | undefined {
    const rule = table
      .find(nodeOf(component))
      .findLast((one) => (one.prop ? one.prop === prop : isOwn));
    if (rule) this.usedSelectors.add(rule.selector);
    return rule;
  }
}

function nodeOf(component: Component) {
  const key = keyOf(component);
  return { key, id: key === undefined ? undefined : parseId(key) };
}

/** A domain also lists the empty values that an app may start with. A person gives the first. */
const emptyOf = ({ empty = [] }: { empty?: readonly unknown[] }) => empty.slice(0, 1);

function parseWord(word: string): unknown {
  try {
    return JSON.parse(word);
  } catch {
    return word;
  }
}

/** An id may hold dots, so `a.b` is tried as an id, and as an id and a prop. */
function rulesOf(selector: Selector): Rule[] {
  if (Array.isArray(selector))
    return [{ ...parseTarget(selector[0]), prop: selector[1], selector }];
  const whole = { ...parseTarget(selector), selector };
  const dot = isRecord(selector) ? -1 : selector.lastIndexOf('.');
  if (isRecord(selector) || dot < 0) return [whole];
  return [
    whole,
    { ...parseTarget(selector.slice(0, dot)), prop: selector.slice(dot + 1), selector },
  ];
}

function tableOf(rules: Rule[]): TargetTable<Rule> {
  const table = new TargetTable<Rule>();
  for (const rule of rules) table.add(rule);
  return table;
}
