import {
  type Argument,
  type Component,
  type Id,
  type Instance,
  idKey,
  type Payload,
  type Props,
} from '@dash-weft/core';
import { roleOf, typeOf } from '@dash-weft/core/components';
import { argumentsIn, type Digests, keyOfCall, mergeUses, textOf, type Use } from '../results/key';
import { type PropKey, propKey } from './catalog';
import { type Choices, canReturnTo, Rings } from './choices';
import type { Controls } from './controls';
import type { Sighting } from './driver';

/** So many sequences are taken in turns, so that a limit leaves no control out altogether. */
const TURNS = 256;
/** A callback that reads all its triggers is called for each order of up to so many. */
const MOST_TRIGGERS = 3;

/** A call in which the direct controls may have any of their values. */
export interface Pattern extends Sighting {
  /**
   * - `fired`: an action has made the call.
   * - `passing`: the same, but the instance was called again before the action had ended.
   * - `rest`: nothing has made it. The call follows when a direct Input changes.
   */
  kind: 'fired' | 'passing' | 'rest';
  depth: number;
  /** The props that callbacks wrote in that action. They had no other value then. */
  written?: ReadonlySet<PropKey>;
}

/** One set of values, with a payload for each trigger that it could come with. */
export interface Combination {
  instance: Instance;
  payloads(): Iterable<Payload>;
}

export interface CombinationHost {
  controls: Controls;
  digests: Digests;
  /** The most values of one control that are of any use. */
  most: number;
  /** How much the callback uses of the argument at this position. */
  usageAt(position: number): Use;
  isDirect(pattern: Pattern, name: PropKey): boolean;
}

/** A direct control among the arguments of a pattern. */
interface Slot {
  name: PropKey;
  id: Id;
  prop: string;
  component: Component;
  use: Use;
  isInput: boolean;
  choices: Choices;
}

interface Slotted {
  pattern: Pattern;
  slots: Slot[];
}

/** Lists the calls of one callback: the pattern itself, then each control changed alone, then two. */
export class Combinations {
  /** A control has more values than can be tried. */
  get isCut(): boolean {
    return this.#allRings.some(({ isCut }) => isCut);
  }

  readonly #patterns: Slotted[] = [];
  readonly #rings = new Map<Component, Map<string, Rings>>();
  readonly #allRings: Rings[] = [];

  constructor(
    private readonly host: CombinationHost,
    patterns: Iterable<Pattern>,
  ) {
    const seen = new Set<string>();
    for (const pattern of [...patterns].sort((a, b) => a.depth - b.depth)) {
      const slots = this.#slotsOf(pattern);
      if (pattern.kind === 'rest' && !slots.some(({ isInput }) => isInput)) continue;
      const signature = this.#signatureOf(pattern, slots);
      if (seen.has(signature)) continue;
      seen.add(signature);
      this.#patterns.push({ pattern, slots });
    }
  }

  *upTo(horizon: number): Generator<Combination> {
    let open = this.#patterns;
    for (let distance = 0; open.length && distance <= horizon; distance++) {
      const fruitful = new Set<Pattern>();
      yield* inTurns(this.#sequencesAt(distance, open, fruitful));
      open = open.filter(({ pattern }) => pattern.depth >= distance || fruitful.has(pattern));
    }
  }

  /** One sequence for each choice of controls. `fruitful` gets the patterns that have any. */
  *#sequencesAt(
    distance: number,
    open: Slotted[],
    fruitful: Set<Pattern>,
  ): Generator<Generator<Combination>> {
    yield this.#unchanged(open.filter(({ pattern }) => pattern.depth === distance));
    for (const { pattern, slots } of open) {
      if (pattern.depth >= distance) break;
      for (const costs of this.#costs(slots, 0, distance - pattern.depth)) {
        fruitful.add(pattern);
        yield this.#fill(pattern, slots, costs, []);
      }
    }
  }

