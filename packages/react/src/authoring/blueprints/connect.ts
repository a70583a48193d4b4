import { idKey } from '@dash-weft/core';
import { equals } from 'ramda';
import { type Callback, type Dependency, no_update } from '../typed/callback';
import type { Connector, Port } from './blueprint';

/** The value of `from` drives each of `to`. */
export function connect<T>(from: Port<NoInfer<T>>, to: Port<T>, ...more: Port<T>[]): Connector {
  return { kind: 'connect', ports: [from, to, ...more] };
}

/** The ports stay in step. At first, they take the value of the first. */
export function sync<T>(
  first: Port<T>,
  second: Port<NoInfer<T>>,
  ...more: Port<NoInfer<T>>[]
): Connector {
  return { kind: 'sync', ports: [first, second, ...more] };
}

/** `props` are what the connector's ports stand for, with their ids in full. */
export function toCallback(
  { kind, ports }: Connector,
  props: Dependency<'Input', unknown, string>[],
): Callback {
  const named = props.map((prop, i) => [`port${i}`, prop] as const);
  const inputs = kind === 'sync' ? named : named.slice(0, 1);
  const outputs = kind === 'sync' ? named : named.slice(1);
  return {
    signature: {
      name: `${kind}(${ports.map(({ instance, name }) => `${instance.id}.${name}`).join(', ')})`,
      inputs: Object.fromEntries(inputs),
      outputs: Object.fromEntries(
        outputs.map(([key, prop]) => [key, { ...prop, role: 'Output' as const }]),
      ),
    },
    run(values, { cause }) {
      const { kind: why, changed } = cause();
      const moved = inputs.find(([, { id, prop }]) =>
        changed.some((change) => change.prop === prop && idKey(change.id) === idKey(id as string)),
      );
      // One that has just arrived takes the value of the others.
      const leader = why === 'insert' ? inputs.find((input) => input !== moved) : moved;
      const value = values[leader?.[0] ?? 'port0'];
      return Object.fromEntries(
        outputs.map(([key]) => [
          key,
          key in values && equals(values[key], value) ? no_update : value,
        ]),
      );
    },
  };
}
