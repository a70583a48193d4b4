import {
  argumentsOf,
  BUS,
  branchChain,
  type Call,
  type Callback as Compiled,
  type DependencySpec,
  type Engine,
  isRecord,
  parseCallback,
  preview,
  SUBMIT,
  spreadResult,
  type Transport,
  type Updates,
} from '@dash-weft/core';
import { type Callback, type Dependency, no_update, PreventUpdate } from './callback';

/** How a callback's ids and results are put into the namespace that it runs in. */
export interface Scope {
  id(id: Dependency<string, unknown>['id']): Dependency<string, unknown>['id'];
  result(value: unknown): unknown;
}

interface Entry {
  definition: Callback;
  names: string[];
  scope: Scope;
}

/** Runs callbacks that are TypeScript functions. */
export class LocalTransport implements Transport {
  readonly #entries = new WeakMap<Compiled, Entry>();
  #count = 0;

  constructor(private readonly engine: Engine) {}

  compile(definition: Callback, scope: Scope): Compiled {
    const {
      inputs = {},
      state = {},
      outputs = {},
      name,
      when,
      prevent_initial_call,
      ...control
    } = definition.signature;
    const index = this.#count++;
    const specs = (
      named: Record<string, Dependency<string, unknown, string>>,
      suffix = '',
    ): DependencySpec[] =>
      Object.values(named).map(({ id, prop, ...rest }) => {
        const scoped = id === BUS ? id : scope.id(id);
        return {
          ...rest,
          id: typeof scoped === 'string' ? scoped : JSON.stringify(scoped),
          property: prop + suffix,
        };
      });
    const triggers = Object.values(inputs);
    const passed = Object.entries({ ...inputs, ...state })
      .map(([key, { silent }], i) => ({ key, silent, i }))
      .filter(({ silent }) => !silent);
    const isQuiet =
      triggers.some(({ id }) => id === BUS) ||
      (triggers.length > 0 && triggers.every(({ prop }) => prop === SUBMIT));
    const spec = {
      name,
      output: `local ${index}`,
      // Any number of callbacks may write one Output.
      outputs: specs(outputs, `@${index}`),
      inputs: specs(inputs),
      state: specs(state),
      prevent_initial_call: isQuiet || prevent_initial_call,
      weft: {
        ...control,
        args: passed.map(({ i }) => i),
        when: when && { namespace: '', function_name: '' },
      },
    };
    const compiled = parseCallback(spec, index);
    this.#entries.set(compiled, { definition, scope, names: passed.map(({ key }) => key) });
    return compiled;
  }

  usesSlot(): boolean {
    return false;
  }

  test(call: Call): unknown {
    return this.#entryOf(call).definition.signature.when?.(this.#valuesOf(call));
  }

  run(call: Call): Updates | Promise<Updates> {
    const { signal, payload, chain } = call;
    const context = {
      signal,
      cause: () => payload.cause as NonNullable<typeof payload.cause>,
      emit: (name: string, data: unknown = null) =>
        this.engine.emit(name, data, branchChain(chain)),
    };
    const prevented = (error: unknown): Updates => {
      if (error !== PreventUpdate) throw error;
      return new Map();
    };
    const spread = (result: unknown) => this.#spread(call, result);
    try {
      const result = this.#entryOf(call).definition.run(this.#valuesOf(call), context);
      return result instanceof Promise ? result.then(spread, prevented) : spread(result);
    } catch (error) {
      return prevented(error);
    }
  }

  #entryOf(call: Call): Entry {
    return this.#entries.get(call.callback) as Entry;
  }

  #valuesOf(call: Call): Record<string, unknown> {
    const values = argumentsOf(call);
    return Object.fromEntries(this.#entryOf(call).names.map((name, i) => [name, values[i]]));
  }

  #spread(call: Call, result: unknown): Updates {
    const { definition, scope } = this.#entryOf(call);
    const names = Object.keys(definition.signature.outputs ?? {});
    if (result === no_update || (result === undefined && !names.length)) return new Map();
    if (!isRecord(result))
      throw new Error(`It must return { ${names.join(', ')} }, not ${preview(result)}.`);
    const missing = names.filter((name) => !(name in result));
    const unknown = Object.keys(result).filter((name) => !names.includes(name));
    if (missing.length)
      throw new Error(
        `Its result lacks the outputs ${missing.join(', ')}. Use no_update to keep one.`,
      );
    if (unknown.length) throw new Error(`Its result has unknown outputs: ${unknown.join(', ')}.`);
    const values = names.map((name, i) =>
      call.callback.outputs[i]?.prop === 'children' ? scope.result(result[name]) : result[name],
    );
    return spreadResult(call, values, no_update, (message) => {
      throw new Error(message);
    });
  }
}
