import { Draft, isRecord, type LayoutNode, type Props } from '@dash-weft/core';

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

/** dcc.Graph reports its zoom but does not take it back, so a restored one goes into its figure. */
export class Zooms {
  private readonly restored = new WeakMap<
    LayoutNode,
    { view: Props; figure?: unknown; shown?: unknown }
  >();

  /** Axes that `before` had zoomed and `after` has not go back to fitting their data. */
  restore(node: LayoutNode, before: unknown, after: unknown): void {
    const axes = Object.keys(viewOf(before) ?? {}).flatMap((key) => /^[xy]axis\d*/.exec(key) ?? []);
    const view: Props = Object.fromEntries(axes.map((axis) => [`${axis}.autorange`, true]));
    for (const [key, value] of Object.entries(viewOf(after) ?? {})) {
      view[key] = value;
      if (/^[xy]axis/.test(key)) view[`${key.split('.')[0]}.autorange`] = false;
    }
    this.restored.set(node, { view });
  }

  release(node: LayoutNode): void {
    this.restored.delete(node);
  }

  present(node: LayoutNode, props: Props): Props {
    const zoom = this.restored.get(node);
    if (!zoom || !isRecord(props.figure)) return props;
    if (zoom.figure !== props.figure) {
      const draft = new Draft(props.figure);
      for (const [key, value] of Object.entries(zoom.view)) {
        const steps = (key.match(/\w+/g) ?? []).map((step) =>
          /^\d$/.test(step) ? Number(step) : step,
        );
        draft.set(['layout', ...steps], structuredClone(value));
      }
      zoom.figure = props.figure;
      zoom.shown = draft.value;
    }
    return { ...props, figure: zoom.shown };
  }
}
