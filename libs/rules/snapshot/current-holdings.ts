import { compareText, sum, type Currency, type IsoDate } from '#core';
import { HOLDING_FIGURES, type HoldingFigure, type SourcePolicy, type StandingClaim } from './claim.js';
import { figureOf, isAnchor, type Entry } from './entries.js';
import type { Holding } from './holding-register.js';
import type { Line, Listing } from './listings.js';
import type { Reconciled } from './reconcile.js';
import { cite, stateOf } from './resolve-fields.js';
import type { ListingSummary, SnapshotHolding, Statement } from './snapshot.js';
import type { Account } from './statements.js';

interface Context {
  readonly valuationDate: IsoDate;
  readonly policy: SourcePolicy;
  readonly currency: Currency;
}

const inOrder = (one: Entry, other: Entry) =>
  compareText(one.effectiveDate, other.effectiveDate) ||
  Number(one.dataType === 'NAV') - Number(other.dataType === 'NAV') ||
  compareText(one.knownDate, other.knownDate);

/** A holding as last reported by the valuation date, or nothing if it has left the book or has no report yet. */
export function currentHolding(
  holding: Holding,
  rows: Reconciled | undefined,
  line: Line | undefined,
  { valuationDate, policy, currency }: Context,
): SnapshotHolding | undefined {
  const anchors = rows?.entries.filter((entry) => isAnchor(entry) && entry.effectiveDate <= valuationDate);
  const anchor = anchors?.sort(inOrder).at(-1);
  const claim = anchor?.claim ?? line?.name;
  if (!claim || anchor?.assumed) return undefined;

  const stated = (figure: HoldingFigure) => (line?.figures[figure] ? figureOf(line.figures[figure]) : null);
  const figures = Object.fromEntries(HOLDING_FIGURES.map((figure) => [figure, stated(figure)])) as Record<
    HoldingFigure,
    string | null
  >;
  const isDisputed =
    rows?.disputed.some(({ effectiveDate }) => effectiveDate === anchor?.effectiveDate) ?? false;
  const asOf = anchor?.effectiveDate ?? claim.asOf ?? claim.knownDate;
  return {
    name: holding.identity.asset,
    aliases: [...holding.aliases].sort(),
    identifiers: holding.identifiers,
    ...figures,
    value: anchor?.value ?? null,
    currency: claim.currency ?? currency,
    asOf,
    state: stateOf({ ...claim, asOf }, isDisputed, valuationDate, policy.maxAgeDays.values),
    claimId: claim.id,
    evidence: claim.evidence,
  };
}

export function summaryOf(
  listing: Listing,
  latest: boolean,
  totals: readonly StandingClaim[],
  currencyOf: (holding: Holding) => Currency,
): ListingSummary {
  const { artefactId, fileName } = listing.document;
  const values = [...listing.lines.values()].flatMap(({ holding, figures: { value } }) =>
    value ? { amount: figureOf(value), currency: value.currency ?? currencyOf(holding) } : [],
  );
  const [currency = null, ...others] = new Set(values.map((value) => value.currency));
  const isMixed = others.length > 0;
  const stated = totals.findLast((claim) => claim.artefactId === artefactId);
  return {
    artefactId,
    fileName,
    asOf: listing.asOf,
    holdingCount: listing.lines.size,
    sumOfValues: isMixed ? null : sum(values.map(({ amount }) => amount)).toFixed(),
    currency: isMixed ? null : currency,
    statedTotal: stated ? cite(stated) : null,
    latest,
    evidence: listing.first.evidence,
  };
}

export function statementOf({ holding, asOf, first, claims }: Account, otherwise: Currency): Statement {
  const stated = Object.values(claims);
  return {
    artefactId: first.artefactId,
    investment: holding.identity.asset,
    asOf,
    currency: stated.find(({ currency }) => currency !== null)?.currency ?? otherwise,
    fields: Object.fromEntries(stated.map((claim) => [claim.field, cite(claim)])),
  };
}
