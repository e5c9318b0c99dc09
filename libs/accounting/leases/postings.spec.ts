import fc from 'fast-check';
import { addDays, addMonths, endOfMonth } from '#core';
import { leaseDisclosures, leaseSchedule, rateDays, runLease } from '../index.js';
import { cents, companyBooks as books, must, refusal } from '../testing/books.js';
import { annuity, leaseOf } from '../testing/leases.js';
import { postedBy, Subledger } from '../testing/subledger.js';

const ledgerOf = (lease, standard = 'IFRS16', rates = []) =>
  new Subledger((request) => runLease(books, lease, standard, { ...request, rates }));
const rent = (amount, timing = 'arrears') => [{ amount, frequency: 'monthly', timing }];

it('posts the initial recognition and nothing else on confirmation', () => {
  const journals = ledgerOf(leaseOf({ initialDirectCosts: '20000', incentives: '5000' })).run('2020-01-01');
  expect(journals.map(({ date }) => date)).toEqual(['2020-01-01']);
  expect(postedBy(journals)).toEqual({
    rightOfUseAsset: 420_391.08,
    leaseLiability: -355_391.08,
    leaseClearing: -65_000,
  });
});

it('posts once when a month is closed twice', () => {
  const ledger = ledgerOf(leaseOf({}));
  expect(ledger.run('2020-02-29').map(({ date }) => date)).toEqual(['2020-01-31', '2020-02-29']);
  expect([ledger.run('2020-02-29'), ledger.run('2020-01-31')]).toEqual([[], []]);
});

it('posts the catch-up for a change in a locked month in the first open one', () => {
  const terms = { payments: rent('1000') };
  const changed = leaseOf(terms, {
    type: 'modification',
    effectiveDate: '2020-02-01',
    discountRatePercent: '6',
    payments: rent('1200'),
  });
  const ledger = ledgerOf(leaseOf(terms));
  ledger.run('2020-04-30');
  ledger.lockedThrough = '2020-03';
  const locked = ledger.balances('2020-03-31');

  const neverLocked = ledgerOf(changed);
  ledger.calculate = neverLocked.calculate;
  expect(ledger.run('2020-02-01').map(({ date, catchUp }) => [date, catchUp])).toEqual([
    ['2020-04-01', true],
    ['2020-04-30', false],
  ]);
  neverLocked.run('2020-04-30');
  expect(ledger.balances('2020-03-31')).toEqual(locked);
  expect(ledger.balances()).toEqual(neverLocked.balances());

  ledger.lockedThrough = null;
  expect(ledger.run('2020-04-30')).toEqual([]);
});

it('spreads an exempt lease evenly, with no asset or liability', () => {
  const lease = leaseOf({
    termMonths: 12,
    exemption: 'short-term',
    discountRatePercent: undefined,
    payments: rent('1200'),
    rentFree: [{ fromMonth: 1, toMonth: 2 }],
  });
  const ledger = ledgerOf(lease);
  ledger.run('2020-12-31');
  expect(ledger.balances('2020-02-29')).toEqual({ shortTermLeaseCost: 2000, accruedRent: -2000 });
  expect(ledger.balances()).toEqual({ shortTermLeaseCost: 12_000, leaseClearing: -12_000 });
});

it('retranslates a foreign liability, keeps the asset at its first rate, and needs each closing rate', () => {
  const lease = leaseOf({
    currency: 'EUR',
    fxRate: '1.1',
    termMonths: 24,
    discountRatePercent: '0',
    payments: rent('1000'),
  });
  const ledger = ledgerOf(lease, 'IFRS16', [{ date: '2020-01-31', rate: '1.2' }]);
  expect(postedBy(ledger.run('2020-01-31'))).toEqual({
    rightOfUseAsset: 25_300,
    leaseDepreciation: 1100,
    leaseLiability: -27_600,
    leaseClearing: -1200,
    exchangeGains: 2400,
  });
  expect(
    refusal(ledger.calculate({ date: '2020-02-29', postedThrough: null, posted: [], lockedThrough: null }))
      .code,
  ).toBe('fx_rate_missing');
});

it('discloses maturities, and says when the ledger is behind', () => {
  const lease = leaseOf({});
  const ledger = ledgerOf(lease);
  ledger.run('2020-12-31');
  const pack = (asOf) =>
    must(
      leaseDisclosures(books, 'IFRS16', {
        asOf,
        leases: [{ name: 'Office', lease, ...ledger.movements('2020-01-01', asOf) }],
      }),
    );
  expect(pack('2020-12-31')).toMatchObject({
    maturity: { years: Array(5).fill('50000.00'), thereafter: '200000.00', undiscounted: '450000.00' },
    nonCurrentLiability: (annuity(50_000, 0.05, 8) * 1.05).toFixed(2),
    expenses: { leaseInterest: '17769.56', leaseDepreciation: '40539.11' },
    cashOutflow: '50000.00',
    averageRemainingYears: '9.00',
    averageDiscountRatePercent: '5.00',
    findings: [],
  });
  expect(pack('2021-01-31').findings).toMatchObject([
    { code: 'ledger_differs_from_schedule', subject: 'Office' },
  ]);
});

