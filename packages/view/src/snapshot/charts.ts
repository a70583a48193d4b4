export interface Chart {
  index: number;
  /** `[data, layout, config]`, as it stands now. */
  json: string;
}

interface PlotElement extends HTMLElement {
  data?: unknown;
  layout?: object;
  _context?: { displayModeBar?: unknown; staticPlot?: boolean; scrollZoom?: unknown };
}

/** plotly.js keeps the figure on its element, with the zoom and the hidden traces written in. */
export function chartOf(element: Element, index: number): Chart | undefined {
  const { data, layout, _context: context, classList, offsetHeight } = element as PlotElement;
  if (!classList.contains('js-plotly-plot') || !data) return undefined;
  const { displayModeBar, staticPlot, scrollZoom } = context ?? {};
  const config = { displayModeBar, staticPlot, scrollZoom, responsive: true, displaylogo: false };
  const figure = [data, { ...layout, height: offsetHeight || undefined }, config];
  const json = JSON.stringify(figure, (name, value) => {
    if (name === '_inputArray') return undefined;
    return ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value;
  });
  return { index, json };
}

/** plotly.js, the outlines that maps have loaded, and the code that draws each chart. */
export async function chartScripts(charts: readonly Chart[]): Promise<string[]> {
  if (!charts.length) return [];
  const loaded = [...document.scripts].find((script) => /plotly[^/]*\.js(\?|$)/.test(script.src));
  const response = await fetch(loaded?.src ?? window._dashPlotlyJSURL ?? '').catch(() => undefined);
  if (!response?.ok) throw new Error('The view was not saved, as plotly.js could not be fetched.');
  const outlines = JSON.stringify(
    (window as { PlotlyGeoAssets?: unknown }).PlotlyGeoAssets ?? { topojson: {} },
  );
  const draws = charts.map(({ index, json }) => {
    return `Plotly.newPlot(document.querySelector('[data-weft-chart="${index}"]'),...${asCode(json)});`;
  });
  // Within a script, only these two sequences mean anything to the HTML parser.
  const library = (await response.text()).replace(/<(?=\/script|!--)/gi, '\\x3C');
  return [`window.PlotlyGeoAssets=${asCode(outlines)};`, library, draws.join('\n')];
}

function asCode(json: string): string {
  return `JSON.parse(${JSON.stringify(json).replaceAll('<', '\\u003C')})`;
}
