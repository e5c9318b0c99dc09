import { Injectable } from '@nestjs/common';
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
import type { TradeQuery } from './holdings.dto.js';
import type { PositionState } from './holdings.repository.js';
import type { BookedTrade, TradeType } from './trade.js';

function tradeOf({ books }: BookedFund, { tenantId, before, ...row }: Rows.Trade): BookedTrade {
  const text = (amount: Prisma.Decimal) => formatAmount(amount.toFixed(), books.currency);
  return {
    ...row,
    type: row.type as TradeType,
    date: fromDateColumn(row.date),
    request: fromJsonColumn(row.request),
    cash: text(row.cash),
    realisedGain: row.realisedGain && text(row.realisedGain),
    accruedInterest: row.accruedInterest && text(row.accruedInterest),
    createdBy: fromJsonColumn(row.createdBy),
  };
}

@Injectable()
export class TradesRepository {
  async fundIdOf(tx: Tx, id: string): Promise<string | undefined> {
    return (await tx.db.trade.findUnique({ where: { id }, select: { fundId: true } }))?.fundId;
  }

  /** With the holding as the trade found it. */
  async get(tx: Tx, fund: BookedFund, id: string): Promise<[BookedTrade, PositionState]> {
    const row = await tx.db.trade.findUniqueOrThrow({ where: { id } });
    return [tradeOf(fund, row), fromJsonColumn(row.before)];
  }

  async hasLater(tx: Tx, { holdingId, number }: BookedTrade): Promise<boolean> {
    return (await tx.db.trade.count({ where: { holdingId, number: { gt: number }, cancelledAt: null } })) > 0;
  }

  async hasDatedAfter(tx: Tx, holdingId: string, day: IsoDate): Promise<boolean> {
    const where = { holdingId, date: { gt: toDateColumn(day) }, cancelledAt: null };
    return (await tx.db.trade.count({ where })) > 0;
  }

  async add(
    tx: Tx,
    fund: BookedFund,
    trade: Omit<BookedTrade, 'fundId' | 'holdingId' | 'number' | 'cancelledAt' | 'createdBy' | 'createdAt'>,
    { id: holdingId, open, state }: PositionState,
  ): Promise<BookedTrade> {
    const last = await tx.db.trade.findFirst({
      where: { holdingId },
      orderBy: { number: 'desc' },
      select: { number: true },
    });
    const data = {
      ...trade,
      fundId: fund.id,
      holdingId,
      number: (last?.number ?? 0) + 1,
      date: toDateColumn(trade.date),
      request: toJsonColumn(trade.request),
      before: toJsonColumn({ id: holdingId, open, state }),
      createdBy: toJsonColumn(tx.who),
      createdAt: tx.now,
    };
    return tradeOf(fund, await tx.db.trade.create({ data }));
  }

  async cancel(tx: Tx, fund: BookedFund, id: string): Promise<BookedTrade> {
    return tradeOf(fund, await tx.db.trade.update({ where: { id }, data: { cancelledAt: tx.now } }));
  }

  async authorIds(tx: Tx, fundId: string, after: IsoDate, through: IsoDate): Promise<string[]> {
    const rows = await tx.db.$queryRaw<{ id: string }[]>`
      SELECT DISTINCT created_by ->> 'id' AS id FROM trades
      WHERE fund_id = ${fundId}::uuid AND date > ${after}::date AND date <= ${through}::date`;
    return rows.map(({ id }) => id);
  }

  async cancelledIds(tx: Tx, fundId: string, after: IsoDate, through: IsoDate): Promise<string[]> {
    const date = { gt: toDateColumn(after), lte: toDateColumn(through) };
    const where = { fundId, date, cancelledAt: { not: null } };
    return (await tx.db.trade.findMany({ where, select: { id: true } })).map(({ id }) => id);
  }

  list(tx: Tx, fund: BookedFund, query: TradeQuery) {
    const { holdingId, from, to } = query;
    const date = { gte: from && toDateColumn(from), lte: to && toDateColumn(to) };
    const where: Prisma.TradeWhereInput = { fundId: fund.id, holdingId, date };
    return paginate(query, {
      where,
      find: (args) => tx.db.trade.findMany(args),
      count: (args) => tx.db.trade.count(args),
      view: (row: Rows.Trade) => tradeOf(fund, row),
    });
  }
}
