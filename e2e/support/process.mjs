import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { installDebian, pythonOf, root, which } from '../../scripts/setup.mjs';

const START_MS = 180_000;
/** Vite's dev server opens its port for a moment, to try it, before it serves there. */
export const VITE_READY = 'Local';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function isListening(port) {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(socket.destroy() && true));
    socket.on('error', () => resolve(false));
  });
}

/**
 * Starts a server with a port of its own, which it gets as PORT and in the place of `{port}`. With
 * `ready`, it waits for that text in the output instead of for the port.
 */
export async function start(command, args, { env, port, cwd = root, ready } = {}) {
  port ??= await freePort();
  const child = spawn(
    command,
    args.map((arg) => arg.replace('{port}', port)),
    {
      cwd,
      detached: true,
      env: {
        ...process.env,
        PORT: port,
        HOST: '127.0.0.1',
        PYTHONUNBUFFERED: 1,
        PYTHONDONTWRITEBYTECODE: '',
        ...env,
      },
    },
  );
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      output = (output + data).slice(-100_000);
    });
  }
  const closed = once(child, 'close');
  const stop = async () => {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
    await closed;
  };
  const deadline = Date.now() + START_MS;
  while (!(ready ? output.includes(ready) : await isListening(port))) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`${command} ${args.join(' ')} did not start:\n${output}`);
    }
    await sleep(50);
  }
  return { url: `http://127.0.0.1:${port}`, port, stop, output: () => output };
}

export function startPython(args, { venv, ...options } = {}) {
  return start(pythonOf(venv), args, options);
}

export function startRedis(options) {
  return start('redis-server', ['--port', '{port}', '--bind', '127.0.0.1', '--save', ''], options);
}

/** Starts nginx in front of a server. `settings` go in its `location`, and may use the cache `pages`. */
export async function startNginx({ url }, settings = '') {
  if (!which('nginx')) installDebian(['nginx-light']);
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'weft-nginx-')), await freePort()];
  // Its workers run as another user.
  chmodSync(folder, 0o755);
  const kinds = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  const config = `daemon off; pid ${folder}/pid; events {}
    http {
      access_log off; proxy_cache_path ${folder}/cache keys_zone=pages:1m;
      ${kinds.map((kind) => `${kind}_temp_path ${folder}/${kind};`).join(' ')}
      server {
        listen 127.0.0.1:${port};
        location / { proxy_pass ${url}; proxy_set_header Host $http_host; ${settings} }
      }
    }`;
  writeFileSync(join(folder, 'config'), config);
  return start('nginx', ['-c', join(folder, 'config'), '-e', 'stderr'], { port });
}
