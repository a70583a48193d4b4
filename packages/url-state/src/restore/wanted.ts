import {
  type Dependency,
  type Engine,
  type LayoutNode,
  type Props,
  Readers,
} from '@dash-weft/core';
import { DISABLING } from '@dash-weft/core/components';
import { equals } from 'ramda';
import type { Pair } from '../codec/query';
import type { Reading } from '../codec/value';
import { guessDefault } from '../fields/defaults';
import { currentValue, type Field, isIn, propsFor, valueIn } from '../fields/field';
import type { Fields } from '../fields/fields';
import { FieldTexts, limitsOf } from '../fields/texts';
import type { Messages } from '../messages';
import type { Action } from '../provenance/action';
import type { Present, Writer } from '../provenance/basis';
import { pairsOf, type Taken } from './arrival';

/** A value to put into a field. `isSet` makes it a trigger even if it changes nothing. */
export interface Assignment {
  field: Field;
  value: unknown;
  isSet?: boolean;
}

/** A value that a link wants a field to have. */
type Wanted = Readonly<
  Taken & {
    node: LayoutNode;
    /** The action with which the link brought it. */
    action: Action;
    /** The link has been opened to its end since. */
    isSettled: boolean;
  } & (
      | // No person could give it yet. With `mayBeDisabled`, a callback has yet to say if they could.
      { state: 'held'; mayBeDisabled: boolean }
      // It is in, and the page's own start-up may not replace it.
      | { state: 'given'; value: unknown; tries: number }
    )
>;

/**
 * How long a component must have been still before each further try, if it reports another value. A
 * grid loses a value that comes amid its own reports. After the last wait the value is given up.
 */
const WAITS_MS = [0, 150, 300, 600, 2000];
const DISABLED = 'that control is disabled';

/**
 * The values that a link wants. Each goes in as soon as a person could give it, and no callback
 * sees it before. It is then defended until the person, or what they do, changes the field.
 */
export class WantedValues {
  readonly #byKey = new Map<string, Wanted>();
  /** When each component last reported, since it was given its value. */
  readonly #reported = new Map<string, number>();

  constructor(
    private readonly engine: Engine,
    private readonly fields: Fields,
    private readonly present: Present,
    private readonly messages: Messages,
  ) {}

  of({ key, node }: Field): Wanted | undefined {
    const wanted = this.#byKey.get(key);
    return wanted?.node === node ? wanted : undefined;
  }

  get hasUnsettled(): boolean {
    return [...this.#byKey.values()].some(({ isSettled }) => !isSettled);
  }

  /** The values that are not in yet, as they came. They stay in the link. */
  held(): Pair[] {
    return [...this.#byKey].flatMap(([key, { state, texts }]) =>
      state === 'held' ? pairsOf(key, texts) : [],
    );
  }

  forget(field: Field): void {
    if (this.of(field)) this.#byKey.delete(field.key);
  }

  /** Takes what a link says of a field. Gives the assignment if that can be made now. */
  want(field: Field, taken: Taken, action: Action, isEntering: boolean): Assignment[] {
    const { node, key, part } = field;
    const disables = ({ prop, callback }: Dependency) =>
      DISABLING.includes(prop) && !callback.spec.prevent_initial_call;
    const mayBeDisabled =
      isEntering && !part.isNamed && this.engine.graph.outputs.find(node).some(disables);
    const wanted = { ...taken, node, action, isSettled: false };
    this.#byKey.set(key, { ...wanted, state: 'held', mayBeDisabled });
    const { value, fault } = this.#read(field, taken, node.props);
    return fault || mayBeDisabled ? [] : this.#give(field, value, action);
  }

  /** Puts a field back to what a new visitor would find. */
  reset(field: Field, action: Action): Assignment[] {
    this.forget(field);
    const value = guessDefault(field.defaults, this.present);
    if (field.isOutputOnly || equals(value, currentValue(field))) return [];
    const event = { type: 'restored', value, action, rank: -1, triggers: true } as const;
    return [{ field: this.fields.dispatch(field, event), value }];
  }

  /** Gives the props to write in the place of these. */
  review(field: Field, props: Props, writer: Writer): Props {
    const wanted = this.of(field);
    const { by } = writer;
    if (!wanted || by === 'link') return props;
    const { node, part } = field;
    const limits = limitsOf(field);
    const writesLimits = limits.some((limit) => limit in props);
    const writesLock = DISABLING.some((name) => name in props);
    const isHeld = wanted.state === 'held';
    if (!isIn(field, props) && !writesLimits && !(isHeld && writesLock)) return props;
    const isStartUp = this.isStartUp(field, writer);
    if (!isStartUp && (!isHeld || part.prop in props)) {
      this.forget(field);
      return props;
    }
    const merged = { ...node.props, ...props };
    if (isHeld) {
      if (by !== 'call' || (wanted.mayBeDisabled && !writesLock)) return props;
      this.#byKey.set(field.key, { ...wanted, mayBeDisabled: false });
      // Dash would take that for a cycle and cut it short, so the value waits for a quiet page.
      const call = part.prop in props ? undefined : writer.instance;
      const next = call ? Readers.of(this.engine.graph).downstream(node, part.prop) : [];
      if (next.some(({ callback }) => callback === call?.callback)) return props;
      const { value, fault } = this.#read(field, wanted, merged);
      const [given] = fault ? [] : this.#give(field, value, wanted.action);
      return fault || (!given && !isIn(field, props))
        ? props
        : { ...props, ...propsFor(field, value, merged) };
    }
    if (by === 'component') {
      const isFirstAnswer = wanted.tries > 0 && !this.#reported.has(field.key);
      const isStale = part.lags && isFirstAnswer && !equals(valueIn(field, merged), wanted.value);
      this.#reported.set(field.key, performance.now());
      const { [part.prop]: _, ...others } = props;
      const mayStand = part.waitsForReport || part.isUncontrolled || part.isMember;
      return mayStand && !isStale ? props : others;
    }
    let { value } = wanted;
    // New options may not have the value. A point of a chart stays, as it did for the sender.
    if (writesLimits && !part.short && new FieldTexts(field, merged).faultOf(value)) {
      this.#byKey.set(field.key, { ...wanted, state: 'held', mayBeDisabled: false });
      if (part.prop in props) return props;
      value = field.defaults.first.value;
    }
    if (!part.uses && equals(valueIn(field, merged), value)) return props;
    const isNew = ([name, one]: [string, unknown]) => !equals(one ?? null, merged[name] ?? null);
    const changes = Object.entries(propsFor(field, value, merged)).filter(isNew);
    return { ...props, ...Object.fromEntries(changes) };
  }

  /** Whether the write is a part of the page's answer to the link, and not of what came after. */
  isStartUp(field: Field, { by, action, isTick }: Writer): boolean {
    const wanted = this.of(field);
    if (!wanted || (by !== 'call' && by !== 'component')) return false;
    const isOpen = !wanted.isSettled || wanted.state === 'held';
    if (isTick) return isOpen;
    if (by === 'component')
      return wanted.state === 'held' || !!field.part.waitsForReport || action === wanted.action;
    return action.serial <= wanted.action.serial || (action.kind === 'arrival' && isOpen);
  }

  /** The page is quiet. Gives the held values that a person could give now. */
  release(begin: () => Action): Assignment[] {
    const ready = this.#fieldsWanted().flatMap(([field, wanted]) => {
      const reading = wanted.state === 'held' && this.#read(field, wanted, field.node.props);
      return reading && !reading.fault ? { field, value: reading.value } : [];
    });
    const action = ready.length ? begin() : undefined;
    return ready.flatMap(({ field, value }) => this.#give(field, value, action as Action));
  }

