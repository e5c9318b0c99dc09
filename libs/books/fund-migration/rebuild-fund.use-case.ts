import { Injectable } from '@nestjs/common';
import { ok, safeTry } from 'neverthrow';
import { reconcileMigration } from '#accounting';
import { BOOKS_VERSION, FundSettingsService } from '#books/fund-settings';
import { HoldingsService } from '#books/holdings';
import { InvestorsService } from '#books/investors';
import { BalancesService, LAST_DAY, LedgersService } from '#books/ledger';
import { NavsService } from '#books/navs';
import type { Finding } from '#core';
import type { AsyncResult, Tx } from '#platform';
import type { ReadFiles } from './migration-files.service.js';
import { statementOf } from './opening-rows.js';

const AT_LAST_CLOSE = ['bank_mismatch', 'nav_mismatch', 'nav_per_unit_mismatch'];

const mended = (code: string, message: string, subject?: string): Finding => ({
  code,
  severity: 'warning',
  message,
  subject,
});

/** Makes again all that is derived from journals and deals, as this version derives it, and ties it out. */
@Injectable()
export class RebuildFund {
  constructor(
    private readonly funds: FundSettingsService,
    private readonly ledgers: LedgersService,
    private readonly balances: BalancesService,
    private readonly investors: InvestorsService,
    private readonly holdings: HoldingsService,
    private readonly navs: NavsService,
  ) {}

  async execute(tx: Tx, fundId: string, files: ReadFiles): AsyncResult<Finding[]> {
    const { funds, ledgers, balances, investors, holdings, navs } = this;
    return safeTry(async function* () {
      const before = yield* await funds.lock(tx, fundId);
      yield* await ledgers.addAccounts(tx, before.ledger, []);
      const fund = await funds.save(tx, { ...(yield* await funds.lock(tx, fundId)), version: BOOKS_VERSION });
      const { books, ledger, closedThrough } = fund;

      const findings = [...files.findings];
      const totals = await balances.rebuildTotals(tx, ledger);
      if (totals > 0)
        findings.push(mended('totals_rebuilt', `${totals} running totals differed from the postings.`));
      for (const { name, units } of await investors.rebuild(tx, fund)) {
        findings.push(
          mended(
            'investor_rebuilt',
            `${name} differed from their deals, which come to ${units} units.`,
            name,
          ),
        );
      }

      const registers = {
        investors: await investors.ofFund(tx, fund),
        holdings: (await holdings.open(tx, fundId)).map(({ state }) => state),
      };
      const now = reconcileMigration(books, ledger.chart, {
        ...registers,
        balances: await balances.totals(tx, ledger, 'main', LAST_DAY),
        banks: [],
        stated: { unitsInIssue: await investors.unitsInIssue(tx, fund) },
      });
      // Bank statements and the NAV are of the last close, and the registers have moved on since.
      const nav = await navs.latest(tx, fundId, closedThrough);
      const then = reconcileMigration(books, ledger.chart, {
        ...registers,
        balances: await balances.totals(tx, ledger, 'main', closedThrough),
        banks: files.bankAccounts.map(statementOf),
        stated: {
          unitsInIssue: nav?.unitsInIssue ?? '0',
          netAssets: nav?.netAssets,
          navPerUnit: nav?.navPerUnit ?? undefined,
        },
      });
      return ok([
        ...findings,
        ...now.findings,
        ...then.findings.filter(({ code }) => AT_LAST_CLOSE.includes(code)),
      ]);
    });
  }
}
