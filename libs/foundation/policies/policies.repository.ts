import { Injectable } from '@nestjs/common';
import {
  fromDateColumn,
  fromJsonColumn,
  paginate,
  toDateColumn,
  toJsonColumn,
  type Rows,
  type Tx,
} from '#platform';
import type { PolicyQuery } from './policies.dto.js';
import {
  scopeOf,
  type PolicyPlace,
  type PolicyScope,
  type PolicyStatus,
  type PolicyVersion,
} from './policy.js';

type Proposal = PolicyPlace &
  Pick<PolicyVersion, 'kind' | 'contentHash' | 'changeNote' | 'effectiveDate'> & { readonly content: object };

function versionOf({ tenantId, ...row }: Rows.Policy): PolicyVersion {
  return {
    ...row,
    scope: row.scope as PolicyScope,
    status: row.status as PolicyStatus,
    content: fromJsonColumn(row.content),
    effectiveDate: fromDateColumn(row.effectiveDate),
    decidedBy: fromJsonColumn(row.decidedBy),
    createdBy: fromJsonColumn(row.createdBy),
  };
}

@Injectable()
export class PoliciesRepository {
  async add(tx: Tx, proposal: Proposal): Promise<PolicyVersion> {
    const { kind, portfolioId, fundId } = proposal;
    const data = {
      ...proposal,
      scope: scopeOf(proposal),
      version: 1 + (await tx.db.policy.count({ where: { kind, portfolioId, fundId } })),
      status: 'proposed',
      content: toJsonColumn(proposal.content),
      effectiveDate: toDateColumn(proposal.effectiveDate),
      createdBy: toJsonColumn(tx.who),
      createdAt: tx.now,
    };
    return versionOf(await tx.db.policy.create({ data }));
  }

  async decide(
    tx: Tx,
    id: string,
    decision: { status: PolicyStatus; approvalId?: string; decisionNote?: string },
  ): Promise<PolicyVersion> {
    const data = { ...decision, decidedBy: toJsonColumn(tx.who), decidedAt: tx.now };
    return versionOf(await tx.db.policy.update({ where: { id }, data }));
  }

  async find(tx: Tx, id: string): Promise<PolicyVersion | null> {
    const row = await tx.db.policy.findUnique({ where: { id } });
    return row && versionOf(row);
  }

  /** Oldest first: the tenant-wide ones, and those of the portfolios and funds named. */
  async findActive(tx: Tx, places: readonly PolicyPlace[], kind?: string): Promise<PolicyVersion[]> {
    const OR = [
      // Saying that these have no fund lets the index pass over every other fund's policies.
      {
        fundId: null,
        OR: [
          { scope: 'tenant' },
          { portfolioId: { in: places.flatMap(({ portfolioId }) => portfolioId ?? []) } },
        ],
      },
      { fundId: { in: places.flatMap(({ fundId }) => fundId ?? []) } },
    ];
    const orderBy = [{ decidedAt: 'asc' }, { id: 'asc' }] as const;
    const rows = await tx.db.policy.findMany({
      where: { kind, status: 'active', OR },
      orderBy: [...orderBy],
    });
    return rows.map(versionOf);
  }

  list(tx: Tx, query: PolicyQuery) {
    const { kind, status, scope, portfolioId, fundId } = query;
    return paginate(query, {
      where: { kind, status, scope, portfolioId, fundId },
      find: (args) => tx.db.policy.findMany(args),
      count: (args) => tx.db.policy.count(args),
      view: versionOf,
    });
  }

  async requiresSecondPerson(tx: Tx): Promise<boolean> {
    return (await tx.db.policySettings.findFirst())?.requireSecondPerson ?? true;
  }

  async requireSecondPerson(tx: Tx, requireSecondPerson: boolean): Promise<void> {
    await tx.db.policySettings.upsert({
      where: { tenantId: tx.caller.tenantId },
      create: { requireSecondPerson },
      update: { requireSecondPerson },
    });
  }
}
