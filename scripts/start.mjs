// `npm start [demo]`: sets up, builds and serves a demo.
import { spawn } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { installPython, pnpm, root, run } from './setup.mjs';
import './build-bundle.mjs';

const demo = process.argv[2] ?? 'gapminder';
const demos = readdirSync(`${root}/apps`).filter((name) =>
  statSync(`${root}/apps/${name}`).isDirectory(),
);
const python = () => installPython('main', 'apps/requirements.txt');

if (!demos.includes(demo)) {
  console.error(`There is no demo "${demo}". There are: ${demos.join(', ')}.`);
  process.exit(1);
} else if (demo === 'standalone') {
  pnpm(['--filter', '@dash-weft/cli', 'build']);
  pnpm(['--filter', 'weft-standalone', 'dev']);
} else if (demo === 'portal') {
  for (const [name, PORT] of Object.entries({ tips: '8051', loan: '8052' })) {
    const server = spawn(python(), [`apps/portal/servers/${name}.py`], {
      cwd: root,
      stdio: 'ignore',
      env: { ...process.env, PORT },
    });
    server.unref();
    process.on('exit', () => server.kill());
  }
  pnpm(['--filter', 'weft-portal', 'dev']);
} else run(python(), [`apps/${demo}/app.py`]);
