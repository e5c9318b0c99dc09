import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import {
  balanceSheet,
  incomeStatement,
  trialBalance,
  type Account,
  type AccountTotal,
  type BalanceSheet,
  type IncomeStatement,
  type TrialBalance,
} from '#accounting';
import {
  addDays,
  Decimal,
  formatAmount,
  invalidField,
  isIsoDate,
  type Currency,
  type DecimalString,
  type IsoDate,
} from '#core';
import { MAX_COUNTED, totalOf, type AsyncResult, type Page, type Tx } from '#platform';
import { BalancesRepository, type Position, type PostedLine } from './balances.repository.js';
import type { AccountStatementQuery, BookPeriodQuery } from './ledger.dto.js';
import type { Book, Ledger, LockedLedger } from './ledger.js';
import { FIRST_DAY, LAST_DAY, periodOf, type Period } from './period.js';

interface Heading {
  readonly fundId: string;
  readonly book: Book;
  readonly currency: Currency;
}

export interface TrialBalanceReport extends Heading, TrialBalance {
  readonly date: IsoDate;
}
export interface BalanceSheetReport extends Heading, BalanceSheet {
  readonly date: IsoDate;
}
export interface IncomeStatementReport extends Heading, Period, IncomeStatement {}

export interface AccountStatementLine extends PostedLine {
  readonly balance: DecimalString;
}
/** Balances are debits less credits. */
export interface AccountStatement extends Heading, Period, Page<AccountStatementLine> {
  readonly account: Account;
  readonly opening: DecimalString;
  readonly closing: DecimalString;
}

const headingOf = ({ fund }: Ledger, book: Book): Heading => ({
  fundId: fund.id,
  book,
  currency: fund.currency,
});

function positionOf(cursor: string): Position | undefined {
  const [date, number, line] = cursor.split('_');
  return isIsoDate(date) ? { date, number: Number(number), line: Number(line) } : undefined;
}

/** Balances at any date, read from running totals. */
@Injectable()
export class BalancesService {
  constructor(private readonly balances: BalancesRepository) {}

  totals(tx: Tx, { fund }: Ledger, book: Book, through: IsoDate): Promise<AccountTotal[]> {
    return this.balances.totals(tx, fund.id, book, through);
  }

  /** Makes the running totals again from the postings, and answers how many were wrong. */
  rebuildTotals(tx: Tx, { fund }: LockedLedger): Promise<number> {
    return this.balances.rebuildTotals(tx, fund.id);
  }

  async balanceOf(tx: Tx, ledger: Ledger, book: Book, account: string, through: IsoDate): Promise<Decimal> {
    const totals = await this.totals(tx, ledger, book, through);
    return new Decimal(totals.find((total) => total.account === account)?.amount ?? 0);
  }

  /** What can leave an account of the main book on a day without overdrawing it then or later. */
  async spendable(tx: Tx, ledger: Ledger, account: string, day: IsoDate): Promise<DecimalString> {
    const balance = await this.balanceOf(tx, ledger, 'main', account, day);
    const dip = await this.balances.lowestLater(tx, { fundId: ledger.fund.id, book: 'main', account }, day);
    return formatAmount(balance.plus(dip), ledger.fund.currency);
  }

  async trialBalance(tx: Tx, ledger: Ledger, book: Book, date: IsoDate): Promise<TrialBalanceReport> {
    const totals = await this.totals(tx, ledger, book, date);
    return { ...headingOf(ledger, book), date, ...trialBalance(ledger.chart, ledger.fund.currency, totals) };
  }

  async balanceSheet(tx: Tx, ledger: Ledger, book: Book, date: IsoDate): Promise<BalanceSheetReport> {
    const totals = await this.totals(tx, ledger, book, date);
    return { ...headingOf(ledger, book), date, ...balanceSheet(ledger.chart, ledger.fund.currency, totals) };
  }

  async incomeStatement(tx: Tx, ledger: Ledger, query: BookPeriodQuery): AsyncResult<IncomeStatementReport> {
    const period = periodOf(query);
    if (period.isErr()) return err(period.error);
    const { book, from = FIRST_DAY, to = LAST_DAY } = query;
    const before = await this.totals(tx, ledger, book, addDays(from, -1));
    const totals = [
      ...(await this.totals(tx, ledger, book, to)),
      ...before.map(({ account, amount }) => ({ account, amount: new Decimal(amount).neg().toFixed() })),
    ];
    const statement = incomeStatement(ledger.chart, ledger.fund.currency, totals);
    return ok({ ...headingOf(ledger, book), ...period.value, ...statement });
  }

  async accountStatement(
    tx: Tx,
    ledger: Ledger,
    query: AccountStatementQuery,
  ): AsyncResult<AccountStatement> {
    const period = periodOf(query);
    if (period.isErr()) return err(period.error);
    const { book, from = FIRST_DAY, to = LAST_DAY, cursor, limit } = query;
    const account = ledger.chart.find(({ code }) => code === query.account);
    if (!account) return err(invalidField('account', `The chart has no account ${query.account}.`));
    const after = cursor === undefined ? { date: from, number: 0, line: 0 } : positionOf(cursor);
    if (!after) return err(invalidField('cursor', 'cursor is not one that this statement gave.'));

    const key = { fundId: ledger.fund.id, book, account: account.code };
    const balanceAt = (day: IsoDate) => this.balanceOf(tx, ledger, book, account.code, day);
    const text = (amount: Decimal) => formatAmount(amount, ledger.fund.currency);
    const lines = await this.balances.linesAfter(tx, key, after, to, limit + 1);
    const last = lines.length > limit ? lines[limit - 1] : undefined;
    let balance = (await balanceAt(addDays(after.date, -1))).plus(
      await this.balances.sumOfDayUpTo(tx, key, after),
    );
    return ok({
      ...headingOf(ledger, book),
      ...period.value,
      account,
      opening: text(await balanceAt(addDays(from, -1))),
      closing: text(await balanceAt(to)),
      data: lines.slice(0, limit).map((line) => {
        balance = balance.plus(line.amount);
        return { ...line, balance: text(balance) };
      }),
      ...totalOf(await this.balances.countLines(tx, key, from, to), MAX_COUNTED),
      hasMore: last !== undefined,
      nextCursor: last ? [last.date, last.number, last.line].join('_') : null,
    });
  }
}
