import { equals } from 'ramda';
import { type Component, isComponent, isRecord, type Path, preview } from './component';
import { Draft, readPath, readStep, samePath, writeStep } from './draft';
import { keyOf } from './ids';

export interface PatchOperation {
  operation: string;
  location: Path;
  params: { value?: unknown; index?: number };
}

export interface Patch {
  __dash_patch_update: string;
  operations: PatchOperation[];
}

/** What a Patch did to the components inside a prop. The firing rules turn on it. */
export interface PatchTrace {
  /** Components in the values that it put in, and their ids. */
  inserted: Set<Component>;
  insertedKeys: Set<string>;
  /** The props that it wrote into, by the id of the innermost component that has one. */
  written: Map<string, Set<string>>;
  /** It did nothing but add to the end of one list. */
  onlyAppends: boolean;
}

export function isPatch(value: unknown): value is Patch {
  return isRecord(value) && '__dash_patch_update' in value;
}

const INSERTING = new Set(['Assign', 'Merge', 'Extend', 'Insert', 'Append', 'Prepend']);

export function applyPatch(before: unknown, patch: Patch): { value: unknown; trace: PatchTrace } {
  const draft = new Draft(before);
  const trace: PatchTrace = {
    inserted: new Set(),
    insertedKeys: new Set(),
    written: new Map(),
    onlyAppends: true,
  };
  let first: Path | undefined;
  for (const step of patch.operations) {
    const { operation, params } = step;
    const location = countFromStart(draft.value, step.location);
    first ??= location;
    trace.onlyAppends &&=
      /^(Append|Extend)$/.test(operation) &&
      samePath(first, location) &&
      Array.isArray(readPath(draft.value, location));
    if (INSERTING.has(operation)) traceInserted(params.value, trace);
    const names = operation === 'Merge' ? Object.keys(params.value ?? {}) : undefined;
    for (const target of names?.map((name) => [...location, name]) ?? [location]) {
      traceWritten(draft.value, target, trace);
    }
    operate(draft, { operation, location, params });
  }
  return { value: draft.value, trace };
}

function operate(draft: Draft<unknown>, { operation, location, params }: PatchOperation): void {
  const target = readPath(draft.value, location);
  const value = params?.value;
  /** As on stock, text is a list of its characters, and any other value gives way to an empty list. */
  const asList = (): unknown[] => {
    if (!Array.isArray(target)) draft.set(location, typeof target === 'string' ? [...target] : []);
    return draft.open(location) as unknown[];
  };
  /** The same, but it refuses a value that would be lost. */
  const list = (): unknown[] => {
    const fits = Array.isArray(target) || typeof target === 'string';
    if (fits || target === null || target === undefined) return asList();
    throw new Error(`${operation} needs a list at ${preview(location)}, not ${preview(target)}`);
  };
  const replace = (next: unknown) => draft.set(location, next);
  const [a, b] = [target as number, value as number];
  const operations: Record<string, () => unknown> = {
    Assign: () => replace(value),
    Merge: () => replace({ ...(target as object), ...(value as object) }),
    Extend: () =>
      replace(
        typeof target === 'string' && typeof value === 'string'
          ? target + value
          : list().concat(value),
      ),
    Append: () => asList().push(value),
    Prepend: () => asList().unshift(value),
    Insert: () => asList().splice(params.index ?? 0, 0, value),
    Remove: () => replace(list().filter((item) => !equals(item, value))),
    Reverse: () =>
      typeof target === 'string' ? replace([...target].reverse().join('')) : list().reverse(),
    Clear: () => replace(emptied(target)),
    Delete: () => remove(draft, location),
    Add: () => replace(a + b),
    Sub: () => replace(a - b),
    Mul: () => replace(a * b),
    Div: () => replace(a / b),
  };
  const run = readStep(operations, operation) as (() => unknown) | undefined;
  if (!run) throw new Error(`${preview(operation)} is not a Patch operation`);
  run();
}

function emptied(value: unknown): unknown {
  if (Array.isArray(value)) return [];
  if (typeof value === 'string') return '';
  return isRecord(value) ? {} : undefined;
}

function remove(draft: Draft<unknown>, location: Path): void {
  const last = location.at(-1);
  if (last === undefined || readPath(draft.value, location) === undefined) return;
  const parent = draft.open(location, location.length - 1);
  if (Array.isArray(parent)) parent.splice(Number(last), 1);
  else Reflect.deleteProperty(parent, last);
}

function countFromStart(root: unknown, location: Path): Path {
  let value = root;
  return location.map((step) => {
    const fromEnd = typeof step === 'number' && step < 0 && Array.isArray(value);
    const resolved = fromEnd ? (value as unknown[]).length + step : step;
    value = readStep(value, resolved);
    return resolved;
  });
}

function traceInserted(value: unknown, trace: PatchTrace): void {
  if (typeof value !== 'object' || value === null) return;
  if (isComponent(value)) {
    trace.inserted.add(value);
    const key = keyOf(value);
    if (key !== undefined) trace.insertedKeys.add(key);
  }
  for (const inner of Object.values(value)) traceInserted(inner, trace);
}

function traceWritten(root: unknown, location: Path, trace: PatchTrace): void {
  let value = root;
  let owner: [key: string, prop: string] | undefined;
  location.forEach((step, i) => {
    const key = step === 'props' && isComponent(value) ? keyOf(value) : undefined;
    if (key !== undefined && i + 1 < location.length) owner = [key, String(location[i + 1])];
    value = readStep(value, step);
  });
  if (owner) trace.written.set(owner[0], (trace.written.get(owner[0]) ?? new Set()).add(owner[1]));
}

/** Replaces each Patch among `props` by its result. Gives `props` itself if there is none. */
export function resolvePatches(
  props: Record<string, unknown>,
  current: Record<string, unknown>,
): { props: Record<string, unknown>; traces?: Map<string, PatchTrace> } {
  let resolved = props;
  let traces: Map<string, PatchTrace> | undefined;
  for (const prop in props) {
    const patch = props[prop];
    if (!isPatch(patch)) continue;
    const before = readStep(current, prop);
    if (before === undefined) {
      throw new Error(`Cannot patch undefined: give \`${prop}\` a value in the layout`);
    }
    const { value, trace } = applyPatch(before, patch);
    if (!traces) resolved = { ...props };
    writeStep(resolved, prop, value);
    traces = (traces ?? new Map()).set(prop, trace);
  }
  return { props: resolved, traces };
}

/** The places that a Patch assigns to, as text. Undefined if it does more, such as to append. */
export function placesAssigned(patch: unknown): string | undefined {
  if (!isPatch(patch)) return undefined;
  if (!patch.operations.every(({ operation }) => /^(Assign|Merge)$/.test(operation)))
    return undefined;
  const places = patch.operations.map(({ operation, location, params }) => {
    return operation === 'Merge' ? [location, Object.keys(params.value ?? {})] : location;
  });
  return JSON.stringify(places);
}
