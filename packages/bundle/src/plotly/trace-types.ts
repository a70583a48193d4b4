// Which trace types a call of plotly.js can come to draw. dash_weft/_plotly/traces.py reads figures alike.

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;
const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function* inFigure(figure: unknown): Iterable<string> {
  if (!isObject(figure)) return;
  for (const trace of itemsOf(figure.data)) if (isObject(trace)) yield String(trace.type);
  for (const frame of itemsOf(figure.frames)) yield* inFigure(frame);
  for (const [key, value] of Object.entries(figure.layout ?? {})) {
    if (key === 'template') yield* inFigure({ layout: value?.layout });
    // A button can restyle a trace to any type, and has many ways to say so.
    else if (/^(updatemenu|slider)/.test(key)) yield* wordsIn(value);
    // Such a scene is drawn even with no trace in it.
    else if (/^scene\d*$/.test(key) && value?.annotations?.length) yield 'scatter3d';
  }
}

function wordsIn(value: unknown): Set<string> {
  const words = new Set<string>();
  // A script may pass a value that holds itself.
  const objects = new Set<object>([[value]]);
  for (const object of objects) {
    for (const inner of ArrayBuffer.isView(object) ? [] : Object.values(object)) {
      if (typeof inner === 'string') words.add(inner);
      else if (isObject(inner)) objects.add(inner);
    }
  }
  return words;
}

const ofPlot = ([, data, layout]: unknown[]) =>
  inFigure(Array.isArray(data) ? { data, layout } : data);
const ofFrames = ([, frames]: unknown[]) => inFigure({ frames: [frames].flat() });
const ofImage = ([figure]: unknown[]) => inFigure(figure);
const ofChanges = ([, ...changes]: unknown[]) => wordsIn(changes);
const none = () => [];

/** Each function of plotly.js that changes or draws a chart, and gives a promise. */
export const CALLS: Record<string, (args: unknown[]) => Iterable<string>> = {
  newPlot: ofPlot,
  react: ofPlot,
  addFrames: ofFrames,
  animate: ofFrames,
  toImage: ofImage,
  downloadImage: ofImage,
  addTraces: ofChanges,
  relayout: ofChanges,
  restyle: ofChanges,
  update: ofChanges,
  deleteFrames: none,
  deleteTraces: none,
  extendTraces: none,
  moveTraces: none,
  prependTraces: none,
  redraw: none,
};

/** The result may hold words that are no trace type. */
export function traceTypes(call: string, args: unknown[]): Set<string> {
  const words = [...(CALLS[call]?.(args) ?? [])];
  // plotly.js still takes these old names.
  return new Set(words.map((word) => (/^histogram[xy]$/.test(word) ? 'histogram' : word)));
}
