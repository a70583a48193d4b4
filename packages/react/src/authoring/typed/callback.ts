import { BUS, type Cause, type ControlSpec, preview, SUBMIT } from '@dash-weft/core';
import type { IdPattern, Ref } from './node';

/** Return it for an Output that is to stay as it is. */
export const no_update: unique symbol = Symbol.for('dash-weft.no_update') as never;
/** Throw it to leave all Outputs as they are. */
export const PreventUpdate: unique symbol = Symbol.for('dash-weft.PreventUpdate') as never;

/** A prop in the role `R`, whose value has the type `T`. `Needs` is the id that the layout must hold. */
export interface Dependency<R extends string, T, Needs extends string = never> {
  readonly role: R;
  readonly id: string | IdPattern;
  readonly prop: string;
  readonly part?: string[];
  readonly previous?: boolean;
  readonly silent?: boolean;
  /** For the type checker alone. */
  readonly types?: { value: T; needs: Needs };
}

type Listed<T, Many> = Many extends true ? T[] : T;
/** The name of a prop. For any other name it is a sentence, which the compiler then shows. */
type PropName<P, K extends string> =
  (K & keyof P) | (K extends keyof P ? never : `The node has no prop ${K}.`);
/** Any text, with the props for an editor to offer. */
type Offered<P> = (keyof P & string) | (string & {});
type Maker<R extends string, Extra = never> = <
  P,
  K extends Offered<P>,
  Many extends boolean,
  Needs extends string,
>(
  target: Ref<P, Many, Needs>,
  prop: PropName<P, K>,
) => Dependency<R, Listed<P[K & keyof P] | Extra, Many>, Needs>;

function dependency(
  role: string,
  target: Ref<unknown, boolean, string>,
  prop: string,
  more?: object,
): never {
  const id = target?.props?.id;
  if (!id) throw new Error(`${role} needs a node with an id, not ${preview(target)}.`);
  return { role, id, prop, ...more } as never;
}

/** Fires the callback, and passes the value. */
export const Input: Maker<'Input'> = (target, prop) => dependency('Input', target, prop);
/** Passes the value, and does not fire. */
export const State: Maker<'State'> = (target, prop) => dependency('State', target, prop);
export const Output: Maker<'Output'> = (target, prop) => dependency('Output', target, prop);
/** The value at this instance's last call, and null at first. */
export const Previous: Maker<'State', null> = (target, prop) =>
  dependency('State', target, prop, { previous: true });

/** Fires, and passes no argument. */
export function Trigger<P, Needs extends string, K extends Offered<P> = keyof P & string>(
  target: Ref<P, boolean, Needs>,
  prop: PropName<P, K>,
): Dependency<'Input', Silent, Needs> {
  return dependency('Input', target, prop, { silent: true });
}

/** Fires on Enter in any field inside the container, or on its submit button. It passes no argument. */
export function Submit<Needs extends string>(
  container: Ref<unknown, boolean, Needs>,
): Dependency<'Input', Silent, Needs> {
  return dependency('Input', container, SUBMIT, { silent: true });
}

export interface CallbackError {
  callback: string;
  status: number | null;
  message: string;
}

/** Fires for each event of this name, with its data. It is null when another Input fired. */
export function Event(name: 'error'): Dependency<'Input', CallbackError | null>;
export function Event<T = unknown>(name: string): Dependency<'Input', T | null>;
export function Event(name: string): Dependency<'Input', unknown> {
  return { role: 'Input', id: BUS, prop: name };
}

type At<T, Path extends string> = T extends null | undefined
  ? undefined
  : Path extends `${infer Step}.${infer Rest}`
    ? At<At<T, Step>, Rest>
    : Path extends keyof T
      ? T[Path]
      : T extends readonly (infer Item)[]
        ? Path extends `${number}`
          ? Item | undefined
          : At<Item, Path>[]
        : never;

/** Fires only when that part of the value changes, and passes only that part. */
export function Part<
  R extends 'Input' | 'State',
  T,
  Needs extends string,
  const Path extends string,
>(
  whole: Dependency<R, T, Needs>,
  path: Path & ([Exclude<At<T, Path>, undefined>] extends [never] ? 'no such part' : unknown),
): Dependency<R, At<T, Path>, Needs> {
  return { ...whole, part: [...(whole.part ?? []), ...path.split('.')] } as never;
}

type Named<R extends string> = Record<string, Dependency<R, unknown, string>>;
type ValueOf<D> = D extends Dependency<string, infer T, string> ? T : never;
type NeedsOf<D> = D extends Dependency<string, unknown, infer Needs> ? Needs : never;
/** The value of what passes no argument. */
type Silent = { readonly silent: true };
type IsSilent<T> = unknown extends T ? false : [T] extends [Silent] ? true : false;
type Arguments<D> = {
  [Name in keyof D as IsSilent<ValueOf<D[Name]>> extends true ? never : Name]: ValueOf<D[Name]>;
};
type Results<O> = keyof O extends never
  ? undefined
  : { [Name in keyof O]: ValueOf<O[Name]> | typeof no_update } | typeof no_update;

