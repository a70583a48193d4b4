import {
  type AppliedWrite,
  BUS,
  type Callback,
  type Chain,
  type Dependency,
  type Engine,
  isPatch,
  type LayoutNode,
  type Origin,
  type Outcome,
  type Props,
  type Request,
  type Source,
  SUBMIT,
  type Write,
} from '@dash-weft/core';
import type { Fields } from '../fields/fields';
import { isSecret, kindOf, roleOf } from '../libraries/table';
import { isLocation } from '../location';
import { type Act, type Basis, holds, join, NOTHING, nameOf, restingOn, type View } from './basis';
import type { Gestures } from './gestures';
import { Ledger } from './ledger';
import { Order } from './order';
import { PersonsWrites } from './persons-writes';
import { Readers } from './readers';
import { isStored, Reads, subjectOf } from './reads';
import type { Writer } from './writer';

/** What the record needs of `replay`. With that off, it keeps no views and no needs. */
export interface Rehearsal {
  view(): View;
  /** Notes on the act whether a link may perform it, and what must come first. */
  prepare(press: Act, node: LayoutNode): void;
  /** Notes what must come before an act. */
  addNeeds(act: Act, basis: Basis): void;
}

/** A component takes these as orders to add to what it has. */
const ADDS = /^(extendData|prependData|rowTransaction)$/;

/** Follows the engine, and keeps in the ledger what each prop rests on. */
export class Recorder {
  readonly ledger = new Ledger();
  /** The latest act. What components do by themselves happens in its time. */
  act: Act = { kind: 'arrival', serial: 1 };
  rehearsal: Rehearsal | undefined;
  /** The callbacks whose initial call was not made after all, as no Input of theirs was written. */
  readonly pruned = new Set<Callback>();
  /** The node of a press that no callback has heard of yet. */
  #pressed: LayoutNode | undefined;
  #serial = 1;
  readonly #reads: Reads;
  readonly #order: Order;
  readonly #persons: PersonsWrites;
  #readers: Readers | undefined;
  readonly #acts = new WeakMap<Origin, Act>();

  constructor(
    private readonly engine: Engine,
    private readonly fields: Fields,
    private readonly gestures: Gestures,
  ) {
    this.#reads = new Reads(engine, fields, this.ledger);
    this.#order = new Order(engine, fields, this.ledger);
    this.#persons = new PersonsWrites(fields, gestures);
  }

