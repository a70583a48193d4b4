import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build, createServer, type InlineConfig } from 'vite';
import manifest from '../package.json' with { type: 'json' };
import { CHECK, dashboardPlugin, type Sources } from './plugin';

const USAGE = `Usage:
  weft serve dashboard.yaml [--port 5173]   run the dashboard, and reload when a file changes
  weft build dashboard.yaml [--out dist]    write the dashboard as a static site
  weft check dashboard.yaml                 check the file, and print it as Weft reads it
  weft --version                            print the version

The blueprints come from weft.config.ts, beside the YAML file.`;

const CONFIGS = ['ts', 'tsx', 'js', 'jsx'].map((extension) => `weft.config.${extension}`);

function findSources(file: string): Sources {
  const yaml = resolve(file);
  if (!existsSync(yaml)) throw new Error(`There is no file ${file}.`);
  const config = [dirname(yaml), process.cwd()]
    .flatMap((folder) => CONFIGS.map((name) => join(folder, name)))
    .find(existsSync);
  if (!config)
    throw new Error(
      `There is no weft.config.ts beside ${file} to say which blueprints it may use.`,
    );
  return { yaml, config, root: dirname(config) };
}

/** Loads the dashboard here, so that a fault is found before a browser meets it. */
async function check(
  sources: Sources,
  settings: InlineConfig,
  warn: (fault: Error) => void,
): Promise<string> {
  const server = await createServer({
    ...settings,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  try {
    return (await server.ssrLoadModule(CHECK)).check(readFileSync(sources.yaml), warn);
  } catch (error) {
    const isOwn = 'line' in (error as Error);
    throw new Error(
      `${basename(isOwn ? sources.yaml : sources.config)}: ${(error as Error).message}`,
    );
  } finally {
    await server.close();
  }
}

async function main(): Promise<void> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: 'string' },
      out: { type: 'string', default: 'dist' },
      help: { type: 'boolean' },
      version: { type: 'boolean' },
    },
  });
  const [command = '', file] = positionals;
  if (values.help) return console.log(USAGE);
  if (values.version) return console.log(`weft ${manifest.version}`);
  if (!file || !['serve', 'build', 'check'].includes(command)) throw new Error(USAGE);
  const port = Number(values.port ?? 5173);
  if (!Number.isInteger(port)) throw new Error(`--port takes a number, not ${values.port}.`);
  const sources = findSources(file);
  const settings = (): InlineConfig => ({
    root: sources.root,
    base: './',
    configFile: false,
    plugins: [dashboardPlugin(sources)],
    resolve: { dedupe: ['react', 'react-dom'] },
  });
  const text = await check(sources, settings(), ({ message }) => {
    console.error(`${basename(sources.yaml)}: ${message}`);
    // Such a dashboard runs, so it is still served and built.
    if (command === 'check') process.exitCode = 1;
  });
  if (command === 'check') process.stdout.write(text);
  else if (command === 'build') {
    // Vite's check has set this for development.
    process.env.NODE_ENV = 'production';
    // The folder may hold files of the user's, so it is not emptied.
    await build({ ...settings(), build: { outDir: resolve(values.out), emptyOutDir: false } });
  } else {
    const server = await createServer({
      ...settings(),
      server: { host: '127.0.0.1', port, strictPort: Boolean(values.port) },
    });
    await server.listen();
    server.printUrls();
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
