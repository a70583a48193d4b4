// Builds the drop-in into the Python package.
//
// The renderer must be a classic script, as the scripts after it use its globals at once, and a
// classic script cannot share code with modules. So each `import()` becomes a module that is built
// by itself, and all of them take React from the page.
import { rm } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = dirname(fileURLToPath(import.meta.url));
const outDir = `${root}/../python/src/dash_weft/static`;
const GLOBALS = { react: 'React', 'react-dom': 'ReactDOM' };
const parts = new Map();

const pageReact = {
  name: 'page-react',
  enforce: 'pre',
  resolveId: (id) => (id in GLOBALS ? `\0page:${id}.cjs` : null),
  load: (id) =>
    id.startsWith('\0page:') ? `module.exports = window.${GLOBALS[id.slice(6, -4)]}` : null,
};

const separateParts = {
  name: 'separate-parts',
  async resolveDynamicImport(specifier, importer) {
    const { id } = await this.resolve(specifier, importer);
    const name = `weft-${basename(specifier, extname(specifier))}.js`;
    parts.set(name, id);
    return { id: `./${name}`, external: true };
  },
};

function bundle(entry, fileName, format) {
  return build({
    root,
    configFile: false,
    logLevel: 'warn',
    plugins: [pageReact, separateParts],
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: {
      jsx: {
        runtime: 'classic',
        pragma: 'window.React.createElement',
        pragmaFrag: 'window.React.Fragment',
      },
    },
    build: {
      outDir,
      emptyOutDir: false,
      target: 'es2022',
      sourcemap: true,
      // Terser finds a little more after Rolldown's own minifier.
      minify: !process.env.WEFT_READABLE && 'terser',
      terserOptions: { ecma: 2020, compress: { passes: 3 } },
      lib: { entry, formats: [format], name: 'weft', fileName: () => fileName },
      rolldownOptions: {
        checks: { pluginTimings: false },
        output: { minify: !process.env.WEFT_READABLE },
      },
    },
  });
}

await rm(outDir, { recursive: true, force: true });
// Dash checks that the page has a script with `dash_renderer` in its URL.
await bundle(`${root}/src/index.ts`, 'weft_dash_renderer.js', 'iife');
for (const [name, entry] of parts) await bundle(entry, name, 'es');
