import { ok, safeTry } from 'neverthrow';
import { Decimal, type IsoDate } from '#core';
import type { Outcome } from '../input.js';
import type { AccountRole, Books } from '../ledger/chart.js';
import { booked } from '../ledger/journal.js';
import { movementsOf, runOf, type Movement, type Run, type RunRequest } from '../subledger/movements.js';
import type { LeaseTreatment } from './classification.js';
import { measure, type Step } from './measurement.js';
import { closingRate, rateDayOf, type LeaseRates } from './rates.js';
import { isExempt } from './schedule.js';
import type { Lease, LeaseStandard } from './terms.js';

const SINGLE_COST: Partial<Record<LeaseTreatment, AccountRole>> = {
  operating: 'operatingLeaseCost',
  'short-term': 'shortTermLeaseCost',
  'low-value': 'lowValueLeaseCost',
};

/** The balances in the books' currency. The liability is monetary; the asset stays at its historical rate. */
interface Carried {
  readonly liability: Decimal;
  readonly asset: Decimal;
  readonly assetRate: Decimal;
}

function accountsOf({
  basis,
}: Step): Record<'asset' | 'liability' | 'interest' | 'depreciation', AccountRole> {
  const { treatment } = basis.classification;
  return {
    asset: isExempt(treatment) ? 'accruedRent' : 'rightOfUseAsset',
    liability: isExempt(treatment) ? 'accruedRent' : 'leaseLiability',
    interest: SINGLE_COST[treatment] ?? 'leaseInterest',
    depreciation: SINGLE_COST[treatment] ?? 'leaseDepreciation',
  };
}

function postPeriod(books: Books, step: Step, before: Carried, rate: Decimal): [Carried, Movement[]] {
  const accounts = accountsOf(step);
  const translated = (amount: Decimal): Decimal => booked(books, amount.times(rate));
  const move = (line: string, amount: Decimal, debit: AccountRole, credit: AccountRole): Movement[] =>
    movementsOf(step.date, line, [
      [debit, amount],
      [credit, amount.neg()],
    ]);

  const [interest, payments, liability] = [
    translated(step.interest),
    translated(step.payments),
    translated(step.liability),
  ];
  const asset = booked(books, step.asset.times(before.assetRate));
  const exchangeLoss = liability.minus(before.liability).minus(interest).plus(payments);
  return [
    { ...before, liability, asset },
    [
      ...move('interest', interest, accounts.interest, accounts.liability),
      ...move('depreciation', before.asset.minus(asset), accounts.depreciation, accounts.asset),
      ...move('payments', payments, accounts.liability, 'leaseClearing'),
      ...move('variablePayments', translated(step.variablePayments), 'variableLeaseCost', 'leaseClearing'),
      ...move('exchange', exchangeLoss, 'exchangeGains', accounts.liability),
    ],
  ];
}

const EVENT_LINES = {
  initial: 'additions',
  modification: 'modifications',
  remeasurement: 'remeasurements',
  termination: 'terminations',
} as const;

function postEvent(
  books: Books,
  step: Step,
  line: string,
  before: Carried,
  rate: Decimal,
): [Carried, Movement[]] {
  const accounts = accountsOf(step);
  const initial = step.kind === 'initial';
  const liability = booked(books, step.liability.times(rate));
  const keptLiability = before.liability.minus(booked(books, step.liabilityDerecognised.times(rate)));
  const keptAsset = before.asset.minus(booked(books, step.assetDerecognised.times(before.assetRate)));
  const adjusted = initial
    ? booked(books, step.asset.times(rate))
    : keptAsset.plus(liability).minus(keptLiability);
  const asset = step.asset.isZero() ? step.asset : Decimal.max(adjusted, 0);

  const [assetChange, liabilityChange] = [asset.minus(before.asset), liability.minus(before.liability)];
  const paid = initial ? asset.minus(liability) : booked(books, step.payments.times(rate));
  return [
    { liability, asset, assetRate: step.asset.isZero() ? rate : asset.div(step.asset) },
    movementsOf(step.date, line, [
      [accounts.asset, assetChange],
      [accounts.liability, liabilityChange.neg()],
      ['leaseClearing', paid.neg()],
      ['leaseGains', liabilityChange.plus(paid).minus(assetChange)],
    ]),
  ];
}

/** The movements that should stand once the lease's steps up to a day are posted. */
function leaseMovements(
  books: Books,
  steps: Readonly<[Step, ...Step[]]>,
  through: IsoDate,
  rates: LeaseRates,
): Outcome<Movement[]> {
  return safeTry(function* () {
    const zero = new Decimal(0);
    let carried: Carried = { liability: zero, asset: zero, assetRate: zero };
    const movements: Movement[] = [];
    for (const step of steps.filter(({ date }) => date <= through)) {
      const rate = yield* closingRate(books, steps[0].basis.terms, rates, rateDayOf(step));
      const [after, posted]: [Carried, Movement[]] =
        step.kind === 'period'
          ? postPeriod(books, step, carried, rate)
          : postEvent(books, step, EVENT_LINES[step.kind], carried, rate);
      carried = after;
      movements.push(...posted);
    }
    return ok(movements);
  });
}

/** The journals that bring a lease's postings up to date. Every kind of run is this one call. */
export function runLease(
  books: Books,
  lease: Lease,
  standard: LeaseStandard,
  request: RunRequest & { readonly rates?: LeaseRates },
): Outcome<Run> {
  return runOf(books, request, (through) =>
    leaseMovements(books, measure(standard, lease), through, request.rates ?? []),
  );
}
