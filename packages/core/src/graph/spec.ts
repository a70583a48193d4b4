import type { ControlSpec, DependencyControl } from './control';

export interface DependencySpec extends DependencyControl {
  /** A dict id is JSON here, with wildcards as `["ALL"]`. */
  id: string;
  property: string;
  allow_optional?: boolean;
  partial?: boolean;
}

/** One entry of `_dash-dependencies`. */
export interface CallbackSpec {
  output: string;
  inputs: DependencySpec[];
  state?: DependencySpec[];
  outputs_meta?: { partial?: boolean }[];
  no_output?: boolean;
  prevent_initial_call?: boolean | string;
  clientside_function?: { namespace: string; function_name: string } | null;
  background?: { interval?: number } | null;
  running?: { running: Record<string, unknown>; runningOff: Record<string, unknown> } | null;
  dynamic_creator?: boolean | null;
  optional?: boolean;
  hidden?: boolean;
  websocket?: boolean;
  persistent?: boolean;
  stream?: boolean;
  compress_payload?: boolean;
  compress_threshold?: number;
  weft?: ControlSpec;
  /** A callback with no server has these in the place of what `output` encodes. */
  outputs?: DependencySpec[];
  name?: string;
}
