import type { Caller } from '../caller.js';
import type { Prisma } from './generated/client.js';
import { Reader } from './reader.js';

/** Something that happened. It becomes an audit entry and, with a `resource`, an event for other systems. */
export interface Change {
  /** `<resource>.<past tense>`, such as `cycle.approved`. */
  readonly action: string;
  readonly subjectId: string;
  readonly fundId?: string | null;
  readonly portfolioId?: string | null;
  /** What an auditor needs to understand the change. Never a secret. */
  readonly details?: object;
  /** The resource as its route shows it. */
  readonly resource?: object;
  /** The resource is published, so consumers may hear of it. */
  readonly published?: boolean;
}

/** One transaction of one tenant. */
export class Tx extends Reader {
  readonly changes: Change[] = [];
  readonly whenCommitted: (() => void)[] = [];

  constructor(
    readonly db: Prisma.TransactionClient,
    caller: Caller,
    now: Date,
  ) {
    super(caller, now);
  }

  select<Row>(statement: Prisma.Sql): Promise<Row[]> {
    return this.db.$queryRaw(statement);
  }

  record(change: Change): void {
    this.changes.push(change);
  }

  /** Waits for other transactions that hold this name, and keeps it until this one ends. */
  async lock(name: string): Promise<void> {
    const key = `${this.caller.tenantId}:${name}`;
    await this.db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${key}, 0))`;
  }

  async tryLock(name: string): Promise<boolean> {
    const key = `${this.caller.tenantId}:${name}`;
    const [row] = await this.db.$queryRaw<
      { taken: boolean }[]
    >`SELECT pg_try_advisory_xact_lock(hashtextextended(${key}, 0)) AS taken`;
    return row?.taken === true;
  }
}
