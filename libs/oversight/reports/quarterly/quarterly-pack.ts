import { addMonths, endOfMonth, isoDate, type IsoDate } from '#core';
import type { Accuracy } from '#valuation';
import type {
  CycleMemo,
  MemoAlert,
  MemoChange,
  MemoException,
  MemoOverride,
  MemoRestatement,
  SettingChange,
} from '../memo.js';
import type { ApprovalStamp, Report, ReportBasis, ReportSummary } from '../report.js';
import type { StoredReport } from '../reports.repository.js';
import type { PeriodMovement } from '../reports.subprocess.js';
import { settingChanges } from '../setting-changes.js';

export interface PolicyVersionChange {
  readonly kind: string;
  readonly from: ReportBasis['policies'][number];
  readonly to: ReportBasis['policies'][number];
}

/** One published cycle, as its approved memo tells it. */
export interface QuarterCycle extends ReportSummary {
  readonly fundId: string;
  readonly fundName: string;
  readonly cycleId: string;
  readonly reportId: string;
  readonly valuationDate: IsoDate;
  readonly approval: ApprovalStamp;
  readonly policies: ReportBasis['policies'];
  /** Against the fund's cycle before it, which may be in an earlier quarter. */
  readonly methodChanges: readonly SettingChange[];
  readonly policyChanges: readonly PolicyVersionChange[];
  readonly departures: readonly SettingChange[];
  /** Those that the cycle before it did not already have. */
  readonly overrides: readonly MemoOverride[];
  readonly accuracy: Accuracy | null;
  readonly breaches: PeriodMovement['breaches'];
  readonly alerts: readonly MemoAlert[];
  readonly materialChangeCount: number;
  readonly materialChanges: readonly MemoChange[];
  readonly restatement: MemoRestatement | null;
  readonly exceptionCount: number;
  /** As they stood at approval. */
  readonly unresolvedExceptions: readonly MemoException[];
}

export interface QuarterlyPack {
  readonly portfolioId: string;
  readonly portfolioName: string;
  readonly quarter: string;
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly templateVersion: number;
  /** Oldest first. A restated cycle is here once, as corrected. */
  readonly cycles: readonly QuarterCycle[];
  /** Corrections of earlier quarters that were published in this one. */
  readonly lateRestatements: readonly QuarterCycle[];
  readonly fundsWithoutCycle: readonly { readonly id: string; readonly name: string }[];
}

/** `2025-Q2` as its first and last day. */
export function daysOf(quarter: string): { from: IsoDate; to: IsoDate } {
  const from = addMonths(isoDate(`${quarter.slice(0, 4)}-01-01`), (Number(quarter.at(-1)) - 1) * 3);
  return { from, to: endOfMonth(addMonths(from, 2)) };
}

function policyChanges(before: Report, after: Report): PolicyVersionChange[] {
  return after.basis.policies.flatMap((to) => {
    const from = before.basis.policies.find(({ kind }) => kind === to.kind);
    return from && from.id !== to.id ? [{ kind: to.kind, from, to }] : [];
  });
}

export function quarterCycleOf(
  memo: StoredReport<CycleMemo>,
  before: StoredReport<CycleMemo> | null,
): QuarterCycle {
  const { fundId, fundName, cycleId, valuationDate, approval, review, content } = memo;
  if (!approval || !review) throw new Error('A published memo has its approval and its review');
  const earlier = new Set(before?.content.overrides.map((override) => JSON.stringify(override)));
  return {
    fundId,
    fundName,
    cycleId,
    reportId: memo.id,
    valuationDate,
    ...memo.summary,
    approval,
    policies: memo.basis.policies,
    methodChanges: before ? settingChanges(before.content.settings, content.settings) : [],
    policyChanges: before ? policyChanges(before, memo) : [],
    departures: content.departures,
    overrides: content.overrides.filter((override) => !earlier.has(JSON.stringify(override))),
    accuracy: content.valuation?.accuracy ?? null,
    breaches: content.valuation?.movement.breaches ?? [],
    alerts: content.alerts,
    materialChangeCount: content.materialChangeCount,
    materialChanges: content.materialChanges,
    restatement: content.restatement,
    exceptionCount: review.exceptions.length,
    unresolvedExceptions: review.exceptions.filter(({ status }) => status !== 'resolved'),
  };
}