const amount = fc.integer({ min: 10_000, max: 9_999_999 }).map((n) => (n / 100).toFixed(2));
const rate = fc.integer({ min: 0, max: 1500 }).map((n) => (n / 100).toFixed(2));
const payments = fc.array(
  fc.record({
    amount,
    frequency: fc.constantFrom('monthly', 'quarterly', 'yearly'),
    timing: fc.constantFrom('advance', 'arrears'),
    stepPercent: fc.constantFrom('0', '3.5'),
  }),
  { minLength: 1, maxLength: 2 },
);
const scenario = fc.record({
  standard: fc.constantFrom('IFRS16', 'ASC842'),
  terms: fc
    .record({
      commencementDate: fc.integer({ min: 0, max: 400 }).map((days) => addDays('2023-12-25', days)),
      termMonths: fc.integer({ min: 14, max: 30 }),
      discountRatePercent: rate,
      payments,
      rentFree: fc.constantFrom([], [{ fromMonth: 1, toMonth: 2 }]),
      initialDirectCosts: amount,
      specialisedAsset: fc.boolean(),
      currency: fc.constantFrom('USD', 'JPY', 'EUR'),
    })
    .map((terms) => ({
      ...terms,
      fxRate: terms.currency === 'USD' ? undefined : '1.07',
      initialDirectCosts: String(Math.round(terms.initialDirectCosts)),
    })),
  changeAfterDays: fc.integer({ min: 1, max: 360 }),
  change: fc.oneof(
    fc.record({
      type: fc.constant('modification'),
      termMonths: fc.integer({ min: 13, max: 36 }),
      discountRatePercent: rate,
      payments,
      scopeDecreasePercent: fc.constantFrom('0', '30'),
    }),
    fc.record({ type: fc.constant('remeasurement'), reason: fc.constant('index'), payments }),
    fc.constant({ type: 'termination', penalty: '500' }),
  ),
  reportMonth: fc.integer({ min: 3, max: 20 }),
});

it('ends every schedule at zero, and ties disclosures to the ledger to the cent', () => {
  fc.assert(
    fc.property(scenario, ({ standard, terms, change, changeAfterDays, reportMonth }) => {
      const effectiveDate = addDays(terms.commencementDate, changeAfterDays);
      const lease = leaseOf(terms, { ...change, effectiveDate });
      const { rows } = leaseSchedule(lease, standard);
      expect([Number(rows.at(-1).liability), Number(rows.at(-1).asset)]).toEqual([0, 0]);

      const rates = rateDays(lease, [standard]).map((date) => ({ date, rate: `1.${date.slice(5, 7)}37` }));
      const ledger = ledgerOf(lease, standard, rates);
      for (const date of [terms.commencementDate, effectiveDate, addMonths(terms.commencementDate, 37)])
        ledger.run(date);
      const { rightOfUseAsset, leaseLiability, leaseClearing } = ledger.balances();
      expect([rightOfUseAsset, leaseLiability]).toEqual([undefined, undefined]);
      if (terms.currency === 'USD') {
        const paid = rows.reduce(
          (total, row) => total + cents(row.payments) + cents(row.variablePayments),
          cents(terms.initialDirectCosts),
        );
        expect(cents(-leaseClearing)).toBe(paid);
      }

      const asOf = endOfMonth(addMonths(terms.commencementDate, reportMonth));
      const from = addDays(endOfMonth(addMonths(asOf, -6)), 1);
      const pack = must(
        leaseDisclosures(books, standard, {
          asOf,
          leases: [{ name: 'L', lease, rates, ...ledger.movements(from, asOf) }],
        }),
      );
      const posted = ledger.balances(asOf);
      expect(pack.findings).toEqual([]);
      for (const [{ closing, ...parts }, balance] of [
        [pack.liability, -(posted.leaseLiability ?? 0)],
        [pack.asset, posted.rightOfUseAsset ?? 0],
      ]) {
        expect(cents(closing)).toBe(cents(balance));
        expect(Object.values(parts).reduce((total, part) => total + cents(part), 0)).toBe(cents(balance));
      }
      expect(cents(pack.maturity.futureInterest)).toBeGreaterThanOrEqual(-3);
      expect(cents(pack.currentLiability) + cents(pack.nonCurrentLiability)).toBe(
        cents(pack.liability.closing),
      );
    }),
    { seed: 9, numRuns: 40 },
  );
});
