// Builds dist/runtime.js: the view as one classic script, for a window that has its own React.
// `@dash-weft/react` carries its text for `isolate`, and the plugin serves it to `<weft-app>`.
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = dirname(fileURLToPath(import.meta.url));
/** @type {Record<string, string>} */
const GLOBALS = { react: 'React', 'react-dom': 'ReactDOM' };

/**
 * Takes React from the window that the script runs in.
 * @type {import('vite').Plugin}
 */
export const windowReact = {
  name: 'window-react',
  enforce: 'pre',
  resolveId: (id) => (id in GLOBALS ? `\0window:${id}.cjs` : null),
  load: (id) =>
    id.startsWith('\0window:') ? `module.exports = window.${GLOBALS[id.slice(8, -4)]}` : null,
};

/**
 * The text of one script that holds all that `entry` imports, late or not.
 * @param {string} entry
 */
export async function buildScript(entry) {
  const pragma = { pragma: 'window.React.createElement', pragmaFrag: 'window.React.Fragment' };
  const results = await build({
    root,
    configFile: false,
    logLevel: 'warn',
    plugins: [windowReact],
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { runtime: 'classic', ...pragma } },
    build: {
      write: false,
      target: 'es2022',
      minify: !process.env.WEFT_READABLE,
      lib: { entry, formats: ['iife'], name: 'weft' },
      rolldownOptions: { checks: { pluginTimings: false }, output: { strict: true } },
    },
  });
  const [result] = [results].flat();
  if (!result || !('output' in result)) throw new Error(`${entry} gave no script.`);
  // A host's page may be in any encoding.
  const escaped = (/** @type {string} */ unit) =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return result.output[0].code.replace(/[\u0080-\uffff]/g, escaped);
}

export async function buildRuntime() {
  const code = await buildScript(`${root}/src/embed/runtime.ts`);
  await mkdir(`${root}/dist`, { recursive: true });
  // Two packages build this, perhaps at once, and neither may read half a file.
  const draft = `${root}/dist/runtime.${process.pid}.tmp`;
  await writeFile(draft, code);
  await rename(draft, `${root}/dist/runtime.js`);
  return code;
}
