import {
  type AppliedWrite,
  BUS,
  type Chain,
  contextOf,
  type Dependency,
  isPatch,
  type LayoutNode,
  type Outcome,
  type Props,
  Readers,
  type Request,
  type Source,
  SUBMIT,
  type Updates,
  type Write,
} from '@dash-weft/core';
import {
  DISABLING,
  factsOf,
  HIDING,
  isDisabled,
  secretOf,
  typeOf,
} from '@dash-weft/core/components';
import { placeAmong } from '../codec/link-keys';
import type { Owners } from '../owners';
import { type Action, onProp } from './action';
import { type Basis, dependingOn, join, NOTHING, type Setting } from './basis';
import { classify } from './classify';
import { recordDeclines } from './declines';
import { atStart } from './order';
import { isStored, Reads } from './reads';
import { withoutReplaced } from './replaced';
import type { Writer } from './writer';

/** What the recorder keeps on the chain of a call. */
interface Call {
  writer: Writer;
  /** What it answered. */
  updates?: Updates;
}

const callOf = (chain: Chain | undefined) => chain?.memo as Call | undefined;

/** Follows the engine. It puts the person's actions in the timeline, and each write in the ledger. */
export class Recorder {
  readonly #reads: Reads;
  readonly #promptedAt = new WeakMap<LayoutNode, number>();
  /** A click that no callback has heard of yet. */
  #unheard: { node: LayoutNode; click: Action } | undefined;
  #isStarting = true;

  constructor(
    private readonly owners: Owners,
    private readonly isPerformingSteps: () => boolean,
  ) {
    this.#reads = new Reads(owners.engine, owners.fields, owners.ledger);
  }

  cameToRest(): void {
    this.#isStarting = false;
  }

