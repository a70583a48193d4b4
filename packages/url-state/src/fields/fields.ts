import type { ComponentStatics, Engine, LayoutNode, Props } from '@dash-weft/core';
import { equals } from 'ramda';
import { keyFor } from '../codec/query';
import { isSecret, kindOf } from '../libraries/table';
import { type Act, type Basis, GONE, isWhole, NOTHING } from '../record/basis';
import type { Gestures } from '../record/gestures';
import { anonymousKey } from './anonymous';
import { Field } from './field';
import type { Selected, Selection } from './selection';

/** What a change of the layout did to the fields. */
export interface Turnover {
  /** Each new field, with the one of its key that has just left. A message that passes is only here. */
  entered: [Field, Field | undefined][];
  left: Field[];
  /** The link has lost a key. */
  isLoss: boolean;
}

export interface FieldsHost {
  engine: Engine;
  prefix: string;
  replays: boolean;
  selection: Selection;
  gestures: Gestures;
  statics(node: LayoutNode): ComponentStatics | undefined;
  placeOf(node: LayoutNode): Basis;
  clash(field: Field, holder: Field): void;
}

const NONE: readonly Field[] = [];

/** The tracked props that are on the page. */
export class Fields {
  readonly byKey = new Map<string, Field>();
  /** Those that a new visitor may not arrive at unaided. A link is made from these alone. */
  readonly notable = new Set<Field>();

  /** Those of a page that is being left, until it is known which of them stay. */
  readonly leaving = new Set<Field>();
  /** Those that the app fills and the person cannot change. They are Outputs like any other. */
  readonly locked = new Set<Field>();
  readonly #byNode = new Map<LayoutNode, Field[]>();
  readonly #anonymous = new Set<LayoutNode>();

  constructor(private readonly host: FieldsHost) {}

  get replays(): boolean {
    return this.host.replays;
  }

  of(node: LayoutNode): readonly Field[] {
    return this.#byNode.get(node) ?? NONE;
  }

  tracks(node: LayoutNode, prop: string): boolean {
    return this.of(node).some(({ part }) => part.prop === prop);
  }

  /** Whether a link holds all that a write has changed in a prop. */
  holds(node: LayoutNode, prop: string, previous: Props): boolean {
    const all = this.of(node);
    const fields = all.length ? all.filter(({ part }) => part.prop === prop) : all;
    if (!fields.length || fields.some((field) => this.locked.has(field))) return false;
    if (!fields.every(({ part }) => part.isMember)) return true;
    const rebuilt = fields.reduce((props, { part, value }) => part.write(value, props), previous);
    return equals(rebuilt[prop], node.props[prop]);
  }

  /** A key that no field has is of something that the reader's page will set by itself. */
  readonly hasMoved = (key: string): boolean => this.byKey.get(key)?.hasMoved ?? key !== '';

  /** Whether a link must name the field. */
  isNeeded(field: Field): boolean {
    if (this.locked.has(field)) return false;
    return !field.unaided.leadsTo(field.value, field.chosenAt > 0, this.hasMoved);
  }

  /** The field that the person changes with this write, if it is theirs and changes any. */
  changedBy(node: LayoutNode, props: Props, isScript: boolean): Field | undefined {
    const { gestures } = this.host;
    return this.of(node).find((field) => {
      const { part, since } = field;
      const value = part.prop in props ? field.valueIn({ ...node.props, ...props }) : field.value;
      if (!(part.prop in props) || equals(value, field.valueIn(node.props))) return false;
      if (isScript || part.fleeting) return true;
      if (kindOf(node.component).restless) return gestures.hasActedOn(node, since);
      // No one can clear a choice that a control has no options to show.
      const clears = ![value ?? []].flat().length;
      if (clears && field.linked && field.awaitsOptions) return false;
      return gestures.hasActedSince(clears ? Math.max(since, field.limitedAt) : since);
    });
  }

