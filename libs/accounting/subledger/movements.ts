import { ok } from 'neverthrow';
import { compareText, Decimal, endOfMonth, groupBy, sum, type DecimalString, type IsoDate } from '#core';
import type { Outcome } from '../input.js';
import type { AccountRole, Books } from '../ledger/chart.js';
import { bookedText, debit, journalOf, type JournalLine } from '../ledger/journal.js';
import { firstDayOf, firstOpenDate, monthOf, type Month } from '../ledger/period-locks.js';
import { byDate, earlier, later } from '../time/calendar.js';

/** What one lease or contract did to one account in one month, and why. */
export interface Movement {
  /** The month it belongs to, which for a catch-up is earlier than the month it is posted in. */
  readonly month: Month;
  /** Its line in a roll-forward, such as `interest`. */
  readonly line: string;
  readonly role: AccountRole;
  /** The performance obligation, for revenue. */
  readonly subject?: string;
  /** Debits are positive. */
  readonly amount: DecimalString;
}

/** A run for one lease or contract under one standard. */
export interface RunRequest {
  /** The month end being closed, or the day that a recognition or change takes effect. */
  readonly date: IsoDate;
  /** `through` of the previous run, or `null` for the first. */
  readonly postedThrough: IsoDate | null;
  /** Every movement that earlier runs posted. */
  readonly posted: readonly Movement[];
  /** The book's latest locked month. */
  readonly lockedThrough: Month | null;
}

export interface DueJournal {
  readonly date: IsoDate;
  /** It carries the movements of locked months into the first open one. */
  readonly catchUp: boolean;
  readonly movements: readonly Movement[];
  /** Empty when the movements only shift amounts between roll-forward lines. */
  readonly lines: readonly JournalLine[];
}

export interface Run {
  readonly through: IsoDate;
  readonly journals: readonly DueJournal[];
}

/**
 * The difference between what should stand and what has been posted. A repeated run therefore posts nothing,
 * and a backdated change needs no code of its own.
 */
export function runOf(
  books: Books,
  request: RunRequest,
  standing: (through: IsoDate) => Outcome<Movement[]>,
): Outcome<Run> {
  const through = later(request.date, request.postedThrough ?? request.date);
  return standing(through).map((target) => {
    const byPosting = new Map<string, { date: IsoDate; catchUp: boolean; movements: Movement[] }>();
    for (const movement of difference(books, target, request.posted)) {
      const due = earlier(endOfMonth(firstDayOf(movement.month)), through);
      const date = firstOpenDate(due, request.lockedThrough);
      const key = `${date} ${date === due ? 'due' : 'late'}`;
      const journal = byPosting.get(key) ?? { date, catchUp: date !== due, movements: [] };
      journal.movements.push(movement);
      byPosting.set(key, journal);
    }
    const journals = [...byPosting.values()].sort(byDate).map((journal) => ({
      ...journal,
      lines: journalOf(
        books,
        journal.movements.map(({ role, amount }) => debit(role, amount)),
      ),
    }));
    return { through, journals };
  });
}

/** Takes back all that a lease or contract has posted. */
export function runCancellation(books: Books, request: RunRequest): Outcome<Run> {
  return runOf(books, request, () => ok([]));
}

function difference(books: Books, target: readonly Movement[], posted: readonly Movement[]): Movement[] {
  const net = new Map<string, Omit<Movement, 'amount'> & { amount: Decimal }>();
  const add = ({ month, line, role, subject, amount }: Movement, sign: number): void => {
    const key = [month, line, role, subject].join(' ');
    const total = new Decimal(amount).times(sign).plus(net.get(key)?.amount ?? 0);
    net.set(key, { month, line, role, ...(subject && { subject }), amount: total });
  };
  for (const movement of target) add(movement, 1);
  for (const movement of posted) add(movement, -1);
  return [...net.values()]
    .filter(({ amount }) => !amount.isZero())
    .map((movement) => ({ ...movement, amount: bookedText(books, movement.amount) }));
}

export type Entry = readonly [role: AccountRole, amount: Decimal, subject?: string];

export function movementsOf(date: IsoDate, line: string, entries: readonly Entry[]): Movement[] {
  return entries
    .filter(([, amount]) => !amount.isZero())
    .map(([role, amount, subject]) => ({
      month: monthOf(date),
      line,
      role,
      subject,
      amount: amount.toFixed(),
    }));
}

/** A lease's or contract's movements, split by the date of the journals that posted them. */
export interface PostedMovements {
  /** Posted before the period. */
  readonly opening: readonly Movement[];
  readonly period: readonly Movement[];
}

export interface DisclosedMovements extends PostedMovements {
  readonly name: string;
  /** It was cancelled and taken back out of the books, so it has movements but no future. */
  readonly reversed?: boolean;
}

export function totalOf(movements: readonly Movement[], role: AccountRole, line?: string): Decimal {
  const matching = movements.filter(
    (each) => each.role === role && (line === undefined || each.line === line),
  );
  return sum(matching.map((each) => each.amount));
}

export function closingOf({ opening, period }: PostedMovements, role: AccountRole): Decimal {
  return totalOf(opening, role).plus(totalOf(period, role));
}

export type RollForward<Line extends string> = Readonly<Record<'opening' | Line | 'closing', DecimalString>>;

/** Built from posted movements alone, so it ties to the ledger. Increases are positive on either side. */
export function rollForward<Line extends string>(
  books: Books,
  items: readonly PostedMovements[],
  account: { role: AccountRole; side: 'debit' | 'credit' },
  lines: readonly Line[],
): RollForward<Line> {
  const figure = (of: (item: PostedMovements) => Decimal): DecimalString =>
    bookedText(books, sum(items.map(of)).times(account.side === 'debit' ? 1 : -1));
  return Object.fromEntries([
    ['opening', figure(({ opening }) => totalOf(opening, account.role))],
    ...lines.map((line) => [line, figure(({ period }) => totalOf(period, account.role, line))]),
    ['closing', figure((item) => closingOf(item, account.role))],
  ]) as RollForward<Line>;
}

/** The items under each key, with keys in order. */
export function sortedGroups<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  return [...groupBy(items, keyOf)].sort(([a], [b]) => compareText(a, b));
}
