import { describeCallback } from '../graph/callback';
import { BUS } from '../graph/control';
import type { Graph } from '../graph/graph';
import { parseTarget } from '../graph/parse';
import type { DictId } from '../layout/component';
import type { Problem } from '../store/problems';
import type { Update } from '../store/writer';
import type { Updates } from '../transport/transport';
import { branchChain, type Chain } from './chain';
import type { Request } from './request';

export interface SideHost {
  readonly graph: Graph;
  /** Whether a side update to an absent id passes in silence. */
  readonly lenient: boolean;
  write(updates: Update[], source: 'side'): void;
  report(problem: Problem): void;
}

/** Writes what a call sets beside its Outputs. `heard` holds the ids of the events that it has sent. */
export function writeSideUpdates(
  host: SideHost,
  request: Request,
  chain: Chain,
  updates: Updates,
  heard: Set<string>,
): void {
  const { instance, triggers } = request;
  const trigger = triggers.find(({ node }) => typeof node.id === 'object')?.node.id as DictId;
  const binding = instance.binding ?? trigger;
  // A side update may run again a callback that is among its causes.
  const by = branchChain(chain);
  const writes: Update[] = [];
  for (const [key, props] of updates) {
    if (key === BUS) {
      // A background job sends its events again at its end, as a poll may lose one.
      const news = Object.entries(props).filter(([id]) => !heard.has(id));
      for (const [id] of news) heard.add(id);
      writes.push({ target: BUS, props: Object.fromEntries(news), by });
      continue;
    }
    const target = parseTarget(key);
    const nodes = host.graph.matcher.nodes(target, binding);
    for (const node of nodes) writes.push({ target: node, props, by });
    if (nodes.length || target.pattern) continue;
    // An earlier update of this reply may be about to deliver it.
    const missing = () => {
      if (host.lenient) return;
      host.report({
        side: 'backEnd',
        message: 'ID running component not found in layout',
        detail:
          `The callback for ${describeCallback(instance.callback)} sets "${key}" through ` +
          '`running`, `progress` or `set_props`, but no component has that id.\n' +
          'If that is expected, pass `suppress_callback_exceptions=True` to Dash.',
      });
    };
    writes.push({ target: target.key, props, by, missing });
  }
  host.write(writes, 'side');
}
