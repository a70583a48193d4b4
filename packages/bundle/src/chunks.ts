/** What webpack gives a chunk: the folder of the library's chunks, and the file name for an id. */
interface WebpackRuntime {
  p?: string;
  u?(id: unknown): string;
}

const FINGERPRINT = /\.v[\w-]+m[\da-f]+(?=\.)/;

/**
 * Gives the chunks of component libraries, such as dcc's `async-graph.js`, the fingerprint of their
 * library's script, so that a browser keeps them. Dash's own build plugin does so only up to webpack 4.
 */
export function fingerprintChunks(): void {
  for (const name of Object.keys(window)) {
    const chunks = name.startsWith('webpackChunk') && Reflect.get(window, name);
    if (Array.isArray(chunks)) chunks.push([[Symbol()], {}, rename]);
  }
}

function rename(runtime: WebpackRuntime): void {
  const { p: folder, u: nameOf } = runtime;
  if (!nameOf || !folder?.includes('/_dash-component-suites/')) return;
  const script = [...document.scripts].find(({ src }) => src.startsWith(folder));
  const [fingerprint = ''] = FINGERPRINT.exec(script?.src.slice(folder.length) ?? '') ?? [];
  runtime.u = (id) => {
    const name = nameOf(id);
    return FINGERPRINT.test(name) ? name : name.replace(/\.[^/]*$/, `${fingerprint}$&`);
  };
}
