import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { buildScript } from '../../packages/view/build.mjs';
import { root } from '../../scripts/setup.mjs';

let built;

/** The scripts of a React host: React as Dash ships it, and then e2e/tests/embedded/host.ts. */
export async function hostScripts(version = '18.3.1') {
  const [python] = readdirSync(`${root}/.venv/lib`);
  const deps = `${root}/.venv/lib/${python}/site-packages/dash/deps`;
  const react = ['react', 'react-dom'].map((name) =>
    readFileSync(`${deps}/${name}@${version}.min.js`, 'utf8'),
  );
  built ??= buildScript(`${root}/e2e/tests/embedded/host.ts`);
  return [...react, await built].join(';\n');
}

const PAGE = `<style>h2 { text-decoration: underline }</style>
  <h1>Host title</h1><h2>Host subtitle</h2><p class="tab">Host text</p>
  <div id="one"></div><div id="two"></div><footer>Host foot</footer>`;

/**
 * A site of its own, which passes all but `/site/` on to `target`. `/site/page` is a React host,
 * and `/site/plain?html=` is that HTML. `?csp=` is the page's Content-Security-Policy.
 */
export async function startEmbedHost(target) {
  const server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, 'http://site');
    if (!pathname.startsWith('/site/')) {
      const { method, headers } = request;
      const passed = forward(target + request.url, { method, headers }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      );
      request.pipe(passed.on('error', () => response.destroy()));
      return;
    }
    const send = (type, text) => response.setHeader('Content-Type', type).end(text);
    const react = query.get('react') ?? '18.3.1';
    const body = {
      '/site/page': `${PAGE}<script nonce="abc" src="host.js?react=${react}"></script>`,
      '/site/plain': query.get('html'),
    }[pathname];
    if (query.has('csp')) response.setHeader('Content-Security-Policy', query.get('csp'));
    if (pathname === '/site/host.js') send('text/javascript', await hostScripts(react));
    else if (!body) response.writeHead(404).end('Not on this site');
    else {
      const head = '<meta charset="utf-8"><link rel="icon" href="data:,"><title>Host</title>';
      send('text/html', `<!doctype html>${head}<body>${body}`);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    server.closeAllConnections();
    return once(server.close(), 'close');
  };
  return { url: `http://127.0.0.1:${server.address().port}`, stop, output: () => '' };
}

/** Opens the host and mounts an app. Gives where to look for the app's elements. */
export async function embedIn(page, site, props, query = '') {
  await page.goto(`${site.url}/site/page${query}`);
  return mountIn(page, props);
}

export async function mountIn(page, props, id = 'one') {
  await page.evaluate(([given, place]) => window.mount(given, place), [props, id]);
  return props.isolate ? page.frameLocator(`#${id} iframe`) : page;
}

export const toldOf = (page) => page.evaluate(() => window.told);
