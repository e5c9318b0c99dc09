import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import type { UnitHolding } from '#accounting';
import { FundSettingsService, type BookedFund, type LockedFund } from '#books/fund-settings';
import type { Journal } from '#books/ledger';
import { conflict, contentHash, Decimal, type DecimalString } from '#core';
import type { AsyncResult, Tx } from '#platform';
import type { Deal } from './deal.js';
import { DealsRepository } from './deals.repository.js';
import type { Investor } from './investor.js';
import type { InvestorChanges, NewInvestor } from './investors.dto.js';
import { InvestorsRepository } from './investors.repository.js';

export type OpeningInvestor = Pick<Investor, 'name' | 'reference' | 'email'> & UnitHolding;

/** The register: who holds how many units, and at what cost. */
@Injectable()
export class InvestorsService {
  constructor(
    private readonly investors: InvestorsRepository,
    private readonly deals: DealsRepository,
    private readonly funds: FundSettingsService,
  ) {}

  async get(tx: Tx, id: string): AsyncResult<[BookedFund, Investor]> {
    const fund = await this.funds.getOwner(tx, await this.investors.fundIdOf(tx, id), 'investor');
    return fund.asyncMap(async (owner) => [owner, await this.investors.get(tx, owner, id)]);
  }

  async lock(tx: Tx, id: string): AsyncResult<[LockedFund, Investor]> {
    const fund = await this.funds.lockOwner(tx, await this.investors.fundIdOf(tx, id), 'investor');
    return fund.asyncMap(async (owner) => [owner, await this.investors.get(tx, owner, id)]);
  }

  ofFund(tx: Tx, fund: BookedFund): Promise<Investor[]> {
    return this.investors.ofFund(tx, fund);
  }

  unitsInIssue(tx: Tx, fund: BookedFund): Promise<DecimalString> {
    return this.investors.unitsInIssue(tx, fund);
  }

  async register(tx: Tx, fund: LockedFund, request: Readonly<NewInvestor>): AsyncResult<Investor> {
    const { name, reference = null, email = null } = request;
    return (await this.checkReference(tx, fund, reference)).asyncMap(async () => {
      const investor = await this.investors.add(tx, fund, { name, reference, email });
      const details = { name, reference };
      tx.record({
        action: 'investor.registered',
        subjectId: investor.id,
        fundId: fund.id,
        details,
        resource: investor,
      });
      return investor;
    });
  }

  async change(tx: Tx, id: string, changes: InvestorChanges): AsyncResult<Investor> {
    const locked = await this.lock(tx, id);
    if (locked.isErr()) return err(locked.error);
    const [fund, before] = locked.value;
    const reference = changes.reference === before.reference ? null : changes.reference;
    return (await this.checkReference(tx, fund, reference)).asyncMap(async () => {
      const investor = await this.investors.update(tx, fund, id, changes);
      const details = { before, changes };
      tx.record({ action: 'investor.changed', subjectId: id, fundId: fund.id, details, resource: investor });
      return investor;
    });
  }

  /** Each gets an opening deal, so that the register is always the sum of the deals. */
  async bringIn(
    tx: Tx,
    fund: LockedFund,
    opening: readonly OpeningInvestor[],
    journal: Journal,
  ): Promise<void> {
    const investors = opening.map((investor) => ({ ...investor, id: randomUUID(), fundId: fund.id }));
    await this.investors.addAll(tx, investors);
    const deals = investors.map(({ id: investorId, units, cost }): Deal => ({
      id: randomUUID(),
      fundId: fund.id,
      investorId,
      side: 'opening',
      date: journal.date,
      status: 'executed',
      price: null,
      priceBasis: 'migration',
      navId: null,
      units,
      amount: cost,
      cost,
      order: {},
      bankAccountId: null,
      journalId: journal.id,
      journalNumber: journal.number,
      contentHash: contentHash({ investorId, units, cost }),
      createdBy: tx.who,
      createdAt: tx.now,
    }));
    await this.deals.addAll(tx, deals);
  }

  /** Sets each investor to the sum of their deals, and answers those who were wrong. */
  async rebuild(tx: Tx, fund: LockedFund): Promise<Investor[]> {
    const replayed = await this.deals.replay(tx, fund.id);
    const mended: Investor[] = [];
    for (const { id, units, cost } of await this.ofFund(tx, fund)) {
      const holding = replayed.get(id) ?? { units: '0', cost: '0' };
      if (new Decimal(units).eq(holding.units) && new Decimal(cost).eq(holding.cost)) continue;
      mended.push(await this.investors.update(tx, fund, id, holding));
    }
    return mended;
  }

  private async checkReference(tx: Tx, fund: BookedFund, reference?: string | null): AsyncResult<void> {
    if (!reference || !(await this.investors.idOfReference(tx, fund.id, reference))) return ok();
    return err(conflict('duplicate_investor', `Another investor has the reference ${reference}.`));
  }
}
