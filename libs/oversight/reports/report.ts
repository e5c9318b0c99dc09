import type { Currency, DecimalString, IsoDate } from '#core';
import type { PinnedPolicy } from '#foundation/policies';
import type { Who } from '#platform';
import type { Valuation } from '#valuation';
import type { CycleMemo, MemoReview } from './memo.js';
import type { ReportStatus, ReportType } from './reports.dto.js';
import type { CalibrationContent } from './reports.subprocess.js';

export interface ApprovalStamp {
  readonly approvalId: string;
  readonly contentHash: string;
  readonly preparedBy: readonly Who[];
  readonly approvedBy: Who;
  readonly approvedAt: string;
}

export interface ReportBasis {
  readonly engineVersion: string;
  readonly policies: readonly Omit<PinnedPolicy, 'content'>[];
  /** The published cycle that this one corrects. */
  readonly restatesCycleId: string | null;
}

export interface ReportSummary {
  readonly currency: Currency;
  /** `null` when the cycle's documents gave nothing to value. */
  readonly nav: DecimalString | null;
  readonly navPerShare: DecimalString | null;
}

export interface Report {
  readonly id: string;
  readonly fundId: string;
  readonly fundName: string;
  readonly cycleId: string;
  readonly runId: string;
  readonly valuationDate: IsoDate;
  readonly type: ReportType;
  readonly templateVersion: number;
  readonly status: ReportStatus;
  /** It is published, and no restatement has replaced it. */
  readonly current: boolean;
  readonly supersededByCycleId: string | null;
  readonly summary: ReportSummary;
  readonly basis: ReportBasis;
  readonly approval: ApprovalStamp | null;
  readonly publishedAt: Date | null;
  readonly createdAt: Date;
}

export interface FullMemo extends Report {
  readonly type: 'memo';
  readonly content: CycleMemo & MemoReview;
}

export interface FullValuationReport extends Report {
  readonly type: 'valuation';
  readonly content: Valuation;
}

export interface FullCalibrationReport extends Report {
  readonly type: 'calibration';
  readonly content: CalibrationContent;
}

export type FullReport = FullMemo | FullValuationReport | FullCalibrationReport;

/** A report as a file holds it: without the keys that change after approval. */
export type ReportExport = Omit<FullReport, 'status' | 'current' | 'supersededByCycleId' | 'publishedAt'> & {
  readonly draft: boolean;
};

export function exportOf({
  status,
  current,
  supersededByCycleId,
  publishedAt,
  ...report
}: FullReport): ReportExport {
  return { draft: report.approval === null, ...report };
}
