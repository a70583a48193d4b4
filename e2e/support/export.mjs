import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { findBrowser, pythonOf, root } from '../../scripts/setup.mjs';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Runs the command, and gives its exit code and all that it has printed. */
export function runExport(args, { cwd = root, env, timeout } = {}) {
  const options = { cwd, timeout, env: { ...process.env, CHROMIUM: findBrowser(), ...env } };
  return new Promise((resolve) => {
    execFile(pythonOf(), ['-m', 'dash_weft', 'export', ...args], options, (error, report, errors) =>
      resolve({ code: error ? (error.code ?? 1) : 0, report, errors }),
    );
  });
}

/** A server that knows only files. `asked` has the path and the status of each request. */
export async function serveFiles(folder) {
  const asked = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    const file = join(folder, path.endsWith('/') ? `${path}index.html` : path);
    const content = await readFile(file).catch(() => undefined);
    asked.push({ path, status: content ? 200 : 404 });
    response.writeHead(content ? 200 : 404, {
      'Content-Type': TYPES[extname(file)] ?? 'text/plain',
    });
    response.end(content);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, asked, stop };
}
