import { Injectable } from '@nestjs/common';
import type { Currency, IsoDate } from '#core';
import {
  containing,
  fromDateColumn,
  fromJsonColumn,
  paginate,
  sql,
  toDateColumn,
  toJsonColumn,
  type Prisma,
  type Rows,
  type Sql,
  type Tx,
} from '#platform';
import type { FundKind, FundQuery, FundStatus, ShareClass } from './funds.dto.js';

export interface FundProfile {
  readonly name: string;
  readonly status: FundStatus;
  readonly tags: readonly string[];
  readonly isin: string | null;
  readonly lei: string | null;
  readonly shareClasses: readonly ShareClass[];
}

export interface Fund extends FundProfile {
  readonly id: string;
  readonly portfolioId: string;
  readonly currency: Currency;
  readonly kind: FundKind;
  /** Why it takes no writes at the moment, if it does not. */
  readonly holdReason: string | null;
  /** The published cycle with the latest valuation date. */
  readonly lastValidatedCycleId: string | null;
  readonly lastValidatedDate: IsoDate | null;
  readonly latestSnapshotId: string | null;
  readonly createdAt: Date;
}

export interface Validation {
  readonly cycleId: string;
  readonly valuationDate: IsoDate;
  readonly snapshotId: string;
}

/** A condition on another table's `fund_id`. */
export function inPortfolio(portfolioId: string | undefined): Sql | undefined {
  return portfolioId === undefined
    ? undefined
    : sql`fund_id IN (SELECT id FROM funds WHERE portfolio_id = ${portfolioId})`;
}

function fundOf({ tenantId, identifiers, ...row }: Rows.Fund): Fund {
  return {
    ...row,
    kind: row.kind as FundKind,
    status: row.status as FundStatus,
    shareClasses: fromJsonColumn(row.shareClasses),
    lastValidatedDate: row.lastValidatedDate && fromDateColumn(row.lastValidatedDate),
  };
}

function columnsOf({ name, status, tags, isin, lei, shareClasses }: FundProfile) {
  const identifiers = [
    isin,
    lei,
    ...shareClasses.flatMap((shareClass) => [shareClass.isin, shareClass.code]),
  ];
  return {
    name,
    status,
    isin,
    lei,
    tags: [...new Set(tags)],
    shareClasses: toJsonColumn(shareClasses.map((shareClass) => ({ ...shareClass }))),
    identifiers: identifiers.flatMap((identifier) => identifier?.toUpperCase() ?? []),
  };
}

const identifiedBy = (text: string) => ({ identifiers: { has: text.toUpperCase() } });

@Injectable()
export class FundsRepository {
  async find(tx: Tx, id: string): Promise<Fund | null> {
    const row = await tx.db.fund.findUnique({ where: { id } });
    return row && fundOf(row);
  }

  async findAll(
    tx: Tx,
    { ids, portfolioId }: { ids?: readonly string[]; portfolioId?: string },
  ): Promise<Fund[]> {
    const where = { id: ids && { in: [...ids] }, portfolioId };
    return (await tx.db.fund.findMany({ where, orderBy: [{ name: 'asc' }, { id: 'asc' }] })).map(fundOf);
  }

  async add(
    tx: Tx,
    fixed: Pick<Fund, 'portfolioId' | 'currency' | 'kind'>,
    profile: FundProfile,
  ): Promise<Fund> {
    return fundOf(await tx.db.fund.create({ data: { ...fixed, ...columnsOf(profile), createdAt: tx.now } }));
  }

  async update(tx: Tx, id: string, profile: FundProfile): Promise<Fund> {
    return fundOf(await tx.db.fund.update({ where: { id }, data: columnsOf(profile) }));
  }

  async setHold(tx: Tx, id: string, holdReason: string | null): Promise<void> {
    await tx.db.fund.update({ where: { id }, data: { holdReason } });
  }

  async setValidation(tx: Tx, id: string, { cycleId, valuationDate, snapshotId }: Validation): Promise<void> {
    await tx.db.fund.update({
      where: { id },
      data: {
        lastValidatedCycleId: cycleId,
        lastValidatedDate: toDateColumn(valuationDate),
        latestSnapshotId: snapshotId,
      },
    });
  }

  list(tx: Tx, query: FundQuery) {
    const { portfolioId, kind, status, tag, identifier, search } = query;
    const where: Prisma.FundWhereInput = {
      portfolioId,
      kind,
      status,
      ...(tag && { tags: { has: tag } }),
      ...(identifier && identifiedBy(identifier)),
      ...(search && { OR: [{ name: containing(search) }, identifiedBy(search)] }),
    };
    return paginate(query, {
      where,
      find: (args) => tx.db.fund.findMany(args),
      count: (args) => tx.db.fund.count(args),
      view: fundOf,
    });
  }
}
