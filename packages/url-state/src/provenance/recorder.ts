import {
  type AppliedWrite,
  BUS,
  type Chain,
  type Dependency,
  type LayoutNode,
  type Outcome,
  placesAssigned,
  Readers,
  type Request,
  type Source,
  SUBMIT,
  type Updates,
  type Write,
} from '@dash-weft/core';
import { DISABLING, factsOf, isDisabled, isReported } from '@dash-weft/core/components';
import type { Owners } from '../owners';
import { type Action, onProp } from './action';
import type { Authors } from './authors';
import {
  type Basis,
  dependingOn,
  join,
  NOTHING,
  reading,
  type Setting,
  type Writer,
} from './basis';
import { recordDeclines } from './declines';
import { atStart } from './order';
import { Reads } from './reads';
import { withoutReplaced } from './replaced';

/** What the recorder keeps on the chain of a call. */
interface Call {
  writer: Writer;
  /** What it answered. */
  updates?: Updates;
}

const callOf = (chain: Chain | undefined) => chain?.memo as Call | undefined;

/** Follows the engine. It works out what each call depends on, and puts each write in the ledger. */
export class Recorder {
  readonly #reads: Reads;

  constructor(
    private readonly owners: Owners,
    readonly authors: Authors,
  ) {
    this.#reads = new Reads(owners.engine, owners.fields, owners.ledger);
  }

  /** Says who makes a write that is about to be made. */
  attribute(write: Write<Chain>, source: Source): Writer {
    const { timeline, screen } = this.owners;
    const late = source === 'script' ? screen.timers.running : undefined;
    const call = source === 'restore' ? undefined : (callOf(write.by)?.writer ?? late);
    if (call) timeline.tie(write.by?.origin, call.action);
    return call ?? this.authors.of(write, source);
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
    const { by, action, basis } = writer;
    if (by === 'component') return;
    if (deliveries.length) this.owners.order.filled(node, action);
    if (by === 'person' && action.kind === 'click') timeline.keepView();
    if (by !== 'person') this.authors.prompted(node, deliveries.length > 0);
    const isLinksDelivery = by === 'link' && deliveries.length > 0;
    for (const prop in props) {
      const facts = factsOf(node.component, prop);
      if (fields.holds(node, prop, previous)) {
        ledger.forget(node, prop);
        if (by === 'call') timeline.addNeeds(action, basis);
      } else if (by === 'person' && facts?.effectOf?.(props[prop]) === 'reset') {
        ledger.forget(node, prop);
      } else if (by === 'person' ? isPartOf(action, node, prop) : !isLinksDelivery) {
        // A Patch that only assigns replaces the last one that assigned to the same places.
        const patch =
          traces?.has(prop) && (placesAssigned(call?.updates?.get(`${node.key}`)?.[prop]) ?? true);
        const adds = patch || facts?.kind === 'addition' || undefined;
        const layer = { ...writer, basis: this.#basisFor(write, prop, writer) };
        ledger.post(node, prop, layer, previous[prop], adds);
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
      if (origin.node.key !== BUS)
        this.authors.beginClick(origin.node, { [SUBMIT]: true }, {}, true);
      else timeline.begin({ kind: 'script', ...onProp(origin.node, origin.props[0] ?? '') });
      timeline.keepView();
    }
    const action = timeline.tie(origin);
    this.authors.unheard = undefined;
    if (isAnnounced && !request.chain.instance) bases.push(dependingOn(action));
    if (event) bases.push(callOf(request.chain)?.writer.basis ?? NOTHING);
    const { node: starter } = origin;
    const isTick = origin.props.some(
      (prop) => starter && factsOf(starter.component, prop)?.kind === 'tick',
    );
    const inputs = this.#reads.of(callback.inputs, instance);
    const state = this.#reads.of(callback.state, instance);
    bases.push(inputs, state, ...(isTick ? [] : this.owners.order.ofCall(request, action, inputs)));
    const needsTrigger = this.owners.order.needsTrigger(callback);
    const fired = triggers.flatMap(({ node, prop }) => fields.ofProp(node, prop));
    const keys = fired.flatMap(({ key, setAt, clickedAt }) => (setAt || clickedAt ? key : []));
    if (keys.length && (needsTrigger || Readers.of(engine.graph).rivals.has(callback)))
      bases.push({ ...NOTHING, triggers: keys });
    const readFields = () => inputs.settings.flatMap(({ key }) => fields.get(key) ?? []);
    const writer: Writer = {
      by: 'call',
      action,
      basis: join(bases),
      instance,
      isInitial: !needsTrigger && request.cause === 'insert',
      isTick,
      timer: isTick ? origin.node : undefined,
      idleAt: needsTrigger && action.kind === 'click' ? reading(atStart(readFields())) : undefined,
    };
    chain.memo = { writer } satisfies Call;
    if (callback.spec.clientside_function) this.owners.screen.timers.watch(writer);
  }

  ended({ request, chain, updates }: Outcome): void {
    const call = callOf(chain);
    this.owners.screen.timers.stop();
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

/** Whether this prop of a person's write is what they did, and not just a report beside it. */
function isPartOf(action: Action, node: LayoutNode, prop: string): boolean {
  if (action.kind === 'value' || action.kind === 'arrival') return false;
  return (
    action.kind === 'script' || prop === action.subject.prop || !isReported(node.component, prop)
  );
}
