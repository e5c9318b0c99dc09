import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { bookingRate, isClosed, payCost, type BondLimits, type Deposit, type FixedAsset } from '#accounting';
import { BankAccountsService, type Till } from '#books/bank-accounts';
import { FundSettingsService, type LockedFund } from '#books/fund-settings';
import { BalancesService, JournalsService } from '#books/ledger';
import { conflict, Decimal, invalidField, ruleBroken, type DecimalString, type IsoDate } from '#core';
import { MarketDataService } from '#foundation/market-data';
import type { AsyncResult, Tx } from '#platform';
import type { NewTrade } from './holdings.dto.js';
import { HoldingsRepository } from './holdings.repository.js';
import type { Position } from './position.js';
import { ruleFor, type Figures, type Traded } from './trade-rules.js';
import type { BookedTrade, TradeType } from './trade.js';
import { TradesRepository } from './trades.repository.js';

const SOURCE = 'trade';

/** A holding that has been sold out cannot be traded, except by buying more of what is counted. */
function isTradable({ open, state }: Position, type: TradeType): boolean {
  if (open || state.kind === 'equity' || state.kind === 'bond' || state.kind === 'currency') return true;
  return state.kind === 'private' && !state.sold && (type === 'buy' || type === 'contribution');
}

@Injectable()
export class TradesService {
  constructor(
    private readonly trades: TradesRepository,
    private readonly holdings: HoldingsRepository,
    private readonly funds: FundSettingsService,
    private readonly banks: BankAccountsService,
    private readonly journals: JournalsService,
    private readonly balances: BalancesService,
    private readonly marketData: MarketDataService,
  ) {}

  authorIds(tx: Tx, fundId: string, after: IsoDate, through: IsoDate): Promise<string[]> {
    return this.trades.authorIds(tx, fundId, after, through);
  }

  cancelledIds(tx: Tx, fundId: string, after: IsoDate, through: IsoDate): Promise<string[]> {
    return this.trades.cancelledIds(tx, fundId, after, through);
  }

  async book(tx: Tx, holdingId: string, request: NewTrade): AsyncResult<BookedTrade> {
    const locked = await this.funds.lockOwner(tx, await this.holdings.fundIdOf(tx, holdingId), 'holding');
    if (locked.isErr()) return err(locked.error);
    const fund = locked.value;
    const position = await this.holdings.get(tx, holdingId);
    const { type, date: asked, bankAccountId, partial, ...given } = request;
    if (partial && type !== 'dividend_receipt')
      return err(invalidField('partial', 'Only a dividend_receipt can be partial.'));
    const rule = ruleFor(position.kind, type, given);
    if (rule.isErr()) return err(rule.error);
    if (!isTradable(position, type))
      return err(ruleBroken('holding_closed', `${position.instrument} is not held.`));
    const till = await this.banks.till(tx, fund, request);
    if (till.isErr()) return err(till.error);

    const { date, bank } = till.value;
    // A trade works on the holding as it stands, which is not how it stood before a later one.
    if (await this.trades.hasDatedAfter(tx, holdingId, date))
      return err(conflict('later_trade', `${position.instrument} already has a trade dated after ${date}.`));
    const wantsRate = rule.value.takes.includes('fxRate') && given.fxRate === undefined;
    const figures = wantsRate ? { ...given, fxRate: await this.rateOn(tx, fund, position, date) } : given;
    const limits = position.kind === 'bond' ? await this.bondLimits(tx, fund, date) : {};
    const traded = rule.value.apply(
      { books: fund.books, holding: position.state, bank, date, limits, partial },
      figures,
    );
    return traded.isErr()
      ? err(traded.error)
      : this.settle(tx, fund, position, till.value, type, figures, traded.value);
  }

  /** The first trade of a holding whose terms give its cost. */
  async payFor(
    tx: Tx,
    fund: LockedFund,
    position: Position,
    till: Till,
    holding: Deposit | FixedAsset,
  ): AsyncResult<BookedTrade> {
    const traded = payCost(fund.books, { holding, bank: till.bank });
    return traded.isErr()
      ? err(traded.error)
      : this.settle(tx, fund, position, till, 'buy', { amount: holding.cost }, traded.value);
  }

