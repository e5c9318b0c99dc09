import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { err } from 'neverthrow';
import { FundSettingsService } from '#books/fund-settings';
import { Id, NewestFirstQuery, Route, Transaction, type Tx } from '#platform';
import {
  BankAccountChanges,
  BankTransfer,
  FeePayment,
  InterestReceipt,
  NewBankAccount,
} from './bank-accounts.dto.js';
import { BankAccountsService } from './bank-accounts.service.js';
import { CashMovementsRepository } from './cash-movements.repository.js';
import { CashMovementsService } from './cash-movements.service.js';

@Controller('v1')
export class BankAccountsController {
  constructor(
    private readonly banks: BankAccountsService,
    private readonly movements: CashMovementsService,
    private readonly repository: CashMovementsRepository,
    private readonly funds: FundSettingsService,
  ) {}

  @Get('funds/:id/bank-accounts')
  @Route({ permission: 'read', summary: "List a fund's bank accounts with their balances" })
  async list(@Transaction() tx: Tx, @Id() id: string) {
    return (await this.funds.get(tx, id)).asyncMap(async (fund) => ({
      bankAccounts: await this.banks.views(tx, fund),
    }));
  }

  @Post('funds/:id/bank-accounts')
  @Route({ permission: 'administer', status: 201, summary: 'Open a bank account' })
  async open(@Transaction() tx: Tx, @Id() id: string, @Body() body: NewBankAccount) {
    const fund = await this.funds.lock(tx, id);
    if (fund.isErr()) return err(fund.error);
    const opened = await this.banks.open(tx, fund.value, body);
    return opened.isErr() ? err(opened.error) : this.banks.view(tx, fund.value, opened.value[1].id);
  }

  @Patch('bank-accounts/:id')
  @Route({ permission: 'administer', summary: "Change a bank account's number or interest" })
  change(@Transaction() tx: Tx, @Id() id: string, @Body() body: BankAccountChanges) {
    return this.banks.change(tx, id, body);
  }

  @Get('funds/:id/cash-movements')
  @Route({ permission: 'read', summary: 'List interest receipts, fee payments and transfers' })
  async listMovements(@Transaction() tx: Tx, @Id() id: string, @Query() query: NewestFirstQuery) {
    const fund = await this.funds.get(tx, id);
    return fund.isErr() ? err(fund.error) : this.repository.list(tx, id, fund.value.books.currency, query);
  }

  @Post('funds/:id/interest-receipts')
  @Route({ permission: 'prepare', status: 201, summary: 'Record interest that a bank has paid' })
  receiveInterest(@Transaction() tx: Tx, @Id() id: string, @Body() body: InterestReceipt) {
    return this.movements.receiveInterest(tx, id, body);
  }

  @Post('funds/:id/fee-payments')
  @Route({ permission: 'prepare', status: 201, summary: 'Pay an accrued fee' })
  payFee(@Transaction() tx: Tx, @Id() id: string, @Body() body: FeePayment) {
    return this.movements.payFee(tx, id, body);
  }

  @Post('funds/:id/bank-transfers')
  @Route({ permission: 'prepare', status: 201, summary: "Move cash between the fund's bank accounts" })
  transfer(@Transaction() tx: Tx, @Id() id: string, @Body() body: BankTransfer) {
    return this.movements.transfer(tx, id, body);
  }
}
