import { z } from 'zod';
import { addDays, addMonths, type IsoDate } from '#core';
import { currency, date, decimal, label, nonNegative, percent, positive } from '../input.js';

export const LEASE_STANDARDS = ['IFRS16', 'ASC842'] as const;
export type LeaseStandard = (typeof LEASE_STANDARDS)[number];

export const MAX_TERM_MONTHS = 1200;
export const MAX_LEASE_CHANGES = 120;

/** Month 1 starts on the commencement date. */
const leaseMonth = z.int().min(1).max(MAX_TERM_MONTHS);

const paymentStream = z.strictObject({
  amount: positive,
  frequency: z.enum(['monthly', 'quarterly', 'half-yearly', 'yearly', 'once']),
  timing: z.enum(['advance', 'arrears']),
  fromMonth: leaseMonth.default(1),
  toMonth: leaseMonth.optional(),
  /** The amount rises by this much every `stepEveryMonths`, counted from `fromMonth`. */
  stepPercent: decimal
    .refine((step) => +step > -100 && +step <= 100, 'Must be above -100 and at most 100.')
    .optional(),
  stepEveryMonths: leaseMonth.default(12),
});
export type PaymentStream = z.output<typeof paymentStream>;

const payments = z.array(paymentStream).max(120);
const rentFree = z.array(z.strictObject({ fromMonth: leaseMonth, toMonth: leaseMonth })).max(120);

/** Terms that a change may replace. */
const revisable = {
  termMonths: leaseMonth.optional(),
  discountRatePercent: percent.optional(),
  payments: payments.optional(),
  rentFree: rentFree.optional(),
  purchaseOption: z.strictObject({ price: nonNegative, reasonablyCertain: z.boolean() }).optional(),
  residualValueGuarantee: z.strictObject({ guaranteed: nonNegative, expected: nonNegative }).optional(),
  fairValue: positive.optional(),
};

export const leaseInput = z.strictObject({
  ...revisable,
  arrangement: z.enum(['lessee', 'lessor', 'sublease', 'sale-and-leaseback']).default('lessee'),
  assetClass: label.default('Other'),
  currency,
  /** The books' currency for one unit of the lease's, at commencement. */
  fxRate: positive.optional(),
  commencementDate: date,
  /** The last day, as another way to give `termMonths`. */
  endDate: date.optional(),
  payments: payments.default([]),
  rentFree: rentFree.default([]),
  /** `yearly` takes the rate as effective; `monthly` charges a twelfth of it each month. */
  compounding: z.enum(['yearly', 'monthly']).default('yearly'),
  /** These three are settled on or before commencement. */
  incentives: nonNegative.default('0'),
  initialDirectCosts: nonNegative.default('0'),
  prepayments: nonNegative.default('0'),
  restorationCosts: nonNegative.default('0'),
  economicLifeMonths: leaseMonth.optional(),
  transfersOwnership: z.boolean().default(false),
  specialisedAsset: z.boolean().default(false),
  valueWhenNew: positive.optional(),
  exemption: z.enum(['short-term', 'low-value']).optional(),
});
export type LeaseTerms = Omit<z.output<typeof leaseInput>, 'endDate'> & { readonly termMonths: number };

/** A change takes effect at the start of its `effectiveDate`, and replaces payments due from then on. */
export const leaseChange = z.discriminatedUnion('type', [
  z.strictObject({
    ...revisable,
    type: z.literal('modification'),
    effectiveDate: date,
    /** The share of the asset given back, such as half of the floor space. */
    scopeDecreasePercent: percent
      .refine((share) => +share < 100, 'Giving back all is a termination.')
      .optional(),
  }),
  z.strictObject({
    ...revisable,
    type: z.literal('remeasurement'),
    effectiveDate: date,
    reason: z.enum(['index', 'residual-guarantee', 'floating-rate', 'term', 'purchase-option']),
  }),
  z.strictObject({ type: z.literal('termination'), effectiveDate: date, penalty: nonNegative.default('0') }),
]);
export type LeaseChange = z.output<typeof leaseChange>;
export type Revision = Exclude<LeaseChange, { type: 'termination' }>;

export interface Lease {
  readonly terms: LeaseTerms;
  /** In order of their effective dates. */
  readonly changes: readonly LeaseChange[];
}

export function revise(terms: LeaseTerms, change: Revision): LeaseTerms {
  const given = Object.entries<unknown>(change).filter(
    ([key, value]) => key in revisable && value !== undefined,
  );
  return { ...terms, ...Object.fromEntries(given) };
}

/** The last day of a lease month. */
export function endOfLeaseMonth(terms: Pick<LeaseTerms, 'commencementDate'>, month: number): IsoDate {
  return addDays(addMonths(terms.commencementDate, month), -1);
}

export function passesOwnership(terms: LeaseTerms): boolean {
  return terms.transfersOwnership || terms.purchaseOption?.reasonablyCertain === true;
}

/** ASC 842 has no exemption for low-value assets. */
export function exemptionUnder(standard: LeaseStandard, terms: LeaseTerms): LeaseTerms['exemption'] {
  return standard === 'ASC842' && terms.exemption === 'low-value' ? undefined : terms.exemption;
}