  get readers(): Readers {
    const { graph } = this.engine;
    if (this.#readers?.graph !== graph) this.#readers = new Readers(graph);
    return this.#readers;
  }

  begin(kind: Act['kind'], more?: Partial<Act>): Act {
    this.act.view ??= this.rehearsal?.view();
    this.#pressed = undefined;
    this.act = { kind, serial: ++this.#serial, ...more };
    return this.act;
  }

  /** An origin is tied to its act when it is first seen. */
  actOf(origin: Origin | undefined, act = this.act): Act {
    if (origin && !this.#acts.has(origin)) this.#acts.set(origin, act);
    return (origin && this.#acts.get(origin)) ?? act;
  }

  /** Judges a write before it is made. If it is the person's, an act begins. */
  writerOf(write: Write<Chain>, source: Source): Writer {
    const { node, props, by: chain } = write;
    if (source !== 'restore' && chain?.memo) return chain.memo as Writer;
    const isOwn = source === 'user' || source === 'script' || source === 'history';
    const fromStorage = source === 'user' && isStored(node) && (props.data ?? null) !== null;
    const own = isOwn && !fromStorage && !isLocation(node) ? this.#actIn(write, source) : undefined;
    const act = this.actOf(chain?.origin, own);
    if (own) return { by: 'person', act, basis: restingOn(act) };
    if (fromStorage || source === 'persistence') {
      const subject = subjectOf(node, fromStorage ? 'data' : (Object.keys(props)[0] ?? ''));
      const basis = restingOn({ kind: 'storage', serial: act.serial, subject });
      return { by: 'storage', act, basis };
    }
    if (source === 'restore') return { by: 'link', act, basis: NOTHING };
    if (source === 'host') return { by: 'host', act, basis: NOTHING };
    const by = isOwn || source === 'mount' ? 'component' : 'call';
    return { by, act, basis: NOTHING, isTick: by === 'call' };
  }

  /** Posts the props of a write that no link holds. The fields have taken the others by now. */
  wrote({ node, props, previous, traces, deliveries }: AppliedWrite<Chain>, writer: Writer): void {
    const { by, act, basis } = writer;
    if (by === 'component') return;
    if (deliveries.length) this.#order.filled(node, act);
    if (by !== 'person') this.#persons.prompted(node);
    else if (act.kind === 'press') act.view = this.rehearsal?.view();
    const isAct = act.kind !== 'value' && act.kind !== 'arrival' && !writer.isTick;
    for (const prop in props) {
      if (this.fields.holds(node, prop, previous)) {
        this.ledger.forget(node, prop);
        if (by === 'call') this.rehearsal?.addNeeds(act, basis);
      } else if (
        by === 'person' &&
        kindOf(node.component).effectOf?.(prop, props[prop]) === 'undoes'
      ) {
        this.ledger.forget(node, prop);
      } else if (by !== 'person' || this.#isActed(node, prop, act)) {
        const adds = traces?.has(prop)
          ? shapeOfPatch(writer, node, prop)
          : ADDS.test(prop) || undefined;
        const writerName = isAct ? nameOf(act) : undefined;
        this.ledger.post(node, prop, {
          basis: deliveries.length ? basis : this.#withoutOwn(node, basis),
          act,
          adds,
          previous: previous[prop],
          writer: writerName,
          asleep: writer.asleep,
        });
      }
    }
  }

  /** A call rests on all that it reads. */
  began(request: Request, chain: Chain): void {
    const { instance, triggers, event } = request;
    const { callback } = instance;
    const { origin } = chain;
    const { graph } = this.engine;
    const bases: Basis[] = [];
    const isAnnounced = origin.props[0] === SUBMIT || origin.node?.key === BUS;
    if (isAnnounced && origin.node && !this.#acts.has(origin)) {
      const props = { [SUBMIT]: true };
      const subject = subjectOf(origin.node, origin.props[0] ?? '');
      const act =
        origin.node.key === BUS
          ? this.begin('script', { subject })
          : this.#press(origin.node, props);
      act.view = this.rehearsal?.view();
      this.actOf(origin, act);
    }
    const act = this.actOf(origin);
    this.#pressed = undefined;
    if (isAnnounced && !request.chain.instance) bases.push(restingOn(act));
    if (event) bases.push((request.chain.memo as Writer | undefined)?.basis ?? NOTHING);
    const read = (dependencies: readonly Dependency[]) =>
      join(dependencies.flatMap((one) => this.#reads.ofAll(graph.nodes(one, instance), one.prop)));
    const inputs = read(callback.inputs);
    bases.push(inputs, read(callback.state));
    const sleeps = callback.spec.prevent_initial_call || this.pruned.has(callback);
    if (sleeps || this.readers.rivals.has(callback)) {
      const woke = triggers.flatMap(({ node, prop }) =>
        this.fields
          .of(node)
          .flatMap((field) => (field.part.prop === prop && field.setAt ? field.key : [])),
      );
      bases.push({ ...NOTHING, woke });
    }
    bases.push(...this.#order.of(request, act, inputs, this.rehearsal !== undefined));
    // The next tick will bring it up to date, and time is no part of a link.
    const isTick = origin.props.includes('n_intervals');
    const basis = isTick ? { ...join(bases), settings: [] } : join(bases);
    const call: Writer = { by: 'call', act, basis, isTick, instance };
    if (sleeps && act.kind === 'press') call.asleep = this.#atDefaults(inputs);
    chain.memo = call;
  }

  /** An Output that a call leaves alone rests on what made it do so: the reader's call might not. */
  ended({ request, chain, updates }: Outcome): void {
    const call = chain.memo as Writer | undefined;
    if (call?.instance !== request.instance) return;
    call.updates = updates;
    const { instance } = request;
    const { callback } = instance;
    const { act } = call;
    let { basis } = call;
    const isByValues =
      act.kind === 'value' ||
      act.kind === 'arrival' ||
      request.triggers.some(({ node, prop }) => this.fields.tracks(node, prop));
    const mayDiffer = isByValues && !call.isTick && basis.settings.length + basis.acts.length > 0;
    if (!(mayDiffer || this.rehearsal) || !basis.settings.every(holds)) return;
    // A form that has not been sent mostly declines whatever is in it, so only its blanks count.
    if (Readers.awaitsPress(callback) && (request.cause === 'load' || request.cause === 'insert')) {
      basis = {
        ...NOTHING,
        acts: basis.acts.filter(({ kind }) => kind !== 'press'),
        settings: basis.settings.filter(({ key }) => !this.fields.hasMoved(key)),
      };
    }
    for (const output of callback.outputs) {
      for (const node of this.engine.graph.nodes(output, instance)) {
        const { prop } = output;
        if (Object.hasOwn(updates.get(node.key as string) ?? {}, prop)) continue;
        this.rehearsal?.addNeeds(act, call.basis);
        if (!mayDiffer) return;
        // A tracked prop keeps its value either way, but a write to it would be a trigger.
        if (
          this.fields.decline(node, prop, basis) &&
          basis.acts.every(({ kind }) => kind === 'press')
        )
          continue;
        const previous = node.props[prop];
        // The reader takes the values before a press, so that call is made apart from the press's.
        const adds = act.kind === 'press' ? `${instance.key} press` : instance.key;
        this.ledger.post(node, prop, { basis, act, adds, previous, declines: true });
      }
    }
  }

  /** The act that a write from outside the callbacks is, unless it is the component's own doing. */
  #actIn({ node, props }: Write<Chain>, source: Source): Act | undefined {
    const isScript = source !== 'user';
    const found = this.#persons.classify(node, props, isScript, this.readers);
    if (!found) return undefined;
    // A box that holds its text back tells of Enter first, and then of the text.
    if (found.kind === 'value' && this.#pressed === node) return this.act;
    const edit = isScript ? {} : this.gestures.editOf(node, props);
    if (found.kind === 'press') return Object.assign(this.#press(node, found.events), { edit });
    const subject = subjectOf(node, found.prop);
    if (found.kind === 'value') return this.begin('value', { subject, key: found.key, edit });
    const kind = source === 'script' ? 'script' : 'edit';
    return this.begin(kind, { subject, edit, isSecret: isSecret(node.component) });
  }

  #press(node: LayoutNode, props: Props): Act {
    const { children, label, title } = node.props;
    const caption = [children, label, title].flat().find((text) => typeof text === 'string');
    const subject = subjectOf(node, Object.keys(props)[0] ?? '');
    const press = this.begin('press', { subject, props, caption, refusal: 'off' });
    this.rehearsal?.prepare(press, node);
    this.#pressed = node;
    return press;
  }

  /** What keeps a callback with no initial call from running when a link opens. */
  #atDefaults({ settings }: Basis): Basis {
    const defaults = settings.flatMap((setting) => {
      const field = this.fields.byKey.get(setting.key);
      return field ? { ...setting, value: field.unaided.first.value } : [];
    });
    return { ...NOTHING, settings: defaults };
  }

  /** A callback that sets a control's options, or a chart's figure, reads its value only to keep it. */
  #withoutOwn(node: LayoutNode, basis: Basis): Basis {
    const fields = this.fields.of(node);
    if (!fields.length) return basis;
    const own = fields.filter(({ part }) => /^(value|relayoutData)$/.test(part.prop));
    return {
      ...basis,
      settings: basis.settings.filter(({ key }) => !own.some((field) => field.key === key)),
    };
  }

  /** Whether this prop of a person's write is what they did, and not just a report beside it. */
  #isActed(node: LayoutNode, prop: string, act: Act): boolean {
    const role = roleOf(node.component, prop);
    if (act.kind === 'value') return false;
    if (prop === act.subject?.prop) return true;
    return act.kind === 'script' || (role !== 'derived' && role !== 'copy');
  }
}

/** A Patch that only assigns undoes the last one that assigned to the same places. */
function shapeOfPatch({ updates }: Writer, node: LayoutNode, prop: string): string | true {
  const patch = updates?.get(node.key as string)?.[prop];
  if (
    !isPatch(patch) ||
    !patch.operations.every(({ operation }) => /^(Assign|Merge)$/.test(operation))
  )
    return true;
  const places = patch.operations.map(({ operation, location, params }) => {
    return operation === 'Merge' ? [location, Object.keys(params.value ?? {})] : location;
  });
  return JSON.stringify(places);
}
