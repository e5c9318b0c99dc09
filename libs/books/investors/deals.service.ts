import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { purchaseUnits, redeemUnits, type UnitDeal } from '#accounting';
import { BankAccountsService, type Till } from '#books/bank-accounts';
import { FundSettingsService, type LockedFund } from '#books/fund-settings';
import { JournalsService } from '#books/ledger';
import { isApproved, NavsService } from '#books/navs';
import { conflict, contentHash, Decimal, formatAmount, type DecimalString, type IsoDate } from '#core';
import { ApprovalsService, type Approve } from '#foundation/approvals';
import type { AsyncResult, Tx } from '#platform';
import type { Deal } from './deal.js';
import { DealsRepository } from './deals.repository.js';
import type { Investor } from './investor.js';
import type { NewDeal } from './investors.dto.js';
import { InvestorsRepository } from './investors.repository.js';

type Pricing = Pick<Deal, 'priceBasis' | 'navId'> & { readonly price: DecimalString };
type Sized = UnitDeal & { readonly figures: Pick<Deal, 'units' | 'amount' | 'cost'> };

@Injectable()
export class DealsService {
  constructor(
    private readonly deals: DealsRepository,
    private readonly investors: InvestorsRepository,
    private readonly funds: FundSettingsService,
    private readonly banks: BankAccountsService,
    private readonly navs: NavsService,
    private readonly journals: JournalsService,
    private readonly approvals: ApprovalsService,
  ) {}

  async get(tx: Tx, id: string): AsyncResult<Deal> {
    const fund = await this.funds.getOwner(tx, await this.deals.fundIdOf(tx, id), 'deal');
    return fund.asyncMap((owner) => this.deals.get(tx, owner, id));
  }

  /** At the going price it is executed at once. At any other it waits for a second person. */
  async place(tx: Tx, fund: LockedFund, investor: Investor, request: Readonly<NewDeal>): AsyncResult<Deal> {
    const till = await this.banks.till(tx, fund, request);
    if (till.isErr()) return err(till.error);
    const { date, bankAccount } = till.value;
    const pricing = await this.priceOf(tx, fund, date, request.price);
    if (pricing.isErr()) return err(pricing.error);
    const terms = {
      ...pricing.value,
      fundId: fund.id,
      investorId: investor.id,
      side: request.side,
      date,
      order: { units: request.units, amount: request.amount },
      bankAccountId: bankAccount.id,
    };
    const sized = await this.size(tx, fund, investor, till.value, terms);
    if (sized.isErr()) return err(sized.error);

    const deal: Deal = {
      ...terms,
      ...sized.value.figures,
      id: randomUUID(),
      status: 'pending',
      journalId: null,
      journalNumber: null,
      contentHash: contentHash(terms),
      createdBy: tx.who,
      createdAt: tx.now,
    };
    if (deal.priceBasis !== 'agreed') return this.execute(tx, fund, investor, deal, sized.value);
    await this.approvals.submit(tx, {
      subjectType: 'deal',
      subjectId: deal.id,
      fundId: fund.id,
      contentHash: deal.contentHash,
      preparerIds: [tx.who.id],
    });
    return ok(await this.save(tx, fund, deal, 'submitted'));
  }

  /** The day, the units and the cash are checked again, because they may have gone during the wait. */
  approve(tx: Tx, id: string, decision: Approve): AsyncResult<Deal> {
    return this.decide(tx, id, async (fund, deal) => {
      const approval = await this.approvals.approve(tx, id, decision);
      if (approval.isErr()) return err(approval.error);
      const till = await this.banks.till(tx, fund, {
        date: deal.date,
        bankAccountId: deal.bankAccountId ?? undefined,
      });
      if (till.isErr()) return err(till.error);
      const investor = await this.investors.get(tx, fund, deal.investorId);
      const sized = await this.size(tx, fund, investor, till.value, deal);
      return sized.isErr() ? err(sized.error) : this.execute(tx, fund, investor, deal, sized.value);
    });
  }

  reject(tx: Tx, id: string, reason: string): AsyncResult<Deal> {
    return this.decide(tx, id, async (fund, deal) =>
      (await this.approvals.reject(tx, id, reason)).asyncMap(() =>
        this.save(tx, fund, { ...deal, status: 'rejected' }, 'rejected', reason),
      ),
    );
  }

