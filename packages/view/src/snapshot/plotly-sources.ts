/** Words that every build of plotly.js holds, and that code which only uses it has no need of. */
const MARKS = ['newPlot', 'js-plotly-plot', '_fullLayout', 'plotly-notifier'];
const LOCALE = /moduleType['"]?\s*:\s*['"`]locale['"`]/;
const NOT_FETCHED = 'The view was not saved, as plotly.js could not be fetched.';

const isLibrary = (source: string) => MARKS.every((mark) => source.includes(mark));

/** The code of the page's plotly.js, and of its locales, in the order in which the page ran them. */
export async function plotlySources(withLocales: boolean): Promise<string[]> {
  // With `fast`, plotly.js may have come in parts. The browser has kept those that the charts use.
  const parts: string[] | undefined = Reflect.get(window, Symbol.for('dash-weft.plotly'))?.urls;
  if (!parts) return wholeSources(withLocales);
  const sources = await Promise.all(parts.map(download));
  if (!sources.every(Boolean) || !sources.some(isLibrary)) throw new Error(NOT_FETCHED);
  return sources;
}

async function wholeSources(withLocales: boolean): Promise<string[]> {
  const scripts = [...document.scripts].filter(({ type }) => !type || /javascript/.test(type));
  // Dash's own is tried first, to spare fetching the rest. Its element may be gone, so also last.
  const url = new URL(window._dashPlotlyJSURL ?? '', document.baseURI).href;
  const dashs = scripts.find(({ src }) => src === url);
  const sources = await Promise.all((dashs && !withLocales ? [dashs] : scripts).map(sourceOf));
  // If the page has two, the later has replaced the earlier.
  const found = sources.findLast(isLibrary);
  const library = found ?? (await download(url));
  if (!isLibrary(library)) throw new Error(NOT_FETCHED);
  const isLocale = (source: string) => withLocales && !isLibrary(source) && LOCALE.test(source);
  const kept = sources.filter((source) => source === found || isLocale(source));
  return found ? kept : [...kept, library];
}

function sourceOf({ src, text }: HTMLScriptElement): Promise<string> | string {
  return src ? download(src) : text;
}

async function download(url: string): Promise<string> {
  const response = await fetch(url).catch(() => undefined);
  return response?.ok ? response.text() : '';
}
