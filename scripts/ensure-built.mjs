// Installs and builds only if something has changed since the last time, so that `npm start` and `npm test`
// work on a fresh clone and are quick afterwards. It can use nothing from node_modules.
// With --package it installs nothing, and adds the type declarations: npm runs that to pack or install it.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';

/** @type {(file: string) => number} */
const changedAt = (file) => (existsSync(file) ? statSync(file).mtimeMs : 0);

/** @type {(folder: string) => number} */
function lastChangeIn(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Math.max(...names.map((name) => changedAt(path.join(folder, name))));
}

/** @type {(lockFile: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (lockFile) =>
  existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};

/** By version, since a checkout gives an unchanged lock file a new date. Optional packages vary by platform. */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([place, { version, optional }]) => place === '' || optional || installed[place]?.version === version,
  );
}

/** @param {string[]} args */
function npm(...args) {
  const { status } = spawnSync('npm', args, { stdio: 'inherit', shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status ?? 1);
}

const isPackaging = process.argv.includes('--package');
if (!isPackaging && !isInstalled()) {
  npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error');
}
const sources = [
  changedAt('package-lock.json'),
  changedAt('openapi.json'),
  ...['apps', 'libs', 'prisma'].map(lastChangeIn),
];
if (changedAt('dist/built') < Math.max(...sources)) npm('run', '--silent', 'build');
// `npx tieout` in a clone prepares the package too, but has no use for its types.
const needsTypes = isPackaging && process.env.npm_command !== 'exec';
if (needsTypes && changedAt('dist/types/libs/client/index.d.ts') < changedAt('dist/built'))
  npm('run', '--silent', 'build:types');
