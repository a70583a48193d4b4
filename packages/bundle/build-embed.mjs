// Adds to the Python package the two scripts of `<weft-app>`: the element, and the view that it runs.
import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { buildRuntime, buildScript } from '../view/build.mjs';

const fromHere = (/** @type {string} */ path) => fileURLToPath(new URL(path, import.meta.url));
const outDir = fromHere('../python/src/dash_weft/static');

await writeFile(`${outDir}/weft-runtime.js`, await buildRuntime());
await writeFile(`${outDir}/embed.js`, await buildScript(fromHere('src/element/index.ts')));
