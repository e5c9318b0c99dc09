import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { isClosed, type Holding } from '#accounting';
import { BankAccountsService } from '#books/bank-accounts';
import { FundSettingsService, type LockedFund } from '#books/fund-settings';
import { conflict, invalidField, notFound } from '#core';
import { FundsService } from '#foundation/funds';
import type { AsyncResult, Tx } from '#platform';
import type { NewHolding } from './holdings.dto.js';
import { HoldingsRepository, type PositionState } from './holdings.repository.js';
import { newHolding, type HoldingTerms } from './new-holding.js';
import { viewOf, type FundHolding, type Position, type ValuationLink } from './position.js';
import { TradesService } from './trades.service.js';

const MAX_HOLDINGS = 20_000;

@Injectable()
export class HoldingsService {
  constructor(
    private readonly holdings: HoldingsRepository,
    private readonly trades: TradesService,
    private readonly funds: FundSettingsService,
    private readonly entities: FundsService,
    private readonly banks: BankAccountsService,
  ) {}

  async get(tx: Tx, id: string): AsyncResult<FundHolding> {
    const fund = await this.funds.getOwner(tx, await this.holdings.fundIdOf(tx, id), 'holding');
    return fund.asyncMap(async ({ books }) => viewOf(books, await this.holdings.get(tx, id)));
  }

  /** Those that the end of day values. */
  open(tx: Tx, fundId: string): Promise<Position[]> {
    return this.holdings.open(tx, fundId);
  }

  save(tx: Tx, positions: readonly PositionState[]): Promise<void> {
    return this.holdings.save(tx, positions);
  }

  async add(tx: Tx, fund: LockedFund, request: NewHolding): AsyncResult<FundHolding> {
    const { instrument, name = instrument, date = fund.openDay } = request;
    const state = newHolding(fund.books, request, date);
    if (state.isErr()) return err(state.error);
    if (await this.holdings.has(tx, fund.id, instrument))
      return err(
        conflict(
          'duplicate_holding',
          `The fund has, or has had, a holding of ${instrument}. Trade that one, or give this another instrument.`,
        ),
      );
    if ((await this.holdings.countOpen(tx, fund.id)) >= MAX_HOLDINGS)
      return err(conflict('too_many_holdings', `A fund has at most ${MAX_HOLDINGS} open holdings.`));
    const link = await this.linkOf(tx, fund, request);
    if (link.isErr()) return err(link.error);

    const holding = state.value;
    const isPaidNow = holding.kind === 'deposit' || holding.kind === 'fixed-asset';
    const empty = isPaidNow ? { ...holding, cost: '0' } : holding;
    const [position] = (await this.holdings.addAll(tx, fund.id, [
      { name, link: link.value, open: false, state: empty },
    ])) as [Position];
    tx.record({ action: 'holding.added', subjectId: position.id, fundId: fund.id, details: request });
    if (isPaidNow) {
      const till = await this.banks.till(tx, fund, request);
      if (till.isErr()) return err(till.error);
      const paid = await this.trades.payFor(tx, fund, position, till.value, holding);
      if (paid.isErr()) return err(paid.error);
    }
    return this.get(tx, position.id);
  }

  /** Holdings as another system had them. The migration posts their balances. */
  async bringIn(
    tx: Tx,
    fund: LockedFund,
    opening: readonly (readonly [HoldingTerms, Holding])[],
  ): AsyncResult<void> {
    const positions = [];
    for (const [terms, state] of opening) {
      const link = await this.linkOf(tx, fund, terms);
      if (link.isErr()) return err(link.error);
      positions.push({
        name: terms.name ?? terms.instrument,
        link: link.value,
        open: !isClosed(state),
        state,
      });
    }
    await this.holdings.addAll(tx, fund.id, positions);
    return ok();
  }

  private async linkOf(
    tx: Tx,
    { ledger }: LockedFund,
    { kind, instrument, link }: HoldingTerms,
  ): AsyncResult<ValuationLink | null> {
    if (kind !== 'private') return ok(null);
    const { fundId = ledger.fund.id, asset = instrument } = link ?? {};
    const valued = fundId === ledger.fund.id ? ok(ledger.fund) : await this.entities.get(tx, fundId);
    if (valued.isErr()) return err(notFound('fund to link to'));
    // Otherwise its values would reach members who may not see it.
    if (valued.value.portfolioId !== ledger.fund.portfolioId)
      return err(invalidField('link.fundId', 'The linked fund must be in the same portfolio.'));
    return ok({ ...link, fundId, asset });
  }
}