  /** Says who makes a write that is about to be made. If it is the person, an action begins. */
  attribute({ node, props, by: chain }: Write<Chain>, source: Source): Writer {
    const { timeline } = this.owners;
    const late = source === 'script' ? this.owners.scriptTimers.running : undefined;
    const call = source === 'restore' ? undefined : (callOf(chain)?.writer ?? late);
    if (call) {
      timeline.tie(chain?.origin, call.action);
      return call;
    }
    const isOutside = source === 'user' || source === 'script' || source === 'history';
    const fromStorage = source === 'user' && isStored(node) && (props.data ?? null) !== null;
    const mayBePersons = isOutside && !fromStorage && typeOf(node.component).is !== 'location';
    const persons = mayBePersons ? this.#begin(node, props, source) : undefined;
    const action = timeline.tie(chain?.origin, persons);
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

  /** A callback that writes one of its own Inputs would give the same from the value that it leaves. */
  wroteOwnInput(chain: Chain | undefined, setting: Setting): void {
    const call = callOf(chain);
    const isInput = ({ id, prop }: Dependency) =>
      prop === setting.prop && (typeof id !== 'string' || id === setting.id);
    if (!call?.writer.instance?.callback.inputs.some(isInput)) return;
    const { action, basis } = call.writer;
    if (action.kind === 'click') return;
    const settings = basis.settings.map((one) => (one.key === setting.key ? setting : one));
    call.writer = { ...call.writer, basis: { ...basis, settings } };
  }

  /** Posts the props of a write that no link holds. The fields have taken the others by now. */
  wrote(write: AppliedWrite<Chain>, attributed: Writer): void {
    const { fields, ledger, timeline } = this.owners;
    const { node, props, previous, traces, deliveries } = write;
    const call = attributed.by === 'call' ? callOf(write.by) : undefined;
    const writer = call?.writer ?? attributed;
    const { by, action, basis, timer, idleAt, isInitial } = writer;
    if (by === 'component') return;
    if (deliveries.length) this.owners.order.filled(node, action);
    if (by === 'person' && action.kind === 'click') timeline.keepView();
    if (by !== 'person' && node.watchers && typeOf(node.component).setsOwnProps)
      this.#promptedAt.set(node, performance.now());
    const name =
      action.kind === 'arrival' || action.kind === 'value' || writer.isTick
        ? undefined
        : action.name;
    for (const prop in props) {
      const facts = factsOf(node.component, prop);
      if (fields.holds(node, prop, previous)) {
        ledger.forget(node, prop);
        if (by === 'call') timeline.addNeeds(action, basis);
      } else if (by === 'person' && facts?.effectOf?.(props[prop]) === 'reset') {
        ledger.forget(node, prop);
      } else if (
        by === 'person' ? isPartOf(action, node, prop) : by !== 'link' || !deliveries.length
      ) {
        const patch = traces?.has(prop) && shapeOfPatch(call?.updates?.get(`${node.key}`)?.[prop]);
        ledger.post(node, prop, {
          layer: {
            basis: this.#basisFor(write, prop, writer),
            action,
            timer,
            instance: writer.instance,
          },
          adds: patch || facts?.kind === 'addition' || undefined,
          previous: previous[prop],
          writer: name,
          idleAt,
          isInitial,
        });
      }
    }
  }

  /** A call depends on all that it reads. */
  began(request: Request, chain: Chain): void {
    const { engine, fields, timeline } = this.owners;
    const { instance, triggers, event } = request;
    const { callback } = instance;
    const { origin } = chain;
    const bases: Basis[] = [];
    // A form's submit and an event on the bus trigger callbacks with no write.
    const isAnnounced = origin.props[0] === SUBMIT || origin.node?.key === BUS;
    if (isAnnounced && origin.node && !timeline.isTied(origin)) {
      if (origin.node.key !== BUS) this.#beginClick(origin.node, { [SUBMIT]: true }, {}, true);
      else timeline.begin({ kind: 'script', ...onProp(origin.node, origin.props[0] ?? '') });
      timeline.keepView();
    }
    const action = timeline.tie(origin);
    this.#unheard = undefined;
    if (isAnnounced && !request.chain.instance) bases.push(dependingOn(action));
    if (event) bases.push(callOf(request.chain)?.writer.basis ?? NOTHING);
    const isTick = !!origin.node && origin.props.some((prop) => isTickOf(origin.node, prop));
    const inputs = this.#reads.of(callback.inputs, instance);
    const state = this.#reads.of(callback.state, instance);
    bases.push(inputs, state, ...(isTick ? [] : this.owners.order.ofCall(request, action, inputs)));
    const needsTrigger = this.owners.order.needsTrigger(callback);
    if (needsTrigger || Readers.of(engine.graph).rivals.has(callback)) {
      const keys = triggers.flatMap(({ node, prop }) =>
        fields
          .of(node)
          .flatMap((field) =>
            field.part.prop === prop && (field.setAt || field.clickedAt) ? field.key : [],
          ),
      );
      bases.push({ ...NOTHING, triggers: keys });
    }
    const readFields = () => inputs.settings.flatMap(({ key }) => fields.get(key) ?? []);
    const writer: Writer = {
      by: 'call',
      action,
      basis: join(bases),
      instance,
      isInitial: !needsTrigger && request.cause === 'insert',
      isTick,
      timer: isTick ? origin.node : undefined,
      idleAt:
        needsTrigger && action.kind === 'click'
          ? { ...NOTHING, settings: atStart(readFields()) }
          : undefined,
    };
    chain.memo = { writer } satisfies Call;
    if (callback.spec.clientside_function) this.owners.scriptTimers.watch(writer);
  }

  ended({ request, chain, updates }: Outcome): void {
    const call = callOf(chain);
    this.owners.scriptTimers.stop();
    if (call?.writer.instance !== request.instance) return;
    call.updates = updates;
    recordDeclines(this.owners, request, call.writer, updates);
  }

  /** An initial call did not run, as no callback wrote the Inputs that it waited for. */
  pruned(request: Request): void {
    const { instance, chain } = request;
    const basis = this.#reads.of(instance.callback.inputs, instance);
    const action = this.owners.timeline.tie(chain.origin);
    this.owners.order.notRunAtLoad(instance.callback);
    recordDeclines(this.owners, request, { by: 'call', action, basis }, new Map());
  }

  /** Begins the action that a write from outside the callbacks is, unless the component made it. */
  #begin(node: LayoutNode, props: Props, source: Source): Action | undefined {
    const { engine, fields, timeline, screen, permits } = this.owners;
    const { gestures } = screen;
    const isScript = source !== 'user';
    const context = contextOf(engine, node);
    const deed = classify({
      node,
      props,
      context,
      gestures,
      isScript,
      fields: fields.of(node),
      promptedAt: this.#promptedAt.get(node) ?? 0,
      isNamedEvent: (prop) => permits.namesEvent(node, prop),
    });
    if (!deed) return undefined;
    // A box with `debounce` reports Enter first, and then its text.
    const { node: clicked, click } = this.#unheard ?? {};
    if (deed.kind === 'value' && clicked === node && click === timeline.current) return click;
    const edit = isScript ? {} : gestures.editOf(node, props);
    if (deed.kind === 'click') return this.#beginClick(node, deed.events, edit, isScript);
    if (deed.kind === 'value') {
      const { key, part } = deed.field;
      return timeline.begin({ kind: 'value', key, ...onProp(node, part.prop, edit) });
    }
    // The reader's page runs the same scripts as it starts.
    if (source === 'script' && this.#isStarting && !gestures.hasActedSince(0)) return undefined;
    const changed = onProp(node, deed.prop, edit);
    if (source === 'script') return timeline.begin({ kind: 'script', ...changed });
    const facts = factsOf(node.component, deed.prop, context);
    const { noun, trackedAs, link } = facts ?? {};
    const about = { noun, isKnown: !!facts, remedy: link?.name ? '' : trackedAs };
    return timeline.begin({ kind: 'edit', secret: secretOf(node.component), ...about, ...changed });
  }

  #beginClick(node: LayoutNode, events: Props, edit: object, mayBeLinks: boolean): Action {
    const { engine, ledger, timeline, permits } = this.owners;
    const { children, label, title } = node.props;
    const [prop = ''] = Object.keys(events);
    const place = ledger.placeOf(node);
    const isOfClick = place.actions.some(({ kind }) => kind === 'click');
    const click = timeline.begin({
      kind: 'click',
      ...onProp(node, prop, edit),
      events,
      target: permits.hasReplay ? placeAmong(node, engine.tree.ids.byKey.values(), isOfClick) : '',
      caption: [children, label, title].flat().find((text) => typeof text === 'string'),
      isToggle: factsOf(node.component, prop)?.kind === 'toggle',
      refusal: permits.refusal(node, events),
      isReplayed: mayBeLinks && this.isPerformingSteps(),
    });
    this.#unheard = { node, click };
    if (!permits.hasReplay) return click;
    // What brought the button, showed it or enabled it must come before it.
    const bases = [place];
    for (let at = node; at.parent; at = at.parent)
      for (const gate of [...DISABLING, ...HIDING]) bases.push(ledger.basisOf(at, gate));
    timeline.addNeeds(click, join(bases));
    return click;
  }

