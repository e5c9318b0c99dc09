import { Injectable } from '@nestjs/common';
import {
  findAmong,
  fromJsonColumn,
  paginate,
  toJsonColumn,
  type Prisma,
  type Rows,
  type Tx,
} from '#platform';
import { CHAIN_START, type AuditEntry, type ChainHead } from './audit-chain.js';
import type { AuditQuery } from './audit.dto.js';

function entryOf({ tenantId, actor, details, ...row }: Rows.AuditEntry): AuditEntry {
  return { ...row, actor: fromJsonColumn(actor), details: fromJsonColumn(details) };
}

@Injectable()
export class AuditRepository {
  /** Other writers of this tenant wait here until the transaction ends. */
  async lockHead(tx: Tx): Promise<ChainHead> {
    const [head] = await tx.db.$queryRaw<[ChainHead]>`
      INSERT INTO audit_heads (seq, hash) VALUES (0, ${CHAIN_START})
      ON CONFLICT (tenant_id) DO UPDATE SET seq = audit_heads.seq RETURNING seq, hash`;
    return head;
  }

  async head(tx: Tx): Promise<ChainHead> {
    return (
      (await tx.db.auditHead.findFirst({ select: { seq: true, hash: true } })) ?? {
        seq: 0,
        hash: CHAIN_START,
      }
    );
  }

  async append(tx: Tx, entries: readonly AuditEntry[], { seq, hash }: ChainHead): Promise<void> {
    await tx.db.auditEntry.createMany({
      data: entries.map((entry) => ({
        ...entry,
        actor: toJsonColumn(entry.actor),
        details: toJsonColumn(entry.details),
      })),
    });
    await tx.db.auditHead.updateMany({ data: { seq, hash } });
  }

  async between(tx: Tx, afterSeq: number, throughSeq: number): Promise<AuditEntry[]> {
    const where = { seq: { gt: afterSeq, lte: throughSeq } };
    return (await tx.db.auditEntry.findMany({ where, orderBy: { seq: 'asc' } })).map(entryOf);
  }

  async about(tx: Tx, subjectIds: readonly string[]): Promise<AuditEntry[]> {
    const rows = await findAmong(subjectIds, (subjectId) =>
      tx.db.auditEntry.findMany({ where: { subjectId } }),
    );
    return rows.sort((a, b) => a.seq - b.seq).map(entryOf);
  }

  list(tx: Tx, query: AuditQuery) {
    const { action, subjectId, fundId, actorId, requestId, from, to } = query;
    const where: Prisma.AuditEntryWhereInput = {
      subjectId,
      fundId,
      requestId,
      action: action?.endsWith('.') ? { startsWith: action } : action,
      actor: actorId === undefined ? undefined : { path: ['id'], equals: actorId },
      createdAt: { gte: from, lte: to },
    };
    return paginate(query, {
      where,
      find: (args) => tx.db.auditEntry.findMany(args),
      count: (args) => tx.db.auditEntry.count(args),
      view: entryOf,
    });
  }
}
