// `npm start [demo]`: sets up, builds and serves a Dash demo.
import { installPython, run } from './setup.mjs';
import './build-bundle.mjs';

const demo = process.argv[2] ?? 'gapminder';
run(installPython('main', 'apps/requirements.txt'), [`apps/${demo}/app.py`]);
