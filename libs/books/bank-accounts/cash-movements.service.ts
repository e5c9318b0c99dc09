import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { payFee, receiveBankInterest, transferCash, type Settled } from '#accounting';
import { FundSettingsService, type LockedFund } from '#books/fund-settings';
import { JournalsService } from '#books/ledger';
import { notFound, ruleBroken } from '#core';
import type { AsyncResult, Tx } from '#platform';
import type { BankTransfer, FeePayment, InterestReceipt, Settlement } from './bank-accounts.dto.js';
import { BankAccountsService, type Till } from './bank-accounts.service.js';
import { CashMovementsRepository, type CashMovement } from './cash-movements.repository.js';

type Settle = (fund: LockedFund, till: Till) => AsyncResult<Settled & { description: string }>;

/** Cash that moves without a deal or a trade. */
@Injectable()
export class CashMovementsService {
  constructor(
    private readonly banks: BankAccountsService,
    private readonly repository: CashMovementsRepository,
    private readonly funds: FundSettingsService,
    private readonly journals: JournalsService,
  ) {}

  receiveInterest(tx: Tx, fundId: string, request: InterestReceipt): AsyncResult<CashMovement> {
    return this.move(tx, fundId, 'interest', request, async ({ books }, { bankAccount, bank }) =>
      receiveBankInterest(books, { ...bankAccount.interest, ...bank }, request).asyncMap(async (receipt) => {
        await this.banks.save(tx, {
          ...bankAccount,
          interest: { ...bankAccount.interest, ...receipt.accrual },
        });
        return { ...receipt, description: `Interest on ${bankAccount.name}` };
      }),
    );
  }

  payFee(tx: Tx, fundId: string, request: FeePayment): AsyncResult<CashMovement> {
    return this.move(tx, fundId, 'fee_payment', request, async (fund, { bank }) => {
      const fee = fund.fees.find(({ kind }) => kind === request.kind);
      if (!fee) return err(ruleBroken('nothing_due', `The fund has no ${request.kind} fee.`));
      return payFee(fund.books, { fee, bank }, request).asyncMap(async (payment) => {
        await this.funds.save(tx, {
          ...fund,
          fees: fund.fees.map((each) => (each === fee ? payment.fee : each)),
        });
        return { ...payment, description: `Payment of the ${fee.kind} fee` };
      });
    });
  }

  transfer(tx: Tx, fundId: string, request: BankTransfer): AsyncResult<CashMovement> {
    return this.move(tx, fundId, 'transfer', request, async ({ books }, { bankAccount, bank }) => {
      const to = (await this.banks.ofFund(tx, fundId)).find(({ id }) => id === request.toBankAccountId);
      if (!to) return err(notFound('bank account in this fund'));
      const description = `Transfer from ${bankAccount.name} to ${to.name}`;
      return transferCash(books, bank, to, request).map((settled) => ({ ...settled, description }));
    });
  }

  private async move(
    tx: Tx,
    fundId: string,
    type: CashMovement['type'],
    request: Settlement,
    settle: Settle,
  ): AsyncResult<CashMovement> {
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    const till = await this.banks.till(tx, fund.value, request);
    if (till.isErr()) return err(till.error);
    const settled = await settle(fund.value, till.value);
    if (settled.isErr()) return err(settled.error);

    const id = randomUUID();
    const { date, bankAccount } = till.value;
    const { lines, cash, description } = settled.value;
    const source = { type: 'cash_movement', id };
    const journal = await this.journals.post(tx, fund.value.ledger, source, {
      book: 'main',
      date,
      description,
      lines,
    });
    if (journal.isErr()) return err(journal.error);
    const movement = {
      id,
      fundId,
      bankAccountId: bankAccount.id,
      type,
      date,
      cash,
      request: { ...request },
      journalId: journal.value.id,
      createdBy: tx.who,
      createdAt: tx.now,
    };
    await this.repository.add(tx, movement);
    tx.record({
      action: 'cash_movement.recorded',
      subjectId: id,
      fundId,
      details: { type, ...request },
      resource: movement,
    });
    return ok(movement);
  }
}
