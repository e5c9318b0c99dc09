import fc from 'fast-check';
import { addDays, addMonths, endOfMonth } from '#core';
import { revenueDisclosures, revenueSchedule, runContract } from '../index.js';
import { cents, companyBooks as books } from '../testing/books.js';
import { basis, basisOf, contractOf, goods, service } from '../testing/contracts.js';
import { postedBy, Subledger } from '../testing/subledger.js';

const ledgerOf = (contract, book = basis) =>
  new Subledger((request) => runContract(books, contract, book, request));
const prepaid = { billings: [{ date: '2026-01-01', amount: '1200' }] };

it('posts the billing on confirmation, and each month once', () => {
  const ledger = ledgerOf(contractOf(prepaid));
  expect(postedBy(ledger.run('2026-01-01'))).toEqual({ tradeReceivables: 1200, contractLiability: -1200 });
  expect(postedBy(ledger.run('2026-01-31'))).toEqual({ contractLiability: 100, revenue: -100 });
  expect(ledger.run('2026-01-31')).toEqual([]);
});

it('posts the catch-up for a change in a locked month in the first open one', () => {
  const ledger = ledgerOf(contractOf(prepaid));
  ledger.run('2026-03-31');
  ledger.lockedThrough = '2026-03';
  ledger.calculate = ledgerOf(
    contractOf(prepaid, {
      type: 'modification',
      date: '2026-02-10',
      treatment: 'catch-up',
      priceChange: '120',
    }),
  ).calculate;
  const journals = ledger.run('2026-02-10');
  expect(journals).toMatchObject([{ date: '2026-04-01', catchUp: true }]);
  expect(postedBy(journals)).toEqual({ contractLiability: 30, revenue: -30 });
  expect(postedBy(ledger.run('2026-04-30')).revenue).toBe(-110);
});

it('discloses revenue by kind, contract balances and remaining obligations', () => {
  const contract = contractOf({
    region: 'Europe',
    fixedPrice: '5500',
    billings: [{ date: '2026-01-01', amount: '2000' }],
    obligations: [
      { ...service('S', '4800', '2026-01-01', '2029-12-31'), category: 'Advice' },
      goods('A', '500', '2026-08-01'),
      goods('B', '200'),
    ],
  });
  const ledger = ledgerOf(contract);
  ledger.run('2026-12-31');
  const contracts = [{ name: 'C', contract, ...ledger.movements('2026-07-01', '2026-12-31') }];
  expect(revenueDisclosures(books, basis, { asOf: '2026-12-31', contracts })).toMatchObject({
    revenue: '1100.00',
    disaggregation: {
      byCategory: [
        { key: 'Advice', revenue: '600.00' },
        { key: 'Other', revenue: '500.00' },
      ],
      byTiming: [
        { key: 'over-time', revenue: '600.00' },
        { key: 'point-in-time', revenue: '500.00' },
      ],
    },
    contractLiabilities: { opening: '1400.00', billings: '0.00', revenue: '-1100.00', closing: '300.00' },
    revenueFromOpeningLiabilities: '1100.00',
    remainingObligations: {
      withinOneYear: '1200.00',
      inSecondYear: '1200.00',
      thereafter: '1200.00',
      undated: '200.00',
      total: '3800.00',
    },
    findings: [],
  });
});

it('leaves short contracts out of the remaining obligations by election', () => {
  const contracts = [{ name: 'C', contract: contractOf({}), opening: [], period: [] }];
  const pack = (elections) =>
    revenueDisclosures(books, basisOf('IFRS15', elections), { asOf: '2026-03-31', contracts });
  expect(
    [pack({}), pack({ omitShortContracts: true })].map((each) => each.remainingObligations.total),
  ).toEqual(['900.00', '0.00']);
  expect(pack({}).findings).toMatchObject([{ code: 'ledger_differs_from_schedule' }]);
});

const amount = fc.integer({ min: 1, max: 9_999_999 }).map((n) => (n / 100).toFixed(2));
const day = (min, max) => fc.integer({ min, max }).map((days) => addDays('2026-01-01', days));
const scenario = fc.record({
  elections: fc.record({ straightLineBasis: fc.constantFrom('months', 'days') }),
  prices: fc.array(amount, { minLength: 7, maxLength: 7 }),
  dates: fc.tuple(
    day(0, 100),
    day(301, 500),
    day(0, 500),
    day(1, 300),
    day(0, 600),
    day(0, 600),
    day(301, 600),
  ),
  treatment: fc.constantFrom('prospective', 'catch-up', 'separate-contract'),
  bonusFor: fc.constantFrom(undefined, 'S', 'A'),
  reportMonth: fc.integer({ min: 0, max: 20 }),
});

it('recognises the whole price, ends at zero, and ties disclosures to the ledger to the cent', () => {
  fc.assert(
    fc.property(scenario, ({ elections, prices, dates, treatment, bonusFor, reportMonth }) => {
      const [fixedPrice, priceChange, bonus, ...standalone] = prices;
      const [start, end, delivery, changed, resolved, billed, newEnd] = dates;
      const book = basisOf('IFRS15', elections);
      const contract = contractOf(
        {
          fixedPrice,
          obligations: [service('S', standalone[0], start, end), goods('A', standalone[1], delivery)],
          variableConsideration: [
            {
              id: 'v',
              obligationId: bonusFor,
              outcomes: [{ amount: standalone[3], probabilityPercent: 100 }],
            },
          ],
          billings: [
            { date: billed, amount: fixedPrice },
            { date: changed, amount: priceChange },
            { date: resolved, amount: bonus },
          ],
        },
        {
          type: 'modification',
          date: changed,
          treatment,
          priceChange,
          add: treatment === 'catch-up' ? [] : [service('N', standalone[2], changed, newEnd)],
          revise: treatment === 'separate-contract' ? [] : [{ obligationId: 'S', endDate: newEnd }],
        },
        { type: 'resolution', date: resolved, variableId: 'v', amount: bonus },
      );
      expect(revenueSchedule(contract, book).at(-1)).toMatchObject({
        contractAsset: '0.00',
        contractLiability: '0.00',
      });
      const ledger = ledgerOf(contract, book);
      for (const date of [changed, resolved, '2027-12-31']) ledger.run(date);
      const price = (cents(fixedPrice) + cents(priceChange) + cents(bonus)) / 100;
      expect(ledger.balances()).toEqual({ tradeReceivables: price, revenue: -price });

      const asOf = endOfMonth(addMonths('2026-01-01', reportMonth));
      const from = addDays(endOfMonth(addMonths(asOf, -6)), 1);
      const pack = revenueDisclosures(books, book, {
        asOf,
        contracts: [{ name: 'C', contract, ...ledger.movements(from, asOf) }],
      });
      const { contractAsset = 0, contractLiability = 0 } = ledger.balances(asOf);
      expect(pack.findings).toEqual([]);
      expect(contractAsset * contractLiability === 0 && contractAsset >= 0 && contractLiability <= 0).toBe(
        true,
      );
      for (const [{ opening, billings, revenue, closing }, balance] of [
        [pack.contractAssets, contractAsset],
        [pack.contractLiabilities, -contractLiability],
      ])
        expect([cents(closing), cents(opening) + cents(billings) + cents(revenue)]).toEqual([
          cents(balance),
          cents(balance),
        ]);
      for (const rows of Object.values(pack.disaggregation))
        expect(rows.reduce((total, { revenue }) => total + cents(revenue), 0)).toBe(
          cents(-(ledger.balances(asOf, from).revenue ?? 0)),
        );
    }),
    { seed: 9, numRuns: 40 },
  );
});
