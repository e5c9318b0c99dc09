import { Injectable } from '@nestjs/common';
import { Connections } from '../database/connections.js';
import type { Tx } from '../database/transaction.js';

/** All that the queue is told about a job. */
export interface JobTicket {
  readonly id: string;
  readonly tenantId: string;
  readonly priority: number;
}

@Injectable()
export class JobsRepository {
  constructor(private readonly connections: Connections) {}

  async add(tx: Tx, kind: string, subjectId: string, runAt: Date) {
    // A tenant's hundredth waiting job yields to another tenant's first.
    const priority = 1 + (await tx.db.job.count({ where: { runAt: { lte: tx.now } }, take: 1000 }));
    return tx.db.job.create({ data: { kind, subjectId, runAt, priority, requestId: tx.caller.requestId } });
  }

  /** Whether a job that has not yet begun will see to this subject by then. */
  async isWaiting(tx: Tx, kind: string, subjectId: string, by: Date): Promise<boolean> {
    const where = { kind, subjectId, attempts: 0, runAt: { lte: by } };
    return (await tx.db.job.findFirst({ where, select: { id: true } })) !== null;
  }

  /** Counts the attempt before it is made, so that a job which kills its worker is bounded too. */
  async claim(tx: Tx, id: string) {
    const data = { attempts: { increment: 1 } };
    return (await tx.db.job.updateManyAndReturn({ where: { id, runAt: { lte: tx.now } }, data })).at(0);
  }

  async postpone(tx: Tx, id: string, runAt: Date, failures: number): Promise<void> {
    await tx.db.job.updateMany({ where: { id }, data: { runAt, failures, sweptAt: null } });
  }

  async remove(tx: Tx, id: string): Promise<void> {
    await tx.db.job.deleteMany({ where: { id } });
  }

  dueInAnyTenant(now: Date): Promise<JobTicket[]> {
    return this.connections.prisma
      .$queryRaw`SELECT id, tenant_id AS "tenantId", priority FROM sweep_due_jobs(${now})`;
  }

  async tenantIds(): Promise<string[]> {
    const rows = await this.connections.prisma.$queryRaw<{ id: string }[]>`SELECT tenant_ids() AS id`;
    return rows.map(({ id }) => id);
  }
}
