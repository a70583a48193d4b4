import type { Engine, LayoutNode } from '@dash-weft/core';
import { hasBranches } from '@dash-weft/core/components';
import type { Subject, UrlState } from '@dash-weft/url-state';

/** What plotly.js keeps on a chart's element. It writes the person's moves into these. */
interface Plot extends Element {
  data?: { type?: string; level?: unknown }[];
  layout?: Record<'sliders' | 'updatemenus', { active?: number }[] | undefined>;
  once?(event: string, listener: () => void): void;
}

const levelsOf = ({ data = [] }: Plot) =>
  data.filter(hasBranches).map(({ level }) => String(level ?? ''));

/**
 * A figure's own sliders and menus, and the branch that is open in a sunburst or a treemap.
 * dcc.Graph reports none of them. A branch is written to the chart's `branch`, where that is
 * tracked. For the rest, each chart is compared with how the person found it.
 */
export class ChartControls {
  readonly #found = new Map<Plot, { data: Plot['data']; state: string }>();

  constructor(
    private readonly engine: Engine,
    private readonly fields: UrlState['fields'],
  ) {
    const options = { signal: engine.signal, capture: true, passive: true };
    document.addEventListener('pointerdown', (event) => this.#note(event), options);
    document.addEventListener('click', (event) => this.#report(event), options);
  }

  /** The charts that the person has changed in a way that no link holds. */
  changed(): Subject[] {
    return [...this.#found].flatMap(([plot, { data, state }]) => {
      if (!plot.isConnected || plot.data !== data) return [];
      if (state === this.#stateOf(plot) || plot.checkVisibility?.() === false) return [];
      const node = this.#nodeOf(plot);
      // With an id that is not in this layout, it is another app's.
      return keyOf(plot) && !node ? [] : { id: node?.id, type: 'Graph', prop: 'figure' };
    });
  }

  #note(event: Event): void {
    const plot = plotOf(event);
    this.#dropRedrawn();
    if (plot && !this.#found.has(plot))
      this.#found.set(plot, { data: plot.data, state: this.#stateOf(plot) });
  }

  #report(event: Event): void {
    const plot = plotOf(event);
    const node = plot && this.#holderOf(plot);
    if (!node) return;
    const [before] = levelsOf(plot);
    // plotly.js sets the level as its transition begins, which waits for any that is under way.
    plot.once?.('plotly_transitioning', () => {
      const [level] = levelsOf(plot);
      if (level !== before) this.engine.setProps(node, { branch: level || null });
    });
  }

  #stateOf(plot: Plot): string {
    const controls = [...(plot.layout?.sliders ?? []), ...(plot.layout?.updatemenus ?? [])];
    const levels = this.#holderOf(plot) ? [] : levelsOf(plot);
    return JSON.stringify([levels, controls.map(({ active }) => active ?? 0)]);
  }

  #nodeOf(plot: Plot): LayoutNode | undefined {
    return this.engine.tree.ids.byKey.get(keyOf(plot));
  }

  /** The chart's node, if links hold its branch. */
  #holderOf(plot: Plot): LayoutNode | undefined {
    const node = levelsOf(plot).length === 1 ? this.#nodeOf(plot) : undefined;
    return node && this.fields.tracks(node, 'branch') ? node : undefined;
  }

  #dropRedrawn(): void {
    for (const [plot, { data }] of this.#found)
      if (!plot.isConnected || plot.data !== data) this.#found.delete(plot);
  }
}

const keyOf = (plot: Plot) => plot.closest('.dash-graph')?.id ?? '';

function plotOf(event: Event): Plot | null {
  const [target] = event.composedPath();
  return target instanceof Element ? target.closest('.js-plotly-plot') : null;
}
