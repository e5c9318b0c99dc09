import { Body, Controller, Get, Post, Put, Query } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import type { Account } from '#accounting';
import { conflict, type Currency, type IsoDate, type Rounding } from '#core';
import { FundsService } from '#foundation/funds';
import { Id, Route, Transaction, type Tx } from '#platform';
import { BalancesService } from './balances.service.js';
import {
  AccountMapping,
  AccountStatementQuery,
  BalancesQuery,
  BookPeriodQuery,
  LedgerSetup,
  NewAccount,
  PeriodLockChange,
} from './ledger.dto.js';
import type { Ledger } from './ledger.js';
import { LedgersService } from './ledgers.service.js';

export interface LedgerView {
  readonly fundId: string;
  readonly currency: Currency;
  readonly rounding: Rounding;
  readonly closedThrough: IsoDate | null;
  readonly accounts: readonly (Account & { exportAs: string | null })[];
}

function viewOf({ fund, books, chart, mapping, closedThrough }: Ledger): LedgerView {
  const mapped = new Map(Object.entries(mapping));
  const accounts = chart.map((account) => ({ ...account, exportAs: mapped.get(account.code) ?? null }));
  return { fundId: fund.id, currency: fund.currency, rounding: books.rounding, closedThrough, accounts };
}

@Controller('v1/funds/:id')
export class LedgersController {
  constructor(
    private readonly ledgers: LedgersService,
    private readonly balances: BalancesService,
    private readonly funds: FundsService,
  ) {}

  @Post('ledger')
  @Route({ permission: 'administer', status: 201, summary: "Open a company's ledger with its own chart" })
  async open(@Transaction() tx: Tx, @Id() id: string, @Body() body: LedgerSetup) {
    const fund = await this.funds.get(tx, id);
    if (fund.isErr()) return err(fund.error);
    if (fund.value.kind !== 'company')
      return err(conflict('not_a_company', "A fund's ledger is opened when its books are set up."));
    return (await this.ledgers.open(tx, id, body)).map(viewOf);
  }

  @Get('ledger')
  @Route({ permission: 'read', summary: 'Get the chart of accounts and its mapping' })
  async get(@Transaction() tx: Tx, @Id() id: string) {
    return (await this.ledgers.get(tx, id)).map(viewOf);
  }

  @Get('ledger/status')
  @Route({ permission: 'read', summary: 'Find out whether a fund or a company has books' })
  async status(@Transaction() tx: Tx, @Id() id: string) {
    return (await this.ledgers.find(tx, id)).map((ledger) => ({ fundId: id, setUp: ledger !== null }));
  }

  @Post('accounts')
  @Route({ permission: 'administer', status: 201, summary: 'Add an account to the chart' })
  async addAccount(@Transaction() tx: Tx, @Id() id: string, @Body() body: NewAccount) {
    const ledger = await this.ledgers.lock(tx, id);
    return ledger.isErr()
      ? err(ledger.error)
      : (await this.ledgers.addAccounts(tx, ledger.value, [body])).map(viewOf);
  }

  @Put('account-mapping')
  @Route({ permission: 'administer', summary: 'Replace the names that exports give the accounts' })
  async setMapping(@Transaction() tx: Tx, @Id() id: string, @Body() body: AccountMapping) {
    const ledger = await this.ledgers.lock(tx, id);
    return ledger.isErr()
      ? err(ledger.error)
      : (await this.ledgers.setMapping(tx, ledger.value, body)).map(viewOf);
  }

  @Get('period-locks')
  @Route({ permission: 'read', summary: 'List the locked months of every book' })
  async periodLocks(@Transaction() tx: Tx, @Id() id: string) {
    const fund = await this.funds.get(tx, id);
    return fund.isErr() ? err(fund.error) : ok({ locks: await this.ledgers.periodLocks(tx, id) });
  }

  @Put('period-locks')
  @Route({ permission: 'approve', summary: 'Lock or unlock a month of one book' })
  async setPeriodLock(@Transaction() tx: Tx, @Id() id: string, @Body() body: PeriodLockChange) {
    const ledger = await this.ledgers.lock(tx, id);
    if (ledger.isErr()) return err(ledger.error);
    return (await this.ledgers.setPeriodLock(tx, ledger.value, body)).map((locks) => ({ locks }));
  }

  @Get('trial-balance')
  @Route({ permission: 'read', summary: "Get a book's trial balance at a date" })
  async trialBalance(@Transaction() tx: Tx, @Id() id: string, @Query() { book, date }: BalancesQuery) {
    const ledger = await this.ledgers.get(tx, id);
    return ledger.asyncMap((found) => this.balances.trialBalance(tx, found, book, date ?? tx.today));
  }

  @Get('balance-sheet')
  @Route({ permission: 'read', summary: "Get a book's balance sheet at a date" })
  async balanceSheet(@Transaction() tx: Tx, @Id() id: string, @Query() { book, date }: BalancesQuery) {
    const ledger = await this.ledgers.get(tx, id);
    return ledger.asyncMap((found) => this.balances.balanceSheet(tx, found, book, date ?? tx.today));
  }

  @Get('income-statement')
  @Route({ permission: 'read', summary: "Get a book's income statement for a period" })
  async incomeStatement(@Transaction() tx: Tx, @Id() id: string, @Query() query: BookPeriodQuery) {
    const ledger = await this.ledgers.get(tx, id);
    return ledger.isErr() ? err(ledger.error) : this.balances.incomeStatement(tx, ledger.value, query);
  }

  @Get('account-statement')
  @Route({ permission: 'read', summary: "List an account's postings with its running balance" })
  async accountStatement(@Transaction() tx: Tx, @Id() id: string, @Query() query: AccountStatementQuery) {
    const ledger = await this.ledgers.get(tx, id);
    return ledger.isErr() ? err(ledger.error) : this.balances.accountStatement(tx, ledger.value, query);
  }
}
