import { ok, safeTry } from 'neverthrow';
import { z } from 'zod';
import { daysBetween, Decimal, roundMoney, roundTo, sum, type DecimalString, type IsoDate } from '#core';
import { currency, label, parse, type Outcome } from '../input.js';
import type { Books } from '../ledger/chart.js';
import { booked, bookedText, transfer, type Posting } from '../ledger/journal.js';
import { earlier } from '../time/calendar.js';
import { accruedInterest, couponsBetween, parseBondTerms, type BondTerms } from '../time/coupons.js';
import type { Bond } from './holding.js';

/** Places kept of rates and local costs that are stored and never posted. */
const WORKING_PLACES = 18;
const working = (value: Decimal): DecimalString => roundTo(value, WORKING_PLACES, 'half-even').toFixed();

export function newBond(input: { instrument: string; currency: string; terms: BondTerms }): Outcome<Bond> {
  return safeTry(function* () {
    const identity = yield* parse(z.object({ instrument: label, currency }), input);
    const terms = yield* parseBondTerms(input.terms);
    return ok<Bond>({
      ...identity,
      kind: 'bond',
      terms,
      face: '0',
      cost: '0',
      unrealised: '0',
      basis: { date: terms.issueDate, localCost: '0', cost: '0' },
      accruedTo: terms.issueDate,
      couponsDue: '0',
      interestReceivable: '0',
      fxRate: '0',
    });
  });
}

/** Local interest is rounded half-up, as paying agents and contract notes round it. */
export function localAccrued(bond: Bond, face: DecimalString, day: IsoDate): Decimal {
  return roundMoney(accruedInterest(bond.terms, face, day), bond.currency, 'half-up');
}

export function receivableOf(books: Books, bond: Bond): Decimal {
  const local = localAccrued(bond, bond.face, bond.accruedTo).plus(bond.couponsDue);
  return booked(books, local.times(bond.fxRate));
}

/** Brings interest up to a day. Coupons that fall due stay receivable until they are received. */
export function accrueBond(books: Books, bond: Bond, day: IsoDate, rate?: Decimal): [Bond, Posting[]] {
  if (day < bond.accruedTo) return [bond, []];
  const coupons = couponsBetween(bond.terms, bond.face, bond.accruedTo, day);
  const due = sum(coupons.map(({ amount }) => roundMoney(amount, bond.currency, 'half-up')));
  const next = {
    ...bond,
    accruedTo: day,
    couponsDue: due.plus(bond.couponsDue).toFixed(),
    fxRate: rate ? working(rate) : bond.fxRate,
  };
  const receivable = receivableOf(books, next);
  return [
    { ...next, interestReceivable: bookedText(books, receivable) },
    transfer(receivable.minus(bond.interestReceivable), {
      debit: 'bondInterestReceivable',
      credit: 'bondInterestIncome',
    }),
  ];
}

export function localCostOn({ basis, face, terms }: Bond, day: IsoDate): Decimal {
  if (day >= terms.maturityDate) return new Decimal(face);
  const discount = new Decimal(face).minus(basis.localCost);
  const life = daysBetween(basis.date, terms.maturityDate);
  return discount.times(daysBetween(basis.date, day)).div(life).plus(basis.localCost);
}

/** Moves cost towards face value, at the exchange rate the bond was bought at. */
function amortiseCost(books: Books, bond: Bond, day: IsoDate): [Bond, Posting[]] {
  if (day < bond.basis.date || new Decimal(bond.basis.localCost).isZero()) return [bond, []];
  const cost = booked(books, localCostOn(bond, day).times(bond.basis.cost).div(bond.basis.localCost));
  return [
    { ...bond, cost: bookedText(books, cost) },
    transfer(cost.minus(bond.cost), { debit: 'bonds', credit: 'bondAmortisation' }),
  ];
}

/** Amortises without changing what the bond is carried at: the new cost comes out of its unrealised gain. */
export function amortiseBond(books: Books, bond: Bond, day: IsoDate): [Bond, Posting[]] {
  const [next, postings] = amortiseCost(books, bond, day);
  const moved = new Decimal(next.cost).minus(bond.cost);
  return [
    { ...next, unrealised: bookedText(books, moved.neg().plus(bond.unrealised)) },
    [...postings, ...transfer(moved, { debit: 'unrealisedGains', credit: 'revaluation' })],
  ];
}

/** The bond with a new face amount, and the interest that comes or goes with the change. */
export function withFace(books: Books, bond: Bond, face: Decimal, localCost: Decimal): [Bond, Decimal] {
  const resized = { ...bond, face: face.toFixed() };
  const receivable = receivableOf(books, resized);
  const basis = {
    date: earlier(bond.accruedTo, bond.terms.maturityDate),
    localCost: working(localCost),
    cost: bond.cost,
  };
  return [
    { ...resized, basis, interestReceivable: bookedText(books, receivable) },
    receivable.minus(bond.interestReceivable),
  ];
}
