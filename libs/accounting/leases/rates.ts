import { ok } from 'neverthrow';
import { addDays, Decimal, type IsoDate } from '#core';
import type { BookingRate } from '../exchange-rates.js';
import { refuse, type Outcome } from '../input.js';
import type { Books } from '../ledger/chart.js';
import { measure, type Step } from './measurement.js';
import type { Lease, LeaseStandard, LeaseTerms } from './terms.js';

/** One for each of the lease's `rateDays`. */
export type LeaseRates = readonly Pick<BookingRate, 'date' | 'rate'>[];

/** A change takes effect at the start of its day, so it shares the rate of the period it ends. */
export const rateDayOf = ({ kind, date }: Step): IsoDate =>
  kind === 'period' || kind === 'initial' ? date : addDays(date, -1);

/** The days on which a foreign lease is translated, after its first, whose rate is one of its terms. */
export function rateDays(lease: Lease, standards: readonly LeaseStandard[]): IsoDate[] {
  const days = new Set(standards.flatMap((standard) => measure(standard, lease).map(rateDayOf)));
  days.delete(lease.terms.commencementDate);
  return [...days].sort();
}

export function closingRate(
  books: Books,
  terms: LeaseTerms,
  rates: LeaseRates,
  day: IsoDate,
): Outcome<Decimal> {
  if (terms.currency === books.currency) return ok(new Decimal(1));
  const rate = day === terms.commencementDate ? terms.fxRate : rates.find(({ date }) => date === day)?.rate;
  return rate === undefined
    ? refuse(
        'fx_rate_missing',
        `No ${terms.currency}/${books.currency} rate is approved for ${day}. ` +
          'Once one is uploaded, the close proposes it as a change to the lease.',
      )
    : ok(new Decimal(rate));
}
