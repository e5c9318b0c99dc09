import { Injectable } from '@nestjs/common';
import { booksOf, type Account, type Month } from '#accounting';
import type { IsoDate, Rounding } from '#core';
import type { Fund } from '#foundation/funds';
import { fromDateColumn, fromJsonColumn, toDateColumn, toJsonColumn, type Rows, type Tx } from '#platform';
import type { Book, Ledger, PeriodLock } from './ledger.js';

function ledgerOf(fund: Fund, row: Rows.Ledger): Ledger {
  const chart = fromJsonColumn<Account[]>(row.chart);
  return {
    fund,
    chart,
    books: booksOf(chart, fund.currency, row.rounding as Rounding),
    mapping: fromJsonColumn(row.mapping),
    closedThrough: row.closedThrough && fromDateColumn(row.closedThrough),
  };
}

@Injectable()
export class LedgersRepository {
  async find(tx: Tx, fund: Fund): Promise<Ledger | null> {
    const row = await tx.db.ledger.findUnique({ where: { fundId: fund.id } });
    return row && ledgerOf(fund, row);
  }

  async add(tx: Tx, fund: Fund, chart: readonly Account[], rounding: Rounding): Promise<Ledger> {
    const data = { fundId: fund.id, rounding, chart: toJsonColumn(chart), mapping: {}, createdAt: tx.now };
    return ledgerOf(fund, await tx.db.ledger.create({ data }));
  }

  async update(
    tx: Tx,
    fund: Fund,
    {
      chart,
      mapping,
      closedThrough,
    }: Partial<Pick<Ledger, 'chart' | 'mapping'> & { closedThrough: IsoDate }>,
  ): Promise<Ledger> {
    const data = {
      chart: chart && toJsonColumn(chart),
      mapping,
      closedThrough: closedThrough && toDateColumn(closedThrough),
    };
    return ledgerOf(fund, await tx.db.ledger.update({ where: { fundId: fund.id }, data }));
  }

  async locks(tx: Tx, fundId: string): Promise<PeriodLock[]> {
    const rows = await tx.db.periodLock.findMany({
      where: { fundId },
      orderBy: [{ month: 'asc' }, { book: 'asc' }],
    });
    return rows.map((row) => ({
      book: row.book as Book,
      month: row.month,
      lockedBy: fromJsonColumn(row.createdBy),
      lockedAt: row.createdAt,
    }));
  }

  async lockedThrough(tx: Tx, fundId: string, book: Book): Promise<Month | null> {
    const { _max } = await tx.db.periodLock.aggregate({ where: { fundId, book }, _max: { month: true } });
    return _max.month;
  }

  async setLock(tx: Tx, fundId: string, book: Book, month: Month, locked: boolean): Promise<void> {
    const key = { fundId, book, month };
    if (!locked) await tx.db.periodLock.deleteMany({ where: key });
    else {
      const data = { ...key, createdBy: toJsonColumn(tx.who), createdAt: tx.now };
      await tx.db.periodLock.createMany({ data, skipDuplicates: true });
    }
  }
}
