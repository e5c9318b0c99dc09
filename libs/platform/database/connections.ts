import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { Config } from '../config/config.js';
import { StartupError } from '../config/startup-error.js';
import { Log } from '../logging/log.js';
import { PrismaClient } from './generated/client.js';
import { APPLICATION_ROLE, pendingMigrations } from './migrate.js';
import { poolOptions } from './pool-options.js';

/** The pool. Every connection works as the application role, whichever login opened it. */
@Injectable()
export class Connections implements OnModuleInit, OnApplicationShutdown {
  readonly pool: pg.Pool;
  readonly prisma: PrismaClient;

  constructor(
    config: Config,
    private readonly log: Log,
  ) {
    this.pool = new pg.Pool({
      ...poolOptions(config.databaseUrl, `role=${APPLICATION_ROLE}`, 'timezone=UTC', 'jit=off'),
      // These stay open. Opening one takes a login, a new Postgres process and fresh plans, just when load has risen.
      min: 8,
      max: config.settings.TIEOUT_POOL_SIZE,
    });
    this.pool.on('error', (error) => log.error('idle database connection lost', error));
    // The query in progress reports the loss; without a listener it would also end the process.
    this.pool.on('connect', (client) => client.on('error', () => undefined));
    this.prisma = new PrismaClient({ adapter: new PrismaPg(this.pool) });
  }

  async onModuleInit(): Promise<void> {
    const pending = await pendingMigrations(this.pool).catch((error: unknown) => {
      throw new StartupError(
        `DATABASE_URL cannot be used: ${(error as Error).message}. On a new database, run "tieout migrate" first.`,
      );
    });
    if (pending.length > 0)
      throw new StartupError('The database needs "tieout migrate" before this version can run.');
    await this.checkIsolation();
  }

  async onApplicationShutdown(): Promise<void> {
    await this.prisma.$disconnect();
    await this.pool.end();
  }

  private async checkIsolation(): Promise<void> {
    const { rows } = await this.pool.query<{ bypasses: boolean; privileged: boolean; exposed: string[] }>(`
      SELECT (SELECT rolsuper OR rolbypassrls FROM pg_roles WHERE rolname = current_user) AS bypasses,
             bool_or(pg_has_role(session_user, relowner, 'MEMBER')) AS privileged,
             coalesce(array_agg(relname::text) FILTER (WHERE NOT (relrowsecurity AND relforcerowsecurity)
               OR pg_has_role(current_user, relowner, 'MEMBER')), '{}') AS exposed
      FROM pg_class
      WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations'`);
    for (const { bypasses, privileged, exposed } of rows) {
      if (bypasses)
        throw new StartupError('The role that DATABASE_URL works as can bypass row-level security.');
      if (exposed.length > 0) {
        throw new StartupError(
          `Row-level security does not bind DATABASE_URL's role on: ${exposed.join(', ')}.`,
        );
      }
      if (privileged) {
        this.log.warn(
          'DATABASE_URL logs in as the schema owner; give that login to MIGRATION_DATABASE_URL alone',
        );
      }
    }
  }
}
