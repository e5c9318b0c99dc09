import { ok, safeTry } from 'neverthrow';
import { z } from 'zod';
import { Decimal, type IsoDate } from '#core';
import { netOfTax } from '../fund/accruals.js';
import { settle } from '../fund/cash.js';
import { checkMinorUnits, date, label, nonNegative, parse, percent, positive, refuse } from '../input.js';
import type { Outcome } from '../input.js';
import type { Books } from '../ledger/chart.js';
import { booked, bookedText, credit, debit, transfer, type Posting } from '../ledger/journal.js';
import { earlier, later } from '../time/calendar.js';
import { percentOf, prorate, SIMPLE_DAY_COUNTS } from '../time/day-count.js';
import type { Deposit, HoldingState, Trade } from './holding.js';

const depositTerms = z
  .object({
    instrument: label,
    principal: positive,
    ratePercent: percent,
    dayCount: z.enum(SIMPLE_DAY_COUNTS).default('ACT/365'),
    startDate: date,
    maturityDate: date,
  })
  .refine((terms) => terms.maturityDate > terms.startDate, {
    path: ['maturityDate'],
    error: 'Must be after the start date.',
  });

export function newDeposit(books: Books, input: z.input<typeof depositTerms>): Outcome<Deposit> {
  return safeTry(function* () {
    const { principal, ...terms } = yield* parse(depositTerms, input);
    yield* checkMinorUnits(books.currency, { principal });
    return ok<Deposit>({
      ...terms,
      kind: 'deposit',
      cost: bookedText(books, principal),
      interestReceivable: '0',
    });
  });
}

/** Simple interest, which stops at maturity. */
function interestTo(books: Books, deposit: Deposit, day: IsoDate): Decimal {
  const end = later(deposit.startDate, earlier(day, deposit.maturityDate));
  const yearly = percentOf(deposit.cost, deposit.ratePercent);
  return booked(books, prorate(yearly, deposit.dayCount, deposit.startDate, end, deposit.maturityDate));
}

export function accrueDeposit(books: Books, deposit: Deposit, day: IsoDate): [Deposit, Posting[]] {
  const interest = interestTo(books, deposit, day);
  return [
    { ...deposit, interestReceivable: bookedText(books, interest) },
    transfer(interest.minus(deposit.interestReceivable), {
      debit: 'depositInterestReceivable',
      credit: 'depositInterestIncome',
    }),
  ];
}

const closing = z.object({ date, interest: nonNegative.optional(), tax: nonNegative.default('0') });

/** Takes back the principal with interest to date, or with `interest` when the bank pays another amount. */
export function closeDeposit(
  books: Books,
  { holding, bank }: HoldingState<Deposit>,
  input: z.input<typeof closing>,
): Outcome<Trade<Deposit>> {
  return safeTry(function* () {
    const { date: day, interest: paid, tax } = yield* parse(closing, input);
    yield* checkMinorUnits(books.currency, { interest: paid, tax });
    if (new Decimal(holding.cost).isZero())
      return refuse('holding_closed', `${holding.instrument} is closed.`);
    if (day < holding.startDate)
      return refuse('dated_before_start', `${holding.instrument} starts on ${holding.startDate}.`);
    const interest = paid === undefined ? interestTo(books, holding, day) : new Decimal(paid);
    const settled = yield* settle(books, bank, (yield* netOfTax(interest, tax)).plus(holding.cost), [
      debit('withholdingTax', tax),
      credit('deposits', holding.cost),
      credit('depositInterestReceivable', holding.interestReceivable),
      credit('depositInterestIncome', interest.minus(holding.interestReceivable)),
    ]);
    return ok({ ...settled, holding: { ...holding, cost: '0', interestReceivable: '0' } });
  });
}
