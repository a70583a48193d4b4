import { type Call, fromResponse, type Updates } from '@dash-weft/core';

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
  return fromResponse(response);
}
