import { ok, safeTry } from 'neverthrow';
import { addMonths, addDays, Decimal, roundTo, sum } from '#core';
import type { DecimalString, Finding, IsoDate } from '#core';
import { refuse, type Outcome } from '../input.js';
import type { AccountRole, Books } from '../ledger/chart.js';
import { booked, bookedText } from '../ledger/journal.js';
import {
  closingOf,
  sortedGroups,
  rollForward,
  totalOf,
  type DisclosedMovements,
  type RollForward,
} from '../subledger/movements.js';
import { calendarMonths } from '../time/calendar.js';
import type { LeaseTreatment } from './classification.js';
import { measure } from './measurement.js';
import { dueBetween } from './payments.js';
import { closingRate, type LeaseRates } from './rates.js';
import { isExempt } from './schedule.js';
import { endOfLeaseMonth, type Lease, type LeaseStandard } from './terms.js';

export interface DisclosedLease extends DisclosedMovements {
  readonly lease: Lease;
  readonly rates?: LeaseRates;
}

const CHANGES = ['modifications', 'remeasurements', 'terminations'] as const;
const LIABILITY_LINES = ['additions', 'interest', 'payments', ...CHANGES, 'exchange'] as const;
const ASSET_LINES = ['additions', 'depreciation', ...CHANGES] as const;
const EXPENSES = [
  'leaseDepreciation',
  'leaseInterest',
  'operatingLeaseCost',
  'shortTermLeaseCost',
  'lowValueLeaseCost',
  'variableLeaseCost',
  'leaseGains',
  'exchangeGains',
] as const satisfies AccountRole[];
const ZERO = new Decimal(0);
const MATURITY_YEARS = [1, 2, 3, 4, 5];

export interface LeaseBalances {
  readonly liability: RollForward<(typeof LIABILITY_LINES)[number]>;
  readonly asset: RollForward<(typeof ASSET_LINES)[number]>;
  readonly currentLiability: DecimalString;
  readonly nonCurrentLiability: DecimalString;
  readonly maturity: {
    /** Undiscounted payments in each of the next five years. */
    readonly years: readonly DecimalString[];
    readonly thereafter: DecimalString;
    readonly undiscounted: DecimalString;
    /** Undiscounted payments less the liability in the ledger. */
    readonly futureInterest: DecimalString;
  };
  /** The term is weighted by liability, and the rate by remaining payments. */
  readonly averageRemainingYears: DecimalString | null;
  readonly averageDiscountRatePercent: DecimalString | null;
}

export interface LeaseDisclosures extends LeaseBalances {
  readonly standard: LeaseStandard;
  readonly asOf: IsoDate;
  readonly byTreatment: readonly (LeaseBalances & { readonly treatment: string })[];
  readonly byAssetClass: readonly { readonly assetClass: string; readonly asset: LeaseBalances['asset'] }[];
  /** A loss is positive and a gain negative. */
  readonly expenses: Readonly<Record<(typeof EXPENSES)[number], DecimalString>>;
  readonly cashOutflow: DecimalString;
  readonly findings: readonly Finding[];
}

/** A lease's future as it looked on the reporting date, in the books' currency. */
interface Outlook extends DisclosedLease {
  readonly treatment: LeaseTreatment;
  readonly liability: Decimal;
  readonly scheduled: Decimal;
  readonly inOneYear: Decimal;
  /** Five years, then the rest. */
  readonly payments: readonly Decimal[];
  readonly yearsLeft: Decimal;
  readonly ratePercent: DecimalString;
}

function outlookOf(
  books: Books,
  item: DisclosedLease,
  standard: LeaseStandard,
  asOf: IsoDate,
): Outcome<Outlook> {
  const steps = measure(standard, item.lease);
  const step = item.reversed ? undefined : steps.findLast(({ date }) => date <= asOf);
  const { terms, classification, measured, presentValue } = (step ?? steps[0]).basis;
  const live =
    step !== undefined && !isExempt(classification.treatment) && !dueBetween(measured, asOf).isZero();
  const yearsOn = (years: number): IsoDate => addDays(addMonths(addDays(asOf, 1), 12 * years), -1);

  const closing = live ? closingRate(books, terms, item.rates ?? [], asOf) : ok(ZERO);
  if (closing.isErr()) return refuse(closing.error.code, `${item.name}: ${closing.error.message}`);
  return closing.map((rate) => {
    const translated = (amount: () => Decimal): Decimal =>
      live ? booked(books, amount().times(rate)) : rate;
    return {
      ...item,
      treatment: classification.treatment,
      liability: closingOf(item, 'leaseLiability').neg(),
      scheduled: translated(() => step?.liability ?? ZERO),
      inOneYear: translated(() => presentValue(yearsOn(1))),
      payments: [
        ...MATURITY_YEARS.map((year) =>
          translated(() => dueBetween(measured, yearsOn(year - 1), yearsOn(year))),
        ),
        translated(() => dueBetween(measured, yearsOn(MATURITY_YEARS.length))),
      ],
      yearsLeft: calendarMonths(addDays(asOf, 1), addDays(endOfLeaseMonth(terms, terms.termMonths), 1)).div(
        12,
      ),
      ratePercent: terms.discountRatePercent ?? '0',
    };
  });
}

