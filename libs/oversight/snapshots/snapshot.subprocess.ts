import { gzipSync } from 'node:zlib';
import { ok } from 'neverthrow';
import {
  canonicalJson,
  contentHash,
  fromJsonPages,
  joinJsonPages,
  sha256,
  toJsonPages,
  type Currency,
  type IsoDate,
} from '#core';
import type { ClaimPins, Testimony } from '#oversight/claims';
import { buildSnapshot, type Claim, type SourcePolicy } from '#rules';

export interface SnapshotPins {
  readonly fund: { readonly name: string; readonly currency: Currency };
  readonly valuationDate: IsoDate;
  readonly sources: ClaimPins;
  readonly policies: { readonly source: { readonly content: SourcePolicy } };
}

export function resolve(
  { fund, valuationDate, sources, policies }: SnapshotPins,
  { claimPages, decisions, matches, readerFindings }: Testimony,
) {
  const latestMatches = new Map(
    matches.map((match) => [canonicalJson([match.previousName, match.name].sort()), match]),
  );
  const { content, rows } = buildSnapshot({
    fund,
    valuationDate,
    policy: policies.source.content,
    documents: sources.artefacts,
    claims: fromJsonPages<Claim>(claimPages),
    decisions: Object.fromEntries(decisions.map((decision) => [decision.claimId ?? '', decision])),
    matches: [...latestMatches.values()],
  });
  const rowsJson = joinJsonPages(toJsonPages(rows));
  const whole = { ...content, findings: [...readerFindings, ...content.findings] };
  return ok({
    content: whole,
    sourceRows: gzipSync(rowsJson, { level: 1 }),
    rowCount: rows.length,
    knownRowCount: rows.filter((row) => row.knownDate <= valuationDate && row.effectiveDate <= valuationDate)
      .length,
    currencies: [...new Set(rows.map(({ currency }) => currency))].sort(),
    digest: contentHash({ content: whole, sourceRows: sha256(rowsJson) }),
  });
}
