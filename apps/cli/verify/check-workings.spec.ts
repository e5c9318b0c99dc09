import fc from 'fast-check';
import { addDays } from '#core';
import { bridgeIn, explanationIn, runValuation } from '#valuation';
import { dateAt, DAYS, inputArbitrary } from '../../../libs/valuation/testing/arbitraries.js';
import { INDEX, row, run, unwrap } from '../../../libs/valuation/testing/builders.js';
import { simulatedBook } from '../../../libs/valuation/testing/simulated-book.js';
import { faultsIn } from './check-workings.js';

const stored = (run, from?) => JSON.parse(JSON.stringify(unwrap(run.workings({ from }))));

/** One asset in yen and one in dinars, which have no minor unit and three places. */
const abroad = (input) => ({
  ...input,
  rows: input.rows.map((row) => ({ ...row, currency: { A: 'JPY', B: 'KWD' }[row.asset] ?? 'USD' })),
  fxRates: [
    { date: dateAt(-5), base: 'USD', quote: 'JPY', rate: '151.37' },
    { date: dateAt(-5), base: 'KWD', quote: 'USD', rate: '3.2519' },
  ],
  settings: { ...input.settings, baseCurrency: 'USD' },
});

it("finds no fault in the workings of any book, which read back as the engine's own reports", () => {
  const books = fc.oneof(inputArbitrary, inputArbitrary.map(abroad));
  const property = fc.property(books, fc.integer({ min: 0, max: DAYS }).map(dateAt), (input, from) => {
    const run = unwrap(runValuation(input));
    const workings = stored(run, from);
    expect(faultsIn(workings, input.rows, input.benchmarks)).toEqual([]);
    for (const scope of [{}, { portfolio: 'P' }, ...[...'ABCDEZ'].map((asset) => ({ asset }))]) {
      const asJson = (report) => JSON.parse(JSON.stringify(report));
      expect(asJson(explanationIn(workings, scope))).toEqual(asJson(run.explain(scope)));
      expect(asJson(bridgeIn(workings, scope))).toEqual(asJson(run.bridge({ ...scope, from })));
    }
  });
  fc.assert(property, { numRuns: 200, seed: 20240531 });
});

it('keeps no legs for an asset that was sold', () => {
  const rows = [row('NAV', '2023-12-31', 1000), row('NAV', '2024-03-31', 0)];
  const workings = stored(run(rows));
  expect(workings.assets).toMatchObject([{ nav: '0.00', terms: [{ amount: '0.00' }], legs: [] }]);
  expect(faultsIn(workings, rows, [INDEX])).toEqual([]);
});

it.each([
  ['a beta', ({ legs }) => (legs[0].beta += 0.01), /market factor from/],
  ['a leg left out', ({ legs }) => legs.pop(), /market factor from/],
  ['a reported value', ({ terms }) => (terms[0].value = '1'), /not among the source rows/],
  ['a carried value', ({ terms }) => (terms[0].carried = '1.00'), /not carried/],
  ['the value', (asset) => (asset.nav = '1.00'), /do not come to 1.00/],
])('finds a change to %s', (_, change, fault) => {
  const input = simulatedBook({ seed: 1, funds: 5, quarters: 8, betaOf: () => 0.6 });
  input.benchmarks[0].prices.push({ date: addDays(input.rows[8].effectiveDate, 1), price: '77' });
  const workings = stored(unwrap(runValuation(input)));
  change(workings.assets[0]);
  expect(faultsIn(workings, input.rows, input.benchmarks)).toEqual([expect.stringMatching(fault)]);
});
