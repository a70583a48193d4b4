import { preview } from '@dash-weft/core';
import type { Callback, Dependency } from '../typed/callback';
import type { Child, IdsOf, Node } from '../typed/node';

/** A prop that a blueprint lets others read and write. */
export interface Port<T = unknown> {
  readonly instance: Instance;
  readonly name: string;
  /** For the type checker alone. */
  readonly value?: T;
}

export interface Connector {
  readonly kind: 'connect' | 'sync';
  readonly ports: readonly Port[];
}

/** A schema of any library that follows Standard Schema, such as Zod or Valibot. */
export interface Schema<In, Out> {
  readonly '~standard': {
    readonly types?: { readonly input: In; readonly output: Out } | undefined;
    readonly validate: (value: unknown) => Checked<Out> | Promise<Checked<Out>>;
  };
}

type Step = PropertyKey | { readonly key: PropertyKey };
type Checked<Out> =
  | { readonly value: Out; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly Step[] | undefined;
      }[];
    };

export type Ports = Record<string, Dependency<'Input', unknown, string>>;

/** What a blueprint is made of. Its ids are its own: each instance puts its id before them. */
export interface Parts<Layout = Child, P = Ports> {
  layout: Layout;
  callbacks?: readonly (Callback<NoInfer<IdsOf<Layout>>> | Connector)[];
  /** The props that connectors may read and write, by name: `{ year: Input(slider, 'value') }`. */
  ports?: P;
}

export interface Settings<Options> {
  options?: Options;
  /** The ids of nodes that are not to be shown. They still supply their values. */
  hide?: readonly string[];
  /** Handed to the blueprint, which says where they go. */
  children?: readonly Instance[];
  /** Connectors that come and go with this instance. */
  connect?: readonly Connector[];
}

/** One use of a blueprint. It goes wherever a node can, and a callback may return it. */
export interface Instance<P = Ports> extends Node<never> {
  readonly id: string;
  readonly blueprint: Blueprint<never, P>;
  readonly settings: Settings<unknown>;
  /** @internal What the schema made of the options. */
  readonly options: unknown;
  /** @internal */
  build(shared: unknown): Parts;
  port<Name extends keyof P & string>(
    name: Name,
  ): Port<P[Name] extends Dependency<string, infer T, string> ? T : never>;
}

export interface Blueprint<Options = never, P = Ports> {
  (id: string, settings?: Settings<Options>): Instance<P>;
  /** Its name in YAML. */
  readonly blueprintName: string;
}

/** Bad settings. `path` leads to the one at fault. */
export class SettingsError extends Error {
  constructor(
    message: string,
    readonly path: readonly PropertyKey[],
  ) {
    super(message);
  }
}

export interface BuildContext<Options, Shared> {
  options: Options;
  /** What `defineApp` was given as `shared`. */
  shared: Shared;
  children: readonly Instance[];
}

/** A reusable piece of an app, with its own layout, callbacks, options and tracked props. */
export function blueprint<
  const Layout extends Child,
  P extends Ports = Record<never, never>,
  In = undefined,
  Out = undefined,
  Shared = unknown,
>(
  name: string,
  definition: {
    options?: Schema<In, Out>;
    build(context: BuildContext<Out, Shared>): Parts<Layout, P>;
  },
): Blueprint<In, P> {
  const create = (id: string, settings: Settings<In> = {}): Instance<P> => {
    if (typeof id !== 'string' || !/^[\p{L}\p{N}_-]+$/u.test(id)) {
      throw new SettingsError(
        `The id of a ${name} must be letters, digits, _ or -, not ${preview(id)}.`,
        ['id'],
      );
    }
    const options = checkOptions(`${name} "${id}"`, definition.options, settings.options);
    const instance: Instance<P> = {
      type: name,
      id,
      settings,
      options,
      blueprint: made,
      build: (shared) =>
        definition.build({
          options,
          shared: shared as Shared,
          children: settings.children ?? [],
        }) as Parts,
      port: (port) => ({ instance: instance as Instance, name: port }),
    };
    return instance;
  };
  const made = Object.assign(create, { blueprintName: name });
  return made;
}

function checkOptions<Out>(
  label: string,
  schema: Schema<unknown, Out> | undefined,
  given: unknown,
): Out {
  if (!schema) {
    if (Object.keys(given ?? {}).length)
      throw new SettingsError(`${label} takes no options.`, ['options']);
    return undefined as Out;
  }
  const result = schema['~standard'].validate(given ?? {});
  if (result instanceof Promise) throw new Error(`The schema of ${label} must not be async.`);
  if (!result.issues) return result.value;
  const [{ message = '', path = [] } = {}] = result.issues;
  const steps = ['options', ...path.map((step) => (typeof step === 'object' ? step.key : step))];
  throw new SettingsError(`${steps.join('.')} of ${label}: ${message}`, steps);
}

export function isInstance(value: unknown): value is Instance {
  return typeof (value as Instance | undefined)?.blueprint === 'function';
}