function weightedAverage(
  pairs: readonly (readonly [value: Decimal | string, weight: Decimal])[],
): DecimalString | null {
  const weights = sum(pairs.map(([, weight]) => weight));
  if (weights.isZero()) return null;
  return roundTo(
    sum(pairs.map(([value, weight]) => weight.times(value))).div(weights),
    2,
    'half-even',
  ).toFixed(2);
}

function assetRollForward(books: Books, leases: readonly Outlook[]): LeaseBalances['asset'] {
  return rollForward(books, leases, { role: 'rightOfUseAsset', side: 'debit' }, ASSET_LINES);
}

function balancesOf(books: Books, leases: readonly Outlook[]): LeaseBalances {
  const total = (of: (lease: Outlook) => Decimal | number): DecimalString =>
    bookedText(books, sum(leases.map(of)));
  const nonCurrent = (lease: Outlook): Decimal => Decimal.min(lease.liability, lease.inOneYear);
  return {
    liability: rollForward(books, leases, { role: 'leaseLiability', side: 'credit' }, LIABILITY_LINES),
    asset: assetRollForward(books, leases),
    currentLiability: total((lease) => lease.liability.minus(nonCurrent(lease))),
    nonCurrentLiability: total(nonCurrent),
    maturity: {
      years: MATURITY_YEARS.map((year) => total(({ payments }) => payments[year - 1] ?? 0)),
      thereafter: total(({ payments }) => payments.at(-1) ?? 0),
      undiscounted: total(({ payments }) => sum(payments)),
      futureInterest: total(({ payments, liability }) => sum(payments).minus(liability)),
    },
    averageRemainingYears: weightedAverage(leases.map((lease) => [lease.yearsLeft, lease.liability])),
    averageDiscountRatePercent: weightedAverage(
      leases.map((lease) => [lease.ratePercent, sum(lease.payments)]),
    ),
  };
}

/** The pack for a period that ends on `asOf`, a month end. */
export function leaseDisclosures(
  books: Books,
  standard: LeaseStandard,
  { asOf, leases }: { asOf: IsoDate; leases: readonly DisclosedLease[] },
): Outcome<LeaseDisclosures> {
  return safeTry(function* () {
    const outlooks: Outlook[] = [];
    for (const lease of leases) outlooks.push(yield* outlookOf(books, lease, standard, asOf));
    const recognised = outlooks.filter(({ treatment }) => !isExempt(treatment));
    const period = leases.flatMap((lease) => lease.period);
    const expenses = EXPENSES.map((role) => [role, bookedText(books, totalOf(period, role))]);
    return ok({
      standard,
      asOf,
      ...balancesOf(books, recognised),
      byTreatment: sortedGroups(recognised, ({ treatment }) => treatment).map(([treatment, group]) => ({
        treatment,
        ...balancesOf(books, group),
      })),
      byAssetClass: sortedGroups(recognised, ({ lease }) => lease.terms.assetClass).map(
        ([assetClass, group]) => ({
          assetClass,
          asset: assetRollForward(books, group),
        }),
      ),
      expenses: Object.fromEntries(expenses) as LeaseDisclosures['expenses'],
      cashOutflow: bookedText(books, totalOf(period, 'leaseClearing').neg()),
      findings: recognised
        .filter(({ liability, scheduled }) => !liability.eq(scheduled))
        .map(({ name, liability, scheduled }): Finding => ({
          code: 'ledger_differs_from_schedule',
          severity: 'warning',
          subject: name,
          message:
            `The ledger holds a liability of ${bookedText(books, liability)} and the schedule ${bookedText(books, scheduled)}. ` +
            'A month is not closed, or a catch-up was posted after the period.',
        })),
    });
  });
}
