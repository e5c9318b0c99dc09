import { compareText, groupBy, type Currency, type Finding, type IsoDate, type SourceRow } from '#core';
import type { HoldingMatch } from './claim.js';
import { currentHolding, statementOf, summaryOf } from './current-holdings.js';
import { declaredRows } from './declared-rows.js';
import { holdingOf, type Entry, type FundFacts } from './entries.js';
import { HoldingRegister, type Holding } from './holding-register.js';
import { knownBy, lateArrivals } from './known-dates.js';
import { changesIn, listedValues, unvaluedIn } from './listing-rows.js';
import { readListings, sortIntoSeries, type Series } from './listings.js';
import { reconcile } from './reconcile.js';
import { proposalOf, RenameFinder, type Mention } from './renames.js';
import { resolveFields } from './resolve-fields.js';
import type { ProposedMatch, SnapshotContent } from './snapshot.js';
import { standingClaims, type Testimony } from './standing-claims.js';
import { accountEntries, accountTotals, readAccounts, type Account } from './statements.js';

export interface SnapshotInput extends Testimony {
  readonly fund: FundFacts;
  readonly valuationDate: IsoDate;
  readonly matches: readonly HoldingMatch[];
}

export interface BuiltSnapshot {
  readonly content: SnapshotContent;
  /** What the valuation runs on. */
  readonly rows: readonly SourceRow[];
}

function rowOf({ holding, claim, assumed, notes, ...entry }: Entry, currency: Currency): SourceRow {
  const note =
    claim.decision === 'override' && !assumed ? `Overridden; the source reads ${claim.evidence.text}` : notes;
  // Not spread, so that all rows share a hidden class.
  return Object.assign({}, holding.identity, entry, {
    currency: claim.currency ?? currency,
    ...(assumed && { assumed }),
    ...(note !== undefined && { notes: note }),
    evidence: claim.evidence,
  });
}

function findRenames(
  series: readonly Series[],
  sameDate: readonly Series[],
  accounts: readonly Account[],
  declared: readonly Entry[],
  matches: readonly HoldingMatch[],
) {
  const finder = new RenameFinder(matches);
  for (const tables of [...series, ...sameDate]) finder.inSeries(tables);

  // Other documents have no exits to go by, so a new name in one is compared with all that came before it.
  const known: Mention[] = [...groupBy(declared, holdingOf)].map(([holding, [first]]) => ({
    holding,
    name: first.claim,
  }));
  const seen = new Set(known.map(({ holding }) => holding));
  const books: Mention[][] = [
    ...series.map((tables) => [...(tables.at(-1)?.lines.values() ?? [])]),
    ...accounts.map(({ holding, first, claims }) => [{ holding, name: claims.name ?? first }]),
  ];
  for (const mentions of books) {
    const newcomers = mentions.filter(({ holding }) => !seen.has(holding));
    const beside = new Set(mentions.map(({ holding }) => holding));
    finder.between(
      known.filter(({ holding }) => !beside.has(holding)),
      newcomers,
    );
    for (const newcomer of newcomers) {
      seen.add(newcomer.holding);
      known.push(newcomer);
    }
  }
  return finder.renames;
}

function renameFinding({ previousName, name, reason, evidence }: ProposedMatch): Finding {
  const message = `"${name}" may be "${previousName}" renamed. ${reason} Confirm or reject the match.`;
  return { code: 'possible_rename', severity: 'warning', subject: name, message, evidence };
}

/** From every document's claims to one account of the fund: its fields, its holdings, and the rows to value. */
export function buildSnapshot(input: SnapshotInput): BuiltSnapshot {
  const { fund, valuationDate, matches, policy } = input;
  const { standing: all, findings: barred } = standingClaims(input);
  const standing = knownBy(all, valuationDate);
  const register = new HoldingRegister(matches);
  const declared = declaredRows(standing, register);
  const listings = readListings(
    standing.filter(({ asOf }) => asOf === null || asOf <= valuationDate),
    register,
    fund,
  );
  const accounts = readAccounts(standing, register, fund);
  register.separateNamesakes();

  const { series, sameDate, findings: unrelated } = sortIntoSeries(listings);
  const renames = findRenames(series, sameDate, accounts, declared, matches);
  const changes = series.map((tables) => changesIn(tables, new Set(renames.map(({ next }) => next.holding))));
  const totals = groupBy(
    [...changes.flatMap((change) => change.totals), ...accountTotals(accounts)],
    holdingOf,
  );
  const stated = groupBy(
    [
      ...declared,
      ...listings.flatMap(listedValues),
      ...changes.flatMap((change) => change.exits),
      ...accounts.flatMap(accountEntries),
    ],
    holdingOf,
  );
  const reconciled = new Map(
    register.holdings.map((holding) => [
      holding,
      reconcile(stated.get(holding) ?? [], totals.get(holding) ?? []),
    ]),
  );
  const entries = [...reconciled.values()].flatMap((rows) => rows.entries);

  const latest = series.flatMap((tables) => tables.slice(-1));
  const lines = new Map(latest.flatMap((listing) => [...listing.lines]));
  // A notice that names no currency is in that of the investment's other documents.
  const currencyOf = (holding: Holding) =>
    stated.get(holding)?.find(({ claim }) => claim.currency !== null)?.claim.currency ?? fund.currency;
  const isValued = (holding: Holding) => reconciled.get(holding)?.entries.length !== 0;
  const statedTotals = standing.filter(({ field }) => field === 'holdingsTotal');
  const proposedMatches = renames.map(proposalOf);
  return {
    rows: [...reconciled].flatMap(([holding, rows]) => {
      const currency = currencyOf(holding);
      return rows.entries.map((entry) => rowOf(entry, currency));
    }),
    content: {
      fields: resolveFields(standing, valuationDate, policy),
      holdings: register.holdings
        .flatMap(
          (holding) =>
            currentHolding(holding, reconciled.get(holding), lines.get(holding), {
              valuationDate,
              policy,
              currency: currencyOf(holding),
            }) ?? [],
        )
        .sort((one, other) => compareText(one.name, other.name)),
      statements: accounts
        .filter(({ asOf }) => asOf <= valuationDate)
        .map((account) => statementOf(account, currencyOf(account.holding))),
      listings: listings.map((listing) =>
        summaryOf(
          listing,
          latest.some(({ first }) => first === listing.first),
          statedTotals,
          currencyOf,
        ),
      ),
      proposedMatches,
      findings: [
        ...barred,
        ...unrelated,
        ...[...changes, ...reconciled.values()].flatMap(({ findings }) => findings),
        ...(entries.length > 0 ? latest.flatMap((listing) => unvaluedIn(listing, isValued)) : []),
        ...proposedMatches.map(renameFinding),
        ...lateArrivals(all, valuationDate),
      ],
    },
  };
}
