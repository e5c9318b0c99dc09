import { err, ok, safeTry } from 'neverthrow';
import { Decimal, invalidField, type Currency, type DecimalString } from '#core';
import { settle } from '../fund/cash.js';
import { checkMinorUnits, nonNegative, positive, refuse, type Outcome } from '../input.js';
import type { Books } from '../ledger/chart.js';
import { booked, bookedText, credit, debit, type Posting } from '../ledger/journal.js';
import {
  COST_ACCOUNTS,
  type Deposit,
  type FixedAsset,
  type HoldingState,
  type MarkedHolding,
  type Trade,
} from './holding.js';

/** What any trade may say about its settlement, in the books' currency. */
export const settlementFields = {
  /** The books' currency for one unit of the holding's. */
  fxRate: positive.optional(),
  fees: nonNegative.default('0'),
  /** The cash on the contract note, fees included. It takes the place of the calculated amount. */
  cash: nonNegative.optional(),
};

interface Settlement {
  readonly fxRate?: DecimalString;
  readonly fees: DecimalString;
  readonly cash?: DecimalString;
}

/** A rate on the books' own currency is a sign that the holding was added in the wrong one. */
export function rateFor(books: Books, currency: Currency, fxRate?: DecimalString): Outcome<Decimal> {
  if (currency !== books.currency)
    return fxRate === undefined
      ? refuse('fx_rate_missing', `This needs a rate from ${currency} to ${books.currency}.`)
      : ok(new Decimal(fxRate));
  const rate = new Decimal(fxRate ?? 1);
  return rate.eq(1)
    ? ok(rate)
    : err(
        invalidField('fxRate', `The holding is in ${currency}, as the books are, so fxRate can only be 1.`),
      );
}

/** The cash that changes hands for a local amount. Fees add to a purchase and come off a sale. */
export function consideration(
  books: Books,
  local: { amount: Decimal; currency: Currency },
  side: 'buy' | 'sell',
  { fxRate, fees, cash }: Settlement,
): Outcome<Decimal> {
  return safeTry(function* () {
    yield* checkMinorUnits(books.currency, { fees, cash });
    if (fxRate !== undefined) yield* rateFor(books, local.currency, fxRate);
    if (cash !== undefined) return ok(new Decimal(cash));
    const gross = booked(books, local.amount.times(yield* rateFor(books, local.currency, fxRate)));
    return ok(side === 'buy' ? gross.plus(fees) : gross.minus(fees));
  });
}

/** The first trade of a holding whose terms give its cost. */
export function payCost<T extends Deposit | FixedAsset>(
  books: Books,
  { holding, bank }: HoldingState<T>,
): Outcome<Trade<T>> {
  const cost = new Decimal(holding.cost);
  const paid = settle(books, bank, cost.neg(), [debit(COST_ACCOUNTS[holding.kind], cost)]);
  return paid.map((settled) => ({ ...settled, holding }));
}

export interface Disposal<T> {
  readonly holding: T;
  readonly postings: Posting[];
  readonly realisedGain: DecimalString;
}

/** Takes part of a holding off the books at average cost, and reverses that part's unrealised gain. */
export function dispose<T extends MarkedHolding>(
  books: Books,
  holding: T,
  { sold, held, proceeds }: { sold: DecimalString; held: DecimalString; proceeds: Decimal },
): Outcome<Disposal<T>> {
  if (new Decimal(sold).gt(held))
    return refuse(
      'insufficient_holding',
      `This sells ${sold} of ${holding.instrument}, but ${held} is held.`,
    );
  const share = (amount: DecimalString): Decimal => booked(books, new Decimal(amount).times(sold).div(held));
  const [cost, unrealised] = [share(holding.cost), share(holding.unrealised)];
  return ok({
    holding: {
      ...holding,
      cost: bookedText(books, cost.neg().plus(holding.cost)),
      unrealised: bookedText(books, unrealised.neg().plus(holding.unrealised)),
    },
    postings: [
      credit(COST_ACCOUNTS[holding.kind], cost),
      credit('realisedGains', proceeds.minus(cost)),
      debit('unrealisedGains', unrealised),
      credit('revaluation', unrealised),
    ],
    realisedGain: bookedText(books, proceeds.minus(cost)),
  });
}
