import { Injectable } from '@nestjs/common';
import { Connections, paginate, type Prisma, type Tx } from '#platform';
import type { AccessLogQuery } from './audit.dto.js';

export interface AccessLogEntry {
  readonly id: string;
  readonly memberId: string | null;
  readonly tokenId: string | null;
  readonly requestId: string;
  readonly method: string;
  readonly path: string;
  readonly status: number;
  readonly address: string;
  readonly createdAt: Date;
}

@Injectable()
export class AccessLogRepository {
  constructor(private readonly connections: Connections) {}

  async add(byTenant: ReadonlyMap<string, readonly AccessLogEntry[]>): Promise<void> {
    await this.connections.pool.query('CALL log_accesses($1)', [
      JSON.stringify(Object.fromEntries(byTenant)),
    ]);
  }

  list(tx: Tx, query: AccessLogQuery) {
    const { memberId, requestId, refused } = query;
    const where: Prisma.AccessLogEntryWhereInput = {
      memberId,
      requestId,
      status: refused === undefined ? undefined : refused ? { gte: 400 } : { lt: 400 },
      // Paths name funds, so a member with only some portfolios sees only their own requests.
      AND: tx.caller.portfolioIds ? { memberId: tx.who.id } : undefined,
    };
    return paginate(query, {
      where,
      find: (args) => tx.db.accessLogEntry.findMany({ ...args, omit: { tenantId: true } }),
      count: (args) => tx.db.accessLogEntry.count(args),
      view: (entry): AccessLogEntry => entry,
    });
  }
}
