import { contentHash, Decimal, isDecimalString, readableAmount, sum, type Finding } from '#core';
import type { Exposure } from '../assessment/exposure.js';
import type { CycleFacts } from '../assessment/facts.js';
import { oneLine } from '../assessment/wording.js';
import type { ListingSummary, Statement } from '../snapshot/snapshot.js';
import type { ExceptionItem, ItemsByRule } from './exception.js';

const MOVEMENTS = { contributions: 1, distributions: -1, fees: -1, gains: 1 } as const;

/** What a published cycle already had has been reviewed once, and is not raised again. */
export function notIn<T>(earlier: readonly T[] | undefined, now: readonly T[]): T[] {
  const seen = new Set(earlier?.map(contentHash));
  return now.filter((each) => !seen.has(contentHash(each)));
}

const isAbout = ({ evidence }: Finding, artefactId: string) =>
  evidence?.some((place) => place.artefactId === artefactId) ?? false;

/**
 * The reader knows how a statement was rounded, so its verdict stands until a person changes a figure.
 * From then on the figures must add up to within a unit each.
 */
function rollForward(
  statement: Statement,
  findings: readonly Finding[],
  exposure: Exposure,
): ExceptionItem | [] {
  const { artefactId, investment, asOf, currency, fields } = statement;
  const amount = (key: keyof typeof fields) => {
    const value = fields[key]?.value;
    return isDecimalString(value) ? new Decimal(value) : undefined;
  };
  const [opening, closing] = [amount('openingNav'), amount('closingNav')];
  if (!opening || !closing) return [];

  const keys = Object.keys(MOVEMENTS) as (keyof typeof MOVEMENTS)[];
  const expected = opening.plus(sum(keys.flatMap((key) => amount(key)?.times(MOVEMENTS[key]) ?? [])));
  const gap = closing.minus(expected).abs();
  const cited = (['closingNav', 'openingNav', ...keys] as const).flatMap((key) => fields[key] ?? []);
  const isOverridden = cited.some(({ decision }) => decision === 'override');
  const readerObjects = findings.some(
    (finding) => finding.code === 'statement_does_not_add_up' && isAbout(finding, artefactId),
  );
  if (isOverridden ? gap.lte(cited.length / 2) : !readerObjects || gap.isZero()) return [];

  const told = (value: Decimal) => readableAmount(value.toFixed(), currency);
  const shares = [exposure.ofHolding(investment), exposure.of(gap.toFixed(), currency)];
  return {
    subject: investment,
    message: `${oneLine(investment)} closes at ${told(closing)} on ${asOf}, but its opening balance and movements come to ${told(expected)}.`,
    share: shares.includes(null) ? null : Math.max(...shares.map(Number)),
    evidence: cited.map(({ evidence }) => evidence),
  };
}

function gapOf({ sumOfValues, statedTotal }: ListingSummary) {
  if (sumOfValues === null || !isDecimalString(statedTotal?.value)) return undefined;
  const total = new Decimal(statedTotal.value);
  return { sumOfValues, total, gap: total.minus(sumOfValues).abs(), evidence: statedTotal.evidence };
}

function totalOf(listing: ListingSummary, tolerance: number): ExceptionItem | [] {
  const stated = gapOf(listing);
  if (!listing.latest || !stated || stated.gap.lte(stated.total.abs().times(tolerance))) return [];
  const { fileName, holdingCount } = listing;
  return {
    subject: fileName,
    message: `The ${holdingCount} holdings in ${fileName} add up to ${readableAmount(stated.sumOfValues)}, but it states ${readableAmount(stated.total.toFixed())}.`,
    share: null,
    evidence: [stated.evidence, listing.evidence],
  };
}

/** A reader's sum that the checks here have made again, with people's corrections in it. */
export function isRecomputed(finding: Finding, { snapshot, ruleset }: CycleFacts): boolean {
  if (finding.code === 'statement_does_not_add_up') {
    return snapshot.statements.some(
      ({ artefactId, fields }) => fields.openingNav && isAbout(finding, artefactId),
    );
  }
  if (finding.code !== 'total_does_not_tie') return false;
  const listing = snapshot.listings.find(({ artefactId }) => isAbout(finding, artefactId));
  return (
    !!listing && (!!gapOf(listing)?.gap.isZero() || 'subject' in totalOf(listing, ruleset.totalTolerance))
  );
}

export function checkSums({ snapshot, baseline, ruleset }: CycleFacts, exposure: Exposure): ItemsByRule {
  return {
    statement_does_not_roll_forward: notIn(baseline?.snapshot.statements, snapshot.statements).flatMap(
      (statement) => rollForward(statement, snapshot.findings, exposure),
    ),
    holdings_do_not_tie: notIn(baseline?.snapshot.listings, snapshot.listings).flatMap((listing) =>
      totalOf(listing, ruleset.totalTolerance),
    ),
  };
}
