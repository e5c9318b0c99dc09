// A memo is kept for good, so it has shapes of its own rather than those of the live records that it describes.
import type { Currency, DecimalString, FieldType, FieldValue, IsoDate } from '#core';
import type { FieldState } from '#rules';
import type { Accuracy, Interval, ValuationSettings } from '#valuation';
import type { PeriodMovement } from './reports.subprocess.js';

export interface MemoSource {
  readonly artefactId: string;
  readonly fileName: string;
  readonly version: number;
  readonly kind: string;
  readonly origin: string;
  readonly sha256: string;
}

export interface MemoField {
  readonly key: string;
  readonly label: string;
  readonly type: FieldType;
  readonly state: FieldState;
  readonly value: FieldValue | null;
  readonly currency: Currency | null;
  readonly asOf: IsoDate | null;
  readonly source: string | null;
}

export interface MemoValuation {
  readonly assets: number;
  readonly interval: Interval | null;
  readonly accuracy: Accuracy;
  /** Weighted by value: the days since each asset's last reported NAV. */
  readonly navAgeDays: number | null;
  /** Since the last published cycle, or for a first cycle as far back as the ruleset says. */
  readonly movement: PeriodMovement;
  /** What was published for the day on which `movement` opens. Today's inputs may give that day another value. */
  readonly publishedOpening: DecimalString | null;
}

/** A setting with two values: the policy's and the one used, or the last cycle's and this one's. */
export interface SettingChange {
  readonly setting: string;
  readonly from: string | null;
  readonly to: string | null;
}

/** A person's decision that changed what a document says. */
export interface MemoOverride {
  readonly action: 'accept' | 'reject' | 'override' | 'key_in';
  readonly subject: string;
  readonly read: FieldValue | null;
  readonly used: FieldValue | null;
  readonly source: string | null;
  readonly note: string | null;
  readonly by: string;
}

export interface MemoChange {
  readonly category: string;
  readonly subject: string;
  readonly description: string;
  /** The two sides, when they are numbers. */
  readonly before: DecimalString | null;
  readonly after: DecimalString | null;
  readonly score: number;
  readonly sourceBefore: string | null;
  readonly source: string | null;
}

export interface MemoAlert {
  readonly severity: string;
  readonly summary: string;
  readonly action: string;
}

export interface MemoException {
  readonly id: string;
  readonly title: string;
  readonly severity: string;
  readonly category: string;
  readonly blocking: boolean;
  readonly summary: string;
  readonly itemCount: number;
  /** The places where the check failed: the largest 200. */
  readonly items: readonly {
    readonly subject: string;
    readonly message: string;
    readonly source: string | null;
  }[];
  readonly status: string;
  readonly note: string | null;
  readonly decidedBy: string | null;
  readonly decidedAt: string | null;
}

export interface MemoRestatement {
  readonly cycleId: string;
  readonly reason: string;
  readonly publishedNav: DecimalString | null;
  readonly correctedNav: DecimalString | null;
  /** Published less corrected. */
  readonly navError: DecimalString | null;
  readonly errorRate: number | null;
  readonly errorPerShare: DecimalString | null;
  /** `null` when the error could not be measured. */
  readonly thresholdCrossed: boolean | null;
}

/** What a run found when it compared itself with the last published cycle. */
export interface MemoComparison {
  /** `null` for a first cycle, which is a baseline. */
  readonly comparedWith: { readonly cycleId: string; readonly valuationDate: IsoDate } | null;
  readonly changeCount: number;
  readonly materialChangeCount: number;
  /** The highest score first, and at most 1,000. */
  readonly materialChanges: readonly MemoChange[];
  readonly alerts: readonly MemoAlert[];
  readonly restatement: MemoRestatement | null;
}

export interface CycleMemo extends MemoComparison {
  readonly sources: readonly MemoSource[];
  readonly benchmarks: readonly {
    readonly name: string;
    readonly version: number;
    readonly sha256: string;
  }[];
  /** The fields that some document states. */
  readonly fields: readonly MemoField[];
  readonly validation: Readonly<Record<'fields' | 'holdings', Readonly<Record<FieldState, number>>>>;
  readonly valuation: MemoValuation | null;
  readonly settings: ValuationSettings;
  /** Where `settings` differ from what the valuation policy lays down. */
  readonly departures: readonly SettingChange[];
  /** Where they differ from the last published cycle's. */
  readonly methodChanges: readonly SettingChange[];
  readonly overrideCount: number;
  /** The latest 200. */
  readonly overrides: readonly MemoOverride[];
}

/** What the review added. */
export interface MemoReview {
  /** The most severe first. */
  readonly exceptions: readonly MemoException[];
  readonly approvalNote: string | null;
}
