import { ok, safeTry } from 'neverthrow';
import { z } from 'zod';
import { Decimal, type DecimalString, type IsoDate } from '#core';
import { netOfTax } from '../fund/accruals.js';
import { settle } from '../fund/cash.js';
import { checkMinorUnits, date, nonNegative, parse, positive, refuse, type Outcome } from '../input.js';
import type { Books } from '../ledger/chart.js';
import { booked, bookedText, credit, debit, type Posting } from '../ledger/journal.js';
import { percentOf } from '../time/day-count.js';
import { checkBondLimits, type BondLimits } from './bond-limits.js';
import { accrueBond, amortiseBond, localAccrued, localCostOn, receivableOf, withFace } from './bonds.js';
import type { Bond, HoldingState, Trade } from './holding.js';
import { consideration, dispose, rateFor, settlementFields } from './trading.js';

/** Every event starts from the bond as it stands on the event's day. */
function bringUpTo(
  books: Books,
  bond: Bond,
  day: IsoDate,
  fxRate?: DecimalString,
): Outcome<[Bond, Posting[]]> {
  if (day < bond.accruedTo)
    return refuse(
      'dated_before_accrual',
      `${bond.instrument} has accrued to ${bond.accruedTo}, after ${day}.`,
    );
  return rateFor(books, bond.currency, fxRate).map((rate) => {
    const [accrued, interest] = accrueBond(books, bond, day, rate);
    const [amortised, amortisation] = amortiseBond(books, accrued, day);
    return [amortised, [...interest, ...amortisation]];
  });
}

const bondOrder = z.object({
  side: z.enum(['buy', 'sell']),
  /** The settlement date. */
  date,
  face: positive,
  /** Clean, per 100 of face. */
  price: positive,
  ...settlementFields,
});
type BondOrder = z.input<typeof bondOrder>;
type BondTrade = Trade<Bond> & { readonly accruedInterest: DecimalString };

/** Interest bought is a receivable, not a cost. `limits` apply to purchases. */
export function tradeBond(
  books: Books,
  state: HoldingState<Bond> & { limits?: BondLimits },
  input: BondOrder,
): Outcome<BondTrade> {
  return safeTry(function* () {
    const order = yield* parse(bondOrder, input);
    const { issueDate, maturityDate } = state.holding.terms;
    if (order.date < issueDate || order.date >= maturityDate)
      return refuse(
        'bond_not_outstanding',
        `The bond trades from ${issueDate} until before ${maturityDate}.`,
      );
    const [bond, caughtUp] = yield* bringUpTo(books, state.holding, order.date, order.fxRate);
    const accrued = localAccrued(bond, order.face, order.date);
    const dirty = { amount: percentOf(order.face, order.price).plus(accrued), currency: bond.currency };
    const cash = yield* consideration(books, dirty, order.side, order);
    const interest = booked(books, accrued.times(bond.fxRate));

    const trade =
      order.side === 'buy'
        ? yield* buy(books, bond, order.face, cash.minus(interest), state.limits)
        : yield* sell(books, bond, order.face, cash.minus(interest));
    const interestIn = order.side === 'buy' ? interest : interest.neg();
    const settled = yield* settle(books, state.bank, order.side === 'buy' ? cash.neg() : cash, [
      ...caughtUp,
      ...trade.postings,
      debit('bondInterestReceivable', trade.receivable),
      // Interest on the lot and on the whole holding are rounded apart, and may differ by a minor unit.
      debit('bondInterestIncome', interestIn.minus(trade.receivable)),
    ]);
    const { holding, realisedGain } = trade;
    return ok({ ...settled, holding, realisedGain, accruedInterest: bookedText(books, interest) });
  });
}

interface Resized {
  readonly holding: Bond;
  readonly postings: Posting[];
  /** The change in interest receivable. */
  readonly receivable: Decimal;
  readonly realisedGain?: DecimalString;
}