  /** A call has left the prop alone. Gives whether it is tracked. */
  decline(node: LayoutNode, prop: string, basis: Basis): boolean {
    const fields = this.of(node).filter(({ part }) => part.prop === prop);
    for (const field of fields) {
      field.unaided.decline({
        ...basis,
        settings: basis.settings.filter(({ key }) => key !== field.key),
      });
      this.notable.add(field);
    }
    return fields.length > 0;
  }

  /** Follows components that came and went. */
  follow(entered: LayoutNode[], left: LayoutNode[], act: Act): Turnover {
    const departed = new Map<string, Field>();
    const gone = [...this.#anonymous].filter((node) => !node.alive);
    let isLoss = false;
    for (const node of this.#byNode.size ? left.concat(gone, entered) : []) {
      for (const field of this.of(node)) {
        isLoss ||= this.notable.has(field);
        if (!this.leaving.has(field)) departed.set(field.key, field);
      }
      this.#drop(node);
    }
    const admitted = entered.flatMap((node) => this.#admit(node, act, departed));
    return { entered: admitted, left: [...departed.values()], isLoss };
  }

  /** A field may turn into a password. */
  dropIfSecret(node: LayoutNode): boolean {
    if (!isSecret(node.component)) return false;
    this.#drop(node);
    return true;
  }

  #admit(node: LayoutNode, act: Act, departed: Map<string, Field>): Turnover['entered'] {
    const parts = this.host.selection.of(node);
    if (!parts.length) return [];
    const admitted: Turnover['entered'] = [];
    const place = this.host.placeOf(node);
    const fields: Field[] = [];
    for (const part of parts) {
      const field = this.#create(node, part, parts, act);
      const holder = this.byKey.get(field.key);
      if (holder && !this.leaving.has(holder)) {
        if (holder.node.key !== node.key) this.host.clash(field, holder);
        continue;
      }
      const before = departed.get(field.key);
      departed.delete(field.key);
      admitted.push([field, before]);
      if (before?.isTouched && equals(before.value, field.value)) {
        // A callback that draws a control again with its present value has not changed the default.
        const { setAt, chosenAt, unaided } = before;
        Object.assign(field, { setAt, chosenAt, isTouched: true });
        field.unaided.first = { ...unaided.first, isEcho: true };
        this.notable.add(field);
      } else if (place.varies || !isWhole(place))
        field.unaided.first.basis = { ...NOTHING, varies: true };
      if (kindOf(node.component).passes && !part.isAsked) continue;
      fields.push(field);
      this.byKey.set(field.key, field);
    }
    this.#byNode.set(node, fields);
    if (node.key === undefined) this.#anonymous.add(node);
    return admitted;
  }

  #create(node: LayoutNode, part: Selected, parts: Selected[], act: Act): Field {
    const { engine, prefix } = this.host;
    const name = node.id
      ? keyFor(node.id, part.name)
      : keyFor(anonymousKey(node), parts.length > 1 ? part.name : 'value');
    let key = prefix + (part.alias ?? name);
    const isTaken = () => this.byKey.has(key) && !this.leaving.has(this.byKey.get(key) as Field);
    for (let n = 2; !node.id && isTaken(); n++) key = `${prefix}${name}:${n}`;
    return new Field(node, part, act, {
      key,
      prefix,
      replays: this.replays,
      siblings: parts.map(({ name }) => name),
      defaults: this.host.statics(node)?.defaultProps,
      isOutput: (prop) => engine.graph.outputs.find(node).some((output) => output.prop === prop),
      now: valueUnder(this.byKey, key),
    });
  }

  #drop(node: LayoutNode): void {
    for (const field of this.of(node)) {
      if (this.byKey.get(field.key) === field) this.byKey.delete(field.key);
      for (const set of [this.notable, this.leaving, this.locked]) set.delete(field);
    }
    this.#byNode.delete(node);
    this.#anonymous.delete(node);
  }
}

/** Made apart from any node, so that an old setting does not keep a page that has left. */
function valueUnder(fields: ReadonlyMap<string, Field>, key: string): () => unknown {
  return () => (fields.has(key) ? fields.get(key)?.value : GONE);
}
