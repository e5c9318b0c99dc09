import { ok, safeTry } from 'neverthrow';
import { z } from 'zod';
import { Decimal, isCurrency, roundTo, type DecimalString } from '#core';
import { currencyOfUnit, inWholeCurrency } from '../exchange-rates.js';
import { clearedBy, netOfTax } from '../fund/accruals.js';
import { settle } from '../fund/cash.js';
import { checkMinorUnits, currency, date, label, nonNegative, parse, positive, refuse } from '../input.js';
import type { Outcome } from '../input.js';
import type { Books } from '../ledger/chart.js';
import { booked, bookedText, credit, debit, journalOf, transfer } from '../ledger/journal.js';
import {
  COST_ACCOUNTS,
  type CurrencyPosition,
  type Equity,
  type HoldingState,
  type Trade,
} from './holding.js';
import { consideration, dispose, rateFor, settlementFields } from './trading.js';

const newEquityInput = z.object({
  instrument: label,
  priceUnit: z
    .string()
    .refine((unit) => isCurrency(currencyOfUnit(unit)), 'Must be a currency, or one like GBp.'),
});

export function newEquity(input: z.input<typeof newEquityInput>): Outcome<Equity> {
  return parse(newEquityInput, input).map((equity) => ({
    ...equity,
    kind: 'equity',
    currency: currencyOfUnit(equity.priceUnit),
    quantity: '0',
    cost: '0',
    unrealised: '0',
    dividendsDue: '0',
  }));
}

export function newCurrencyPosition(books: Books, input: { currency: string }): Outcome<CurrencyPosition> {
  if (input.currency === books.currency)
    return refuse('not_a_foreign_currency', `${books.currency} is held in the fund's bank accounts.`);
  return parse(z.object({ currency }), input).map((position) => ({
    ...position,
    kind: 'currency',
    instrument: position.currency,
    quantity: '0',
    cost: '0',
    unrealised: '0',
  }));
}

type Countable = Equity | CurrencyPosition;

function tradeQuantity<T extends Countable>(
  books: Books,
  { holding, bank }: HoldingState<T>,
  side: 'buy' | 'sell',
  order: z.output<typeof currencyOrder> & { local: Decimal },
): Outcome<Trade<T>> {
  return safeTry(function* () {
    const cash = yield* consideration(
      books,
      { amount: order.local, currency: holding.currency },
      side,
      order,
    );
    const held = new Decimal(holding.quantity);
    if (side === 'buy') {
      const settled = yield* settle(books, bank, cash.neg(), [debit(COST_ACCOUNTS[holding.kind], cash)]);
      const cost = bookedText(books, cash.plus(holding.cost));
      return ok({ ...settled, holding: { ...holding, cost, quantity: held.plus(order.quantity).toFixed() } });
    }
    const sale = yield* dispose(books, holding, {
      sold: order.quantity,
      held: holding.quantity,
      proceeds: cash,
    });
    return ok({
      ...(yield* settle(books, bank, cash, sale.postings)),
      holding: { ...sale.holding, quantity: held.minus(order.quantity).toFixed() },
      realisedGain: sale.realisedGain,
    });
  });
}

const currencyOrder = z.object({ side: z.enum(['buy', 'sell']), quantity: positive, ...settlementFields });
const equityOrder = currencyOrder.extend({ price: nonNegative });
export type CurrencyOrder = z.input<typeof currencyOrder>;
export type EquityOrder = z.input<typeof equityOrder>;

/** Cost is the cash paid, fees included. `price` is in the equity's price unit. */
export function tradeEquity(
  books: Books,
  state: HoldingState<Equity>,
  input: EquityOrder,
): Outcome<Trade<Equity>> {
  return parse(equityOrder, input).andThen((order) => {
    const local = inWholeCurrency(new Decimal(order.quantity).times(order.price), state.holding.priceUnit);
    return tradeQuantity(books, state, order.side, { ...order, local });
  });
}

/** Buys or sells `quantity` of a foreign currency against the bank. */
export function tradeCurrency(
  books: Books,
  state: HoldingState<CurrencyPosition>,
  input: CurrencyOrder,
): Outcome<Trade<CurrencyPosition>> {
  return safeTry(function* () {
    const order = yield* parse(currencyOrder, input);
    yield* checkMinorUnits(state.holding.currency, { quantity: order.quantity });
    return tradeQuantity(books, state, order.side, { ...order, local: new Decimal(order.quantity) });
  });
}

const dividend = z.object({
  /** In the equity's price unit. */
  perShare: positive,
  /** The shares entitled, when that is not the number now held. */
  quantity: positive.optional(),
  fxRate: settlementFields.fxRate,
});

/** Recognises a dividend as owed, on the day the shares go ex-dividend. */
export function declareDividend(
  books: Books,
  holding: Equity,
  input: z.input<typeof dividend>,
): Outcome<Trade<Equity>> {
  return safeTry(function* () {
    const { perShare, quantity = holding.quantity, fxRate } = yield* parse(dividend, input);
    const local = inWholeCurrency(new Decimal(quantity).times(perShare), holding.priceUnit);
    const amount = booked(books, local.times(yield* rateFor(books, holding.currency, fxRate)));
    if (amount.isZero()) return refuse('nothing_due', `The dividend on ${quantity} shares comes to nothing.`);
    return ok({
      holding: { ...holding, dividendsDue: bookedText(books, amount.plus(holding.dividendsDue)) },
      lines: journalOf(books, transfer(amount, { debit: 'dividendsReceivable', credit: 'dividendIncome' })),
      cash: bookedText(books, '0'),
    });
  });
}

const dividendReceipt = z.object({
  amount: positive.optional(),
  tax: nonNegative.default('0'),
  partial: z.boolean().default(false),
});

/** Receives the dividends owed. `amount`, before `tax`, is for when the payment differs or none was declared. */
export function receiveDividend(
  books: Books,
  { holding, bank }: HoldingState<Equity>,
  input: z.input<typeof dividendReceipt> = {},
): Outcome<Trade<Equity>> {
  return safeTry(function* () {
    const { amount = holding.dividendsDue, tax, partial } = yield* parse(dividendReceipt, input);
    yield* checkMinorUnits(books.currency, { amount, tax });
    const gross = new Decimal(amount);
    if (gross.isZero()) return refuse('nothing_due', `No dividend is owed on ${holding.instrument}.`);
    const cleared = clearedBy(amount, holding.dividendsDue, partial);
    const settled = yield* settle(books, bank, yield* netOfTax(gross, tax), [
      debit('withholdingTax', tax),
      credit('dividendsReceivable', cleared),
      credit('dividendIncome', gross.minus(cleared)),
    ]);
    const dividendsDue = new Decimal(holding.dividendsDue).minus(cleared).toFixed();
    return ok({ ...settled, holding: { ...holding, dividendsDue } });
  });
}

const split = z.object({ date, newShares: positive, oldShares: positive });
const SHARE_PLACES = 8;

/** Gives `newShares` for every `oldShares`. Cost and value stay as they are, so nothing is posted. */
export function splitEquity(holding: Equity, input: z.input<typeof split>): Outcome<Equity> {
  return parse(split, input).map(({ date: splitOn, newShares, oldShares }) => {
    const shares = new Decimal(holding.quantity).times(newShares).div(oldShares);
    const quantity: DecimalString = roundTo(shares, SHARE_PLACES, 'down').toFixed();
    return { ...holding, quantity, splitOn };
  });
}
