// Installs what a command needs, if it is not there yet. It runs before any package is installed,
// so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
const isWindows = process.platform === 'win32';
const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
/** It starts far sooner than the whole browser. Debian's launcher for it would outlive a kill. */
const HEADLESS_SHELL = '/usr/lib/chromium/chromium-headless-shell';
const BROWSER_PATHS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/**
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
function attempt(command, args, options = {}) {
  const shell = isWindows && !command.includes('\\');
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', shell, ...options }).status === 0;
}

/**
 * Ends the process if the command fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(command, args, options) {
  if (attempt(command, args, options)) return;
  console.error(`Failed: ${command} ${args.join(' ')}`);
  process.exit(1);
}

/** @param {string} name */
export function which(name) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/**
 * @param {string[]} args
 * @param {Options} [options]
 */
export function pnpm(args, options) {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  run('npx', ['--yes', packageManager, ...args], options);
}

export function installPackages() {
  pnpm(['install', '--frozen-lockfile', '--config.confirmModulesPurge=false']);
}

export function pythonOf(name = 'main') {
  const folder = join(root, name === 'main' ? '.venv' : `.venv-${name}`);
  return join(folder, isWindows ? 'Scripts/python.exe' : 'bin/python');
}

function systemPython() {
  const isRecent = (/** @type {string | undefined} */ name) =>
    name &&
    attempt(name, ['-c', 'exit(__import__("sys").hexversion<0x30a0000)'], {
      stdio: 'ignore',
      shell: false,
    });
  const found = [process.env.PYTHON, 'python3', 'python'].find(isRecent);
  if (!found) throw new Error('Weft needs Python 3.10 or later on PATH, or named in PYTHON.');
  return found;
}

/**
 * Makes a virtual environment with these requirements and dash-weft, and gives its Python.
 * @param {string} name
 */
export function installPython(name, requirements = `e2e/support/requirements/${name}.txt`) {
  const python = pythonOf(name);
  const folder = dirname(dirname(python));
  const sources = [requirements, 'packages/python/pyproject.toml'].map((file) =>
    readFileSync(join(root, file)),
  );
  const stamp = join(
    folder,
    createHash('sha1')
      .update(root + sources.join())
      .digest('hex'),
  );
  if (existsSync(stamp)) return python;
  console.log(`Installing ${requirements}`);
  if (!existsSync(python)) run(systemPython(), ['-m', 'venv', folder]);
  // Python compiles the few modules that are used as it imports them.
  const install = [
    '-m',
    'pip',
    'install',
    '--quiet',
    '--disable-pip-version-check',
    '--no-compile',
  ];
  run(python, [...install, '-r', requirements]);
  run(python, [...install, '-e', 'packages/python']);
  writeFileSync(stamp, '');
  return python;
}

/**
 * Another version of one package, to put before the main environment's with PYTHONPATH.
 * @param {string} requirement
 */
export function installOverlay(requirement) {
  const folder = join(root, `.venv-${requirement.replace('==', '-')}`);
  const install = ['-m', 'pip', 'install', '--quiet', '--no-deps', '--target', folder, requirement];
  if (!existsSync(folder)) run(pythonOf(), install);
  return folder;
}

/**
 * Works only as root on Debian and its kin.
 * @param {string[]} packages
 */
export function installDebian(packages) {
  if (process.getuid?.() !== 0 || !which('apt-get')) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  attempt('apt-get', ['update', '-qq'], { env });
  return attempt('apt-get', ['install', '-qq', '--no-install-recommends', ...packages], { env });
}

/** Undefined means Playwright's own Chromium. */
export function findBrowser() {
  const places = [HEADLESS_SHELL, ...BROWSERS.map(which), ...BROWSER_PATHS];
  return process.env.CHROMIUM ?? places.find((place) => place && existsSync(place));
}

export function installBrowser() {
  if (findBrowser() || installDebian(['chromium-headless-shell', 'fonts-liberation'])) return;
  pnpm(['exec', 'playwright', 'install', 'chromium']);
}
