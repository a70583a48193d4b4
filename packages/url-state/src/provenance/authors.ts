import {
  type Chain,
  contextOf,
  isWithin,
  type LayoutNode,
  type Props,
  type Source,
  type Write,
} from '@dash-weft/core';
import {
  DISABLING,
  effectOfWrite,
  factsOf,
  HIDING,
  isStored,
  secretOf,
  typeOf,
} from '@dash-weft/core/components';
import { equals } from 'ramda';
import { keyed, withPosition } from '../codec/link-keys';
import { type Field, valueIn } from '../fields/field';
import type { Owners } from '../owners';
import { type Action, onProp } from './action';
import { dependingOn, join, NOTHING, type Writer } from './basis';

/** One prop of a write. `isScript` is for `set_props` and undo, which are never the component's own doing. */
type Change = { node: LayoutNode; props: Props; prop: string; isScript: boolean };

/** Says who makes a write that no callback makes. Components also call `setProps` by themselves. */
export class Authors {
  /** When the app last wrote to each node. The component may answer that with a write of its own. */
  readonly #promptedAt = new WeakMap<LayoutNode, number>();
  /** When the app last put components into each node. They may report as they start. */
  readonly #filledAt = new WeakMap<LayoutNode, number>();
  /** A click that no callback has heard of yet. */
  unheard: { node: LayoutNode; click: Action } | undefined;
  /** The page has yet to come to rest for the first time. */
  isStarting = true;

  constructor(
    private readonly owners: Owners,
    private readonly isPerformingSteps: () => boolean,
  ) {}

  prompted(node: LayoutNode, isFilled: boolean): void {
    if (isFilled) this.#filledAt.set(node, performance.now());
    if (node.watchers && typeOf(node.component).setsOwnProps)
      this.#promptedAt.set(node, performance.now());
  }

  /** If it is the person, an action begins. */
  of({ node, props, by: chain }: Write<Chain>, source: Source): Writer {
    const isOutside = source === 'user' || source === 'script' || source === 'history';
    const fromStorage =
      source === 'user' && isStored(node.component) && (props.data ?? null) !== null;
    const mayBePersons = isOutside && !fromStorage && typeOf(node.component).is !== 'location';
    const persons = mayBePersons ? this.#begin(node, props, source) : undefined;
    const action = this.owners.timeline.tie(chain?.origin, persons);
    if (persons) return { by: 'person', action, basis: dependingOn(action) };
    if (fromStorage || source === 'persistence') {
      const stored = onProp(node, fromStorage ? 'data' : (Object.keys(props)[0] ?? ''));
      const basis = dependingOn({ kind: 'storage', serial: action.serial, ...stored });
      return { by: 'storage', action, basis };
    }
    if (source === 'restore') return { by: 'link', action, basis: NOTHING };
    if (source === 'host') return { by: 'host', action, basis: NOTHING };
    if (isOutside || source === 'mount') return { by: 'component', action, basis: NOTHING };
    return { by: 'call', action, basis: NOTHING, isTick: true };
  }

  beginClick(node: LayoutNode, events: Props, edit: object, mayBeLinks: boolean): Action {
    const { engine, ledger, timeline, permits } = this.owners;
    const { children, label, title } = node.props;
    const [prop = ''] = Object.keys(events);
    const place = ledger.placeOf(node);
    const isOfClick = place.actions.some(({ kind }) => kind === 'click');
    const all = () => Array.from(engine.tree.ids.byKey.values(), keyed);
    const click = timeline.begin({
      kind: 'click',
      ...onProp(node, prop, edit),
      events,
      target: permits.hasReplay ? withPosition(keyed(node), all, isOfClick) : '',
      caption: [children, label, title].flat().find((text) => typeof text === 'string'),
      isToggle: factsOf(node.component, prop)?.kind === 'toggle',
      refusal: permits.refusal(node, events),
      isReplayed: mayBeLinks && this.isPerformingSteps(),
    });
    this.unheard = { node, click };
    if (!permits.hasReplay) return click;
    // What brought the button, showed it or enabled it must come before it.
    const bases = [place];
    for (let at = node; at.parent; at = at.parent)
      for (const gate of [...DISABLING, ...HIDING]) bases.push(ledger.basisOf(at, gate));
    timeline.addNeeds(click, join(bases));
    return click;
  }

