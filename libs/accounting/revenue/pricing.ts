import { ok, Result } from 'neverthrow';
import { Decimal, type Currency, type IsoDate } from '#core';
import { parse, refuse, type Outcome } from '../input.js';
import { sortedGroups } from '../subledger/movements.js';
import { priceMatrix } from './contract.js';
import type { Obligation, PriceMatrix, UnpricedObligation } from './contract.js';

const startOf = (row: PriceMatrix[number]): string => row.validFrom ?? '0000';
const endOf = (row: PriceMatrix[number]): string => row.validTo ?? '9999';

/** A product has at most one price in a currency on any day. */
export function parsePriceMatrix(input: unknown): Outcome<PriceMatrix> {
  return parse(priceMatrix, input).andThen((matrix) => {
    for (const [product, rows] of sortedGroups(matrix, (row) => `${row.product} in ${row.currency}`)) {
      let coveredTo = '';
      for (const row of rows.toSorted((a, b) => (startOf(a) < startOf(b) ? -1 : 1))) {
        if (endOf(row) < startOf(row))
          return refuse('dates_out_of_order', `A price of ${product} ends before it starts.`);
        if (startOf(row) <= coveredTo)
          return refuse('prices_overlap', `Two prices of ${product} cover the same day.`);
        coveredTo = endOf(row);
      }
    }
    return ok(matrix);
  });
}

/** Prices are copied in once, since a later change in them must not reallocate a contract. */
export function priceObligations(
  obligations: readonly UnpricedObligation[],
  matrix: PriceMatrix,
  currency: Currency,
  day: IsoDate,
): Outcome<Obligation[]> {
  return Result.combine(
    obligations.map((obligation): Outcome<Obligation> => {
      const row = matrix.find(
        (each) =>
          each.product === obligation.product &&
          each.currency === currency &&
          startOf(each) <= day &&
          day <= endOf(each),
      );
      const standalonePrice =
        obligation.standalonePrice ?? (row && new Decimal(row.price).times(obligation.quantity).toFixed());
      return standalonePrice === undefined
        ? refuse(
            'standalone_price_missing',
            `${obligation.id} has no standalone price, and the matrix has none for it in ${currency} on ${day}.`,
          )
        : ok({ ...obligation, standalonePrice });
    }),
  );
}
