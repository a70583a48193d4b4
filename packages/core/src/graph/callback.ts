import type { DictId, IdValue } from '../layout/component';
import { BUS, type DependencyControl, SUBMIT } from './control';
import type { CallbackSpec } from './spec';

export type Wildcard = 'ALL' | 'MATCH' | 'ALLSMALLER';
export type Role = 'Input' | 'State' | 'Output';

export interface Pattern {
  /** Sorted. */
  names: readonly string[];
  /** The key of the group of ids with just these names. */
  shape: string;
  fixed: readonly (readonly [string, IdValue])[];
  wild: readonly (readonly [string, Wildcard])[];
  /** Also matches ids with more names. */
  partial: boolean;
}

/** One id, or a pattern for ids. */
export type Target = { key: string; pattern?: undefined } | { key?: undefined; pattern: Pattern };

/** An Input, a State or an Output. */
export type Dependency = Target & {
  role: Role;
  callback: Callback;
  /** As the app wrote it. */
  id: string | Record<string, unknown>;
  prop: string;
  /** The prop as the server names it. A duplicate Output has `@hash` after it. */
  wireProp: string;
  /** The prop as ordering and pruning see it. Dash's duplicate Outputs take no part in those. */
  orderedProp: string;
  control: DependencyControl;
  /** Its value is a list, with an item for each match. */
  many: boolean;
  optional: boolean;
};

export interface Callback {
  readonly index: number;
  readonly spec: CallbackSpec;
  readonly outputs: Dependency[];
  readonly inputs: Dependency[];
  readonly state: Dependency[];
  /** The names on which the Outputs have MATCH. */
  matchNames: readonly string[];
  /** Its Inputs or State have MATCH and its Outputs do not, so each trigger names an instance. */
  boundByTrigger: boolean;
  /** It has an `Event` among its Inputs. */
  listens: boolean;
  /** Keeps actions readable in Redux DevTools. */
  toJSON(): string;
}

/** One callback with one set of MATCH values. */
export interface Instance {
  readonly callback: Callback;
  readonly binding: DictId | undefined;
  readonly key: string;
}

export function instanceOf(
  callback: Callback,
  names: readonly string[] = [],
  id?: DictId,
): Instance {
  const values = names.length && id ? JSON.stringify(names.map((name) => id[name])) : '';
  return { callback, binding: id, key: `${callback.index}${values}` };
}

export function namesWith(target: Target, wildcard: Wildcard): string[] {
  return (target.pattern?.wild ?? []).filter(([, kind]) => kind === wildcard).map(([name]) => name);
}

/** `a.value`, or `{"index":MATCH}.value`. */
export function describeDependency({ id, prop }: Dependency): string {
  if (id === BUS) return `Event(${prop})`;
  const text =
    typeof id === 'string' ? id : JSON.stringify(id).replace(/\["(ALL|MATCH|ALLSMALLER)"\]/g, '$1');
  return prop === SUBMIT ? `Submit(${text})` : `${text}.${prop}`;
}

/** The name of a callback in a message: its Outputs, or else its Inputs. */
export function describeCallback({ outputs, inputs, spec }: Callback): string {
  if (spec.name) return spec.name;
  if (outputs.length) return outputs.map(describeDependency).join(', ');
  return `(no Output; Inputs ${inputs.map(describeDependency).join(', ') || 'none'})`;
}
