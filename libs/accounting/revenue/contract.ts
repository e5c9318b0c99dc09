import { z } from 'zod';
import type { DecimalString, IsoDate } from '#core';
import { currency, date, decimal, label, nonNegative, percent, positive } from '../input.js';

export const REVENUE_STANDARDS = ['IFRS15', 'ASC606'] as const;
export type RevenueStandard = (typeof REVENUE_STANDARDS)[number];

export const MAX_OBLIGATIONS = 50;
export const MAX_CONTRACT_EVENTS = 2000;
export const MAX_MODIFICATIONS = 50;
export const MAX_CONTRACT_MONTHS = 600;

/** The elections that a policy snapshot binds to an entity. */
export const revenuePolicy = z.strictObject({
  /** How sure it must be that variable consideration will not reverse. */
  constraintConfidencePercent: percent.refine((level) => +level > 50, 'Must be above 50.').default('75'),
  straightLineBasis: z.enum(['months', 'days']).default('months'),
  /** An election under ASC 606. IFRS 15 has none like it. */
  shippingAsFulfilment: z.boolean().default(false),
  /** Leaves contracts of a year or less out of the remaining obligations. */
  omitShortContracts: z.boolean().default(false),
});
export type RevenuePolicy = z.output<typeof revenuePolicy>;

export const priceMatrix = z
  .array(
    z.strictObject({
      product: label,
      currency,
      price: positive,
      validFrom: date.optional(),
      validTo: date.optional(),
    }),
  )
  .max(5000);
export type PriceMatrix = z.output<typeof priceMatrix>;

const obligation = z.strictObject({
  id: label,
  description: label.optional(),
  /** Its row in the price matrix, used when it has no `standalonePrice`. */
  product: label.optional(),
  quantity: positive.default('1'),
  /** For the whole quantity. */
  standalonePrice: positive.optional(),
  category: label.default('Other'),
  shipping: z.boolean().default(false),
  recognition: z.discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('point-in-time'),
      satisfiedOn: date.optional(),
      expectedOn: date.optional(),
    }),
    z.strictObject({ type: z.literal('straight-line'), startDate: date, endDate: date }),
    z.strictObject({ type: z.literal('progress'), expectedOn: date.optional() }),
  ]),
});
export type UnpricedObligation = z.output<typeof obligation>;
export type Obligation = UnpricedObligation & { readonly standalonePrice: DecimalString };

const outcomes = z
  .array(z.strictObject({ amount: decimal, probabilityPercent: percent }))
  .min(1)
  .max(50);
export type Outcomes = z.output<typeof outcomes>;

const variableConsideration = z.strictObject({
  id: label,
  /** The one obligation it relates to. Without it, it is shared as the fixed price is. */
  obligationId: label.optional(),
  method: z.enum(['expected-value', 'most-likely']).default('expected-value'),
  /** A rebate or penalty is negative. */
  outcomes,
  /** It turns on markets, as a performance fee does, so none of it counts until it is resolved. */
  marketDependent: z.boolean().default(false),
});
export type VariableConsideration = z.output<typeof variableConsideration>;

const UNSUPPORTED_FEATURES = [
  'significant-financing',
  'agent',
  'right-of-return',
  'non-cash-consideration',
  'contract-costs',
  'repurchase',
] as const;

export const contractInput = z.strictObject({
  customer: label,
  region: label.default('Unspecified'),
  currency,
  inceptionDate: date,
  fixedPrice: nonNegative,
  obligations: z.array(obligation).min(1).max(MAX_OBLIGATIONS),
  variableConsideration: z.array(variableConsideration).max(50).default([]),
  /** Invoices agreed in advance. A credit note is negative. */
  billings: z
    .array(z.strictObject({ date, amount: decimal }))
    .max(MAX_CONTRACT_EVENTS)
    .default([]),
  collectionProbabilityPercent: percent.default('100'),
  features: z.array(z.enum(UNSUPPORTED_FEATURES)).max(UNSUPPORTED_FEATURES.length).default([]),
});
export type ContractTerms = Omit<z.output<typeof contractInput>, 'obligations'> & {
  readonly obligations: readonly Obligation[];
};

const modification = z.strictObject({
  type: z.literal('modification'),
  /** It takes effect at the start of this day. */
  date,
  treatment: z.enum(['separate-contract', 'prospective', 'catch-up']),
  priceChange: decimal.default('0'),
  add: z.array(obligation).max(MAX_OBLIGATIONS).default([]),
  revise: z
    .array(
      z.strictObject({
        obligationId: label,
        endDate: date.optional(),
        /** Of what remains to be delivered. */
        standalonePrice: positive.optional(),
        cancelled: z.boolean().default(false),
      }),
    )
    .max(MAX_OBLIGATIONS)
    .default([]),
});
export type Modification = Omit<z.output<typeof modification>, 'add'> & {
  readonly add: readonly Obligation[];
};

export const contractEvent = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('billing'), date, amount: decimal }),
  z.strictObject({ type: z.literal('satisfaction'), date, obligationId: label }),
  z.strictObject({ type: z.literal('progress'), date, obligationId: label, percentComplete: percent }),
  z.strictObject({ type: z.literal('estimate'), date, variableId: label, outcomes }),
  z.strictObject({ type: z.literal('resolution'), date, variableId: label, amount: decimal }),
  modification,
]);
export type ContractEvent = Exclude<z.output<typeof contractEvent>, { type: 'modification' }> | Modification;

export interface Contract {
  readonly terms: ContractTerms;
  /** In date order, and within a day in the order they were recorded. */
  readonly events: readonly ContractEvent[];
}

/** The standard and elections of one book. */
export interface RevenueBasis {
  readonly standard: RevenueStandard;
  readonly policy: RevenuePolicy;
}

export function obligationsOf({ terms, events }: Contract): Obligation[] {
  return [
    ...terms.obligations,
    ...events.flatMap((event) => (event.type === 'modification' ? event.add : [])),
  ];
}

export function plannedDates({ recognition: plan }: Pick<Obligation, 'recognition'>): IsoDate[] {
  if (plan.type === 'straight-line') return [plan.startDate, plan.endDate];
  const satisfiedOn = plan.type === 'point-in-time' ? plan.satisfiedOn : undefined;
  return [plan.expectedOn, satisfiedOn].filter((day) => day !== undefined);
}

/** Every date that the contract names, in order. */
export function datesOf(contract: Contract): IsoDate[] {
  const { terms, events } = contract;
  const revisions = events.flatMap((event) => (event.type === 'modification' ? event.revise : []));
  return [
    terms.inceptionDate,
    ...obligationsOf(contract).flatMap(plannedDates),
    ...revisions.flatMap(({ endDate }) => endDate ?? []),
    ...[...terms.billings, ...events].map((dated) => dated.date),
  ].sort();
}
