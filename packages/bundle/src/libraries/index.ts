// `fast`'s "libraries": a component library loads when it is first needed, or when the page is idle.
// The server lets a library wait only on a page that has no script but those of known libraries.
import { type Component, problemFrom, type Transport, type Updates } from '@dash-weft/core';
import type { App } from '@dash-weft/view';
import { LIBRARIES, page } from './handover';
import { Library } from './library';
import { namespacesIn } from './needs';

/** The page must have been quiet for this long, as charts and lazy components load after callbacks end. */
const QUIET_MS = 1000;

const templates = document.querySelectorAll<HTMLTemplateElement>('template[data-weft-library]');
const libraries = [...templates].map((template) => new Library(template));
const waiting = () => libraries.filter((library) => !library.isLoaded);
const load = (some: Library[]) =>
  some.length ? Promise.all(some.map((library) => library.load())) : undefined;

function loadFor(value: unknown): Promise<unknown> | undefined {
  if (!waiting().length) return undefined;
  const used = namespacesIn(value);
  return load(waiting().filter(({ namespace }) => used.has(namespace)));
}

/** A result is written only when its libraries are there, so its components enter as they always do. */
function withLibraries(inner: Transport): Transport {
  const whenLoaded = (updates: Updates) =>
    (waiting().length ? loadFor([...updates.values()])?.then(() => updates) : undefined) ?? updates;
  return {
    usesSlot: (callback) => inner.usesSlot(callback),
    test: (call) => inner.test?.(call),
    run(call) {
      const result = inner.run(call);
      return result instanceof Promise ? result.then(whenLoaded) : whenLoaded(result);
    },
  };
}

/** A component that came another way, and whose library could not be run at once, is drawn late. */
function drawLate({ engine, options }: App): void {
  const { resolve } = options;
  const Nothing = () => null;
  const awaited = new Set<Library>();
  const redraw = ({ namespace }: Library) => {
    engine.tree.root.walk((node) => {
      if (node.component.namespace !== namespace) return;
      node.redraw('parent');
      engine.notifier.mark(node);
    });
    engine.wake();
  };
  options.resolve = (component: Component) => {
    const type = resolve(component);
    const library = !type && waiting().find((one) => one.namespace === component.namespace);
    if (!library) return type;
    if (!awaited.has(library)) {
      awaited.add(library);
      const name = `The library ${component.namespace}`;
      library
        .load()
        .then(() => redraw(library))
        .catch((error) => engine.report(problemFrom('frontEnd', name, error)))
        .finally(() => awaited.delete(library));
    }
    return Nothing;
  };
}

async function loadWhenIdle(app: App): Promise<void> {
  const isBusy = () =>
    app.phase.name === 'loading' ||
    app.engine.busy ||
    document.querySelector('.dash-graph--pending');
  let lastBusy = performance.now();
  const unsubscribe = app.subscribe(() => {
    if (app.engine.busy) lastBusy = performance.now();
  });
  const start = lastBusy;
  // An app with a quick Interval is never quiet for long.
  const isQuiet = (now: number) => now - lastBusy > QUIET_MS || now - start > 5 * QUIET_MS;
  for (const library of libraries) {
    while (isBusy() || !isQuiet(performance.now())) {
      if (isBusy()) lastBusy = performance.now();
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    await new Promise((resolve) => (window.requestIdleCallback ?? setTimeout)(resolve));
    // A failure is reported when the library is needed.
    await library.load().catch(() => {});
  }
  unsubscribe();
}

page[LIBRARIES] = {
  loadFor,
  serve(app) {
    app.engine.transport = withLibraries(app.engine.transport);
    drawLate(app);
    void loadWhenIdle(app);
  },
};
