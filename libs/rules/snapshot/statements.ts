import {
  addDays,
  addMonths,
  compareText,
  Decimal,
  endOfMonth,
  groupBy,
  isIsoDate,
  type FieldKey,
  type IsoDate,
} from '#core';
import { byRank, type StandingClaim } from './claim.js';
import { entryOf, figureOf, holdingOf, type Entry, type FundFacts, type PeriodTotal } from './entries.js';
import type { Holding, HoldingRegister } from './holding-register.js';
import { dateOf } from './resolve-fields.js';

/** What one statement or notice says about one investment. */
export interface Account {
  readonly holding: Holding;
  readonly asOf: IsoDate;
  readonly first: StandingClaim;
  readonly claims: Partial<Record<FieldKey, StandingClaim>>;
}

export function readAccounts(
  claims: readonly StandingClaim[],
  register: HoldingRegister,
  fund: FundFacts,
): Account[] {
  const documents = groupBy(
    claims.filter(({ subject, field }) => subject !== null && !field.includes('.')),
    (claim) => JSON.stringify([claim.artefactId, claim.subject, dateOf(claim)]),
  );
  return [...documents.values()]
    .sort(([one], [other]) => compareText(dateOf(one), dateOf(other)) || byRank(one, other))
    .map((group) => {
      const [first] = group;
      // A later claim for a field was keyed in to replace the earlier one.
      const byField: Account['claims'] = Object.fromEntries(group.map((claim) => [claim.field, claim]));
      const asset = (byField.name?.value ?? first.subject) as string;
      const holding =
        register.find(asset, {}) ??
        register.add(
          { portfolio: fund.name, type: 'Fund Investment', investment: asset, asset, market: 'Private' },
          false,
        );
      register.note(holding, asset, {});
      return { holding, asOf: dateOf(first), first, claims: byField };
    });
}

const statedDate = (claim: StandingClaim | undefined) => (isIsoDate(claim?.value) ? claim.value : undefined);

/** The day of the opening balance. Without a stated period, a statement is taken to cover a quarter. */
function openingDate({ claims, asOf }: Account): IsoDate {
  const start = statedDate(claims.periodStart);
  if (start && start <= asOf) return start === endOfMonth(start) && start < asOf ? start : addDays(start, -1);
  return asOf === endOfMonth(asOf) ? endOfMonth(addMonths(asOf, -3)) : addMonths(asOf, -3);
}

export function accountEntries(account: Account): Entry[] {
  const { holding, asOf, claims } = account;
  const paymentDate = statedDate(claims.dueDate) ?? asOf;
  const entries = [
    claims.closingNav && entryOf(holding, claims.closingNav, 'NAV', asOf),
    claims.openingNav &&
      claims.periodStart &&
      entryOf(holding, claims.openingNav, 'NAV', openingDate(account)),
    claims.callAmount && entryOf(holding, claims.callAmount, 'Contribution', paymentDate),
    claims.distributionAmount && entryOf(holding, claims.distributionAmount, 'Distribution', paymentDate),
  ];
  return entries.filter((entry) => entry !== undefined);
}

/**
 * With no stated period, the opening balance shows where the flows start: at the statement that closed with it or,
 * if it is zero though the last statement's closing balance was not, at inception.
 */
function flowsStart(account: Account, ofHolding: readonly Account[]): IsoDate {
  const { openingNav, periodStart } = account.claims;
  if (periodStart || !openingNav) return openingDate(account);
  const opening = new Decimal(figureOf(openingNav));
  const earlier = ofHolding.filter(({ asOf, claims }) => asOf < account.asOf && claims.closingNav);
  const leadsHere = ({ claims: { closingNav } }: Account) =>
    closingNav !== undefined && opening.equals(figureOf(closingNav));
  const [first, last] = [earlier[0], earlier.at(-1)];
  if (first && last && opening.isZero() && !leadsHere(last)) return openingDate(first);
  return earlier.findLast(leadsHere)?.asOf ?? openingDate(account);
}

function totalsOf(account: Account, after: IsoDate): PeriodTotal[] {
  const { holding, asOf: through, claims } = account;
  const flows = [
    [claims.contributions, 'Contribution'],
    [claims.distributions, 'Distribution'],
  ] as const;
  return flows.flatMap(([claim, dataType]) =>
    claim ? { holding, claim, dataType, after, through, amount: figureOf(claim) } : [],
  );
}

/** `accounts` are in order of date. */
export function accountTotals(accounts: readonly Account[]): PeriodTotal[] {
  return [...groupBy(accounts, holdingOf).values()].flatMap((ofHolding) =>
    ofHolding.flatMap((account) => totalsOf(account, flowsStart(account, ofHolding))),
  );
}
