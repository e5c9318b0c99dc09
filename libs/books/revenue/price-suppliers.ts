import type { ContractTerms, PriceMatrix } from '#accounting';
import { canonicalJson, Decimal } from '#core';

/** A matrix with, for each of its prices in order, the member who first gave it. */
export interface SuppliedPrices {
  readonly prices: PriceMatrix;
  readonly supplierIds: readonly string[];
}

/** A price that a new matrix only repeats keeps its supplier. */
export function suppliersAfter(before: SuppliedPrices, prices: PriceMatrix, authorId: string): string[] {
  const keyOf = ({ price, ...row }: PriceMatrix[number]) =>
    canonicalJson([row, new Decimal(price).toFixed()]);
  const known = new Map(before.prices.map((row, index) => [keyOf(row), before.supplierIds[index]]));
  return prices.map((row) => known.get(keyOf(row)) ?? authorId);
}

/** Who gave the prices that these obligations have from the matrix. */
export function suppliersOf(
  { prices, supplierIds }: SuppliedPrices,
  obligations: ContractTerms['obligations'],
): string[] {
  const isUsed = (row?: PriceMatrix[number]) =>
    row !== undefined &&
    obligations.some(
      ({ product, quantity, standalonePrice }) =>
        product === row.product && new Decimal(row.price).times(quantity).eq(standalonePrice),
    );
  return supplierIds.filter((_, index) => isUsed(prices[index]));
}
