import type { Engine } from '@dash-weft/core';
import type { Subject } from '../record/basis';

/** What plotly.js keeps on a chart's element. It writes the person's moves into these. */
interface Plot extends Element {
  data?: { level?: unknown }[];
  layout?: Record<'sliders' | 'updatemenus', { active?: number }[] | undefined>;
}

function stateOf({ data = [], layout }: Plot): string {
  const controls = [...(layout?.sliders ?? []), ...(layout?.updatemenus ?? [])];
  return JSON.stringify([
    data.map(({ level }) => level || ''),
    controls.map(({ active }) => active ?? 0),
  ]);
}

/**
 * A figure's own sliders and menus, and the branch that is open in a sunburst or a treemap.
 * dcc.Graph reports none of them, so each chart is compared with how the person found it.
 */
export class ChartControls {
  readonly #found = new Map<Plot, { data: Plot['data']; state: string }>();

  constructor(private readonly engine: Engine) {
    const options = { signal: engine.signal, capture: true, passive: true };
    globalThis.document?.addEventListener('pointerdown', (event) => this.#note(event), options);
  }

  /** The charts that the person has changed in such a way. */
  changed(): Subject[] {
    this.#dropRedrawn();
    return [...this.#found].flatMap(([plot, { state }]) => {
      if (state === stateOf(plot) || plot.checkVisibility?.() === false) return [];
      const key = plot.closest('.dash-graph')?.id;
      const node = key ? this.engine.tree.ids.byKey.get(key) : undefined;
      // With an id that is not in this layout, it is another app's.
      return key && !node ? [] : { id: node?.id, type: 'Graph', prop: 'figure' };
    });
  }

  #note(event: Event): void {
    const [target] = event.composedPath();
    const plot: Plot | null = target instanceof Element ? target.closest('.js-plotly-plot') : null;
    this.#dropRedrawn();
    if (plot && !this.#found.has(plot))
      this.#found.set(plot, { data: plot.data, state: stateOf(plot) });
  }

  #dropRedrawn(): void {
    for (const [plot, { data }] of this.#found)
      if (!plot.isConnected || plot.data !== data) this.#found.delete(plot);
  }
}
