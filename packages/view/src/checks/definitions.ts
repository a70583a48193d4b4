import {
  type Callback,
  type Dependency,
  describeCallback,
  describeDependency,
  namesWith,
  type Problem,
} from '@dash-weft/core';
import { Overlaps } from './overlap';

// Titles and key phrases are those of Dash, whose users search for them and whose tests expect them.

type Fault = [title: string, detail: string];

/** Finds the callbacks that cannot work as they are written. */
export function checkDefinitions(callbacks: readonly Callback[]): Problem[] {
  const taken = new Overlaps();
  return callbacks.flatMap((callback) => {
    const { outputs, inputs, state, spec } = callback;
    const faults = [outputs, inputs, state].flatMap((list) => list.flatMap(checkDependency));
    if (!inputs.length && spec.prevent_initial_call) {
      faults.push([
        'A callback is missing Inputs',
        'It can never run: there are no `Input` elements. Add one, or allow its initial call.',
      ]);
    }
    faults.push(...checkOutputs(callback, taken), ...checkWildcards(callback));
    return faults.map(([message, detail]) => {
      return {
        side: 'backEnd',
        message,
        detail: `Callback: ${describeCallback(callback)}\n${detail}`,
      };
    });
  });
}

function checkDependency({ role, id, prop }: Dependency, position: number): Fault[] {
  const name = `${role}[${position}]`;
  const faults: Fault[] = [];
  const badId = (detail: string) => faults.push(['Callback wildcard ID error', detail]);
  if (!prop) {
    faults.push([
      'Callback property error',
      `${name}.property = "", but Dash expected \`property\` to be a non-empty string.`,
    ]);
  }
  if (!Object.keys(id).length) {
    faults.push([
      'Callback item missing ID',
      `${name}.id = ${JSON.stringify(id)}. Every item linked to a callback needs an ID.`,
    ]);
  }
  for (const [key, value] of typeof id === 'string' ? [] : Object.entries(id)) {
    const text = JSON.stringify(value);
    if (!key) badId(`${name}.id has key "". Keys must be non-empty strings.`);
    if (text === '["ALLSMALLER"]' && role === 'Output') {
      badId(`${name}.id["${key}"] = ALLSMALLER. Allowed wildcards for Outputs are: ALL, MATCH.`);
    } else if (typeof value === 'object' && !/^\["(ALL|MATCH|ALLSMALLER)"\]$/.test(text)) {
      badId(
        `${name}.id["${key}"] = ${text}. Wildcard callback ID values must be either wildcards ` +
          'or constants of one of these types: string, number, boolean.',
      );
    }
  }
  return faults;
}

function checkOutputs(callback: Callback, taken: Overlaps): Fault[] {
  return callback.outputs.flatMap((output, position): Fault[] => {
    const others = taken.with(output).filter((other) => other.wireProp === output.wireProp);
    const other = others.find((candidate) => candidate.callback === callback) ?? others[0];
    if (!other) {
      taken.add(output);
      return [];
    }
    const name = `Output ${position} (${describeDependency(output)})`;
    const isOwn = other.callback === callback;
    if (typeof output.id !== 'string') {
      const where = isOwn ? 'this' : 'a different';
      const detail = `${name} overlaps another output (${describeDependency(other)}) used in ${where} callback.`;
      return [['Overlapping wildcard callback outputs', detail]];
    }
    if (isOwn) return [['Duplicate callback Outputs', `${name} is already used by this callback.`]];
    const remedy = 'Pass `allow_duplicate=True`, or define both with `dash_weft.callback`.';
    return [['Duplicate callback outputs', `${name} is already in use. ${remedy}`]];
  });
}

function checkWildcards({ outputs, inputs, state, matchNames }: Callback): Fault[] {
  // Unlike Dash, Weft lets a MATCH callback write plain Outputs too.
  const isPlain = (output: Dependency) => matchNames.length > 0 && !output.pattern;
  const lead = Math.max(
    0,
    outputs.findIndex((output) => !isPlain(output)),
  );
  const first = outputs[lead];
  const firstName = first ? `Output ${lead} (${describeDependency(first)})` : 'no Output';
  const faults = outputs.flatMap((output, position): Fault[] => {
    if (!first || isPlain(output)) return [];
    if (namesWith(output, 'MATCH').join() === namesWith(first, 'MATCH').join()) return [];
    const name = `Output ${position} (${describeDependency(output)})`;
    const detail = `${name} does not have MATCH wildcards on the same keys as ${firstName}.`;
    return [['Mismatched `MATCH` wildcards across `Output`s', detail]];
  });
  for (const list of [inputs, state]) {
    list.forEach((dependency, position) => {
      const bound = [
        ...namesWith(dependency, 'ALLSMALLER'),
        ...(matchNames.length ? namesWith(dependency, 'MATCH') : []),
      ];
      const loose = bound.filter((name) => !matchNames.includes(name)).sort();
      if (!loose.length) return;
      faults.push([
        '`Input` / `State` wildcards not in `Output`s',
        `${dependency.role} ${position} (${describeDependency(dependency)}) has MATCH or ALLSMALLER ` +
          `on key(s) ${loose.join(', ')} where ${firstName} has no MATCH to take the value from.`,
      ]);
    });
  }
  return faults;
}
