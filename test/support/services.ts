import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { freePort, scratchFolder, start } from './processes.js';

// The oldest Postgres that the product supports, from Debian's package.
const POSTGRES_BIN = process.env.TIEOUT_TEST_POSTGRES_BIN ?? '/usr/lib/postgresql/15/bin';
const UNPRIVILEGED = process.getuid() === 0 ? { uid: 65_534, gid: 65_534, cwd: '/' } : {};

/** An external Postgres whose database belongs to an ordinary role, as a managed service would give. */
export async function externalPostgres() {
  if (!existsSync(POSTGRES_BIN))
    throw new Error(`Install Postgres 15, or set TIEOUT_TEST_POSTGRES_BIN: no ${POSTGRES_BIN}`);
  const [data, port] = [path.join(scratchFolder(), 'data'), await freePort()];
  execFileSync(
    path.join(POSTGRES_BIN, 'initdb'),
    ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C', '-N'],
    UNPRIVILEGED,
  );
  const flags = [
    '-D',
    data,
    '-p',
    `${port}`,
    '-c',
    'listen_addresses=127.0.0.1',
    '-c',
    'unix_socket_directories=',
  ];
  const launch = () =>
    start(path.join(POSTGRES_BIN, 'postgres'), flags, UNPRIVILEGED).says('ready to accept connections');
  const urlAs = (user, database = 'tieout') => `postgres://${user}:secret@127.0.0.1:${port}/${database}`;
  const postgres = {
    process: await launch(),
    urlAs,
    start: async () => (postgres.process = await launch()),
    async sql(statement, database = 'tieout') {
      const connection = new pg.Client(urlAs('postgres', database));
      await connection.connect();
      return connection.query(statement).finally(() => connection.end());
    },
  };
  await postgres.sql('CREATE ROLE schema_owner LOGIN CREATEROLE', 'postgres');
  await postgres.sql('CREATE DATABASE tieout OWNER schema_owner', 'postgres');
  return postgres;
}

/** A Redis that keeps nothing, so that starting it again is a wipe. */
export async function externalRedis() {
  const port = await freePort();
  const launch = () =>
    start('redis-server', ['--port', `${port}`, '--bind', '127.0.0.1', '--save', '']).says('Ready to accept');
  const redis = {
    process: await launch(),
    url: `redis://127.0.0.1:${port}`,
    start: async () => (redis.process = await launch()),
    wipe: () => execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', `${port}`, 'FLUSHALL']),
  };
  return redis;
}
