import { Injectable } from '@nestjs/common';
import { monthOf, type AccountTotal } from '#accounting';
import type { DecimalString, IsoDate } from '#core';
import { MAX_COUNTED, Prisma, type Tx } from '#platform';
import type { Book } from './ledger.js';

export interface AccountKey {
  readonly fundId: string;
  readonly book: Book;
  readonly account: string;
}

/** A place in an account's postings. */
export interface Position {
  readonly date: IsoDate;
  readonly number: number;
  readonly line: number;
}

export interface PostedLine extends Position {
  readonly journalId: string;
  readonly description: string;
  readonly sourceType: string;
  readonly memo: string | null;
  readonly amount: DecimalString;
}

const of = ({ fundId, book, account }: AccountKey) =>
  Prisma.sql`fund_id = ${fundId}::uuid AND book = ${book} AND account = ${account}`;

@Injectable()
export class BalancesRepository {
  /** Whole years, then whole months, then days: a few dozen rows an account, however long the history. */
  totals(tx: Tx, fundId: string, book: Book, through: IsoDate): Promise<AccountTotal[]> {
    const [year, month] = [`${through.slice(0, 4)}-01-01`, `${monthOf(through)}-01`];
    const span = (name: string) => Prisma.sql`
      SELECT account, amount FROM account_totals WHERE fund_id = ${fundId}::uuid AND book = ${book} AND span = ${name}`;
    return tx.db.$queryRaw`
      SELECT account, sum(amount)::text AS amount FROM (
        ${span('year')} AND starts_on < ${year}::date
        UNION ALL ${span('month')} AND starts_on >= ${year}::date AND starts_on < ${month}::date
        UNION ALL ${span('day')} AND starts_on BETWEEN ${month}::date AND ${through}::date) AS spans
      GROUP BY account ORDER BY account`;
  }

  async rebuildTotals(tx: Tx, fundId: string): Promise<number> {
    const [row] = await tx.db.$queryRaw<{ mended: number }[]>`
      SELECT rebuild_account_totals(${fundId}::uuid)::int AS mended`;
    return row?.mended ?? 0;
  }

  /** How far below its balance on a day the account falls on later days. Zero or negative. */
  async lowestLater(tx: Tx, key: AccountKey, day: IsoDate): Promise<DecimalString> {
    const [row] = await tx.db.$queryRaw<{ lowest: string }[]>`
      SELECT least(min(moved), 0)::text AS lowest FROM (
        SELECT sum(amount) OVER (ORDER BY starts_on) AS moved FROM account_totals
        WHERE ${of(key)} AND span = 'day' AND starts_on > ${day}::date) AS days`;
    return row?.lowest ?? '0';
  }

  /** The postings of that position's day, up to and including it. */
  async sumOfDayUpTo(tx: Tx, key: AccountKey, { date, number, line }: Position): Promise<DecimalString> {
    const [row] = await tx.db.$queryRaw<{ total: string | null }[]>`
      SELECT sum(amount)::text AS total FROM postings
      WHERE ${of(key)} AND date = ${date}::date AND (number, line) <= (${number}::int, ${line}::int)`;
    return row?.total ?? '0';
  }

  linesAfter(tx: Tx, key: AccountKey, after: Position, to: IsoDate, limit: number): Promise<PostedLine[]> {
    return tx.db.$queryRaw`
      SELECT page.date::text, page.number, line, journal_id AS "journalId", description,
             source_type AS "sourceType", memo, amount::text
      FROM (SELECT * FROM postings
            WHERE ${of(key)} AND date <= ${to}::date
              AND (date, number, line) > (${after.date}::date, ${after.number}::int, ${after.line}::int)
            ORDER BY date, number, line LIMIT ${limit}) AS page
      JOIN journals ON journals.id = journal_id ORDER BY page.date, page.number, line`;
  }

  async countLines(tx: Tx, key: AccountKey, from: IsoDate, to: IsoDate): Promise<number> {
    const [row] = await tx.db.$queryRaw<{ count: number }[]>`
      SELECT count(*)::int FROM (SELECT FROM postings
        WHERE ${of(key)} AND date BETWEEN ${from}::date AND ${to}::date LIMIT ${MAX_COUNTED + 1}) lines`;
    return row?.count ?? 0;
  }
}
