import { ok, safeTry } from 'neverthrow';
import { z } from 'zod';
import { addMonths, daysBetween, Decimal, type IsoDate } from '#core';
import { settle } from '../fund/cash.js';
import {
  checkMinorUnits,
  date,
  label,
  nonNegative,
  parse,
  positive,
  refuse,
  type Outcome,
} from '../input.js';
import type { Books } from '../ledger/chart.js';
import { booked, bookedText, credit, debit, transfer, type Posting } from '../ledger/journal.js';
import type { FixedAsset, HoldingState, Trade } from './holding.js';

const assetTerms = z.object({
  instrument: label,
  cost: positive,
  residualValue: nonNegative.default('0'),
  inServiceDate: date,
  usefulLifeMonths: z.int().min(1).max(1200),
});

export function newFixedAsset(books: Books, input: z.input<typeof assetTerms>): Outcome<FixedAsset> {
  return safeTry(function* () {
    const terms = yield* parse(assetTerms, input);
    const { cost, residualValue } = terms;
    yield* checkMinorUnits(books.currency, { cost, residualValue });
    if (new Decimal(residualValue).gt(cost))
      return refuse('residual_above_cost', `The residual value ${residualValue} is above the cost ${cost}.`);
    return ok<FixedAsset>({
      ...terms,
      kind: 'fixed-asset',
      cost: bookedText(books, cost),
      depreciation: '0',
    });
  });
}

/** Straight line by days, down to the residual value. */
export function depreciate(books: Books, asset: FixedAsset, day: IsoDate): [FixedAsset, Posting[]] {
  const life = daysBetween(asset.inServiceDate, addMonths(asset.inServiceDate, asset.usefulLifeMonths));
  const used = Math.min(Math.max(daysBetween(asset.inServiceDate, day), 0), life);
  const total = booked(books, new Decimal(asset.cost).minus(asset.residualValue).times(used).div(life));
  return [
    { ...asset, depreciation: bookedText(books, total) },
    transfer(total.minus(asset.depreciation), { debit: 'depreciation', credit: 'accumulatedDepreciation' }),
  ];
}

const sale = z.object({ date, proceeds: nonNegative });

export function sellFixedAsset(
  books: Books,
  { holding, bank }: HoldingState<FixedAsset>,
  input: z.input<typeof sale>,
): Outcome<Trade<FixedAsset>> {
  return safeTry(function* () {
    const { date: day, proceeds } = yield* parse(sale, input);
    yield* checkMinorUnits(books.currency, { proceeds });
    if (new Decimal(holding.cost).isZero()) return refuse('holding_closed', `${holding.instrument} is sold.`);
    const [asset, caughtUp] = depreciate(books, holding, day);
    const gain = new Decimal(proceeds).minus(asset.cost).plus(asset.depreciation);
    const settled = yield* settle(books, bank, new Decimal(proceeds), [
      ...caughtUp,
      debit('accumulatedDepreciation', asset.depreciation),
      credit('fixedAssets', asset.cost),
      credit('realisedGains', gain),
    ]);
    return ok({
      ...settled,
      holding: { ...asset, cost: '0', residualValue: '0', depreciation: '0' },
      realisedGain: bookedText(books, gain),
    });
  });
}
