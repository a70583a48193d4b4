import { contextOf, type Engine, type LayoutNode, type Props } from '@dash-weft/core';
import { anonymousKey } from '@dash-weft/core/components';
import { equals } from 'ramda';
import { keyFor } from '../codec/query';
import type { Messages } from '../messages';
import type { UrlStateOptions } from '../options';
import type { Action } from '../provenance/action';
import type { Setting } from '../provenance/basis';
import {
  createField,
  currentValue,
  type Field,
  type FieldEvent,
  isNotable,
  reduceField,
} from './field';
import type { Selection, TrackedPart } from './selection';

/** What a change of the layout did to the fields. */
export interface Turnover {
  /** Each new field, with the one of its key that has just left. */
  entered: { field: Field; before: Field | undefined }[];
  left: Field[];
  /** A field that the link may have named has gone. */
  isLoss: boolean;
}

const NONE: readonly Field[] = [];

/** The tracked props that are on the page, and their values. */
export class Fields {
  readonly #byKey = new Map<string, Field>();
  readonly #byNode = new Map<LayoutNode, readonly Field[]>();
  readonly #notable = new Map<string, Field>();
  readonly #anonymous = new Set<LayoutNode>();
  /** How each version of a value ended: by a change, or by its component's leaving. */
  readonly #ends = new WeakMap<object, { value: unknown; hasChanged: boolean }>();

  /** `varies` says whether someone else may find another default in a node, because of what brought it. */
  constructor(
    private readonly engine: Engine,
    private readonly options: UrlStateOptions,
    private readonly selection: Selection,
    private readonly messages: Messages,
    private readonly varies: (node: LayoutNode) => boolean,
  ) {}

  get isEmpty(): boolean {
    return this.#byNode.size === 0;
  }

  get(key: string): Field | undefined {
    return this.#byKey.get(key);
  }

  of(node: LayoutNode): readonly Field[] {
    return this.#byNode.get(node) ?? NONE;
  }

  /** Several fields may be parts of one prop. */
  ofProp(node: LayoutNode, prop: string): readonly Field[] {
    return this.#byNode.get(node)?.filter(({ part }) => part.prop === prop) ?? NONE;
  }

  all(): Field[] {
    return [...this.#byKey.values()];
  }

  /** Those that a link might have to name. */
  notable(): Field[] {
    return [...this.#notable.values()];
  }

  tracks(node: LayoutNode, prop: string): boolean {
    return this.ofProp(node, prop).length > 0;
  }

  /** Whether a link holds all that a write has changed in a prop. */
  holds(node: LayoutNode, prop: string, previous: Props): boolean {
    const fields = this.ofProp(node, prop);
    if (!fields.length || fields.some(({ isOutputOnly }) => isOutputOnly)) return false;
    if (!fields.every(({ part }) => part.isMember)) return true;
    const write = (props: Props, field: Field) => field.part.write(currentValue(field), props);
    return equals(fields.reduce(write, previous)[prop], node.props[prop]);
  }

  /** The last value of a setting's version, since the page's start-up may have corrected it. */
  lastOf({ version, value }: Setting): { value: unknown; hasChanged: boolean } {
    return (version && this.#ends.get(version)) ?? { value, hasChanged: false };
  }

  /** The one way to change a field. `field` may be out of date. Gives the field as it now is. */
  dispatch(field: Field, event: FieldEvent): Field {
    const { node, key } = field;
    const all = this.of(node);
    const old = all.find((one) => one.key === key);
    if (!old) return field;
    const next = reduceField(old, event, performance.now());
    this.#byNode.set(node, all.with(all.indexOf(old), next));
    if (next.setting.version !== old.setting.version) this.#end(old, true);
    if (this.#byKey.get(key) === old) this.#index(next);
    return next;
  }

  /** Follows components that came and went. */
  follow(entered: readonly LayoutNode[], left: readonly LayoutNode[], action: Action): Turnover {
    const departed = new Map<string, Field>();
    const gone = [...this.#anonymous].filter((node) => !node.alive);
    let isLoss = false;
    for (const node of this.isEmpty ? [] : [...left, ...gone, ...entered]) {
      for (const field of this.of(node)) {
        isLoss ||= isNotable(field);
        if (!field.isLeaving) departed.set(field.key, field);
      }
      this.drop(node);
    }
    const admitted = entered.flatMap((node) => this.#admit(node, action, departed));
    return { entered: admitted, left: [...departed.values()], isLoss };
  }

  drop(node: LayoutNode): void {
    for (const field of this.of(node)) {
      this.#end(field, false);
      if (this.#byKey.get(field.key) !== field) continue;
      this.#byKey.delete(field.key);
      this.#notable.delete(field.key);
    }
    this.#byNode.delete(node);
    this.#anonymous.delete(node);
  }

  #admit(node: LayoutNode, entry: Action, departed: Map<string, Field>): Turnover['entered'] {
    const parts = this.selection.admit(node);
    if (!parts.length) return [];
    const now = performance.now();
    const varies = this.varies(node);
    const context = contextOf(this.engine, node);
    if (node.key === undefined) this.#anonymous.add(node);
    return parts.flatMap((part) => {
      const keys = this.#keysFor(node, part, parts.length);
      const fallback = this.selection.statics(node.component)?.defaultProps?.[part.prop];
      let field = createField({ ...keys, node, part, context, entry, fallback }, now);
      const holder = this.#holderOf(field.key);
      if (holder && holder.node.key !== node.key) {
        const both = `${holder.part.name} of ${holder.node.label} and ${part.name} of ${node.label}`;
        const message = `The URL key "${field.key}" is claimed by both ${both}. Give one a key of its own with track().`;
        this.messages.report(message, 'warning');
      }
      if (holder) return [];
      const before = departed.get(field.key);
      departed.delete(field.key);
      if (before?.isTouched && equals(currentValue(before), currentValue(field)))
        field = reduceField(field, { type: 'redrawn', before }, now);
      else if (varies) field = reduceField(field, { type: 'varies' }, now);
      // An older link may set it as it enters, but it is not followed.
      if (part.when === 'older' && !part.isNamed) return { field, before };
      this.#byNode.set(node, [...this.of(node), field]);
      this.#index(field);
      return { field, before };
    });
  }

  #keysFor(node: LayoutNode, part: TrackedPart, count: number): Pick<Field, 'key' | 'appKey'> {
    const { prefix = '', appKeys = [] } = this.options;
    const name = node.id
      ? keyFor(node.id, part.name)
      : keyFor(anonymousKey(node), count > 1 ? part.name : 'value');
    let key = prefix + (part.alias ?? name);
    for (let n = 2; !node.id && this.#holderOf(key); n++) key = `${prefix}${name}:${n}`;
    return appKeys.includes(key) ? { key: `${key}.${part.name}`, appKey: key } : { key };
  }

  #holderOf(key: string): Field | undefined {
    const field = this.#byKey.get(key);
    return field?.isLeaving ? undefined : field;
  }

  #index(field: Field): void {
    this.#byKey.set(field.key, field);
    if (isNotable(field)) this.#notable.set(field.key, field);
    else this.#notable.delete(field.key);
  }

  #end({ setting: { version, value } }: Field, hasChanged: boolean): void {
    if (version) this.#ends.set(version, { value, hasChanged });
  }
}
