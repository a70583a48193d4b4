import { Draft, isRecord, type LayoutNode, type Props, readPath, readStep } from '@dash-weft/core';
import { viewOf } from '../libraries/chart';
import { listOf } from '../libraries/part';

export function isGraph({ component }: LayoutNode): boolean {
  return component.type === 'Graph' && component.namespace === 'dash_core_components';
}

export function hasBranches({ type }: { type?: unknown }): boolean {
  return type === 'sunburst' || type === 'treemap' || type === 'icicle';
}

const UIREVISION = ['layout', 'uirevision'];
const isAxis = (part: string) => /^[xy]axis/.test(part);
const areaOf = (key: string) => key.split('.')[0] as string;
const areasOf = (view: Props) => new Set(Object.keys(view).map(areaOf));

/** Adds to `view` what makes a figure look where `relayoutData` says. */
function lookingAt(relayoutData: unknown, view: Props): Props {
  for (const [key, value] of Object.entries(viewOf(relayoutData) ?? {})) {
    view[key] = value;
    if (isAxis(key)) view[`${areaOf(key)}.autorange`] = false;
  }
  return view;
}

/** The points of one trace in `selectedData`. A bar of a histogram stands for many. */
function pointsOf(selectedData: unknown, trace: number): unknown[] {
  return listOf(readStep(selectedData, 'points'))
    .filter((point) => readStep(point, 'curveNumber') === trace)
    .flatMap((point) => point.pointNumbers ?? point.pointIndex ?? point.pointNumber);
}

interface Restored {
  view: Props;
  /** Once the person has zoomed by hand, the view lasts as theirs would: while this `uirevision` does. */
  byHand?: { uirevision: unknown };
  /** How often each area of the layout, such as `xaxis`, has been restored. */
  revisions: Map<string, number>;
  /** Until the person selects by hand. Null takes a selection away. */
  selected?: unknown;
  /** The level of a trace with branches. The empty one is its root. */
  level?: string;
  figure?: unknown;
  shown?: unknown;
}

/** dcc.Graph reports its zoom and selection but does not take them back, so they go into its figure. */
export class Charts {
  readonly #restored = new WeakMap<LayoutNode, Restored>();

  /** These props are about to be restored. Axes that are no longer zoomed go back to their data. */
  restore(node: LayoutNode, props: Props): void {
    const chart: Restored = { view: {}, revisions: new Map(), ...this.#restored.get(node) };
    if (!['selectedData', 'relayoutData', 'branch'].some((prop) => prop in props)) return;
    if ('selectedData' in props) chart.selected = props.selectedData ?? null;
    if ('branch' in props) chart.level = String(props.branch ?? '');
    if ('relayoutData' in props) {
      const { revisions } = chart;
      const view: Props = {};
      const zoomed = { ...viewOf(node.props.relayoutData), ...viewOf(props.relayoutData) };
      for (const area of areasOf(zoomed)) {
        revisions.set(area, (revisions.get(area) ?? 0) + 1);
        if (isAxis(area)) view[`${area}.autorange`] = true;
      }
      chart.view = lookingAt(props.relayoutData, view);
      chart.byHand = undefined;
    }
    this.#restored.set(node, { ...chart, figure: undefined });
  }

  /** The person has zoomed or selected in a chart that may have been restored. */
  follow(node: LayoutNode, props: Props): void {
    const chart = this.#restored.get(node);
    if (!chart) return;
    if ('selectedData' in props) chart.selected = undefined;
    if ('branch' in props) chart.level = String(props.branch ?? '');
    const { relayoutData } = props;
    if (!isRecord(relayoutData) || relayoutData.autosize) return;
    const changed = areasOf(relayoutData);
    const others = Object.entries(chart.view).filter(([key]) => !changed.has(areaOf(key)));
    chart.view = lookingAt(relayoutData, Object.fromEntries(others));
    chart.byHand = { uirevision: readPath(node.props.figure, UIREVISION) };
  }

  /** Gives the props to write for a callback's new figure, which opens at its root as on stock. */
  redraw(node: LayoutNode, props: Props): Props {
    const kept = readPath(props.figure, UIREVISION);
    if (kept && kept === readPath(node.props.figure, UIREVISION)) return props;
    const chart = this.#restored.get(node);
    if (chart) chart.level = undefined;
    return node.props.branch ? { ...props, branch: null } : props;
  }

  present(node: LayoutNode, props: Props): Props {
    const chart = this.#restored.get(node);
    const { figure } = props;
    if (!chart || !isRecord(figure)) return props;
    if (chart.figure !== figure) {
      const uirevision = readPath(figure, UIREVISION);
      if (chart.byHand && (!uirevision || uirevision !== chart.byHand.uirevision)) chart.view = {};
      const draft = new Draft(figure);
      for (const [key, value] of Object.entries(chart.view)) {
        const steps = (key.match(/\w+/g) ?? []).map((step) =>
          /^\d$/.test(step) ? Number(step) : step,
        );
        draft.set(['layout', ...steps], structuredClone(value));
      }
      // While `uirevision` stays the same, Plotly holds on to the last zoom that was made by hand.
      for (const [area, count] of chart.revisions) {
        const path = ['layout', area, 'uirevision'];
        const own = readPath(figure, path) ?? uirevision;
        if (own) draft.set(path, `${own} ${count}`);
      }
      const { selected, level } = chart;
      const tree = listOf(figure.data).findIndex(hasBranches);
      if (level !== undefined && tree >= 0) draft.set(['data', tree, 'level'], level);
      // A callback that marks points itself has the last word on a figure that it sends.
      const isNew = chart.figure !== undefined;
      listOf(selected === undefined ? [] : figure.data).forEach((trace, i) => {
        if (isNew && trace.selectedpoints) return;
        const isEmpty = !listOf(readStep(selected, 'points')).length;
        draft.set(['data', i, 'selectedpoints'], isEmpty ? null : pointsOf(selected, i));
      });
      if (selected === null && !isNew) draft.set(['layout', 'selections'], []);
      chart.figure = figure;
      chart.shown = draft.value;
    }
    return { ...props, figure: chart.shown };
  }
}
