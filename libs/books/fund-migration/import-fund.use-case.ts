import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok, safeTry } from 'neverthrow';
import {
  balanceSheet,
  FEE_KINDS,
  navPerUnit,
  reconcileMigration,
  startAccrual,
  type AccountTotal,
  type Fee,
  type JournalLine,
} from '#accounting';
import { BankAccountsService } from '#books/bank-accounts';
import { FundSettingsService, type LockedFund } from '#books/fund-settings';
import { HoldingsService } from '#books/holdings';
import { InvestorsService } from '#books/investors';
import { JournalsService, LedgersService } from '#books/ledger';
import { NavsService } from '#books/navs';
import { addDays, conflict, contentHash, Decimal, formatAmount, ruleBroken, sum, type Finding } from '#core';
import type { AsyncResult, Tx } from '#platform';
import type { MigrationOpening } from './fund-migration.dto.js';
import type { ReadFiles } from './migration-files.service.js';
import type { FundMigration } from './migrations.repository.js';
import {
  balanceOf,
  convert,
  holdingOf,
  investorOf,
  statementOf,
  valuesOf,
  type OpeningTotal,
} from './opening-rows.js';

export const isBlocked = (findings: readonly Finding[]): boolean =>
  findings.some(({ severity }) => severity === 'error');

const amountOn = (lines: readonly AccountTotal[], code?: string) =>
  sum(lines.flatMap(({ account, amount }) => (account === code ? amount : [])));

/** What the ledger says is owed has accrued, also for a fee that the new schedule no longer has. */
function feesOwed({ fees, books, closedThrough }: LockedFund, lines: readonly JournalLine[]): Fee[] {
  return FEE_KINDS.flatMap((kind): Fee[] => {
    const owed = amountOn(lines, books.accounts[`${kind}FeePayable`]).neg();
    const terms = fees.find((fee) => fee.kind === kind);
    if (!terms && owed.isZero()) return [];
    const none = {
      kind,
      ratePercent: '0',
      tiers: [],
      fixedPerYear: '0',
      minimumPerYear: '0',
      dayCount: 'ACT/365' as const,
    };
    return [{ ...none, ...terms, ...startAccrual(closedThrough, formatAmount(owed, books.currency)) }];
  });
}

/** Opens a fund's books from another system's files. With an error among its findings, the caller rolls it back. */
@Injectable()
export class ImportFund {
  constructor(
    private readonly funds: FundSettingsService,
    private readonly ledgers: LedgersService,
    private readonly journals: JournalsService,
    private readonly banks: BankAccountsService,
    private readonly investors: InvestorsService,
    private readonly holdings: HoldingsService,
    private readonly navs: NavsService,
  ) {}

  async execute(
    tx: Tx,
    migration: FundMigration,
    taskId: string,
    opening: MigrationOpening,
    files: ReadFiles,
  ): AsyncResult<Finding[]> {
    const { journals, investors, holdings, navs, funds } = this;
    const { id, fundId, changeTicket, createdBy } = migration;
    const { asOf } = opening;
    const findings = [...files.findings];
    const balances = convert(files.balances, 'account', findings, balanceOf);
    const opened = await this.openBooks(tx, fundId, opening, balances, files);

    return safeTry(async function* () {
      const { fund, interest } = yield* opened;
      const { books, ledger } = fund;
      const register = convert(files.investors, 'reference', findings, (row) => investorOf(books, row));
      const held = convert(files.holdings, 'instrument', findings, (row) => holdingOf(books, asOf, row));
      if (isBlocked(findings)) return ok(findings);

      const { lines, ...reconciled } = reconcileMigration(books, ledger.chart, {
        balances,
        banks: files.bankAccounts.map(statementOf),
        investors: register,
        holdings: held.map(([, holding]) => holding),
        stated: opening,
      });
      findings.push(...reconciled.findings, ...interest);
      if (isBlocked(findings)) return ok(findings);
      if (lines.length === 0)
        return err(ruleBroken('nothing_to_migrate', 'Every balance is zero. Set the fund up instead.'));

      const content = {
        book: 'main',
        date: asOf,
        description: `Opening balances (${changeTicket})`,
        lines,
      } as const;
      const journal = yield* await journals.post(tx, ledger, { type: 'migration', id }, content);
      await investors.bringIn(tx, fund, register, journal);
      yield* await holdings.bringIn(tx, fund, held);
      await funds.closeThrough(tx, await funds.save(tx, { ...fund, fees: feesOwed(fund, lines) }), asOf);

      const { netAssets } = balanceSheet(ledger.chart, books.currency, lines);
      const unitsInIssue = await investors.unitsInIssue(tx, fund);
      await navs.strike(tx, {
        id: randomUUID(),
        fundId,
        date: asOf,
        taskId,
        figures: {
          currency: books.currency,
          netAssets,
          unitsInIssue,
          navPerUnit: navPerUnit(books, netAssets, unitsInIssue),
        },
        snapshot: { balances: lines, marks: [], rates: [], journalIds: [journal.id], findings },
        preparerIds: [createdBy.id, ...files.uploaderIds],
      });
      return ok(findings);
    });
  }

  /** The chart, the settings and the banks. `interest` is what does not tie in the banks' accrued interest. */
  private async openBooks(
    tx: Tx,
    fundId: string,
    opening: MigrationOpening,
    balances: readonly OpeningTotal[],
    files: ReadFiles,
  ): AsyncResult<{ fund: LockedFund; interest: Finding[] }> {
    const { ledgers, funds, banks } = this;
    const { asOf, terms } = opening;
    return safeTry(async function* () {
      if ((await funds.get(tx, fundId)).isOk())
        return err(conflict('books_already_set_up', 'The fund already has books.'));
      let ledger = yield* await ledgers.open(tx, fundId, opening.ledger ?? {});
      const known = new Set(ledger.chart.map(({ code }) => code));
      const added = balances.flatMap(({ described }) =>
        described && !known.has(described.code) ? described : [],
      );
      ledger = yield* await ledgers.addAccounts(tx, ledger, added);
      const start = { startDate: addDays(asOf, 1), offerPrice: terms.faceValue, offerEndsOn: null };
      let fund = yield* await funds.open(tx, ledger, { ...terms, ...start }, contentHash(opening));

      const rows = files.bankAccounts.map(valuesOf);
      const receivable = amountOn(balances, fund.books.accounts.bankInterestReceivable);
      const isItemised = rows.some(({ accruedInterest }) => accruedInterest !== undefined);
      for (const [index, { name = '', account, number, rate, accruedInterest = '0' }] of rows.entries()) {
        if (rate !== undefined && (new Decimal(rate).lt(0) || new Decimal(rate).gt(100)))
          return err(ruleBroken('invalid_rate', `The interest rate of ${name} must be from 0 to 100.`));
        const [grown, bank] = yield* await banks.open(tx, fund, { name, account, number, ratePercent: rate });
        const accrued = isItemised || index > 0 ? accruedInterest : receivable.toFixed();
        const overnightBalance = amountOn(balances, account).toFixed();
        await banks.save(tx, { ...bank, interest: { ...bank.interest, accrued, overnightBalance } });
        fund = grown;
      }
      const itemised = sum(rows.map(({ accruedInterest = '0' }) => accruedInterest));
      const message = `Bank interest: ${receivable.toFixed()} in the ledger, but ${itemised.toFixed()} in the banks.`;
      const interest: Finding[] =
        isItemised && !itemised.eq(receivable)
          ? [{ code: 'bank_interest_mismatch', severity: 'error', message }]
          : [];
      return ok({ fund, interest });
    });
  }
}
