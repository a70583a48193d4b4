// Builds the drop-in into the Python package.
//
// The renderer must be a classic script, as the scripts after it use its globals at once, and
// classic scripts cannot share modules. So each part has its own copy of what it imports, except
// for React, which it takes from the page, and Ramda's `equals`, which it takes from the entry.
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { windowReact } from '../view/build.mjs';
import { hash, partName, separateParts } from './parts.mjs';

const root = dirname(fileURLToPath(import.meta.url));
const outDir = `${root}/../python/src/dash_weft/static`;
/** Dash checks that the page has a script with `dash_renderer` in its URL. */
const ENTRIES = {
  weft_dash_renderer: 'src/index.ts',
  weft_early: 'src/early/index.ts',
  weft_export: 'src/export/index.ts',
  weft_export_files: 'src/export/files.ts',
  weft_libraries: 'src/libraries/index.ts',
};
/** Stands for the hash until the parts are built. It has its length, to keep the source maps. */
const UNKNOWN_HASH = '@@hash@@';
/** Chromium then compiles a script on another thread while it arrives, and not as the page starts. */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

/**
 * @param {string} name
 * @param {string} entry
 * @param {import('vite').Plugin} plugin
 */
async function bundle(name, entry, plugin) {
  const results = await build({
    root,
    configFile: false,
    logLevel: 'warn',
    plugins: [windowReact, plugin],
    define: { 'process.env.NODE_ENV': '"production"', PARTS_HASH: `"${UNKNOWN_HASH}"` },
    oxc: {
      jsx: {
        runtime: 'classic',
        pragma: 'window.React.createElement',
        pragmaFrag: 'window.React.Fragment',
      },
    },
    build: {
      outDir,
      write: false,
      target: 'es2022',
      sourcemap: 'hidden',
      // Terser finds a little more after Rolldown's own minifier.
      minify: !process.env.WEFT_READABLE && 'terser',
      terserOptions: { ecma: 2020, compress: { passes: 2 }, format: { ascii_only: true } },
      lib: { entry, formats: ['iife'], name: 'weft', fileName: () => `${name}.js` },
      rolldownOptions: {
        checks: { pluginTimings: false },
        output: { strict: true, minify: !process.env.WEFT_READABLE },
      },
    },
  });
  const [result] = [results].flat();
  if (!result || !('output' in result)) throw new Error(`${entry} gave no script.`);
  const [{ code, map }] = result.output;
  return { name, code, map: String(map) };
}

/**
 * @param {string} file
 * @param {string} code
 * @param {string} map
 */
async function write(file, code, map) {
  const lines = [COMPILE_HINT, code, `//# sourceMappingURL=${file}.map`];
  await writeFile(`${outDir}/${file}`, `${lines.join('\n')}\n`);
  // Each `;` starts the next line.
  const { mappings, ...rest } = JSON.parse(map);
  await writeFile(`${outDir}/${file}.map`, JSON.stringify({ ...rest, mappings: `;${mappings}` }));
}

/** @type {Map<string, string>} */
const found = new Map();
const entries = [];
for (const [name, file] of Object.entries(ENTRIES)) {
  entries.push(await bundle(name, `${root}/${file}`, separateParts(root, found)));
}
// It is named like a part, so that tabs of two versions never share one.
const worker = `${root}/src/stream-worker.ts`;
const parts = [await bundle(partName(root, worker), worker, separateParts(root, found))];
// The map grows as parts are found within parts.
for (const [name, file] of found) {
  parts.push(await bundle(name, file, separateParts(root, found, file)));
}
const contents = parts.map(({ name, code }) => name + code).sort();
const partsHash = hash(contents.join(), UNKNOWN_HASH.length);

await rm(outDir, { recursive: true, force: true });
await mkdir(outDir);
for (const { name, code, map } of parts) await write(`${name}${partsHash}.js`, code, map);
for (const { name, code, map } of entries) {
  await write(`${name}.js`, code.replaceAll(UNKNOWN_HASH, partsHash), map);
}
await import('./build-embed.mjs');
