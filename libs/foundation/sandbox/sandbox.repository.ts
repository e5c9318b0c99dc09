import { Injectable } from '@nestjs/common';
import { Changes, fromJsonColumn, systemCaller, toJsonColumn, Tx, type Rows, type Who } from '#platform';

export interface Sandbox {
  /** Its tenant id, which a reset changes. */
  readonly id: string;
  readonly createdBy: Who;
  readonly createdAt: Date;
}

function sandboxOf({ id, createdBy, createdAt }: Rows.Sandbox): Sandbox {
  return { id, createdBy: fromJsonColumn(createdBy), createdAt };
}

async function actAs({ db, scope: [tenantId, portfolioIds] }: Tx): Promise<void> {
  await db.$executeRaw`SELECT act_for(${tenantId}, ${portfolioIds})`;
}

@Injectable()
export class SandboxRepository {
  constructor(private readonly changes: Changes) {}

  async current(tx: Tx): Promise<Sandbox | null> {
    const row = await tx.db.sandbox.findFirst({ where: { retiredAt: null } });
    return row && sandboxOf(row);
  }

  countSince(tx: Tx, since: Date): Promise<number> {
    return tx.db.sandbox.count({ where: { createdAt: { gt: since } } });
  }

  async add(tx: Tx, id: string): Promise<Sandbox> {
    return sandboxOf(
      await tx.db.sandbox.create({ data: { id, createdBy: toJsonColumn(tx.who), createdAt: tx.now } }),
    );
  }

  async retire(tx: Tx, id: string): Promise<void> {
    await tx.db.sandbox.update({ where: { id }, data: { retiredAt: tx.now } });
  }

  /** Runs part of a tenant's transaction in its sandbox, so that the two commit together. */
  async inside<T>(tx: Tx, sandboxId: string, work: (sandbox: Tx) => Promise<T>): Promise<T> {
    const sandbox = new Tx(tx.db, systemCaller(sandboxId, tx.caller.requestId), tx.now);
    await actAs(sandbox);
    const value = await work(sandbox);
    await this.changes.settle(sandbox);
    tx.whenCommitted.push(...sandbox.whenCommitted);
    await actAs(tx);
    return value;
  }
}
