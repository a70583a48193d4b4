/** What `dash_weft.callback` and `defineApp` add to a callback. docs/callback-control.md explains each. */
export interface ControlSpec {
  debounce?: number;
  throttle?: number;
  overlap?: 'latest' | 'abort' | 'wait' | 'queue';
  /** The name of a clientside function. */
  when?: { namespace: string; function_name: string };
  cache?: number;
  on_insert?: boolean;
  allow_cycle?: boolean;
  /** The arguments of browser code, as positions among the Inputs and then the State. */
  args?: number[];
}

/** What they add to an Input or a State. */
export interface DependencyControl {
  /** `Part`: the steps into the prop. */
  part?: string[];
  previous?: boolean;
  /** `Trigger` and `Submit` send no value. */
  silent?: boolean;
}

/** `Event(name)` is an Input on this id, with the name for its prop. No component has the id. */
export const BUS = '_weft_event';
/** `Submit(id)` is an Input on this prop. It is announced, and never stored. */
export const SUBMIT = '_weft_submit';

/** A callback with `allow_cycle` may run this often in one chain. */
export const MAX_ROUNDS = 25;
