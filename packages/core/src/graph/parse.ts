import { type DictId, type IdValue, isRecord, preview } from '../layout/component';
import { idKey, parseId, splitPropKey } from '../layout/ids';
import {
  type Callback,
  type Dependency,
  describeCallback,
  namesWith,
  type Role,
  type Target,
  type Wildcard,
} from './callback';
import { BUS } from './control';
import type { CallbackSpec, DependencySpec } from './spec';

const WILDCARDS: readonly unknown[] = ['ALL', 'MATCH', 'ALLSMALLER'];

/** Reads an id or a pattern, as text or as a dict. */
export function parseTarget(source: string | Record<string, unknown>, partial = false): Target {
  const id = typeof source === 'string' ? parseId(source) : source;
  if (typeof id === 'string') return { key: id };
  const names = Object.keys(id).sort();
  const fixed: [string, IdValue][] = [];
  const wild: [string, Wildcard][] = [];
  for (const name of names) {
    const value: unknown = id[name];
    if (Array.isArray(value) && WILDCARDS.includes(value[0])) wild.push([name, value[0]]);
    else fixed.push([name, value as IdValue]);
  }
  if (!wild.length && !partial) return { key: idKey(id as DictId) };
  return { pattern: { names, shape: JSON.stringify(names), fixed, wild, partial } };
}

export function parseCallbacks(specs: unknown): Callback[] {
  if (!Array.isArray(specs)) throw new Error(`The callbacks are not a list: ${preview(specs)}`);
  return specs.map(parseCallback);
}

export function parseCallback(entry: unknown, index: number): Callback {
  if (!isRecord(entry) || typeof entry.output !== 'string' || !Array.isArray(entry.inputs)) {
    throw new Error(`Callback ${index} lacks \`output\` or \`inputs\`: ${preview(entry)}`);
  }
  const spec = entry as unknown as CallbackSpec;
  const callback: Callback = {
    index,
    spec,
    outputs: [],
    inputs: [],
    state: [],
    matchNames: [],
    boundByTrigger: false,
    toJSON: () => describeCallback(callback),
    listens: spec.inputs.some((input) => input.id === BUS),
  };
  const parse = (role: Role) => (item: DependencySpec) => parseDependency(callback, role, item);
  callback.outputs.push(...splitOutputs(spec).map(parse('Output')));
  callback.inputs.push(...spec.inputs.map(parse('Input')));
  callback.state.push(...(spec.state ?? []).map(parse('State')));
  const hasMatch = (dependency: Dependency) => namesWith(dependency, 'MATCH').length > 0;
  const matched = callback.outputs.find(hasMatch);
  if (matched) callback.matchNames = namesWith(matched, 'MATCH');
  else callback.boundByTrigger = callback.inputs.some(hasMatch) || callback.state.some(hasMatch);
  return callback;
}

export function hasSeveralOutputs(spec: CallbackSpec): boolean {
  return spec.outputs !== undefined || spec.output.startsWith('..');
}

function splitOutputs(spec: CallbackSpec): DependencySpec[] {
  if (spec.outputs || spec.no_output) return spec.outputs ?? [];
  const { output } = spec;
  const texts = hasSeveralOutputs(spec) ? output.slice(2, -2).split(/(?<!\\)\.\.\./) : [output];
  return texts.map((text, i) => {
    const [id, property] = splitPropKey(text);
    return { id: id.replaceAll('\\.', '.'), property, partial: spec.outputs_meta?.[i]?.partial };
  });
}

function parseDependency(callback: Callback, role: Role, spec: DependencySpec): Dependency {
  const id = parseId(String(spec.id));
  const target = parseTarget(id, spec.partial === true && typeof id !== 'string');
  const wild = target.pattern?.wild;
  const wireProp = String(spec.property ?? '');
  const prop = role === 'Output' ? (wireProp.split('@')[0] as string) : wireProp;
  return {
    ...target,
    role,
    callback,
    id,
    prop,
    wireProp,
    orderedProp: callback.spec.weft ? prop : wireProp,
    control: spec,
    many: wild !== undefined && (!wild.length || wild.some(([, kind]) => kind !== 'MATCH')),
    optional: spec.allow_optional === true,
  };
}