  cancel(tx: Tx, id: string, reason: string): AsyncResult<Deal> {
    return this.decide(tx, id, async (fund, deal) => {
      await this.approvals.withdraw(tx, id);
      return ok(await this.save(tx, fund, { ...deal, status: 'cancelled' }, 'cancelled', reason));
    });
  }

  private async priceOf(
    tx: Tx,
    fund: LockedFund,
    date: IsoDate,
    asked?: DecimalString,
  ): AsyncResult<Pricing> {
    const going = await this.goingPrice(tx, fund, date);
    if (asked === undefined || (going.isOk() && new Decimal(asked).eq(going.value.price))) return going;
    return ok({ price: asked, priceBasis: 'agreed', navId: null });
  }

  /** Only the last close will do: dealing at an older NAV would move value between investors. */
  private async goingPrice(
    tx: Tx,
    { id: fundId, settings }: LockedFund,
    date: IsoDate,
  ): AsyncResult<Pricing> {
    const nav = await this.navs.latest(tx, fundId, date);
    const isOnOffer = settings.offerEndsOn !== null && date <= settings.offerEndsOn;
    if (isOnOffer || nav?.navPerUnit == null)
      return ok({ price: settings.offerPrice, priceBasis: 'offer', navId: null });
    if (isApproved(nav)) return ok({ price: nav.navPerUnit, priceBasis: 'nav', navId: nav.id });
    const message = `The NAV of ${nav.date} is ${nav.status}. Deals need it approved, or a price of their own.`;
    return err(conflict('nav_not_approved', message, { fundId }));
  }

  private async size(
    tx: Tx,
    fund: LockedFund,
    holding: Investor,
    { bank, date }: Till,
    { side, order, price }: Pick<Deal, 'side' | 'order' | 'price'>,
  ): AsyncResult<Sized> {
    // The register holds the units and cost as they stand, which a later deal has already changed.
    if (await this.deals.hasExecutedAfter(tx, holding.id, date))
      return err(conflict('later_deal', `${holding.name} already has a deal dated after ${date}.`));
    const state = { holding, bank, unitsInIssue: await this.investors.unitsInIssue(tx, fund) };
    const calculate = side === 'redemption' ? redeemUnits : purchaseUnits;
    return calculate(fund.books, state, { ...order, price: price ?? '' }).map((dealt) => {
      const cost = formatAmount(
        new Decimal(dealt.holding.cost).minus(holding.cost).abs(),
        fund.books.currency,
      );
      return { ...dealt, figures: { units: dealt.units, amount: dealt.amount, cost } };
    });
  }

  private async execute(
    tx: Tx,
    fund: LockedFund,
    investor: Investor,
    deal: Deal,
    sized: Sized,
  ): AsyncResult<Deal> {
    const what = deal.side === 'redemption' ? 'Redemption' : 'Purchase';
    const description = `${what} of ${sized.units} units by ${investor.name}`;
    const content = { book: 'main', date: deal.date, description, lines: sized.lines } as const;
    const posted = await this.journals.post(tx, fund.ledger, { type: 'deal', id: deal.id }, content);
    return posted.asyncMap(async ({ id: journalId, number: journalNumber }) => {
      await this.investors.update(tx, fund, investor.id, sized.holding);
      return this.save(
        tx,
        fund,
        { ...deal, ...sized.figures, status: 'executed', journalId, journalNumber },
        'executed',
      );
    });
  }

  private async decide(
    tx: Tx,
    id: string,
    work: (fund: LockedFund, deal: Deal) => AsyncResult<Deal>,
  ): AsyncResult<Deal> {
    const fund = await this.funds.lockOwner(tx, await this.deals.fundIdOf(tx, id), 'deal');
    if (fund.isErr()) return err(fund.error);
    const deal = await this.deals.get(tx, fund.value, id);
    return deal.status === 'pending'
      ? work(fund.value, deal)
      : err(conflict('wrong_state', `The deal is already ${deal.status}.`));
  }

  private async save(tx: Tx, fund: LockedFund, changed: Deal, what: string, reason?: string): Promise<Deal> {
    const deal = await this.deals.save(tx, fund, changed);
    const { id, investorId, side, date, units, amount, price, priceBasis } = deal;
    const details = { investorId, side, date, units, amount, price, priceBasis, reason };
    tx.record({ action: `deal.${what}`, subjectId: id, fundId: fund.id, details, resource: deal });
    return deal;
  }
}