  *#unchanged(patterns: Slotted[]): Generator<Combination> {
    for (const { pattern, slots } of patterns) yield* this.#fill(pattern, slots, [], []);
  }

  #slotsOf(pattern: Pattern): Slot[] {
    const { payload, components, written } = pattern;
    const slots = new Map<PropKey, Omit<Slot, 'choices'>>();
    argumentsIn(payload).forEach((argument, position) => {
      for (const { id, property: prop } of [argument].flat()) {
        const name = propKey(idKey(id), prop);
        const component = components.get(idKey(id));
        if (!component || written?.has(name) || !this.host.isDirect(pattern, name)) continue;
        const twin = slots.get(name);
        const use = mergeUses(this.host.usageAt(position), twin?.use ?? 'none');
        slots.set(name, {
          name,
          id,
          prop,
          component,
          use,
          isInput: twin?.isInput || position < payload.inputs.length,
        });
      }
    });
    // The end of a range of dates depends on its start, which the component's facts list first.
    const rank = ({ component, prop }: Omit<Slot, 'choices'>) =>
      Object.keys(typeOf(component).props ?? {}).indexOf(prop);
    return [...slots.values()]
      .sort((a, b) => rank(a) - rank(b))
      .flatMap((slot) => {
        const { choices } = this.host.controls.offerOf(slot.component, slot.prop, slot.use);
        return choices ? [{ ...slot, choices }] : [];
      });
  }

  /** Equal for two patterns that stand for the same calls. */
  #signatureOf({ payload, kind }: Pattern, slots: Slot[]): string {
    const { digests, controls } = this.host;
    const blanks = slots.map(({ component, prop, choices }) => {
      const limits = controls
        .limitsOf(component, prop)
        .map((limit) => textOf(component.props[limit], 'all', digests));
      const value = component.props[prop];
      return [component.type, limits, canReturnTo(choices, value) ? [] : value];
    });
    const uses = argumentsIn(payload).map((_, position) => this.host.usageAt(position));
    const key = keyOfCall(
      withValues(payload, slots, []),
      { triggers: true, link: false, uses },
      digests,
    );
    return JSON.stringify([kind === 'rest', key, slots.map(({ name }) => name), blanks]);
  }

  /** The ways to spend exactly `total` actions on the slots from `from` on, as pairs of a slot and its share. */
  *#costs(slots: Slot[], from: number, total: number): Generator<[number, number][]> {
    if (!total) yield [];
    for (let i = from; total && i < slots.length; i++) {
      const rings = this.#ringsOf(slots[i] as Slot, {});
      for (let cost = 1; cost <= total && rings.at(cost).length; cost++) {
        for (const rest of this.#costs(slots, i + 1, total - cost)) yield [[i, cost], ...rest];
      }
    }
  }

  *#fill(
    pattern: Pattern,
    slots: Slot[],
    costs: [number, number][],
    chosen: [Slot, unknown][],
  ): Generator<Combination> {
    const [index, cost] = costs[chosen.length] ?? [];
    const slot = slots[index ?? -1];
    if (!slot) {
      yield {
        instance: pattern.instance,
        payloads: () => this.#payloads(pattern, slots, new Map(chosen)),
      };
      return;
    }
    const siblings = chosen.filter(([other]) => other.component === slot.component);
    const changed = Object.fromEntries(siblings.map(([other, value]) => [other.prop, value]));
    for (const value of this.#ringsOf(slot, changed).at(cost ?? 0))
      yield* this.#fill(pattern, slots, costs, [...chosen, [slot, value]]);
  }

  *#payloads(
    { payload, kind }: Pattern,
    slots: Slot[],
    chosen: Map<Slot, unknown>,
  ): Generator<Payload> {
    const filled = withValues(payload, [...chosen.keys()], [...chosen.values()]);
    if (kind !== 'rest') {
      yield filled;
      return;
    }
    for (const slot of slots) {
      const { prop, component, choices, isInput, use } = slot;
      const current = component.props[prop];
      // A value that the callback cannot tell from the present one still triggers it.
      const alike = () => choices.items.find((item) => textOf(item, use) === textOf(current, use));
      const isSet =
        chosen.has(slot) ||
        canReturnTo(choices, current) ||
        (use !== 'all' && alike() !== undefined);
      if (isInput && isSet) yield triggeredBy(filled, [slot]);
    }
    // A link sets its controls at once, in the order in which its sender had changed them.
    const mayDiffer = (slot: Slot) =>
      (chosen.has(slot) || slot.use !== 'all') && roleOf(slot.component, slot.prop) === 'value';
    const changed = slots.filter((slot) => slot.isInput && mayDiffer(slot));
    if (changed.length > MOST_TRIGGERS || payload.cause) return;
    for (const order of ordersOf(changed)) {
      const isWhole = changed.every((slot) => order.includes(slot) || !chosen.has(slot));
      if (isWhole && order.length > 1) yield triggeredBy(filled, order);
    }
  }

  /** `changed` are the other props of the same component that have been given values. */
  #ringsOf({ component, prop, use, choices }: Slot, changed: Props): Rings {
    const { controls, most, digests } = this.host;
    const known = this.#rings.get(component) ?? new Map<string, Rings>();
    this.#rings.set(component, known);
    const name = JSON.stringify([prop, changed]);
    let rings = known.get(name);
    if (!rings) {
      const isChanged = Object.keys(changed).length > 0;
      const now =
        isChanged &&
        controls.offerOf({ ...component, props: { ...component.props, ...changed } }, prop, use)
          .choices;
      rings = new Rings(now || choices, component.props[prop], use, most, digests);
      known.set(name, rings);
      this.#allRings.push(rings);
    }
    return rings;
  }
}

function triggeredBy(payload: Payload, slots: Slot[]): Payload {
  const changed = slots.map(({ id, prop }) => ({ id, prop }));
  return {
    ...payload,
    ...(payload.cause && { cause: { kind: 'user' as const, changed } }),
    changedPropIds: slots.map(({ name }) => name),
    parsedChangedPropsIds: slots.map(({ id, name }) => (typeof id === 'object' ? id : name)),
  };
}

/** Each subset of the items, in each order. */
function ordersOf<T>(items: T[]): T[][] {
  const withFirst = (item: T, i: number) =>
    ordersOf(items.toSpliced(i, 1)).map((rest) => [item, ...rest]);
  return [[], ...items.flatMap(withFirst)];
}

function withValues(payload: Payload, slots: Slot[], values: unknown[]): Payload {
  const byName = new Map(slots.map(({ name }, i) => [name, values[i]]));
  const fill = (argument: Argument): Argument => {
    const name = propKey(idKey(argument.id), argument.property);
    return byName.has(name) ? { ...argument, value: byName.get(name) } : argument;
  };
  const fillAll = (list: Payload['inputs']) =>
    list.map((one) => (Array.isArray(one) ? one.map(fill) : fill(one)));
  return {
    ...payload,
    inputs: fillAll(payload.inputs),
    state: payload.state && fillAll(payload.state),
  };
}

/** Takes one item from each sequence in turn. */
function* inTurns<T>(sequences: Iterator<Iterator<T>>): Generator<T> {
  let active: Iterator<T>[] = [];
  for (;;) {
    while (active.length < TURNS) {
      const next = sequences.next();
      if (next.done) break;
      active.push(next.value);
    }
    if (!active.length) return;
    const alive: Iterator<T>[] = [];
    for (const sequence of active) {
      const item = sequence.next();
      if (item.done) continue;
      alive.push(sequence);
      yield item.value;
    }
    active = alive;
  }
}