  /** Takes back a holding's latest trade while its day is open. Its journal stays, with a reversal. */
  async cancel(tx: Tx, id: string, reason: string): AsyncResult<BookedTrade> {
    const locked = await this.funds.lockOwner(tx, await this.trades.fundIdOf(tx, id), 'trade');
    if (locked.isErr()) return err(locked.error);
    const fund = locked.value;
    const [trade, before] = await this.trades.get(tx, fund, id);
    if (trade.cancelledAt) return err(conflict('wrong_state', 'The trade is already cancelled.'));
    const till = await this.banks.till(tx, fund, {
      date: trade.date,
      bankAccountId: trade.bankAccountId ?? undefined,
    });
    if (till.isErr()) return err(till.error);
    if (await this.trades.hasLater(tx, trade))
      return err(conflict('later_trade', "Cancel the holding's later trades first."));
    const { balance } = till.value.bank;
    if (new Decimal(trade.cash).gt(Decimal.max(balance, 0))) {
      const message = `This needs ${trade.cash} ${fund.books.currency}, but the bank holds ${balance}.`;
      return err(ruleBroken('insufficient_cash', message));
    }

    const reversed = await this.journals.reverseAll(tx, fund.ledger, { type: SOURCE, id }, reason);
    if (reversed.isErr()) return err(reversed.error);
    await this.holdings.save(tx, [before]);
    const cancelled = await this.trades.cancel(tx, fund, id);
    tx.record({
      action: 'trade.cancelled',
      subjectId: id,
      fundId: fund.id,
      details: { reason },
      resource: cancelled,
    });
    return ok(cancelled);
  }

  private async settle(
    tx: Tx,
    fund: LockedFund,
    position: Position,
    { date, bankAccount }: Till,
    type: TradeType,
    request: Figures,
    { holding, lines, cash, realisedGain, accruedInterest }: Traded,
  ): AsyncResult<BookedTrade> {
    const id = randomUUID();
    const description = [
      `${position.instrument}:`,
      type.replace('_', ' '),
      request.quantity,
      request.price && `at ${request.price}`,
    ]
      .filter(Boolean)
      .join(' ');
    const content = { book: 'main', date, description, lines } as const;
    const journal =
      lines.length > 0 ? await this.journals.post(tx, fund.ledger, { type: SOURCE, id }, content) : null;
    if (journal?.isErr()) return err(journal.error);
    await this.holdings.save(tx, [{ id: position.id, open: !isClosed(holding), state: holding }]);
    const outcome = {
      cash,
      realisedGain: realisedGain ?? null,
      accruedInterest: accruedInterest ?? null,
      bankAccountId: new Decimal(cash).isZero() ? null : bankAccount.id,
      journalId: journal?.isOk() ? journal.value.id : null,
    };
    const trade = await this.trades.add(tx, fund, { id, type, date, request, ...outcome }, position);
    const details = { instrument: position.instrument, type, date, cash, ...request };
    tx.record({ action: 'trade.booked', subjectId: id, fundId: fund.id, details, resource: trade });
    return ok(trade);
  }

  /** Nothing, when there is no fresh rate: the calculation then asks for one if it needs it. */
  private async rateOn(
    tx: Tx,
    { books, settings }: LockedFund,
    { state }: Position,
    date: IsoDate,
  ): Promise<DecimalString | undefined> {
    if (!('currency' in state) || state.currency === books.currency) return undefined;
    const rates = await this.marketData.ratesOn(tx, date);
    return bookingRate(rates, state.currency, books.currency, date, settings.stalePriceDays)?.rate;
  }

  private async bondLimits(tx: Tx, { ledger, settings }: LockedFund, date: IsoDate): Promise<BondLimits> {
    const { maxPercentOfNetAssets: maxPercent, ...sizes } = settings.bondLimits;
    if (maxPercent === undefined) return sizes;
    const { netAssets } = await this.balances.balanceSheet(tx, ledger, 'main', date);
    return { ...sizes, concentration: { maxPercent, netAssets } };
  }
}
