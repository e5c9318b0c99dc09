// The built product as an operator would run it: Postgres, and API and worker processes with default settings.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { freePort, migrate, startEmbeddedPostgres } from '#platform';

const MAIN = new URL('../../dist/apps/cli/main.js', import.meta.url).pathname;
const BARE = new URL('./bare-server.mjs', import.meta.url).pathname;
export const SECRET = 'a benchmark keeps nothing secret!';

export async function until(isDone, what, patienceMs = 900_000) {
  for (const deadline = Date.now() + patienceMs; !(await isDone()); await sleep(25)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
  }
}

export async function install(directory = mkdtempSync(path.join(os.tmpdir(), 'tieout-load-'))) {
  const postgres = await startEmbeddedPostgres(directory);
  const { ownerUrl, applicationUrl } = postgres;
  await migrate(ownerUrl, applicationUrl);
  const owner = new pg.Client(ownerUrl);
  await owner.connect();
  const running = new Set();

  async function start(...args) {
    const port = await freePort();
    const logPath = path.join(directory, `${port}.log`);
    const log = openSync(logPath, 'w');
    const env = {
      ...process.env,
      DATABASE_URL: args.includes(BARE) ? ownerUrl : applicationUrl,
      TIEOUT_SECRET: SECRET,
      TIEOUT_RATE_LIMIT: 1_000_000,
      PORT: port,
    };
    const child = spawn(process.execPath, args, { env, stdio: ['ignore', log, 'inherit'] });
    closeSync(log);
    const exited = once(child, 'exit');
    const handle = {
      url: `http://127.0.0.1:${port}`,
      async stop() {
        running.delete(handle);
        child.kill();
        await exited;
      },
    };
    running.add(handle);
    await until(() => readFileSync(logPath, 'utf8').includes('ready'), args.join(' '), 60_000);
    return handle;
  }

  return {
    applicationUrl,
    sql: async (text, values) => (await owner.query(text, values)).rows,
    startApi: () => start(MAIN, 'api'),
    startWorker: () => start(MAIN, 'worker'),
    // The flag is the one that Tieout sets for itself.
    startBare: () => start('--no-allocation-site-pretenuring', BARE),
    async stop() {
      await Promise.all([...running].map((handle) => handle.stop()));
      await owner.end();
      await postgres.stop();
    },
    erase: () => rmSync(directory, { recursive: true, force: true }),
  };
}
