import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { eventually } from './client.js';

const MAIN = path.resolve('dist/apps/cli/main.js');
const { DATABASE_URL, MIGRATION_DATABASE_URL, REDIS_URL, TIEOUT_SECRET, ...INHERITED } = process.env;

const running = new Set();
const folders = [];

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export function scratchFolder() {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tieout-deployment-'));
  chmodSync(folder, 0o777);
  folders.push(folder);
  return folder;
}

/** Runs a command of the product to its end. */
export function tieout(args, env = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [MAIN, ...args],
      { env: { ...INHERITED, ...env }, maxBuffer: 2 ** 28 },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export function start(command, args, { env = {}, ...options } = {}) {
  const child = spawn(command, args, {
    env: { ...INHERITED, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  const exited = once(child, 'exit').finally(() => {
    handle.ended = true;
    running.delete(handle);
  });
  const handle = {
    output: '',
    ended: false,
    exited,
    async stop(signal = 'SIGINT') {
      child.kill(signal);
      return (await exited)[0];
    },
    async says(text) {
      await eventually(() => {
        if (!handle.ended && !handle.output.includes(text))
          throw new Error(`Never said "${text}":\n${handle.output}`);
      });
      if (!handle.output.includes(text)) throw new Error(`Ended without saying "${text}":\n${handle.output}`);
      return handle;
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (handle.output += chunk));
  running.add(handle);
  return handle;
}

export const startTieout = (args, env = {}) => start(process.execPath, [MAIN, ...args], { env });

/** The newest first, so that nothing loses its database while it drains. */
export async function stopEverything() {
  for (const handle of [...running].reverse()) await handle.stop();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}
