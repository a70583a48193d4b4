import type {
  Chain,
  ComponentStatics,
  Engine,
  LayoutChange,
  LayoutNode,
  Props,
} from '@dash-weft/core';
import { equals } from 'ramda';
import type { Arrival } from '../address/arrival';
import type { Texts } from '../codec/older-forms';
import { Field } from './field';
import { isSecret, type Selection } from './selection';

/** A value to put into a field. */
export interface Assignment {
  field: Field;
  value: unknown;
  /** Callbacks have not heard of it yet. */
  isNews: boolean;
}

export interface FieldsHost {
  engine: Engine;
  prefix: string;
  selection: Selection;
  statics(node: LayoutNode): ComponentStatics | undefined;
  arrival(): Arrival;
  rejected(field: Field, fault: string): void;
  clash(field: Field, holder: Field): void;
}

const NONE: readonly Field[] = [];

/** The tracked props that are on the page. */
export class Fields {
  readonly byKey = new Map<string, Field>();
  /** Those that may differ from their defaults. A link is made from these alone. */
  readonly notable = new Set<Field>();
  /** Those whose start-up has not ended. */
  readonly unsettled = new Set<Field>();
  /** Those of a page that is being left, until it is known which of them stay. */
  readonly inLimbo = new Set<Field>();
  readonly #byNode = new Map<LayoutNode, Field[]>();

  constructor(private readonly host: FieldsHost) {}

  of(node: LayoutNode): readonly Field[] {
    return this.#byNode.get(node) ?? NONE;
  }

  /** Takes in the field's present value. Gives whether that is a change. */
  note(field: Field): boolean {
    const value = field.valueIn(field.node.props);
    const changed = !equals(value, field.last);
    field.last = value;
    if (changed || field.premises.length) this.notable.add(field);
    return changed;
  }

  /** Follows components that came and went. Gives whether the link has lost a key. */
  follow({ entered, left }: LayoutChange, into: Assignment[]): boolean {
    const departed = new Map<string, Field>();
    let lost = false;
    for (const node of this.#byNode.size ? left.concat(entered) : []) {
      for (const field of this.of(node)) {
        lost ||= this.notable.has(field);
        if (!this.inLimbo.has(field)) departed.set(field.key, field);
      }
      this.#drop(node);
    }
    for (const node of entered) this.#admit(node, departed, into);
    for (const { key, linked, settled } of departed.values()) {
      if (linked && !settled) this.host.arrival().giveBack(key, linked.texts);
    }
    return lost;
  }

  /** A field may turn into a password. */
  dropIfSecret(node: LayoutNode): boolean {
    if (!isSecret(node.component)) return false;
    this.#drop(node);
    return true;
  }

  /** Starts a field anew from the link. With `reset`, a missing key means the default. */
  restart(field: Field, texts: Texts | undefined, reset: boolean): Assignment | undefined {
    if (!texts && !reset) return undefined;
    field.since = performance.now();
    field.settled = false;
    field.changedBy = 'nothing';
    field.linked = undefined;
    this.unsettled.add(field);
    const value = texts ? this.#link(field, texts) : field.initial;
    return equals(value ?? null, field.last ?? null) ? undefined : { field, value, isNews: true };
  }

  /** Start-up has ended. Gives defaults for the values that late options have turned down. */
  settle(): Assignment[] {
    const assignments: Assignment[] = [];
    for (const field of this.unsettled) {
      field.settled = true;
      if (field.linked && field.lacksOptions) continue;
      this.unsettled.delete(field);
      const fault = field.linked && field.read(field.linked.texts).fault;
      if (!fault) continue;
      field.linked = undefined;
      this.host.rejected(field, fault);
      if (!equals(field.last, field.initial))
        assignments.push({ field, value: field.initial, isNews: true });
    }
    return assignments;
  }

  #admit(node: LayoutNode, departed: Map<string, Field>, into: Assignment[]): void {
    const { engine, selection, prefix } = this.host;
    const parts = selection.of(node);
    if (!parts.length) return;
    const defaults = this.host.statics(node)?.defaultProps;
    const siblings = parts.map((part) => part.name);
    const fields: Field[] = [];
    for (const part of parts) {
      const isOutput = (prop: string) =>
        engine.graph.outputs.find(node).some((o) => o.prop === prop);
      const field = new Field(node, part, {
        prefix,
        siblings,
        isOutput,
        fallback: defaults?.[part.prop],
      });
      const holder = this.byKey.get(field.key);
      if (holder && !this.inLimbo.has(holder) && holder.node.key !== node.key)
        this.host.clash(field, holder);
      if (holder && !this.inLimbo.has(holder)) continue;
      fields.push(field);
      this.byKey.set(field.key, field);
      this.unsettled.add(field);

      const before = departed.get(field.key);
      departed.delete(field.key);
      const unfinished = before && !before.settled ? before.linked?.texts : undefined;
      const texts = this.host.arrival().take(field) ?? unfinished;
      // A callback that draws a control again with its present value has not changed the default.
      if (before && equals(before.last, field.last)) {
        field.initial = before.initial;
        field.premises = before.premises;
        field.changedBy = before.changedBy;
        this.notable.add(field);
      }
      const value = texts ? this.#link(field, texts) : field.last;
      if (!equals(value, field.last)) into.push({ field, value, isNews: !unfinished });
    }
    this.#byNode.set(node, fields);
  }

  #link(field: Field, texts: Texts): unknown {
    const { value, fault } = field.readEarly(texts);
    if (fault) this.host.rejected(field, fault);
    else field.linked = { texts, value };
    return fault ? field.initial : value;
  }

  #drop(node: LayoutNode): void {
    for (const field of this.of(node)) {
      if (this.byKey.get(field.key) === field) this.byKey.delete(field.key);
      for (const set of [this.notable, this.unsettled, this.inLimbo]) set.delete(field);
    }
    this.#byNode.delete(node);
  }
}

/** One write for each node, as several fields may be parts of one prop. */
export function toWrites(assignments: readonly Assignment[], by: Chain) {
  const byNode = new Map<LayoutNode, Props>();
  for (const { field, value } of assignments) {
    const props = byNode.get(field.node) ?? {};
    props[field.part.prop] = field.propWith(value, { ...field.node.props, ...props });
    byNode.set(field.node, props);
  }
  return [...byNode].map(([node, props]) => ({ node, props, by }));
}
