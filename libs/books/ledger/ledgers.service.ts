import { Injectable } from '@nestjs/common';
import { err, ok, safeTry } from 'neverthrow';
import { buildChart, firstOpenDate, monthOf, type Account, type Month } from '#accounting';
import { addDays, conflict, contentHash, invalidField, ruleBroken, type IsoDate } from '#core';
import { FundsService, type Fund } from '#foundation/funds';
import type { AsyncResult, Tx } from '#platform';
import type { AccountMapping, LedgerSetup, PeriodLockChange } from './ledger.dto.js';
import type { Book, Ledger, LockedLedger, PeriodLock } from './ledger.js';
import { LedgersRepository } from './ledgers.repository.js';

const notSetUp = ({ id, name }: Fund) =>
  conflict('books_not_set_up', `The books of ${name} are not set up.`, { fundId: id });

/** An entity's chart of accounts, and which of its periods are open. */
@Injectable()
export class LedgersService {
  constructor(
    private readonly ledgers: LedgersRepository,
    private readonly funds: FundsService,
  ) {}

  /** `null` for an entity that has no books yet. */
  async find(tx: Tx, fundId: string): AsyncResult<Ledger | null> {
    return (await this.funds.get(tx, fundId)).asyncMap((fund) => this.ledgers.find(tx, fund));
  }

  async get(tx: Tx, fundId: string): AsyncResult<Ledger> {
    const fund = await this.funds.get(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    const ledger = await this.ledgers.find(tx, fund.value);
    return ledger ? ok(ledger) : err(notSetUp(fund.value));
  }

  /** Locks the entity for writing. A company without a ledger gets one, with the default chart. */
  async lock(tx: Tx, fundId: string): AsyncResult<LockedLedger> {
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    const ledger = await this.ledgers.find(tx, fund.value);
    if (ledger) return ok(ledger as LockedLedger);
    return fund.value.kind === 'company' ? this.open(tx, fundId, {}) : err(notSetUp(fund.value));
  }

  /** Safe to repeat with the same chart. */
  async open(tx: Tx, fundId: string, setup: Readonly<LedgerSetup>): AsyncResult<LockedLedger> {
    const { funds, ledgers } = this;
    return safeTry(async function* () {
      const fund = yield* await funds.lock(tx, fundId);
      const { accounts, rounding = 'half-even' } = setup;
      const chart = yield* buildChart(fund.kind, accounts);
      const existing = await ledgers.find(tx, fund);
      if (existing) {
        const same =
          contentHash([existing.chart, existing.books.rounding]) === contentHash([chart, rounding]);
        return same
          ? ok(existing as LockedLedger)
          : err(conflict('books_already_set_up', `${fund.name} already has other books.`, { fundId }));
      }
      const ledger = await ledgers.add(tx, fund, chart, rounding);
      tx.record({ action: 'ledger.opened', subjectId: fundId, fundId, details: setup });
      return ok(ledger as LockedLedger);
    });
  }

  /** Also adds the default account of any role that the chart lacks. */
  async addAccounts(tx: Tx, ledger: LockedLedger, accounts: readonly Account[]): AsyncResult<LockedLedger> {
    const { fund } = ledger;
    const chart = buildChart(fund.kind, [...ledger.chart, ...accounts]);
    if (chart.isErr()) return err(chart.error);
    if (chart.value.length === ledger.chart.length) return ok(ledger);
    tx.record({
      action: 'ledger.accounts_added',
      subjectId: fund.id,
      fundId: fund.id,
      details: { accounts },
    });
    return ok((await this.ledgers.update(tx, fund, { chart: chart.value })) as LockedLedger);
  }

  async setMapping(tx: Tx, ledger: LockedLedger, { accounts }: AccountMapping): AsyncResult<Ledger> {
    const { fund, chart } = ledger;
    const unmapped = new Set(chart.map(({ code }) => code));
    for (const [index, { account }] of accounts.entries()) {
      if (unmapped.delete(account)) continue;
      const message = `${account} is not in the chart, or is mapped twice.`;
      return err(invalidField(`accounts.${index}.account`, message));
    }
    const mapping = Object.fromEntries(accounts.map(({ account, exportAs }) => [account, exportAs]));
    const details = { before: ledger.mapping, mapping };
    tx.record({ action: 'ledger.mapping_set', subjectId: fund.id, fundId: fund.id, details });
    return ok(await this.ledgers.update(tx, fund, { mapping }));
  }

  /** A struck NAV rests on these days. */
  async closeThrough(tx: Tx, { fund }: LockedLedger, day: IsoDate): Promise<LockedLedger> {
    return (await this.ledgers.update(tx, fund, { closedThrough: day })) as LockedLedger;
  }

  periodLocks(tx: Tx, fundId: string): Promise<PeriodLock[]> {
    return this.ledgers.locks(tx, fundId);
  }

  /** The book's latest locked month. Nothing is posted in it or before it. */
  lockedThrough(tx: Tx, fundId: string, book: Book): Promise<Month | null> {
    return this.ledgers.lockedThrough(tx, fundId, book);
  }

  async setPeriodLock(
    tx: Tx,
    { fund }: LockedLedger,
    change: Readonly<PeriodLockChange>,
  ): AsyncResult<PeriodLock[]> {
    const { book, month, locked, reason } = change;
    if (!locked && !reason) return err(invalidField('reason', 'Give the reason for unlocking.'));
    if (locked && month > monthOf(tx.today))
      return err(ruleBroken('future_date', `${month} has not begun, so it cannot be locked.`));
    const latest = await this.lockedThrough(tx, fund.id, book);
    if (!locked && latest !== null && latest > month) {
      const message = `The lock on ${latest} covers ${month} too. Unlock the later months first.`;
      return err(conflict('later_month_locked', message, { fundId: fund.id }));
    }
    await this.ledgers.setLock(tx, fund.id, book, month, locked);
    tx.record({
      action: locked ? 'period.locked' : 'period.unlocked',
      subjectId: fund.id,
      fundId: fund.id,
      details: change,
      resource: { fundId: fund.id, book, month, locked },
    });
    return ok(await this.periodLocks(tx, fund.id));
  }

  async checkOpen(tx: Tx, { fund, closedThrough }: Ledger, book: Book, date: IsoDate): AsyncResult<void> {
    const extras = { fundId: fund.id };
    const locked = await this.lockedThrough(tx, fund.id, book);
    if (locked !== null && monthOf(date) <= locked) {
      const message = `The ${book} book is locked up to the end of ${locked}, so nothing can be dated ${date}.`;
      return err(conflict('period_locked', message, extras));
    }
    if (book !== 'main' || closedThrough === null || date > closedThrough) return ok();
    const message = `The books are closed up to ${closedThrough}, so nothing can be dated ${date}.`;
    return err(conflict('day_closed', message, extras));
  }

  async firstOpenDay(tx: Tx, { fund, closedThrough }: Ledger, book: Book, from: IsoDate): Promise<IsoDate> {
    const isClosed = book === 'main' && closedThrough !== null && from <= closedThrough;
    const earliest = isClosed ? addDays(closedThrough, 1) : from;
    return firstOpenDate(earliest, await this.lockedThrough(tx, fund.id, book));
  }
}