type Returned<O> = keyof O extends never ? void | Promise<void> : Results<O> | Promise<Results<O>>;

export interface CallContext {
  /** Aborted when the app ends, or when a newer call cancels this one with `overlap: 'abort'`. */
  signal: AbortSignal;
  cause(): Cause;
  emit(name: string, data?: unknown): void;
}

export interface Signature<I, S, O> extends Omit<ControlSpec, 'when' | 'args'> {
  inputs?: I;
  state?: S;
  outputs?: O;
  /** Its name in errors. By default, the function's, or else its Outputs. */
  name?: string;
  prevent_initial_call?: boolean;
  /** If it is false, the function is not called and the Outputs stay as they are. */
  when?(values: Arguments<I & S>): boolean | Promise<boolean>;
}

export interface Callback<Needs extends string = string> {
  readonly signature: Signature<Named<'Input'>, Named<'State'>, Named<'Output'>>;
  run(values: Record<string, unknown>, context: CallContext): unknown;
  /** For the type checker alone. */
  readonly needs?: Needs;
}

/** The values are spelt out, so that an error shows them and not how they were worked out. */
type Run<D, R> = (
  values: { [Name in keyof Arguments<D>]: Arguments<D>[Name] },
  context: CallContext,
) => R;

type KindOf<T> = [T] extends [number | null | undefined]
  ? 'a number'
  : [T] extends [boolean | null | undefined]
    ? 'true or false'
    : 'of the type of its prop';
type OutputFault<Name extends string, Wanted, Got> = [Got] extends [Wanted | typeof no_update]
  ? never
  : [Got] extends [undefined]
    ? `The result lacks the output ${Name}.`
    : `The output ${Name} must be ${KindOf<Wanted>}.`;
/** What is wrong with a result, as a sentence, which the compiler then shows. */
type ResultFault<O, Result> = keyof O extends never
  ? 'A callback with no outputs returns nothing.'
  : Result extends typeof no_update
    ? never
    : {
        [Name in keyof O & string]: Name extends keyof Result
          ? OutputFault<Name, ValueOf<O[Name]>, Result[Name]>
          : `The result lacks the output ${Name}.`;
      }[keyof O & string];

/** Whatever a function may return. Naming what is wanted keeps the literals in a result from widening. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function may return nothing
type Anything<Wanted> = Wanted | NonNullable<unknown> | null | undefined | void;

type Nothing = Record<never, never>;

/** A callback that runs in the browser. Its arguments and its results are named, and their types inferred. */
export function callback<
  I extends Named<'Input'> = Nothing,
  S extends Named<'State'> = Nothing,
  O extends Named<'Output'> = Nothing,
  R extends Anything<Returned<O>> = Returned<O>,
>(
  signature: Signature<I, S, O>,
  run: [R] extends [Returned<NoInfer<O>>] ? Run<I & S, R> : ResultFault<O, Awaited<R>>,
): Callback<NeedsOf<I[keyof I] | S[keyof S] | O[keyof O]>> {
  const made = {
    signature: { name: (run as () => void).name || undefined, ...signature },
    run,
  } as unknown as Callback<never>;
  const fault = faultOf(made.signature);
  if (fault)
    throw new Error(
      `The callback for ${made.signature.name ?? Object.keys(signature.outputs ?? {})} ${fault}.`,
    );
  return made;
}

function faultOf({
  inputs = {},
  state = {},
  outputs = {},
  debounce,
  throttle,
  overlap,
  cache,
}: Callback['signature']): string | undefined {
  const triggers = Object.values(inputs);
  const listens = triggers.some(({ id }) => id === BUS);
  const twice = Object.keys(inputs).find((name) => Object.hasOwn(state, name));
  if (twice) return `has both an input and a state named "${twice}"`;
  for (const [name, value] of Object.entries({ debounce, throttle, cache })) {
    if (value !== undefined && !(value > 0 && Number.isFinite(value)))
      return `needs a positive ${name}, not ${value}`;
  }
  if (debounce && throttle) return 'takes debounce or throttle, not both';
  if (listens && (debounce || throttle || (overlap ?? 'queue') !== 'queue')) {
    return 'runs for every Event in order, so it takes no debounce, throttle or overlap';
  }
  if (cache && (listens || triggers.some(({ silent }) => silent) || !Object.keys(outputs).length)) {
    return 'cannot be cached: that needs Outputs, and no Trigger, Submit or Event';
  }
  return undefined;
}
