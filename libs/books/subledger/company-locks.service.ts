import { Injectable } from '@nestjs/common';
import { err } from 'neverthrow';
import { LedgersService, type PeriodLock } from '#books/ledger';
import type { Tx } from '#platform';
import { AgreementsService, pickStandards } from './agreements.service.js';
import type { CompanyPeriodLock } from './engine.dto.js';
import type { Subledger } from './subledger.js';

function locksIn({ standards }: Subledger, locks: readonly PeriodLock[]) {
  return { locks: locks.filter(({ book }) => standards.some((standard) => standard === book)) };
}

/** The ledger's period locks, narrowed to the books of leases or of revenue. */
@Injectable()
export class CompanyLocksService {
  constructor(
    private readonly agreements: AgreementsService,
    private readonly ledgers: LedgersService,
  ) {}

  async list(tx: Tx, subledger: Subledger, fundId: string) {
    const company = await this.agreements.company(tx, fundId);
    return company.asyncMap(async () => locksIn(subledger, await this.ledgers.periodLocks(tx, fundId)));
  }

  async set(tx: Tx, subledger: Subledger, { fundId, standard: book, ...lock }: CompanyPeriodLock) {
    const ledger = (await this.agreements.lockLedger(tx, fundId)).andThrough(() =>
      pickStandards(subledger.standards, [book], 'standard'),
    );
    if (ledger.isErr()) return err(ledger.error);
    const locks = await this.ledgers.setPeriodLock(tx, ledger.value, { ...lock, book });
    return locks.map((all) => locksIn(subledger, all));
  }
}
