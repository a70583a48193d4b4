import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath, type Plugin } from 'vite';

export interface Sources {
  root: string;
  yaml: string;
  /** The module that registers the blueprints. */
  config: string;
}

export const CHECK = '/weft-check.js';
const ENTRY = '/weft-entry.js';

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <link rel="icon" href="data:," />
    <title>Dashboard</title>
  </head>
  <body>
    <div id="root"></div>
    <script type="module" src="${ENTRY}"></script>
  </body>
</html>`;

/** Supplies the page and the code around a YAML file, so that a project needs neither. */
export function dashboardPlugin({ root, yaml, config }: Sources): Plugin {
  const inRoot = (name: string) => normalizePath(join(root, name));
  const imports = `import { fromYaml, toYaml } from '@dash-weft/react/yaml';
    import project from ${JSON.stringify(normalizePath(config))};`;
  const modules: Record<string, () => string> = {
    [inRoot('index.html')]: () => PAGE,
    [inRoot(CHECK)]: () => `${imports}
      export const check = (bytes, warn) => toYaml(fromYaml(bytes, project, warn));`,
    [inRoot(ENTRY)]: () => `${imports}
      import { Dash, defineApp } from '@dash-weft/react';
      import { createElement } from 'react';
      import { createRoot } from 'react-dom/client';
      const root = createRoot(document.getElementById('root'));
      try {
        const bytes = Uint8Array.from(atob('${readFileSync(yaml, 'base64')}'), (char) => char.charCodeAt(0));
        const { title, layout, connect } = fromYaml(bytes, project);
        if (title) document.title = title;
        const app = defineApp({ layout, callbacks: connect, shared: project.shared });
        root.render(createElement(Dash, { app, urlState: true }));
      } catch (error) {
        root.render(createElement('pre', { role: 'alert' }, error.message));
      }`,
  };
  return {
    name: 'weft-dashboard',
    enforce: 'pre',
    config: () => ({
      appType: 'custom',
      build: {
        rolldownOptions: {
          input: inRoot('index.html'),
          // "use client" is for servers that render React, and a static site has none.
          onLog(level, log, next) {
            if (log.code !== 'MODULE_LEVEL_DIRECTIVE') next(level, log);
          },
        },
      },
      optimizeDeps: {
        entries: [normalizePath(config)],
        include: [
          'react',
          'react-dom/client',
          'react/jsx-dev-runtime',
          '@dash-weft/react',
          '@dash-weft/react/yaml',
        ],
      },
    }),
    resolveId: (id) => [id, inRoot(id)].find((name) => Object.hasOwn(modules, name)),
    load: (id) => (Object.hasOwn(modules, id) ? modules[id]?.() : undefined),
    configureServer(server) {
      server.watcher.add(yaml).on('all', (_, file) => {
        if (file !== yaml) return;
        server.moduleGraph.invalidateAll();
        server.ws.send({ type: 'full-reload' });
      });
      server.middlewares.use(async (request, response, next) => {
        if (!/^\/(\?|$)/.test(request.url ?? '')) return next();
        response.setHeader('Content-Type', 'text/html');
        response.end(await server.transformIndexHtml('/', PAGE));
      });
    },
  };
}
