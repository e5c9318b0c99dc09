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
import type { AgreementChange, AgreementChangeStatus, AgreementKind } from './agreement.js';
import type { AgreementChangeQuery } from './agreements.dto.js';
import { decision } from './agreements.repository.js';
import type { RunType } from './engine-run.js';

type Proposal = Omit<
  AgreementChange,
  'id' | 'status' | 'sequence' | 'note' | `decided${string}` | `created${string}`
>;

function changeOf({ tenantId, ...row }: Rows.AgreementChange): AgreementChange {
  return {
    ...row,
    kind: row.kind as AgreementKind,
    runType: row.runType as RunType,
    status: row.status as AgreementChangeStatus,
    effectiveDate: fromDateColumn(row.effectiveDate),
    content: fromJsonColumn(row.content),
    rates: fromJsonColumn(row.rates),
    decidedBy: fromJsonColumn(row.decidedBy),
    createdBy: fromJsonColumn(row.createdBy),
  };
}

@Injectable()
export class AgreementChangesRepository {
  async add(tx: Tx, proposal: Proposal): Promise<AgreementChange> {
    const data = {
      ...proposal,
      effectiveDate: toDateColumn(proposal.effectiveDate),
      content: toJsonColumn(proposal.content),
      rates: toJsonColumn(proposal.rates),
      preparerIds: [...proposal.preparerIds],
      status: 'proposed',
      createdBy: toJsonColumn(tx.who),
      createdAt: tx.now,
    };
    return changeOf(await tx.db.agreementChange.create({ data }));
  }

  async approve(tx: Tx, { id, agreementId }: AgreementChange, note?: string): Promise<AgreementChange> {
    const sequence = 1 + (await tx.db.agreementChange.count({ where: { agreementId, status: 'approved' } }));
    const data = { status: 'approved', sequence, ...decision(tx, note) };
    return changeOf(await tx.db.agreementChange.update({ where: { id }, data }));
  }

  async void(tx: Tx, id: string, reason: string): Promise<AgreementChange> {
    const data = { status: 'voided', ...decision(tx, reason) };
    return changeOf(await tx.db.agreementChange.update({ where: { id }, data }));
  }

  async find(tx: Tx, id: string): Promise<AgreementChange | undefined> {
    const row = await tx.db.agreementChange.findUnique({ where: { id } });
    return row ? changeOf(row) : undefined;
  }

  /** Approved ones come in the order of their approval. */
  async findAll(
    tx: Tx,
    where: { status: AgreementChangeStatus } & ({ agreementId: string } | { fundId: string }),
  ): Promise<AgreementChange[]> {
    const orderBy = [{ sequence: 'asc' as const }, { id: 'asc' as const }];
    return (await tx.db.agreementChange.findMany({ where, orderBy })).map(changeOf);
  }

  list(tx: Tx, query: AgreementChangeQuery) {
    const { fundId, agreementId, kind, status } = query;
    return paginate(query, {
      where: { fundId, agreementId, kind, status },
      find: (args) => tx.db.agreementChange.findMany(args),
      count: (args) => tx.db.agreementChange.count(args),
      view: changeOf,
    });
  }
}
