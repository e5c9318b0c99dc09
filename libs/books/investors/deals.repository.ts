import { Injectable } from '@nestjs/common';
import type { FundBooks, UnitHolding } from '#accounting';
import type { BookedFund } from '#books/fund-settings';
import { formatAmount, type IsoDate } from '#core';
import {
  fromDateColumn,
  fromJsonColumn,
  paginate,
  toDateColumn,
  toJsonColumn,
  type Prisma,
  type Rows,
  type Tx,
} from '#platform';
import type { Deal } from './deal.js';
import type { DealQuery } from './investors.dto.js';

const viewIn =
  (books: FundBooks) =>
  ({ tenantId, price, ...row }: Rows.Deal): Deal => ({
    ...row,
    side: row.side as Deal['side'],
    status: row.status as Deal['status'],
    priceBasis: row.priceBasis as Deal['priceBasis'],
    date: fromDateColumn(row.date),
    price: price?.toFixed(Math.max(books.navPlaces, price.decimalPlaces())) ?? null,
    units: row.units.toFixed(books.unitPlaces),
    amount: formatAmount(row.amount.toFixed(), books.currency),
    cost: formatAmount(row.cost.toFixed(), books.currency),
    order: fromJsonColumn(row.order),
    createdBy: fromJsonColumn(row.createdBy),
  });

const columnsOf = (deal: Deal) => ({
  ...deal,
  date: toDateColumn(deal.date),
  order: toJsonColumn(deal.order),
  createdBy: toJsonColumn(deal.createdBy),
});

@Injectable()
export class DealsRepository {
  async fundIdOf(tx: Tx, id: string): Promise<string | undefined> {
    return (await tx.db.deal.findUnique({ where: { id }, select: { fundId: true } }))?.fundId;
  }

  async get(tx: Tx, { books }: BookedFund, id: string): Promise<Deal> {
    return viewIn(books)(await tx.db.deal.findUniqueOrThrow({ where: { id } }));
  }

  async save(tx: Tx, { books }: BookedFund, deal: Deal): Promise<Deal> {
    const data = columnsOf(deal);
    return viewIn(books)(await tx.db.deal.upsert({ where: { id: deal.id }, create: data, update: data }));
  }

  async addAll(tx: Tx, deals: readonly Deal[]): Promise<void> {
    await tx.db.deal.createMany({ data: deals.map(columnsOf) });
  }

  async hasExecutedAfter(tx: Tx, investorId: string, day: IsoDate): Promise<boolean> {
    const where = { investorId, status: 'executed', date: { gt: toDateColumn(day) } };
    return (await tx.db.deal.count({ where })) > 0;
  }

  /** In the order in which they took effect. */
  async executed(tx: Tx, { books }: BookedFund, investorId: string, through: IsoDate): Promise<Deal[]> {
    const where = { investorId, status: 'executed', date: { lte: toDateColumn(through) } };
    const rows = await tx.db.deal.findMany({ where, orderBy: [{ date: 'asc' }, { journalNumber: 'asc' }] });
    return rows.map(viewIn(books));
  }

  /** What each investor's deals add up to. */
  async replay(tx: Tx, fundId: string): Promise<Map<string, UnitHolding>> {
    const rows = await tx.db.$queryRaw<(UnitHolding & { id: string })[]>`
      SELECT investor_id AS id, sum(units * sign)::text AS units, sum(cost * sign)::text AS cost
      FROM deals, LATERAL (SELECT CASE side WHEN 'redemption' THEN -1 ELSE 1 END) AS direction (sign)
      WHERE fund_id = ${fundId}::uuid AND status = 'executed' GROUP BY investor_id`;
    return new Map(rows.map(({ id, ...holding }) => [id, holding]));
  }

  list(tx: Tx, { id: fundId, books }: BookedFund, query: DealQuery) {
    const { investorId, status, from, to } = query;
    const date = { gte: from && toDateColumn(from), lte: to && toDateColumn(to) };
    const where: Prisma.DealWhereInput = { fundId, investorId, status, date };
    return paginate(query, {
      where,
      find: (args) => tx.db.deal.findMany(args),
      count: (args) => tx.db.deal.count(args),
      view: viewIn(books),
    });
  }
}
