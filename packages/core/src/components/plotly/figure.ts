// dcc.Graph reports its zoom and its selection, but does not take them back. So Weft keeps them in
// props of its own, and puts them into the figure that is drawn once a link has set any:
//
// - `zoom`: all that `relayoutData` has said of where the chart looks.
// - `legend`: for each trace that the person has clicked in the legend, whether it now shows.
// - `branch`: the open level of a sunburst, a treemap or an icicle.
// - `selectionEnded`: a new figure has come since `selectedData` was set.
// - `restored`: how often a link has set any of these.
import { equals } from 'ramda';
import { isRecord, type Props } from '../../layout/component';
import { Draft, readPath, readStep } from '../../layout/draft';
import { listOf } from '../domain';
import { afterRelayout, areaOf, isAxis, pathOf, zoomKeys, zoomOf } from './zoom';

const UIREVISION = ['layout', 'uirevision'];

export function hasBranches({ type }: { type?: unknown }): boolean {
  return type === 'sunburst' || type === 'treemap' || type === 'icicle';
}

/** The props by which a link sets `changes`. */
export function restore(props: Props, changes: Props): Props {
  return { ...changes, restored: Number(props.restored ?? 0) + 1 };
}

/** An axis that the new zoom does not name goes back to showing all of its data. */
export function restoreZoom(props: Props, zoom: unknown): Props {
  const axes = zoomKeys(props.zoom).filter(([key]) => isAxis(key));
  const whole = Object.fromEntries(axes.map(([key]) => [`${areaOf(key)}.autorange`, true]));
  return restore(props, { zoom: afterRelayout(whole, zoomOf(zoom)) });
}

/** Follows what the person does in a chart. */
export function afterEvent(props: Props, written: Props): Props {
  const own: Props = {};
  if (zoomKeys(written.relayoutData).length)
    own.zoom = afterRelayout(props.zoom, written.relayoutData);
  if ('selectedData' in written && props.selectionEnded) own.selectionEnded = null;
  const [changes, traces] = listOf<unknown>(written.restyleData);
  const visible = listOf<unknown>(readStep(changes, 'visible'));
  if (visible.length) {
    const legend = { ...(props.legend as Props) };
    listOf<number>(traces).forEach((trace, i) => {
      const shows = visible[i % visible.length] === true;
      // A second click puts the trace back as the figure had it.
      if (legend[trace] === !shows) delete legend[trace];
      else legend[trace] = shows;
    });
    own.legend = legend;
  }
  return own;
}

/** As on stock, a new figure ends the zoom and the selection, unless its `uirevision` is the same. */
export function afterNewFigure(props: Props, figure: unknown): Props {
  const revision = readPath(figure, UIREVISION);
  if (revision && revision === readPath(props.figure, UIREVISION)) return {};
  // A callback that has the figure as a State gives it back as the person left it.
  const zoom = zoomKeys(props.zoom).filter(([key, at]) =>
    equals(readPath(figure, pathOf(key)), at),
  );
  const legend = Object.entries(props.legend ?? {}).filter(([trace, shows]) => {
    return readPath(figure, ['data', Number(trace), 'visible']) === (shows || 'legendonly');
  });
  const own: Props = {};
  if (props.zoom) own.zoom = Object.fromEntries(zoom);
  if (props.legend) own.legend = Object.fromEntries(legend);
  if (props.selectedData) own.selectionEnded = true;
  if (props.branch) own.branch = null;
  if (props.restored) own.restored = 0;
  return own;
}

const drawn = new WeakMap<object, { restored: unknown; figure: unknown }>();

/** The same figure gives the same object, as the chart is drawn again for each new one. */
export function withRestoredView(props: Props): Props {
  const { figure, restored, zoom } = props;
  // A chart that has no figure yet can be zoomed too.
  const source = figure ?? zoom;
  if (!restored || !isRecord(source)) return props;
  if (drawn.get(source)?.restored !== restored)
    drawn.set(source, { restored, figure: figureFor(props, figure ? source : { data: [] }) });
  return { ...props, figure: drawn.get(source)?.figure };
}

function figureFor(props: Props, figure: Props): unknown {
  const { zoom, branch, selectedData, selectionEnded, legend, restored } = props;
  const draft = new Draft(figure);
  for (const [key, value] of zoomKeys(zoom)) {
    const area = ['layout', areaOf(key)];
    draft.set(pathOf(key), structuredClone(value));
    if (/axis\d*\.range/.test(key) && isAxis(key)) draft.set([...area, 'autorange'], false);
    // While `uirevision` stays the same, plotly.js keeps the last zoom that was made by hand.
    const revision = readPath(figure, [...area, 'uirevision']) ?? readPath(figure, UIREVISION);
    if (revision && key.includes('.'))
      draft.set([...area, 'uirevision'], `${revision} ${restored}`);
  }
  const traces = listOf(figure.data);
  const points = listOf(readStep(selectedData, 'points'));
  const showsSelection = selectedData !== undefined && !selectionEnded;
  traces.forEach((_, i) => {
    const shows = readStep(legend, String(i));
    if (typeof shows === 'boolean') draft.set(['data', i, 'visible'], shows || 'legendonly');
    if (!showsSelection) return;
    // A bar of a histogram stands for many points.
    const own = points
      .filter((point) => readStep(point, 'curveNumber') === i)
      .flatMap((point) => point.pointNumbers ?? point.pointIndex ?? point.pointNumber);
    draft.set(['data', i, 'selectedpoints'], points.length ? own : null);
  });
  if (selectedData === null) draft.set(['layout', 'selections'], []);
  const tree = traces.findIndex(hasBranches);
  if (branch !== undefined && tree >= 0) draft.set(['data', tree, 'level'], String(branch ?? ''));
  return draft.value;
}
