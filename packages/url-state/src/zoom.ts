import { Draft, isRecord, type LayoutNode, type Props, readPath } from '@dash-weft/core';

/** The keys of `relayoutData` that say where a chart looks. A link sets nothing else of a figure. */
const VIEW =
  /^([xy]axis\d*\.(range(\[[01]\])?|autorange)|scene\d*\.camera|(map|mapbox)\d*\.(center|zoom|bearing|pitch)|geo\d*\.(center\.(lon|lat)|projection\.(scale|rotation\.(lon|lat)))|polar\d*\.(radialaxis\.range|angularaxis\.rotation))$/;

/** The part of `relayoutData` that is worth a place in a link. */
export function viewOf(relayoutData: unknown): Props | undefined {
  const entries = Object.entries(isRecord(relayoutData) ? relayoutData : {});
  const view = entries.filter(([key]) => VIEW.test(key) && !key.endsWith('autorange'));
  return view.length ? Object.fromEntries(view) : undefined;
}

export function isGraph({ component }: LayoutNode): boolean {
  return component.type === 'Graph' && component.namespace === 'dash_core_components';
}

const UIREVISION = ['layout', 'uirevision'];
const isAxis = (part: string) => /^[xy]axis/.test(part);
const partOf = (key: string) => key.split('.')[0] as string;
const partsOf = (view: Props) => new Set(Object.keys(view).map(partOf));

/** Adds to `view` what makes a figure look where `relayoutData` says. */
function lookingAt(relayoutData: unknown, view: Props): Props {
  for (const [key, value] of Object.entries(viewOf(relayoutData) ?? {})) {
    view[key] = value;
    if (isAxis(key)) view[`${partOf(key)}.autorange`] = false;
  }
  return view;
}

interface Zoom {
  view: Props;
  /** Once the person has zoomed by hand, the view lasts as theirs would: while this `uirevision` does. */
  byHand?: { uirevision: unknown };
  /** How often each part of the layout, such as `xaxis`, has been restored. */
  revisions: Map<string, number>;
  figure?: unknown;
  shown?: unknown;
}

/** dcc.Graph reports its zoom but does not take it back, so a restored one goes into its figure. */
export class Zooms {
  readonly #restored = new WeakMap<LayoutNode, Zoom>();

  /** Axes that `before` had zoomed and `after` has not go back to fitting their data. */
  restore(node: LayoutNode, before: unknown, after: unknown): void {
    const view: Props = {};
    const revisions = this.#restored.get(node)?.revisions ?? new Map<string, number>();
    for (const part of partsOf({ ...viewOf(before), ...viewOf(after) })) {
      revisions.set(part, (revisions.get(part) ?? 0) + 1);
      if (isAxis(part)) view[`${part}.autorange`] = true;
    }
    this.#restored.set(node, { view: lookingAt(after, view), revisions });
  }

  /** The person has zoomed a chart that may have been restored. */
  follow(node: LayoutNode, relayoutData: unknown): void {
    const zoom = this.#restored.get(node);
    if (!zoom || !isRecord(relayoutData)) return;
    const changed = partsOf(relayoutData);
    const others = Object.entries(zoom.view).filter(([key]) => !changed.has(partOf(key)));
    zoom.view = lookingAt(relayoutData, Object.fromEntries(others));
    zoom.byHand = { uirevision: readPath(node.props.figure, UIREVISION) };
  }

  present(node: LayoutNode, props: Props): Props {
    const zoom = this.#restored.get(node);
    const { figure } = props;
    if (!zoom || !isRecord(figure)) return props;
    if (zoom.figure !== figure) {
      const uirevision = readPath(figure, UIREVISION);
      if (zoom.byHand && (!uirevision || uirevision !== zoom.byHand.uirevision)) zoom.view = {};
      const draft = new Draft(figure);
      for (const [key, value] of Object.entries(zoom.view)) {
        const steps = (key.match(/\w+/g) ?? []).map((step) =>
          /^\d$/.test(step) ? Number(step) : step,
        );
        draft.set(['layout', ...steps], structuredClone(value));
      }
      // While `uirevision` stays the same, Plotly holds on to the last zoom that was made by hand.
      for (const [part, count] of zoom.revisions) {
        const path = ['layout', part, 'uirevision'];
        const own = readPath(figure, path) ?? uirevision;
        if (own) draft.set(path, `${own} ${count}`);
      }
      zoom.figure = figure;
      zoom.shown = draft.value;
    }
    return { ...props, figure: zoom.shown };
  }
}
