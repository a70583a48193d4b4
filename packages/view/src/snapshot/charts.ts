import { plotlySources } from './plotly-sources';

const DEFAULT_LOCALE = 'en-US';

export interface Chart {
  index: number;
  /** `[data, layout, config]`, as it stands now. */
  json: string;
  locale?: string;
}

interface PlotElement extends HTMLElement {
  data?: unknown;
  layout?: object;
  _context?: { locale?: string; [name: string]: unknown };
}

/** plotly.js keeps the figure on its element, with the zoom and the hidden traces written in. */
export function chartOf(element: Element, index: number): Chart | undefined {
  const { data, layout, _context: context, classList, offsetHeight } = element as PlotElement;
  if (!classList.contains('js-plotly-plot') || !data) return undefined;
  const { displayModeBar, staticPlot, scrollZoom, locale, locales } = context ?? {};
  const kept = { displayModeBar, staticPlot, scrollZoom, locale, locales };
  const config = { ...kept, responsive: true, displaylogo: false };
  const figure = [data, { ...layout, height: offsetHeight || undefined }, config];
  const json = JSON.stringify(figure, (name, value) => {
    if (name === '_inputArray') return undefined;
    return ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value;
  });
  return { index, json, locale };
}

/** plotly.js, the outlines that maps have loaded, and the code that draws each chart. */
export async function chartScripts(charts: readonly Chart[]): Promise<string[]> {
  if (!charts.length) return [];
  const sources = await plotlySources(charts.some(({ locale }) => locale !== DEFAULT_LOCALE));
  const outlines = JSON.stringify(
    (window as { PlotlyGeoAssets?: unknown }).PlotlyGeoAssets ?? { topojson: {} },
  );
  const draws = charts.map(({ index, json }) => {
    return `Plotly.newPlot(document.querySelector('[data-weft-chart="${index}"]'),...${asCode(json)});`;
  });
  // Within a script, only these two sequences mean anything to the HTML parser.
  const library = sources.map((source) => source.replace(/<(?=\/script|!--)/gi, '\\x3C'));
  return [`window.PlotlyGeoAssets=${asCode(outlines)};`, ...library, draws.join('\n')];
}

function asCode(json: string): string {
  return `JSON.parse(${JSON.stringify(json).replaceAll('<', '\\u003C')})`;
}
