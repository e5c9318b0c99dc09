import { groupBy, type Finding, type IsoDate } from '#core';
import type { StandingClaim } from './claim.js';

const isAboutHoldingBy = ({ subject, asOf }: StandingClaim, date: IsoDate) =>
  subject !== null && (asOf === null || asOf <= date);

/**
 * Holdings stand as they were known on the valuation date, as the valuation does, however much later history is loaded.
 * If nothing about them was known by then there is no valuation to agree with, and the documents are shown as they are.
 */
export function knownBy(claims: readonly StandingClaim[], valuationDate: IsoDate): readonly StandingClaim[] {
  const known = claims.filter(({ subject, knownDate }) => subject === null || knownDate <= valuationDate);
  return known.some((claim) => isAboutHoldingBy(claim, valuationDate)) ? known : claims;
}

/** Documents about the past that arrived after the valuation date, and so do not move its value. */
export function lateArrivals(claims: readonly StandingClaim[], valuationDate: IsoDate): Finding[] {
  const late = claims.filter(
    (claim) =>
      isAboutHoldingBy(claim, valuationDate) &&
      claim.knownDate > valuationDate &&
      !claim.field.startsWith('row.'),
  );
  return [...groupBy(late, ({ artefactId }) => artefactId).values()].map(([claim]) => ({
    code: 'not_yet_known',
    severity: 'warning',
    subject: claim.document.fileName,
    message:
      `${claim.document.fileName} became known on ${claim.knownDate}, so the valuation of ${valuationDate} does not use it. ` +
      'When loading history, give each upload the date on which it became known.',
    evidence: [claim.evidence],
  }));
}
