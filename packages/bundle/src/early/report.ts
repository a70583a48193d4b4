// Tells the server what the first view has needed, so that it can name it to later visitors.
// dash_weft/_delivery/learned.py says why only a visit that anyone could make may do so.
import type { App } from '@dash-weft/view';
import type { PlotlyParts } from '../plotly/parts';
import type { Needs, Plan } from './plan';

const POLL_MS = 100;
/** The view is complete once nothing has happened in this many polls. */
const QUIET_POLLS = 4;
/** An app with a quick Interval is never quiet. */
const MOST_POLLS = 100;
const ACTS = ['pointerdown', 'keydown', 'click', 'input', 'drop', 'popstate', 'hashchange'];

/** Starts to watch now. The function that it gives reports, once the first view is complete. */
export function watchNeeds(
  base: string,
  { route, known }: NonNullable<Plan['report']>,
  plotly: PlotlyParts | undefined,
): ((app: App) => Promise<void>) | undefined {
  if (!isBlankVisit()) return undefined;
  const done = new AbortController();
  for (const name of ACTS)
    addEventListener(name, () => done.abort(), { capture: true, signal: done.signal });
  const scripts = watchScripts(`${base}_dash-component-suites/`, done.signal);

  return async (app) => {
    for (let polls = 0, quiet = 0; quiet < QUIET_POLLS && polls < MOST_POLLS; polls++) {
      const count = scripts.size;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      quiet = isBusy(app) || scripts.size > count ? 0 : quiet + 1;
    }
    const isOwnView = done.signal.aborted;
    done.abort();
    if (isOwnView || app.phase.name !== 'ready') return;
    const needs = needsOf(app, [...scripts], plotly);
    if (JSON.stringify(needs) === JSON.stringify(known)) return;
    const headers = { 'X-Weft-Needs': asAscii(JSON.stringify({ route, ...needs })) };
    await fetch(`${base}_weft/needs`, { method: 'POST', headers }).catch(() => {});
  };
}

function isBlankVisit(): boolean {
  try {
    return !(location.search || location.hash || localStorage.length || sessionStorage.length);
  } catch {
    return false;
  }
}

const isBusy = ({ phase, engine }: App) =>
  phase.name === 'loading' || engine.busy || document.querySelector('.dash-graph--pending');

/** The paths below `folder` of the scripts that other scripts add. */
function watchScripts(folder: string, signal: AbortSignal): Set<string> {
  const paths = new Set<string>();
  const observer = new MutationObserver((changes) => {
    for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
      if (node instanceof HTMLScriptElement && node.src.startsWith(folder))
        paths.add(node.src.slice(folder.length));
    }
  });
  observer.observe(document.head, { childList: true });
  signal.addEventListener('abort', () => observer.disconnect());
  return paths;
}

function needsOf({ engine }: App, scripts: string[], plotly: PlotlyParts | undefined): Needs {
  const libraries = new Set<string>();
  engine.tree.root.walk(({ component }) => void libraries.add(component.namespace));
  const late = [...document.querySelectorAll<HTMLTemplateElement>('template[data-weft-library]')]
    .flatMap(({ content }) => [...content.querySelectorAll('script')])
    .map((script) => script.getAttribute('src'));
  const isChunk = (path: string) =>
    !path.startsWith('dash_weft/plotly/') && !late.some((src) => src?.endsWith(path));
  const hasChart = document.querySelector('.dash-graph');
  return {
    libraries: [...libraries].filter(Boolean).sort(),
    chunks: scripts.filter(isChunk).sort(),
    traces: hasChart ? [...new Set(['scatter', ...(plotly?.used ?? [])])].sort() : [],
  };
}

const asAscii = (json: string) =>
  json.replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
