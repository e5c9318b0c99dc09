import { err, ok, safeTry } from 'neverthrow';
import { addDays, Decimal, invalidField, isIsoDate } from '#core';
import type { Currency, Finding } from '#core';
import { checkMinorUnits, parse, refuse, type Outcome } from '../input.js';
import { findings, findingsOf, refuseFirst, validationOf, type Validation } from '../subledger/validation.js';
import { recognise } from './measurement.js';
import { countPayments, paymentsOf, wholeMonthsGone } from './payments.js';
import { endOfLeaseMonth, exemptionUnder, leaseInput, MAX_TERM_MONTHS, passesOwnership } from './terms.js';
import type { Lease, LeaseStandard, LeaseTerms } from './terms.js';

export interface LeaseContext {
  /** The books' currency. */
  readonly currency: Currency;
  readonly standards: readonly LeaseStandard[];
}

/** The most that a low-value asset is worth when new. The IASB gave its figure in US dollars only. */
const LOW_VALUE_USD = '5000';
const SHORT_TERM_MONTHS = 12;
const MAX_PAYMENT = '1e15';
const MAX_PAYMENTS = 2500;

function readTerms(input: unknown): Outcome<LeaseTerms> {
  return safeTry(function* () {
    const { endDate, ...terms } = yield* parse(leaseInput, input);
    const { incentives, initialDirectCosts, prepayments } = terms;
    yield* checkMinorUnits(terms.currency, { incentives, initialDirectCosts, prepayments });
    const termMonths = terms.termMonths ?? (endDate && wholeMonthsGone(terms, addDays(endDate, 1)));
    if (termMonths === undefined)
      return err(invalidField('termMonths', 'Give the term in months, or an end date.'));
    if (termMonths < 1 || termMonths > MAX_TERM_MONTHS)
      return err(invalidField('endDate', `The term must be from 1 to ${MAX_TERM_MONTHS} months.`));
    const end = endOfLeaseMonth(terms, termMonths);
    if (endDate && endDate !== end)
      return refuse(
        'term_not_whole_months',
        `A term is whole months: ${termMonths} of them end on ${end}, not ${endDate}.`,
      );
    return ok({ ...terms, termMonths });
  });
}

const isShortTerm = (terms: LeaseTerms): boolean =>
  terms.termMonths <= SHORT_TERM_MONTHS && !passesOwnership(terms);

/** Unknown unless the lease or the books are in dollars, since a lease has no other rate. */
function isLowValue(terms: LeaseTerms, context: LeaseContext): boolean | undefined {
  const rate = terms.currency === 'USD' ? '1' : context.currency === 'USD' ? terms.fxRate : undefined;
  if (terms.valueWhenNew === undefined || rate === undefined) return undefined;
  return new Decimal(terms.valueWhenNew).times(rate).lte(LOW_VALUE_USD);
}

export const isRecognised = (terms: LeaseTerms, { standards }: LeaseContext): boolean =>
  standards.some((standard) => !exemptionUnder(standard, terms));

