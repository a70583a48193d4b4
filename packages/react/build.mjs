// Builds the published package. `core`, `url-state` and `view` are not published, so they go inside it.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { buildRuntime } from '../view/build.mjs';

const root = dirname(fileURLToPath(import.meta.url));
const types = join(root, 'dist/types');

await buildRuntime();
await build({
  root,
  configFile: false,
  logLevel: 'warn',
  build: {
    target: 'es2022',
    minify: false,
    sourcemap: true,
    lib: { entry: ['src/index.ts', 'src/react-router.ts', 'src/yaml.ts'], formats: ['es'] },
    rolldownOptions: {
      output: {
        banner: ({ name }) => (/^(index|react-router)$/.test(name) ? "'use client';" : ''),
      },
      external: /^(?!@dash-weft\/|\.|\/|\w:)/,
    },
  },
});

execFileSync('npx', ['tsc', '-p', 'tsconfig.build.json'], { cwd: root, stdio: 'inherit' });

// Node's own resolution needs each import to be a file, with its extension.
for (const name of readdirSync(types, { recursive: true, encoding: 'utf8' }).filter((file) =>
  file.endsWith('.d.ts'),
)) {
  const file = join(types, name);
  /** @type {(whole: string, quote: string, pack: string, folder?: string) => string} */
  const inside = (_, quote, pack, folder = '') => {
    const path = relative(dirname(file), join(types, pack, 'src', folder, 'index'));
    return `${quote}./${path.replaceAll('\\', '/')}${quote}`;
  };
  const text = readFileSync(file, 'utf8')
    .replace(/(['"])@dash-weft\/(core|url-state|view)(\/[\w-]+)?\1/g, inside)
    .replace(/((?:from |import\()(['"])\.[^'"]*)\2/g, '$1.js$2');
  writeFileSync(file, text);
}
