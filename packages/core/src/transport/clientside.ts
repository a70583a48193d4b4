import { describeCallback } from '../graph/callback';
import { hasSeveralOutputs } from '../graph/parse';
import { type Id, preview } from '../layout/component';
import { readStep } from '../layout/draft';
import { idKey, parseId, splitPropKey } from '../layout/ids';
import { type Argument, addUpdate, type Call, type Payload, type Updates } from './transport';

/** `window.dash_clientside`. */
export interface Clientside {
  no_update: unknown;
  PreventUpdate: unknown;
  callback_context?: unknown;
  [namespace: string]: unknown;
}

type Arguments = readonly (Argument | Argument[])[];

const valuesOf = (item: Argument | Argument[]) =>
  Array.isArray(item) ? item.map((one) => one.value) : item.value;

/** The values of the Inputs and then the State, or those that the callback's definition picks. */
export function argumentsOf({ payload, callback }: Call): unknown[] {
  const values = [...payload.inputs, ...(payload.state ?? [])].map(valuesOf);
  return callback.spec.weft?.args?.map((position) => values[position]) ?? values;
}

/** Where an app's clientside code is. */
export interface Scripts {
  /** Apps replace this object, so it is asked for each time. */
  scope(): Clientside;
  namespace(name: string): unknown;
}

/** Calls a function of `dash_clientside` with the call's arguments and `callback_context`. */
export function invoke(
  scripts: Scripts,
  call: Call,
  name: { namespace: string; function_name: string },
) {
  const { namespace, function_name } = name;
  const scope = scripts.scope();
  const owner = scripts.namespace(namespace) as Record<string, unknown> | undefined;
  const fn = owner?.[function_name];
  if (typeof fn !== 'function') {
    throw new Error(
      `dash_clientside.${namespace}.${function_name} is not a function. Is its script loaded?`,
    );
  }
  scope.callback_context = contextOf(call.payload);
  try {
    const result: unknown = fn.apply(owner, argumentsOf(call));
    const isLate = typeof (result as PromiseLike<unknown> | undefined)?.then === 'function';
    return isLate ? Promise.resolve(result) : result;
  } finally {
    delete scope.callback_context;
  }
}

/** Runs a clientside callback. `warn` hears of a result that fits only in part. */
export function callClientside(
  scripts: Scripts,
  call: Call,
  name: Parameters<typeof invoke>[2],
  warn: (message: string) => void,
): Updates | Promise<Updates> {
  const scope = scripts.scope();
  const prevented = (error: unknown): Updates => {
    if (error !== scope.PreventUpdate) throw error;
    return new Map();
  };
  const spread = (result: unknown) => spreadResult(call, result, scope.no_update, warn);
  try {
    const result = invoke(scripts, call, name);
    return result instanceof Promise ? result.then(spread, prevented) : spread(result);
  } catch (error) {
    return prevented(error);
  }
}

/** Few functions read the values by name, so those tables are built when first asked for. */
function contextOf({ inputs, state, outputs, changedPropIds }: Payload): object {
  const byName = (items: Arguments) =>
    Object.fromEntries(items.flat().map((a) => [`${idKey(a.id)}.${a.property}`, a.value ?? null]));
  const first = changedPropIds[0];
  const context: Record<string, unknown> = {
    triggered_id: first === undefined ? undefined : parseId(splitPropKey(first)[0]),
    inputs_list: inputs,
    states_list: state,
    outputs_list: outputs,
  };
  const lazily = (name: string, make: () => unknown) => {
    const set = (value: unknown) => {
      Object.defineProperty(context, name, { value, writable: true });
      return value;
    };
    Object.defineProperty(context, name, {
      enumerable: true,
      configurable: true,
      get: () => set(make()),
      set,
    });
  };
  lazily('inputs', () => byName(inputs));
  lazily('states', () => byName(state ?? []));
  lazily('triggered', () =>
    changedPropIds.map((prop_id) => ({ prop_id, value: readStep(context.inputs, prop_id) })),
  );
  return context;
}

/** `result` has a value for each Output, and a list for each that matches many. */
export function spreadResult(
  call: Call,
  result: unknown,
  noUpdate: unknown,
  warn: (text: string) => void,
) {
  const updates: Updates = new Map();
  const assign = (wanted: Argument | Arguments, value: unknown, what: string) => {
    if (value === noUpdate) return;
    if (!Array.isArray(wanted)) {
      const { id, property } = wanted as Argument;
      addUpdate(updates, idKey(id as Id), property.split('@')[0] as string, value);
      return;
    }
    const expected = `a list of ${wanted.length}, one for each ${what}`;
    if (!Array.isArray(value))
      throw new Error(`It must return ${expected}, not ${preview(value)}.`);
    if (value.length !== wanted.length) {
      const name = describeCallback(call.callback);
      warn(`The clientside callback for ${name} returned ${value.length} values, not ${expected}.`);
    }
    const count = Math.min(wanted.length, value.length);
    for (let i = 0; i < count; i++) assign(wanted[i], value[i], 'match');
  };
  const { outputs } = call.payload;
  if (outputs) assign(outputs, result, hasSeveralOutputs(call.callback.spec) ? 'Output' : 'match');
  return updates;
}