  /** Gives the values that components have not taken yet, though they are ready to now. */
  retry(): Assignment[] {
    return [...this.#reported].flatMap(([key, time]) => {
      this.#reported.delete(key);
      const field = this.fields.get(key);
      const wanted = field && this.of(field);
      if (!field || wanted?.state !== 'given') return [];
      const { node, part } = field;
      const { value, tries } = wanted;
      const inOrder = (list: unknown) =>
        part.isUnordered && Array.isArray(list) ? list.toSorted() : list;
      if (equals(inOrder(valueIn(field, node.props)), inOrder(value))) return [];
      const changes = Object.entries(propsFor(field, value, node.props));
      const mayTry =
        tries < WAITS_MS.length - 1 &&
        changes.some(([name, one]) => !equals(one, node.props[name]));
      const left = time + (WAITS_MS.at(mayTry ? tries : -1) ?? 0) - performance.now();
      if (left > 0) {
        this.#reported.set(key, time);
        setTimeout(() => this.engine.wake(), left + 1);
      } else if (mayTry) this.#byKey.set(key, { ...wanted, tries: tries + 1 });
      else if (part.waitsForReport) this.messages.refuse(key, 'its component did not take it');
      return left <= 0 && mayTry ? { field, value } : [];
    });
  }

  /** Nothing more will come of the link. What is still not in is refused, and its field is reset. */
  settle(action: Action): Assignment[] {
    return this.#fieldsWanted().flatMap(([field, wanted]) => {
      if (wanted.isSettled) return [];
      this.#byKey.set(field.key, { ...wanted, isSettled: true });
      if (wanted.state === 'given' || this.#waitsForOptions(field)) return [];
      this.forget(field);
      const texts = new FieldTexts(field);
      // A link may name a value that the app gave by itself.
      if (texts.says(wanted.texts, currentValue(field))) return [];
      this.messages.refuse(field.key, texts.read(wanted.texts).fault ?? DISABLED);
      return this.reset(field, action);
    });
  }

  #give(field: Field, value: unknown, action: Action): Assignment[] {
    const wanted = this.of(field) as Wanted;
    const { rank, isSet } = wanted;
    this.#byKey.set(field.key, { ...wanted, action, state: 'given', value, tries: 0 });
    const triggers = isSet || !equals(value, currentValue(field));
    const event = { type: 'restored', value, action, rank, triggers } as const;
    const restored = this.fields.dispatch(field, event);
    return triggers ? [{ field: restored, value, isSet }] : [];
  }

  #read(field: Field, { texts }: Taken, props: Props): Reading {
    const form = new FieldTexts(field, props);
    const reading = form.read(texts);
    const isRefused = !reading.fault && !field.part.isNamed && form.isLocked;
    return isRefused ? { fault: DISABLED } : reading;
  }

  /** A callback is to deliver the options, perhaps only when a tab is opened. */
  #waitsForOptions(field: Field): boolean {
    const [source] = limitsOf(field);
    return !!source && !!field.context.isWritten?.(source) && new FieldTexts(field).lacksOptions;
  }

  #fieldsWanted(): [Field, Wanted][] {
    return [...this.#byKey].flatMap(([key, wanted]) => {
      const field = this.fields.get(key);
      return field?.node === wanted.node ? [[field, wanted] as [Field, Wanted]] : [];
    });
  }
}
