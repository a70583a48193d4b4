import type { Problem } from '../store/problems';
import type { IdIndex } from './id-index';
import type { LayoutNode } from './node';

/** Finds duplicate ids. An id may be in two places for a moment as it moves, so ask when all is quiet. */
export class DuplicateIds {
  readonly #reported = new Set<string>();

  unreported({ hidden, byKey }: IdIndex): Problem[] {
    return [...hidden].flatMap(([key, others]) => {
      if (this.#reported.has(key)) return [];
      // Libraries mount one component in several places on purpose.
      const holders = [...others, byKey.get(key) as LayoutNode].filter((node) => !node.isMounted);
      if (holders.length < 2) return [];
      this.#reported.add(key);
      const types = holders.map((node) => node.component.type).join(', ');
      const message = `Duplicate id "${key}": ${holders.length} components have it (${types}).`;
      const summary = 'Callbacks reach only the one that came last. Give each an id of its own.';
      return { side: 'frontEnd', message, summary, level: 'tolerated' };
    });
  }
}
