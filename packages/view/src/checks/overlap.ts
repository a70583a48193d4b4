import type { Dependency } from '@dash-weft/core';

const isWild = (value: unknown) => Array.isArray(value);

/** Finds the dependencies that could stand for the same prop of the same component as a given one. */
export class Overlaps {
  readonly #groups = new Map<string, Dependency[]>();

  add(dependency: Dependency): void {
    const key = groupOf(dependency);
    const group = this.#groups.get(key);
    if (group) group.push(dependency);
    else this.#groups.set(key, [dependency]);
  }

  with(dependency: Dependency): Dependency[] {
    const { id } = dependency;
    const group = this.#groups.get(groupOf(dependency)) ?? [];
    if (typeof id === 'string') return group;
    const fixed = Object.entries(id).filter(([, value]) => !isWild(value));
    return group.filter((other) =>
      fixed.every(([name, value]) => {
        const theirs = (other.id as Record<string, unknown>)[name];
        return theirs === value || isWild(theirs);
      }),
    );
  }
}

function groupOf({ id, prop }: Dependency): string {
  return JSON.stringify([typeof id === 'string' ? id : Object.keys(id).sort(), prop]);
}