  #begin(node: LayoutNode, props: Props, source: Source): Action | undefined {
    const { engine, fields, timeline, screen } = this.owners;
    const isScript = source !== 'user';
    const changeOf = (prop: string) => ({ node, props, prop, isScript });
    const editOf = () => (isScript ? {} : screen.gestures.editOf(node, props));
    const untracked = Object.keys(props).filter((prop) => !fields.tracks(node, prop));
    const events = Object.entries(props).filter(
      ([prop]) => untracked.includes(prop) && this.#isEvent(changeOf(prop)),
    );
    if (events.length) return this.beginClick(node, Object.fromEntries(events), editOf(), isScript);

    const field = fields.of(node).find((one) => this.#isChosen(changeOf(one.part.prop), one));
    // A box with `debounce` reports Enter before its text, and a Div its click before a switch in it.
    const { node: clicked, click } = this.unheard ?? {};
    if (field && clicked && click === timeline.current && isWithin(node, clicked)) return click;
    const chosen = field && { key: field.key, ...onProp(node, field.part.prop, editOf()) };
    if (chosen) return timeline.begin({ kind: 'value', ...chosen });

    const prop = untracked.find((one) => this.#isEdit(changeOf(one)));
    // The reader's page runs the same scripts as it starts.
    const isStartUp = source === 'script' && this.isStarting && !screen.gestures.hasActedSince(0);
    if (prop === undefined || isStartUp) return undefined;
    const changed = onProp(node, prop, editOf());
    if (source === 'script') return timeline.begin({ kind: 'script', ...changed });
    const facts = factsOf(node.component, prop, contextOf(engine, node));
    return timeline.begin({ kind: 'edit', secret: secretOf(node.component), facts, ...changed });
  }

  /** Whether the person has done anything since `time` that could have made this write. */
  #isByHand({ node, isScript }: Change, time = this.#promptedAt.get(node) ?? 0): boolean {
    const { gestures } = this.owners.screen;
    if (isScript) return true;
    return typeOf(node.component).setsOwnProps
      ? gestures.hasActedOn(node, time)
      : gestures.hasActedSince(time);
  }

  #isEvent(change: Change): boolean {
    const { node, prop } = change;
    const context = contextOf(this.owners.engine, node);
    const { kind } = factsOf(node.component, prop, context) ?? {};
    if (kind === 'count') return context.isRead(prop);
    if (this.owners.permits.namesEvent(node, prop)) return this.#isByHand(change, 0);
    if (kind === 'detail') return context.isRead(prop) && this.#isByHand(change, 0);
    const isInvisible = typeOf(node.component).isInvisible?.(node.props);
    return kind === 'toggle' && (!isInvisible || context.isRead(prop)) && this.#isByHand(change);
  }

  #isChosen(change: Change, field: Field): boolean {
    const { node, props, prop } = change;
    if (!(prop in props)) return false;
    const value = valueIn(field, { ...node.props, ...props });
    if (equals(value, valueIn(field, node.props))) return false;
    // A control clears its value by itself when new options do not have it.
    const clears = ![value ?? []].flat().length && !typeOf(node.component).setsOwnProps;
    const since = Math.max(field.startedAt, clears ? field.limitedAt : 0);
    return !!field.part.isFleeting || this.#isByHand(change, since);
  }

  #isEdit(change: Change): boolean {
    const { node, props, prop, isScript } = change;
    const context = contextOf(this.owners.engine, node);
    const effect = effectOfWrite(node.component, props, prop, context, isScript);
    if (effect === 'none' || effect === 'edit') return effect === 'edit';
    let since = this.#promptedAt.get(node) ?? 0;
    for (let at = node.parent; at; at = at.parent)
      since = Math.max(since, this.#filledAt.get(at) ?? 0);
    const isTouched = () => this.owners.screen.gestures.hasActedOn(node, 0);
    return this.#isByHand(change, since) && (effect === 'by hand' || isTouched());
  }
}
