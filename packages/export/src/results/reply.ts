import { type Call, fromResponse, isRecord, readPath, type Updates } from '@dash-weft/core';
import { argumentsIn } from './key';

/** An Output with this key is a part of an argument: its position, and then the path in it. */
const ARGUMENT = '__weft_argument__';

/** A stored result: what Dash answered. A PreventUpdate has neither member. */
export interface Reply {
  response?: Record<string, Record<string, unknown>>;
  /** From `set_props`. */
  sideUpdate?: Record<string, Record<string, unknown>>;
  /** The callback raised an exception. */
  failed?: boolean;
}

/** Writes the side updates of a reply, and gives its Outputs. */
export function deliver(call: Call, { response = {}, sideUpdate }: Reply): Updates {
  if (sideUpdate) call.side(fromResponse(sideUpdate));
  for (const props of Object.values(response)) {
    for (const [prop, value] of Object.entries(props)) {
      const path = isRecord(value) && value[ARGUMENT];
      if (Array.isArray(path)) props[prop] = readPath(valuesOf(call), path);
    }
  }
  return fromResponse(response);
}

const valuesOf = ({ payload }: Call) =>
  argumentsIn(payload).map((one) =>
    Array.isArray(one) ? one.map(({ value }) => value) : one.value,
  );