export function errorsIn(terms: LeaseTerms, context: LeaseContext): Finding[] {
  if (countPayments(terms) > MAX_PAYMENTS)
    return findings('error', [
      [true, 'too_many_payments', 'payments', `A lease may have ${MAX_PAYMENTS} payments.`],
    ]);
  const payments = paymentsOf(terms);
  const { residualValueGuarantee: guarantee, economicLifeMonths: life = 0 } = terms;
  const backwards = (range: { fromMonth: number; toMonth?: number }): boolean =>
    range.fromMonth > (range.toMonth ?? Infinity);
  const recognised = isRecognised(terms, context);
  return findings('error', [
    [
      terms.arrangement !== 'lessee',
      'arrangement_not_supported',
      'arrangement',
      `Only a lessee's accounting is supported, not "${terms.arrangement}".`,
    ],
    [
      +terms.restorationCosts > 0,
      'restoration_not_supported',
      'restorationCosts',
      'Restoration obligations are not supported.',
    ],
    [
      [...terms.payments, ...terms.rentFree].some(backwards),
      'months_out_of_order',
      'payments',
      'A range of months ends before it starts.',
    ],
    [
      payments.length === 0 && +terms.prepayments === 0,
      'payments_missing',
      'payments',
      'The lease has no payments within its term.',
    ],
    [
      payments.some(({ amount }) => amount.gt(MAX_PAYMENT)),
      'payments_too_large',
      'payments',
      `A payment may be at most ${MAX_PAYMENT}.`,
    ],
    [
      !isIsoDate(endOfLeaseMonth(terms, Math.max(terms.termMonths, life))),
      'term_too_long',
      'termMonths',
      'The lease runs past the last supported year.',
    ],
    [
      recognised && terms.discountRatePercent === undefined,
      'discount_rate_missing',
      'discountRatePercent',
      'Give the implicit rate or the incremental borrowing rate.',
    ],
    [
      terms.currency !== context.currency && terms.fxRate === undefined,
      'fx_rate_missing',
      'fxRate',
      `Give the ${terms.currency}/${context.currency} rate at commencement.`,
    ],
    [
      terms.currency === context.currency && !new Decimal(terms.fxRate ?? 1).eq(1),
      'fx_rate_not_needed',
      'fxRate',
      `The lease is in ${terms.currency}, as the books are, so its exchange rate can only be 1.`,
    ],
    [
      recognised && passesOwnership(terms) && life === 0,
      'economic_life_missing',
      'economicLifeMonths',
      'An asset that the lessee will own is depreciated over its life, so give that.',
    ],
    [
      guarantee !== undefined && new Decimal(guarantee.expected).gt(guarantee.guaranteed),
      'guarantee_exceeded',
      'residualValueGuarantee',
      'More is expected to be paid than is guaranteed.',
    ],
    [
      terms.exemption === 'short-term' && !isShortTerm(terms),
      'not_short_term',
      'exemption',
      'A short-term lease lasts at most 12 months and does not pass ownership.',
    ],
    [
      terms.exemption === 'low-value' && isLowValue(terms, context) === false,
      'not_low_value',
      'exemption',
      `The value when new is above the low-value limit of ${LOW_VALUE_USD} USD.`,
    ],
  ]);
}

function blockers(terms: LeaseTerms, context: LeaseContext): Finding[] {
  const errors = errorsIn(terms, context);
  if (errors.length > 0) return errors;
  const negative = context.standards.some((standard) => recognise(standard, terms).asset.lt(0));
  return findings('error', [
    [negative, 'incentives_exceed_asset', 'incentives', 'The incentives are worth more than the lease.'],
  ]);
}

function hints(terms: LeaseTerms, context: LeaseContext): Finding[] {
  const usGaap = context.standards.includes('ASC842');
  const rate = Number(terms.discountRatePercent ?? 1);
  const untested = terms.economicLifeMonths === undefined || terms.fairValue === undefined;
  const beyond = terms.payments.some(({ fromMonth, toMonth = fromMonth }) => toMonth > terms.termMonths);
  return [
    ...findings('warning', [
      [
        rate < 0.25 || rate > 25,
        'discount_rate_unusual',
        'discountRatePercent',
        `The rate is read as ${rate}% a year.`,
      ],
      [beyond, 'payments_beyond_term', 'payments', 'Payments after the end of the term are left out.'],
      [
        terms.exemption === 'low-value' && isLowValue(terms, context) === undefined,
        'low_value_unchecked',
        'valueWhenNew',
        `The value when new is not known in USD. Check that it is about ${LOW_VALUE_USD} USD or less.`,
      ],
      [
        usGaap && terms.exemption === 'low-value',
        'low_value_not_in_asc842',
        'exemption',
        'ASC 842 has no low-value exemption, so that book recognises the lease.',
      ],
      [
        usGaap && terms.exemption !== 'short-term' && untested,
        'classification_incomplete',
        'fairValue',
        'Without both economic life and fair value, not every ASC 842 finance test can run.',
      ],
    ]),
    ...findings('info', [
      [
        !terms.exemption && isShortTerm(terms),
        'short_term_available',
        'exemption',
        'The lease qualifies for the short-term exemption.',
      ],
      [
        !terms.exemption && context.standards.includes('IFRS16') && isLowValue(terms, context) === true,
        'low_value_available',
        'exemption',
        'The asset qualifies for the IFRS 16 low-value exemption.',
      ],
    ]),
  ];
}

/** Everything wrong with, or worth knowing about, untrusted lease terms. */
export function validateLease(input: unknown, context: LeaseContext): Validation {
  return validationOf(
    readTerms(input).match((terms) => [...blockers(terms, context), ...hints(terms, context)], findingsOf),
  );
}

/** A lease fit to confirm, or a refusal that names the first rule it breaks and lists the rest. */
export function parseLease(input: unknown, context: LeaseContext): Outcome<Lease> {
  return readTerms(input).andThen((terms) =>
    refuseFirst(blockers(terms, context)).map(() => ({ terms, changes: [] })),
  );
}
