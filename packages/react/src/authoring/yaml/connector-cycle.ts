import type { Connector, Port } from '../blueprints/blueprint';

/** One port that drives another. */
export interface Drive {
  from: Port;
  to: Port;
}

/**
 * The drives of a cycle among the connectors, if there is one. `propOf` names the prop that a port
 * stands for. Ports that are in `sync` hold one value, so they count as one.
 */
export function findConnectorCycle(
  connectors: readonly Connector[],
  propOf: (port: Port) => string,
): Drive[] | undefined {
  const leaders = new Map<string, string>();
  const leaderOf = (port: Port) => {
    let prop = propOf(port);
    for (let next = leaders.get(prop); next; next = leaders.get(prop)) prop = next;
    return prop;
  };
  for (const { kind, ports } of connectors) {
    const [first, ...others] = kind === 'sync' ? new Set(ports.map(leaderOf)) : [];
    for (const other of others) leaders.set(other, first as string);
  }
  const drives = new Map<string, Drive[]>();
  for (const { kind, ports } of connectors) {
    const [from, ...targets] = ports;
    if (kind === 'sync' || !from) continue;
    // A drive within a `sync` only repeats it.
    const isNews = (to: Port) => leaderOf(to) !== leaderOf(from) || propOf(to) === propOf(from);
    const known = drives.get(leaderOf(from)) ?? [];
    drives.set(leaderOf(from), [...known, ...targets.filter(isNews).map((to) => ({ from, to }))]);
  }

  // Depth first. Each drive is taken off as it is tried, so a prop with none left leads to no cycle.
  for (const start of drives.keys()) {
    const path: Drive[] = [];
    const depths = new Map([[start, 0]]);
    while (depths.size) {
      const last = path.at(-1);
      const here = last ? leaderOf(last.to) : start;
      const drive = drives.get(here)?.shift();
      if (!drive) {
        depths.delete(here);
        path.pop();
        continue;
      }
      path.push(drive);
      const depth = depths.get(leaderOf(drive.to));
      if (depth !== undefined) return path.slice(depth);
      depths.set(leaderOf(drive.to), path.length);
    }
  }
  return undefined;
}
