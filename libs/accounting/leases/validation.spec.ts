import fc from 'fast-check';
import { changeLease, parseLease, validateLease } from '../index.js';
import { must, refusal } from '../testing/books.js';
import { context, leaseOf, office } from '../testing/leases.js';

const codes = (terms) =>
  validateLease({ ...office, fairValue: '900000', economicLifeMonths: 480, ...terms }, context).findings.map(
    ({ code }) => code,
  );

it('lists every gap at once', () => {
  expect(codes({})).toEqual([]);
  expect(codes({ payments: [], discountRatePercent: undefined, currency: 'EUR' })).toEqual([
    'payments_missing',
    'discount_rate_missing',
    'fx_rate_missing',
  ]);
});

it('gives hints that do not block', () => {
  expect(codes({ termMonths: 12, valueWhenNew: '4000', discountRatePercent: '0.05' })).toEqual([
    'discount_rate_unusual',
    'short_term_available',
    'low_value_available',
  ]);
  expect(validateLease({ ...office, termMonths: 12 }, context).valid).toBe(true);
});

it.each([
  ['JPY', 'JPY', undefined, '150000', ['low_value_unchecked']],
  ['KWD', 'KWD', undefined, '4000', ['low_value_unchecked']],
  ['JPY', 'USD', '0.007', '150000', []],
  ['JPY', 'USD', '0.007', '750000', ['not_low_value']],
  ['USD', 'JPY', '140', '5000', []],
  ['USD', 'JPY', '140', '5001', ['not_low_value']],
])(
  'judges low value in dollars: a %s lease in %s books at %s, worth %s',
  (currency, books, fxRate, valueWhenNew, found) => {
    const terms = { ...office, exemption: 'low-value', currency, fxRate, valueWhenNew };
    const { findings } = validateLease(terms, { currency: books, standards: ['IFRS16'] });
    expect(findings.map(({ code }) => code)).toEqual(found);
  },
);

it('takes an end date for the term, and accepts its own output', () => {
  const { terms } = must(parseLease({ ...office, termMonths: undefined, endDate: '2024-12-31' }, context));
  expect(terms.termMonths).toBe(60);
  expect(must(parseLease(JSON.parse(JSON.stringify(terms)), context)).terms).toEqual(terms);
});

it.each([
  ['arrangement_not_supported', { arrangement: 'lessor' }],
  ['restoration_not_supported', { restorationCosts: '1' }],
  ['not_short_term', { exemption: 'short-term' }],
  ['not_low_value', { exemption: 'low-value', valueWhenNew: '5001' }],
  ['term_not_whole_months', { termMonths: undefined, endDate: '2024-12-15' }],
  ['incentives_exceed_asset', { incentives: '500000' }],
  ['economic_life_missing', { transfersOwnership: true }],
  [
    'too_many_payments',
    { payments: Array(21).fill({ amount: '1', frequency: 'monthly', timing: 'advance' }) },
  ],
  ['term_too_long', { commencementDate: '2195-01-01' }],
])('names the rule %s', (code, terms) => {
  expect(refusal(parseLease({ ...office, ...terms }, context))).toMatchObject({ kind: 'rule', code });
});

it.each([
  ['revised_rate_required', { type: 'modification', termMonths: 180 }],
  ['rate_must_not_change', { type: 'remeasurement', reason: 'index', discountRatePercent: '6' }],
  ['term_must_not_change', { type: 'remeasurement', reason: 'index', termMonths: 130 }],
  ['term_ends_before_change', { type: 'modification', termMonths: 24, discountRatePercent: '6' }],
  ['change_out_of_range', { type: 'termination', effectiveDate: '2030-01-02' }],
  ['impairment_not_supported', { type: 'impairment' }],
])('refuses a change with %s', (code, change) => {
  expect(
    refusal(changeLease(leaseOf({}), { effectiveDate: '2024-01-01', ...change }, context)),
  ).toMatchObject({ kind: 'rule', code });
});

it('answers any value in any field without throwing', () => {
  const field = fc.constantFrom(
    ...Object.keys(office),
    'endDate',
    'rentFree',
    'purchaseOption',
    'incentives',
    'fxRate',
  );
  fc.assert(
    fc.property(field, fc.jsonValue(), (key, value) => {
      const input = { ...office, [key]: value };
      expect(validateLease(input, context).valid).toBe(parseLease(input, context).isOk());
      expect(changeLease(leaseOf({}), value, context).isErr()).toBe(true);
    }),
    { seed: 1, numRuns: 100 },
  );
});
