import { Injectable } from '@nestjs/common';
import type { IsoDate } from '#core';
import { found, type AsyncResult, type Page, type Reader, type Tx } from '#platform';
import { MemoFindings } from './memo-findings.js';
import type { ApprovalStamp, FullReport, Report } from './report.js';
import type { ReportQuery, ReportType } from './reports.dto.js';
import { ReportsRepository, type StoredReport } from './reports.repository.js';

interface ReportedCycle {
  readonly id: string;
  readonly fundId: string;
  readonly valuationDate: IsoDate;
  readonly runId: string;
  readonly milestones: readonly { readonly name: string; readonly note?: string }[];
}

/** A run drafts its reports, and their cycle stamps them as it moves. What they say is fixed at approval. */
@Injectable()
export class ReportsService {
  constructor(
    private readonly reports: ReportsRepository,
    private readonly findings: MemoFindings,
  ) {}

  async approve(tx: Tx, { runId, milestones }: ReportedCycle, stamp: ApprovalStamp): Promise<void> {
    const approvalNote = milestones.findLast(({ name }) => name === 'approved')?.note ?? null;
    await this.reports.keepReview(tx, runId, {
      exceptions: await this.findings.exceptions(tx, runId),
      approvalNote,
    });
    await this.reports.restamp(tx, runId, 'approved', stamp);
  }

  async returnToDraft(tx: Tx, { runId }: ReportedCycle): Promise<void> {
    await this.reports.restamp(tx, runId, 'draft', null);
  }

  async withdraw(tx: Tx, runId: string): Promise<void> {
    await this.reports.restamp(tx, runId, 'withdrawn', null);
  }

  async publish(tx: Tx, cycle: ReportedCycle): Promise<void> {
    for (const report of await this.reports.restamp(tx, cycle.runId, 'published'))
      announce(tx, 'published', report);
    for (const report of await this.reports.supersede(tx, cycle)) announce(tx, 'superseded', report);
  }

  async get(tx: Tx, id: string): AsyncResult<FullReport> {
    return found(await this.reports.find(tx, { id }), 'report').asyncMap((report) =>
      this.complete(tx, report),
    );
  }

  async ofRun(tx: Tx, runId: string, type: ReportType): Promise<FullReport | null> {
    const report = await this.reports.find(tx, { runId, type });
    return report && this.complete(tx, report);
  }

  list(reader: Reader, query: ReportQuery): AsyncResult<Page<Report>> {
    return this.reports.list(reader, query);
  }

  /** Until it is approved, a memo shows its exceptions as they stand. */
  private async complete(tx: Tx, { review, ...report }: StoredReport): Promise<FullReport> {
    if (report.type !== 'memo') return report as FullReport;
    const decided = review ?? {
      exceptions: await this.findings.exceptions(tx, report.runId),
      approvalNote: null,
    };
    return { ...report, content: { ...report.content, ...decided } } as FullReport;
  }
}

function announce(tx: Tx, what: 'published' | 'superseded', report: Report): void {
  const { id: subjectId, fundId, type, cycleId, supersededByCycleId } = report;
  tx.record({
    action: `report.${what}`,
    subjectId,
    fundId,
    details: { type, cycleId, ...(supersededByCycleId && { supersededByCycleId }) },
    resource: report,
    published: true,
  });
}