function buy(
  books: Books,
  bond: Bond,
  face: DecimalString,
  cost: Decimal,
  limits?: BondLimits,
): Outcome<Resized> {
  if (cost.lte(0)) return refuse('cash_below_interest', 'The cash paid does not cover the accrued interest.');
  const [holding, receivable] = withFace(
    books,
    { ...bond, cost: bookedText(books, cost.plus(bond.cost)) },
    new Decimal(bond.face).plus(face),
    localCostOn(bond, bond.accruedTo).plus(cost.div(bond.fxRate)),
  );
  return checkBondLimits(books, holding, cost, limits).map(() => ({
    holding,
    receivable,
    postings: [debit('bonds', cost)],
  }));
}

function sell(books: Books, bond: Bond, face: DecimalString, proceeds: Decimal): Outcome<Resized> {
  return dispose(books, bond, { sold: face, held: bond.face, proceeds }).map((sale) => {
    const left = new Decimal(bond.face).minus(face);
    const localCost = localCostOn(bond, bond.accruedTo).times(left).div(bond.face);
    const [holding, receivable] = withFace(books, sale.holding, left, localCost);
    return { ...sale, holding, receivable };
  });
}

const bondReceipt = z.object({
  date,
  fxRate: settlementFields.fxRate,
  /** Interest before tax, in the books' currency, when it differs from what fell due. */
  interest: nonNegative.optional(),
  tax: nonNegative.default('0'),
  /** What a redemption repays for 100 of face. */
  price: nonNegative.default('100'),
});
type BondReceipt = z.input<typeof bondReceipt>;

function receive(
  books: Books,
  state: HoldingState<Bond>,
  input: BondReceipt,
  what: 'coupon' | 'redemption',
): Outcome<Trade<Bond>> {
  return safeTry(function* () {
    const receipt = yield* parse(bondReceipt, input);
    yield* checkMinorUnits(books.currency, { interest: receipt.interest, tax: receipt.tax });
    const [bond, caughtUp] = yield* bringUpTo(books, state.holding, receipt.date, receipt.fxRate);
    if (what === 'redemption' && receipt.date < bond.terms.maturityDate)
      return refuse('bond_not_matured', `${bond.instrument} matures on ${bond.terms.maturityDate}.`);
    if (new Decimal(what === 'coupon' ? bond.couponsDue : bond.face).isZero())
      return refuse('nothing_due', `No ${what} of ${bond.instrument} is due on ${receipt.date}.`);

    const left = receivableOf(books, { ...bond, couponsDue: '0' });
    const paid = { ...bond, couponsDue: '0', interestReceivable: bookedText(books, left) };
    const cleared = left.neg().plus(bond.interestReceivable);
    const interest = booked(books, receipt.interest ?? new Decimal(bond.couponsDue).times(bond.fxRate));
    const principal = booked(
      books,
      what === 'coupon' ? '0' : percentOf(bond.face, receipt.price).times(bond.fxRate),
    );
    const redeemed = what === 'coupon' ? undefined : yield* sell(books, paid, bond.face, principal);
    const settled = yield* settle(books, state.bank, principal.plus(yield* netOfTax(interest, receipt.tax)), [
      ...caughtUp,
      ...(redeemed?.postings ?? []),
      debit('withholdingTax', receipt.tax),
      credit('bondInterestReceivable', cleared),
      credit('bondInterestIncome', interest.minus(cleared)),
    ]);
    return ok({ ...settled, holding: redeemed?.holding ?? paid, realisedGain: redeemed?.realisedGain });
  });
}

/** Receives every coupon that has fallen due. */
export function receiveCoupon(
  books: Books,
  state: HoldingState<Bond>,
  receipt: BondReceipt,
): Outcome<Trade<Bond>> {
  return receive(books, state, receipt, 'coupon');
}

/** Receives the principal and the coupons still due, on or after maturity. A shortfall is a realised loss. */
export function redeemBond(
  books: Books,
  state: HoldingState<Bond>,
  receipt: BondReceipt,
): Outcome<Trade<Bond>> {
  return receive(books, state, receipt, 'redemption');
}
