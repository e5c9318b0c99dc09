import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { runMigrations as migrateQueue } from 'bullmq';
import pg from 'pg';
import { sha256 } from '#core';
import { StartupError } from '../config/startup-error.js';
import { packageFile } from '../package-file.js';

export const APPLICATION_ROLE = 'tieout_app';
export const QUEUE_NAME = 'tieout';

// The lock and the ledger are Prisma's own, so `prisma migrate` agrees with this runner where it can run.
const PRISMA_LOCK = 72_707_369;
const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
    migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

interface Migration {
  readonly name: string;
  readonly sql: string;
}

function shippedMigrations(): Migration[] {
  return readdirSync(packageFile('prisma', 'migrations'))
    .filter((name) => /^\d/.test(name))
    .sort()
    .map((name) => ({
      name,
      sql: readFileSync(packageFile('prisma', 'migrations', name, 'migration.sql'), 'utf8'),
    }));
}

export async function pendingMigrations(database: pg.Pool | pg.Client): Promise<Migration[]> {
  const { rows } = await database.query<{ name: string; checksum: string }>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  const shipped = shippedMigrations();
  for (const { name, checksum } of rows) {
    const migration = shipped.find((candidate) => candidate.name === name);
    if (!migration) throw new StartupError(`The database is from a later version: it has migration ${name}`);
    if (sha256(migration.sql) !== checksum)
      throw new StartupError(`Migration ${name} changed after it was applied`);
  }
  return shipped.filter(({ name }) => !rows.some((row) => row.name === name));
}

/** Makes the application role, and the login of `DATABASE_URL` if the operator has not. */
async function prepareRoles(owner: pg.Client, applicationUrl: string): Promise<void> {
  const holds = async (sql: string, ...values: string[]) => (await owner.query(sql, values)).rowCount === 1;
  const exists = (role: string) => holds('SELECT FROM pg_roles WHERE rolname = $1', role);
  if (!(await exists(APPLICATION_ROLE))) await owner.query(`CREATE ROLE ${APPLICATION_ROLE} NOLOGIN`);

  const { user = '', password } = new pg.Client(applicationUrl);
  const login = pg.escapeIdentifier(user);
  if (!(await exists(user))) {
    await owner.query(
      `CREATE ROLE ${login} LOGIN PASSWORD ${password ? pg.escapeLiteral(password) : 'NULL'}`,
    );
  }
  if (!(await holds(`SELECT WHERE pg_has_role($1, $2, 'USAGE')`, user, APPLICATION_ROLE))) {
    await owner.query(`GRANT ${APPLICATION_ROLE} TO ${login}`);
  }
}

async function apply(owner: pg.Client, migrations: readonly Migration[]): Promise<void> {
  for (const { name, sql } of migrations) {
    await owner.query(sql);
    await owner.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), sha256(sql), name],
    );
  }
}

async function prepareQueue(owner: pg.Client): Promise<void> {
  await migrateQueue(owner);
  // BullMQ makes a queue's id sequence on first use, which the application role has no right to do.
  await owner.query('SELECT bullmq.next_job_id($1)', [QUEUE_NAME]);
  await owner.query(`
    GRANT USAGE ON SCHEMA bullmq TO ${APPLICATION_ROLE};
    GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA bullmq TO ${APPLICATION_ROLE};
    GRANT USAGE, UPDATE ON ALL SEQUENCES IN SCHEMA bullmq TO ${APPLICATION_ROLE}`);
}

/** Data for an empty database, to be loaded when the schema is at the migration that it was saved under. */
export interface Seed {
  readonly lastMigration: string;
  load(owner: pg.Client): Promise<void>;
}

async function applyAround(owner: pg.Client, pending: readonly Migration[], seed: Seed): Promise<void> {
  if (pending.length < shippedMigrations().length) {
    throw new StartupError('It already holds an installation. Restore into an empty folder or database');
  }
  const count = 1 + pending.findIndex(({ name }) => name === seed.lastMigration);
  if (count === 0)
    throw new StartupError(`The backup is from a later version: it has migration ${seed.lastMigration}`);
  await apply(owner, pending.slice(0, count));
  await seed.load(owner);
  await apply(owner, pending.slice(count));
}

export async function asOwner<T>(
  ownerUrl: string,
  failure: string,
  work: (owner: pg.Client) => Promise<T>,
): Promise<T> {
  const owner = new pg.Client({ connectionString: ownerUrl, connectionTimeoutMillis: 15_000 });
  owner.on('error', () => undefined);
  try {
    await owner.connect();
    return await work(owner);
  } catch (error) {
    throw new StartupError(`${failure}: ${(error as Error).message}`);
  } finally {
    await owner.end();
  }
}

/** Brings the database up to this version, wholly or not at all, and answers the migrations that it applied. */
export function migrate(ownerUrl: string, applicationUrl: string, seed?: Seed): Promise<string[]> {
  const setting = ownerUrl === applicationUrl ? 'DATABASE_URL' : 'MIGRATION_DATABASE_URL';
  const failure = seed
    ? 'Nothing was restored to the database'
    : `The database at ${setting} could not be migrated`;
  return asOwner(ownerUrl, failure, async (owner) => {
    await owner.query('SELECT pg_advisory_lock($1)', [PRISMA_LOCK]);
    await prepareRoles(owner, applicationUrl);
    await owner.query(`${CREATE_LEDGER}; GRANT SELECT ON _prisma_migrations TO ${APPLICATION_ROLE}`);
    await prepareQueue(owner);
    const pending = await pendingMigrations(owner);
    await owner.query('BEGIN');
    await (seed ? applyAround(owner, pending, seed) : apply(owner, pending));
    await owner.query('COMMIT');
    return pending.map(({ name }) => name);
  });
}
