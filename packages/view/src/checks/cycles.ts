import { type Callback, describeDependency, type Problem } from '@dash-weft/core';
import { type Link, linksOf } from './links';

/** A loop across callbacks, as `a.x -> b.y -> a.x`. Duplicate Outputs are Dash's way to write one on purpose. */
export function findCycle(callbacks: readonly Callback[]): string | undefined {
  const loop = findLoop(linksOf(callbacks.filter((callback) => !callback.spec.weft?.allow_cycle)));
  const names = loop?.map(({ output }) => {
    const name = describeDependency(output);
    const isAlsoInput = output.callback.inputs.some((input) => describeDependency(input) === name);
    return isAlsoInput ? `${name}__output` : name;
  });
  return names && [...names, names[0]].join(' -> ');
}

export function checkCycles(callbacks: readonly Callback[]): Problem[] {
  const cycle = findCycle(callbacks);
  if (!cycle) return [];
  const detail =
    `Dependency Cycle Found: ${cycle}\n` +
    'These callbacks trigger each other in a loop. Join them into one callback, or define ' +
    'them with `dash_weft.callback(..., allow_cycle=True)`.';
  return [{ side: 'backEnd', message: 'Circular Dependencies', detail }];
}

function findLoop(links: Map<Callback, Link[]>): Link[] | undefined {
  const done = new Set<Callback>();
  for (const start of links.keys()) {
    const onPath = new Map<Callback, number>([[start, 0]]);
    const stack = [{ callback: start, next: 0 }];
    const path: Link[] = [];
    for (let top = stack.at(-1); top && !done.has(start); top = stack.at(-1)) {
      const link = links.get(top.callback)?.[top.next++];
      if (!link) {
        done.add(top.callback);
        onPath.delete(top.callback);
        stack.pop();
        path.pop();
        continue;
      }
      const { callback } = link.input;
      if (done.has(callback) || link.output.orderedProp !== link.output.prop) continue;
      path.push(link);
      if (onPath.has(callback)) return path.slice(onPath.get(callback));
      onPath.set(callback, stack.length);
      stack.push({ callback, next: 0 });
    }
  }
  return undefined;
}
