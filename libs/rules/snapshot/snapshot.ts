import type { Currency, DecimalString, Evidence, FieldKey, FieldValue, Finding, IsoDate } from '#core';
import type { HoldingFigure } from './claim.js';

export const FIELD_STATES = ['supported', 'conflicted', 'missing', 'stale', 'needs_verification'] as const;
export type FieldState = (typeof FIELD_STATES)[number];

/** A claim as a snapshot cites it. */
export interface Citation {
  readonly claimId: string;
  readonly value: FieldValue;
  readonly origin: string;
  readonly decision: 'accept' | 'override' | null;
  readonly evidence: Evidence;
}

export interface ResolvedField {
  readonly key: FieldKey;
  readonly label: string;
  readonly state: FieldState;
  readonly value: FieldValue | null;
  readonly currency: Currency | null;
  readonly asOf: IsoDate | null;
  /** Every claim for the field's latest date, the one that gave `value` first. */
  readonly claims: readonly Citation[];
}

export interface SnapshotHolding extends Readonly<Record<HoldingFigure, DecimalString | null>> {
  /** Also the asset's name in the valuation. */
  readonly name: string;
  /** Every name and identifier it has gone by. Two snapshots' holdings are the same if they share one. */
  readonly aliases: readonly string[];
  readonly identifiers: Readonly<Record<string, string>>;
  readonly currency: Currency;
  readonly asOf: IsoDate;
  readonly state: FieldState;
  readonly claimId: string;
  readonly evidence: Evidence;
}

/** One capital account statement or notice, about one investment. */
export interface Statement {
  readonly artefactId: string;
  readonly investment: string;
  readonly asOf: IsoDate;
  readonly currency: Currency;
  readonly fields: Readonly<Partial<Record<FieldKey, Citation>>>;
}

/** One table of holdings. */
export interface ListingSummary {
  readonly artefactId: string;
  readonly fileName: string;
  readonly asOf: IsoDate;
  readonly holdingCount: number;
  /** `null`, as is `currency`, when its values are in several currencies. */
  readonly sumOfValues: DecimalString | null;
  readonly currency: Currency | null;
  readonly statedTotal: Citation | null;
  /** The snapshot's holdings come from it. */
  readonly latest: boolean;
  readonly evidence: Evidence;
}

export interface ProposedMatch {
  readonly previousName: string;
  readonly name: string;
  readonly reason: string;
  readonly evidence: readonly Evidence[];
}

/** What the documents say about a fund on a date. */
export interface SnapshotContent {
  readonly fields: readonly ResolvedField[];
  readonly holdings: readonly SnapshotHolding[];
  readonly statements: readonly Statement[];
  readonly listings: readonly ListingSummary[];
  readonly proposedMatches: readonly ProposedMatch[];
  readonly findings: readonly Finding[];
}
