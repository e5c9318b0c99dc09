import { Injectable } from '@nestjs/common';
import type { BankInterest } from '#accounting';
import { fromJsonColumn, toJsonColumn, type Rows, type Tx } from '#platform';

export interface BankAccount {
  readonly id: string;
  readonly fundId: string;
  readonly name: string;
  readonly number: string | null;
  /** The code of its ledger account, which holds its balance. */
  readonly account: string;
  readonly interest: Omit<BankInterest, 'account' | 'balance'>;
}

function bankAccountOf({ tenantId, createdAt, ...row }: Rows.BankAccount): BankAccount {
  return { ...row, interest: fromJsonColumn(row.interest) };
}

@Injectable()
export class BankAccountsRepository {
  async find(tx: Tx, id: string): Promise<BankAccount | null> {
    const row = await tx.db.bankAccount.findUnique({ where: { id } });
    return row && bankAccountOf(row);
  }

  /** In the order they were opened. */
  async ofFund(tx: Tx, fundId: string): Promise<BankAccount[]> {
    return (await tx.db.bankAccount.findMany({ where: { fundId }, orderBy: { id: 'asc' } })).map(
      bankAccountOf,
    );
  }

  async add(tx: Tx, bank: Omit<BankAccount, 'id'>): Promise<BankAccount> {
    const data = { ...bank, interest: toJsonColumn(bank.interest), createdAt: tx.now };
    return bankAccountOf(await tx.db.bankAccount.create({ data }));
  }

  async save(tx: Tx, { id, number, interest }: BankAccount): Promise<void> {
    await tx.db.bankAccount.update({ where: { id }, data: { number, interest: toJsonColumn(interest) } });
  }
}
