import { Injectable } from '@nestjs/common';
import { err } from 'neverthrow';
import type { DomainError } from '#core';
import type { Caller } from '../caller.js';
import { Clock } from '../clock.js';
import type { AsyncResult } from '../result.js';
import { Changes } from './changes.js';
import { Connections } from './connections.js';
import { Idempotency } from './idempotency.js';
import { PoolReader } from './pool-reader.js';
import type { Reader } from './reader.js';
import { Tx } from './transaction.js';

const LIMITS = { maxWait: 20_000, timeout: 10 * 60_000 };
// A read sees one moment. A write takes locks, and must then see what their last holder left.
const OPTIONS = { read: { ...LIMITS, isolationLevel: 'RepeatableRead' }, write: LIMITS } as const;

/** Prisma rolls back only on a throw, so an `Err` leaves the transaction inside this. */
class Rollback extends Error {
  constructor(readonly error: DomainError) {
    super(error.message);
  }
}

@Injectable()
export class Database {
  constructor(
    private readonly connections: Connections,
    private readonly changes: Changes,
    private readonly idempotency: Idempotency,
    private readonly clock: Clock,
  ) {}

  reader(caller: Caller): Reader {
    return new PoolReader(this.connections.pool, caller, this.clock.now());
  }

  read<T>(caller: Caller, work: (tx: Tx) => Promise<T>): Promise<T> {
    return this.transaction(caller, 'read', work);
  }

  /** Commits the change, its audit entries, its events and its idempotency record together, or none of them. */
  async write<T>(caller: Caller, work: (tx: Tx) => AsyncResult<T>): AsyncResult<T> {
    try {
      return await this.transaction(caller, 'write', async (tx) => {
        const result = await this.idempotency.once(tx, () => work(tx));
        if (result.isErr()) throw new Rollback(result.error);
        await this.changes.settle(tx);
        return result;
      });
    } catch (error) {
      if (error instanceof Rollback) return err(error.error);
      throw error;
    }
  }

  /** The same, for work that cannot be refused. */
  async commit<T>(caller: Caller, work: (tx: Tx) => Promise<T>): Promise<T> {
    return this.transaction(caller, 'write', async (tx) => {
      const value = await work(tx);
      await this.changes.settle(tx);
      return value;
    });
  }

  private async transaction<T>(
    caller: Caller,
    mode: 'read' | 'write',
    work: (tx: Tx) => Promise<T>,
  ): Promise<T> {
    const { tx, value } = await this.connections.prisma.$transaction(async (db) => {
      const tx = new Tx(db, caller, this.clock.now());
      const [tenantId, portfolioIds] = tx.scope;
      await db.$executeRaw`
        SELECT act_for(${tenantId}, ${portfolioIds}),
               set_config('transaction_read_only', ${mode === 'read' ? 'on' : 'off'}, true)`;
      return { tx, value: await work(tx) };
    }, OPTIONS[mode]);
    for (const action of tx.whenCommitted) action();
    return value;
  }
}
