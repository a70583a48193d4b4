import {
  type AppliedWrite,
  BUS,
  type Callback,
  type Chain,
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
import { equals } from 'ramda';
import type { Field } from '../fields/field';
import type { Fields } from '../fields/fields';
import type { Part } from '../libraries/part';
import { isSecret, kindOf, roleOf } from '../libraries/table';
import { isLocation } from '../location';
import { type Act, type Basis, holds, join, NOTHING, nameOf, restingOn, type View } from './basis';
import type { Gestures } from './gestures';
import { Ledger } from './ledger';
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
  #readers: Readers | undefined;
  readonly #acts = new WeakMap<Origin, Act>();
  readonly #calls = new WeakMap<Request, Writer>();
  /** When the app last wrote to each node, which the node may answer with a write of its own. */
  readonly #prompted = new WeakMap<LayoutNode, number>();

  /** The act with which a callback last put components into each node. */
  readonly #filled = new WeakMap<LayoutNode, Act>();

  constructor(
    private readonly engine: Engine,
    private readonly fields: Fields,
    private readonly gestures: Gestures,
  ) {
    this.#reads = new Reads(engine, fields, this.ledger);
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
    if (deliveries.length) this.#filled.set(node, act);
    if (by !== 'person') {
      if (node.watchers && kindOf(node.component).restless)
        this.#prompted.set(node, performance.now());
    } else if (act.kind === 'press') act.view = this.rehearsal?.view();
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
    for (const dependency of [...callback.inputs, ...callback.state]) {
      const { prop } = dependency;
      const nodes = graph.nodes(dependency, instance);
      for (const basis of this.#reads.ofAll(nodes, prop)) bases.push(basis);
    }
    const sleeps = callback.spec.prevent_initial_call || this.pruned.has(callback);
    if (sleeps || this.readers.rivals.has(callback)) {
      const woke = triggers.flatMap(({ node, prop }) =>
        this.fields
          .of(node)
          .flatMap((field) => (field.part.prop === prop && field.setAt ? field.key : [])),
      );
      bases.push({ ...NOTHING, woke });
    }
    bases.push(...this.#cameAfter(request, act));
    // The next tick will bring it up to date, and time is no part of a link.
    const isTick = origin.props.includes('n_intervals');
    const basis = isTick ? { ...join(bases), settings: [] } : join(bases);
    const call: Writer = { by: 'call', act, basis, isTick, instance };
    chain.memo = call;
    this.#calls.set(request, call);
  }

  /** An Output that a call leaves alone rests on what made it do so: the reader's call might not. */
  ended({ request, updates }: Outcome): void {
    const call = this.#calls.get(request);
    if (!call) return;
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
        this.ledger.post(node, prop, { basis, act, adds: instance.key, previous });
      }
    }
  }

  /**
   * A callback with no initial call writes into a late part only if the change comes after that
   * part, and one that reads its own Output builds on its last run. Either rests on that earlier
   * act's having come while the changed values were still as before.
   */
  #cameAfter({ instance, triggers }: Request, act: Act): Basis[] {
    const { outputs, state, spec } = instance.callback;
    const { graph } = this.engine;
    const own = state.find((one) =>
      outputs.some(({ key, prop }) => key && key === one.key && prop === one.prop),
    );
    if (!own && !spec.prevent_initial_call) return [];
    // The values that a press leaves do not say how often it made such a callback run.
    if (act.kind === 'press') {
      const isTrusted = (node: LayoutNode) =>
        this.fields.of(node).some(({ setting }) => setting.isTrusted);
      return own && !triggers.some(({ node }) => isTrusted(node)) ? [restingOn(act)] : [];
    }
    const changed = [...this.fields.notable].filter(
      ({ chosenAt, setting }) => chosenAt === act.serial && !setting.isTrusted,
    );
    if (!changed.length) return [];
    const [built] = own ? graph.nodes(own, instance) : [];
    const lastRun =
      built && own && this.ledger.entriesOf(built)?.get(own.prop)?.layers.get('')?.act;
    let holder =
      spec.prevent_initial_call && outputs[0]
        ? graph.nodes(outputs[0], instance)[0]?.parent
        : undefined;
    while (holder && !this.#filled.has(holder)) holder = holder.parent;
    const outside = changed.filter(
      ({ node }) => !holder?.path.every((step, i) => step === node.path[i]),
    );
    return [after(lastRun, act, changed), after(holder && this.#filled.get(holder), act, outside)];
  }

  /** The act that a write from outside the callbacks is, unless it is the component's own doing. */
  #actIn({ node, props }: Write<Chain>, source: Source): Act | undefined {
    const { component } = node;
    const { gestures } = this;
    const isScript = source !== 'user';
    const field = this.fields.changedBy(node, props, isScript);
    const rest = Object.keys(props).filter((prop) => !this.fields.tracks(node, prop));
    const isRead = (prop: string) => this.readers.of(node, prop).length > 0;
    const isByHand = () =>
      isScript ||
      (kindOf(component).restless
        ? gestures.hasActedOn(node, this.#prompted.get(node) ?? 0)
        : gestures.hasActedSince(0));
    const events = rest.filter((prop) => {
      const role = roleOf(component, prop);
      return role === 'press' ? isRead(prop) : role === 'toggle' && isByHand();
    });
    const edit = () => (isScript ? {} : gestures.editOf(node, props));
    if (events.length) {
      const press = this.#press(
        node,
        Object.fromEntries(events.map((prop) => [prop, props[prop]])),
      );
      return Object.assign(press, { edit: edit() });
    }
    // A box that holds its text back tells of Enter first, and then of the text.
    if (field && this.#pressed === node) return this.act;
    if (field) {
      const subject = subjectOf(node, field.part.prop);
      return this.begin('value', { subject, key: field.key, edit: edit() });
    }
    // A grid reports its sort and page among much else, so only a change in those is the person's.
    const changes = ({ reports, read }: Part) =>
      reports && !equals(read(node.props), read({ ...node.props, ...props }));
    const reported = kindOf(component)
      .parts?.(isRead)
      .filter((part) => rest.includes(part.prop));
    const prop = rest.find((name) => {
      const part = reported?.find((one) => one.prop === name && one.reports);
      if (part) return changes(part) && isByHand();
      const role = roleOf(component, name);
      if (role === 'unseen') return isRead(name);
      if (role !== 'shown') return isScript && role === 'copy';
      if (kindOf(component).effectOf?.(name, props[name]) === 'none') return false;
      if (!isScript && component.type === 'Store') return false;
      return (
        isSecret(component) ||
        (isByHand() && (isScript || name in PERSONS || gestures.hasActedOn(node, 0)))
      );
    });
    if (prop === undefined) return undefined;
    return this.begin(source === 'script' ? 'script' : 'edit', {
      subject: subjectOf(node, prop),
      edit: edit(),
      isSecret: isSecret(component),
    });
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

function after(earlier: Act | undefined, act: Act, changed: readonly Field[]): Basis {
  if (!earlier || earlier.kind === 'press' || earlier.serial >= act.serial || !changed.length)
    return NOTHING;
  for (const { key, setting, unaided } of changed) {
    earlier.outdated ??= new Map();
    if (!earlier.outdated.has(key))
      earlier.outdated.set(key, { ...setting, value: unaided.first.value });
  }
  return restingOn(earlier);
}

/** The props that controls of any library use for the person's choice. */
const PERSONS = { value: true, checked: true };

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
