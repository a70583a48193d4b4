import type { Callback, Instance } from '../graph/callback';
import type { Firing } from '../graph/firing';
import { type Id, isRecord, type Props, preview } from '../layout/component';
import { writeStep } from '../layout/draft';
import { splitPropKey } from '../layout/ids';
import type { CauseKind, Chain } from '../scheduler/chain';

export interface Argument {
  id: Id;
  property: string;
  value?: unknown;
  allow_optional?: boolean;
}

/** The body of a callback request. A list stands where a dependency matches many components. */
export interface Payload {
  output: string;
  outputs: (Argument | Argument[])[] | Argument | Argument[] | undefined;
  inputs: (Argument | Argument[])[];
  state: (Argument | Argument[])[] | undefined;
  changedPropIds: string[];
  parsedChangedPropsIds: Id[];
  /** Only for callbacks that were defined with Weft's own functions. */
  cause?: Cause;
}

/** Why a callback is running. */
export interface Cause {
  kind: CauseKind;
  changed: { id: Id; prop: string }[];
}

/** Props to write, by id as text. */
export type Updates = Map<string, Props>;

export interface Call {
  callback: Callback;
  instance: Instance;
  chain: Chain;
  payload: Payload;
  signal: AbortSignal;
  /** All its Outputs are out of sight, so calls that are ready with it are sent first. */
  isFar?: boolean;
  /** The call is really being made: turns `running` on. */
  begin(): void;
  /** Writes at once, whether or not the call is superseded. */
  side(updates: Updates): void;
  /** Sizes and times, for the dev tools. */
  measures: Record<string, number>;
}

export interface Transport {
  /** Whether a call holds an HTTP request for as long as it runs. */
  usesSlot(firing: Firing): boolean;
  run(call: Call): Updates | Promise<Updates>;
  /** Runs the callback's `when`. */
  test?(call: Call): unknown;
}

export function addUpdate(updates: Updates, key: string, prop: string, value: unknown): void {
  const props = updates.get(key) ?? {};
  writeStep(props, prop, value);
  updates.set(key, props);
}

/** Reads `{"id.prop": value}`, the form of `running` and `progress`. */
export function fromPropKeys(values: Record<string, unknown>): Updates {
  const updates: Updates = new Map();
  for (const [text, value] of Object.entries(values))
    addUpdate(updates, ...splitPropKey(text), value);
  return updates;
}

/** Reads `{"id": {"prop": value}}`, the form of `response` and `sideUpdate`. */
export function fromResponse(response: unknown): Updates {
  const updates: Updates = new Map();
  const refuse = () => new Error(`The reply does not hold props by id, but ${preview(response)}`);
  if (!isRecord(response)) throw refuse();
  // On an object with many keys, this is faster than `Object.entries`.
  for (const key of Object.keys(response)) {
    const props = response[key];
    if (!isRecord(props)) throw refuse();
    updates.set(key, props);
  }
  return updates;
}
