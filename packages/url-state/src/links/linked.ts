import type { Props } from '@dash-weft/core';
import { equals } from 'ramda';
import type { Arrival } from '../address/arrival';
import type { Texts } from '../codec/older-forms';
import type { Field } from '../fields/field';
import type { Fields } from '../fields/fields';
import type { Act } from '../record/basis';
import type { Writer } from '../record/writer';
import { lacksOptions, readEarly, readField } from './texts';

/** A value to put into a field. */
export interface Assignment {
  field: Field;
  value: unknown;
}

/** The values that a link has given to fields. They are defended until start-up has ended. */
export class LinkedValues {
  readonly #unsettled = new Set<Field>();

  constructor(
    private readonly fields: Fields,
    private readonly arrival: () => Arrival,
    private readonly rejected: (key: string, fault: string) => void,
  ) {}

  /** Starts a field anew from the link. With no texts, it goes back to what a new visitor would find. */
  start(field: Field, texts: Texts | undefined, act: Act): Assignment | undefined {
    const { fields } = this;
    const { key } = field;
    const reading = texts && readEarly(field, texts);
    if (reading?.fault) this.rejected(key, reading.fault);
    field.linked = texts && !reading?.fault ? { texts, value: reading?.value } : undefined;
    Object.assign(field, { start: act, since: performance.now(), settled: false });
    field.awaitsOptions = lacksOptions(field);
    if (!field.linked && fields.locked.has(field)) return undefined;
    const value = field.linked ? field.linked.value : field.unaided.guess(fields.hasMoved);
    const isChange =
      !equals(value, field.value) || (!!texts && this.arrival().isMarked('_set', key));
    if (!isChange && !field.linked) return undefined;
    field.isTouched = true;
    fields.locked.delete(field);
    if (fields.byKey.get(key) === field) fields.notable.add(field);
    this.#unsettled.add(field);
    if (!isChange) return undefined;
    field.setAt = field.chosenAt = act.serial;
    field.rank = texts ? this.arrival().rankOf(key) : -1;
    return { field, value };
  }

  /** Gives the props to write instead: what belongs to start-up does not displace a linked value. */
  defend(field: Field, props: Props, writer: Writer): Props {
    const { by } = writer;
    const { linked, limits } = field;
    const writesLimits = limits.some((limit) => limit in props);
    if (!linked || by === 'link' || !(writesLimits || field.isIn(props))) return props;
    if ((by !== 'call' && by !== 'component') || !isStartUp(field, writer)) {
      field.linked = undefined;
      return props;
    }
    const merged = { ...field.node.props, ...props };
    field.awaitsOptions = lacksOptions(field, merged);
    if (writesLimits && [merged[limits[0] ?? '']].flat().length) {
      const reading = readField(field, linked.texts, merged);
      linked.value = reading.fault ? field.unaided.guess(() => true) : reading.value;
    }
    const { prop, reports, uses } = field.part;
    if (by === 'component') {
      const { [prop]: _, ...others } = props;
      return reports || field.name !== prop ? props : others;
    }
    if (!uses && equals(field.valueIn(merged), linked.value)) return props;
    const wanted = Object.entries(field.propsFor(linked.value, merged));
    const changes = wanted.filter(([name, value]) => !equals(value ?? null, merged[name] ?? null));
    return { ...props, ...Object.fromEntries(changes) };
  }

  /** Start-up has ended. Gives defaults for the values that late options have turned down. */
  settle(): Assignment[] {
    const assignments: Assignment[] = [];
    for (const field of this.#unsettled) {
      const isHere = this.fields.byKey.get(field.key) === field;
      field.settled = true;
      if (isHere && field.linked && field.awaitsOptions) continue;
      this.#unsettled.delete(field);
      const fault = isHere && field.linked && readField(field, field.linked.texts).fault;
      if (!fault) continue;
      field.linked = undefined;
      this.rejected(field.key, fault);
      const value = field.unaided.guess(this.fields.hasMoved);
      if (!equals(field.value, value)) assignments.push({ field, value });
    }
    return assignments;
  }
}

function isStartUp(
  { awaitsOptions, settled, start, part }: Field,
  { by, act, isTick }: Writer,
): boolean {
  if (isTick) return awaitsOptions || !settled;
  if (by === 'component') return awaitsOptions || part.reports === true || act === start;
  return act.serial <= start.serial || (act.kind === 'arrival' && (awaitsOptions || !settled));
}
