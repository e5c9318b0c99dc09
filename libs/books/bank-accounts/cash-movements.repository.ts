import { Injectable } from '@nestjs/common';
import { formatAmount, type Currency, type DecimalString, type IsoDate } from '#core';
import {
  fromDateColumn,
  fromJsonColumn,
  paginate,
  toDateColumn,
  toJsonColumn,
  type PageRequest,
  type Rows,
  type Tx,
  type Who,
} from '#platform';

export interface CashMovement {
  readonly id: string;
  readonly fundId: string;
  readonly bankAccountId: string;
  readonly type: 'interest' | 'fee_payment' | 'transfer';
  readonly date: IsoDate;
  /** Into the bank account; negative when it is paid out. */
  readonly cash: DecimalString;
  readonly request: object;
  readonly journalId: string;
  readonly createdBy: Who;
  readonly createdAt: Date;
}

@Injectable()
export class CashMovementsRepository {
  async add(tx: Tx, movement: CashMovement): Promise<void> {
    const { date, request, createdBy } = movement;
    const columns = {
      date: toDateColumn(date),
      request: toJsonColumn(request),
      createdBy: toJsonColumn(createdBy),
    };
    await tx.db.cashMovement.create({ data: { ...movement, ...columns } });
  }

  list(tx: Tx, fundId: string, currency: Currency, query: PageRequest) {
    return paginate(query, {
      where: { fundId },
      find: (args) => tx.db.cashMovement.findMany(args),
      count: (args) => tx.db.cashMovement.count(args),
      view: ({ tenantId, ...row }: Rows.CashMovement): CashMovement => ({
        ...row,
        type: row.type as CashMovement['type'],
        date: fromDateColumn(row.date),
        cash: formatAmount(row.cash.toFixed(), currency),
        request: fromJsonColumn(row.request),
        createdBy: fromJsonColumn(row.createdBy),
      }),
    });
  }
}