  #basisFor(write: AppliedWrite<Chain>, prop: string, { action, basis }: Writer): Basis {
    const { fields } = this.owners;
    const { node, props, previous, deliveries } = write;
    if (action.kind === 'value')
      basis = withoutReplaced(basis, fields, previous[prop], props[prop]);
    const own = fields.of(node).filter(({ part }) => /^(value|relayoutData)$/.test(part.prop));
    // A callback that sets a control's options, or a chart's figure, reads its value only to keep it.
    if (own.length && !deliveries.length) {
      const isOther = ({ key }: Setting) => !own.some((field) => field.key === key);
      basis = { ...basis, settings: basis.settings.filter(isOther) };
    }
    const disables = DISABLING.includes(prop) && isDisabled(node.component);
    return disables ? join([basis, this.owners.order.ofDisabling(node, action)]) : basis;
  }
}

function isTickOf(node: LayoutNode | undefined, prop: string): boolean {
  return !!node && factsOf(node.component, prop)?.kind === 'tick';
}

/** Whether this prop of a person's write is what they did, and not just a report beside it. */
function isPartOf(action: Action, node: LayoutNode, prop: string): boolean {
  if (action.kind === 'value' || action.kind === 'arrival') return false;
  if (action.kind === 'script' || prop === action.subject.prop) return true;
  const { role, follows } = factsOf(node.component, prop) ?? {};
  return role !== 'report' && role !== 'content' && !follows;
}

/** A Patch that only assigns replaces the last one that assigned to the same places. */
function shapeOfPatch(patch: unknown): string | true {
  if (!isPatch(patch)) return true;
  if (!patch.operations.every(({ operation }) => /^(Assign|Merge)$/.test(operation))) return true;
  const places = patch.operations.map(({ operation, location, params }) => {
    return operation === 'Merge' ? [location, Object.keys(params.value ?? {})] : location;
  });
  return JSON.stringify(places);
}
