import fc from 'fast-check';
import { addDays } from '#core';
import { row } from './builders.js';

export const DAYS = 40;
export const dateAt = (offset) => addDays('2024-01-01', offset);
export const LAST_DATE = dateAt(DAYS);

const ASSETS = [
  { asset: 'A' },
  { asset: 'B' },
  { asset: 'C', type: 'Direct' },
  { asset: 'D', portfolio: 'Q' },
  { asset: 'E', market: 'Public' },
];

/** Few days and few assets, so that ties, restatements, late rows and floors are common. */
export const rowArbitrary = fc
  .record({
    asset: fc.constantFrom(...ASSETS),
    dataType: fc.constantFrom(
      'NAV',
      'NAV',
      'NAV',
      'NAV',
      'Estimate',
      'Contribution',
      'Distribution',
      'Idiosyncratic',
    ),
    day: fc.integer({ min: 0, max: DAYS / 2 }).map((half) => 2 * half),
    timing: fc.constantFrom('EOD', 'EOD', 'BOD'),
    lag: fc.constantFrom(0, 0, 0, 1, 1, 3, 9, -4),
    value: fc.oneof(
      { weight: 6, arbitrary: fc.integer({ min: 90_000, max: 110_000 }) },
      { weight: 1, arbitrary: fc.integer({ min: -50_000, max: 250_000 }) },
    ),
  })
  .map(({ asset, dataType, day, timing, lag, value }) => {
    const isAnchor = dataType === 'NAV' || dataType === 'Estimate';
    const knownDate = dateAt(day + (dataType === 'NAV' ? Math.abs(lag) : lag));
    const amount = isAnchor || value > 110_000 ? value : value / 20;
    return row(dataType, dateAt(day), amount.toFixed(2), { ...asset, timing, knownDate });
  });

const rowsArbitrary = fc.uniqueArray(rowArbitrary, {
  minLength: 1,
  maxLength: 70,
  size: 'max',
  selector: (row) => [row.asset, row.dataType, row.effectiveDate, row.timing, row.knownDate].join(),
});

const seriesArbitrary = (name) =>
  fc.array(fc.integer({ min: 9000, max: 11_000 }), { minLength: 16, maxLength: 16 }).map((prices) => ({
    name,
    prices: prices.map((price, index) => ({ date: dateAt(3 * index - 2), price: String(price / 100) })),
  }));

export const inputArbitrary = fc.record({
  rows: rowsArbitrary,
  benchmarks: fc.tuple(seriesArbitrary('One'), seriesArbitrary('Two')),
  valuationDate: fc.constant(LAST_DATE),
  settings: fc.record({
    method: fc.constantFrom('pooled', 'hierarchy'),
    defaultBenchmark: fc.constant('One'),
    defaultSensitivity: fc.constantFrom(0.5, 0.8),
    minObservations: fc.constant(2),
    pValueHurdle: fc.constantFrom(0.3, 0.9),
    selectionByInvestment: fc.constantFrom({}, { B: 'Two' }),
    proxyChanges: fc.array(
      fc.record({
        investment: fc.constantFrom('A', 'E'),
        benchmark: fc.constant('Two'),
        from: fc.integer({ min: 0, max: DAYS }).map(dateAt),
      }),
      { maxLength: 1 },
    ),
  }),
});
