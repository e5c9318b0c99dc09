import { Injectable } from '@nestjs/common';
import { addDays, type IsoDate } from '#core';
import { inPortfolio } from '#foundation/funds';
import {
  allOf,
  between,
  equals,
  fromDateColumn,
  fromJsonColumn,
  Prisma,
  selectPage,
  sql,
  toDateColumn,
  toJsonColumn,
  type Reader,
  type Rows,
  type Tx,
} from '#platform';
import type { CycleMemo, MemoReview } from './memo.js';
import type { ApprovalStamp, Report } from './report.js';
import type { ReportQuery, ReportStatus, ReportType } from './reports.dto.js';

export type NewReport = Pick<
  Report,
  | 'fundId'
  | 'fundName'
  | 'cycleId'
  | 'runId'
  | 'valuationDate'
  | 'type'
  | 'templateVersion'
  | 'summary'
  | 'basis'
>;

export interface StoredReport<Content = object> extends Report {
  readonly content: Content;
  /** A memo has one from its approval on. */
  readonly review: MemoReview | null;
}

const include = { supersession: { select: { byCycleId: true } } } as const;
const omit = { content: true, review: true } as const;
const CURRENT = { status: 'published', supersession: { is: null } } as const;

const SUCCESSOR = sql`(SELECT by_cycle_id FROM report_supersessions WHERE report_id = reports.id)`;
const LISTED = sql`id, fund_id AS "fundId", fund_name AS "fundName", cycle_id AS "cycleId", run_id AS "runId",
  valuation_date::text AS "valuationDate", type, template_version AS "templateVersion", status, summary, basis,
  approval, published_at AS "publishedAt", created_at AS "createdAt", ${SUCCESSOR} AS "supersededByCycleId"`;

type Row = Rows.Report & { supersession: { byCycleId: string } | null };
type Columns = Omit<Rows.Report, keyof typeof omit | 'tenantId' | 'valuationDate'> &
  Pick<Report, 'valuationDate' | 'supersededByCycleId'>;

function reportOf(row: Columns): Report {
  return {
    id: row.id,
    fundId: row.fundId,
    fundName: row.fundName,
    cycleId: row.cycleId,
    runId: row.runId,
    valuationDate: row.valuationDate,
    type: row.type as ReportType,
    templateVersion: row.templateVersion,
    status: row.status as ReportStatus,
    current: row.status === 'published' && row.supersededByCycleId === null,
    supersededByCycleId: row.supersededByCycleId,
    summary: fromJsonColumn(row.summary),
    basis: fromJsonColumn(row.basis),
    approval: fromJsonColumn(row.approval),
    publishedAt: row.publishedAt,
    createdAt: row.createdAt,
  };
}

function fromModel(row: Omit<Rows.Report, keyof typeof omit>, supersededByCycleId: string | null): Report {
  return reportOf({ ...row, valuationDate: fromDateColumn(row.valuationDate), supersededByCycleId });
}

function storedOf<Content>(row: Row): StoredReport<Content> {
  const report = fromModel(row, row.supersession?.byCycleId ?? null);
  return { ...report, content: fromJsonColumn(row.content), review: fromJsonColumn(row.review) };
}

function visibleTo(tx: Tx): Prisma.ReportWhereInput {
  return { status: tx.seesDrafts ? { not: 'withdrawn' } : 'published' };
}

@Injectable()
export class ReportsRepository {
  /** The content arrives as text, so that a large one is not parsed here. */
  async add(tx: Tx, report: NewReport, contentJson: string): Promise<void> {
    const { fundId, fundName, cycleId, runId, valuationDate, type, templateVersion, summary, basis } = report;
    await tx.db.$executeRaw`
      INSERT INTO reports (id, fund_id, fund_name, cycle_id, run_id, valuation_date, type, template_version,
                           status, summary, basis, content, created_at)
      VALUES (gen_random_uuid(), ${fundId}::uuid, ${fundName}, ${cycleId}::uuid, ${runId}::uuid, ${valuationDate}::date,
              ${type}, ${templateVersion}, 'draft', ${JSON.stringify(summary)}::jsonb, ${JSON.stringify(basis)}::jsonb,
              ${contentJson}::json, ${tx.now.toISOString()}::timestamptz)`;
  }

  async find(
    tx: Tx,
    where: { id: string } | { runId: string; type: ReportType },
  ): Promise<StoredReport | null> {
    const row = await tx.db.report.findFirst({ where: { ...where, ...visibleTo(tx) }, include });
    return row && storedOf(row);
  }

  memoOf(tx: Tx, runId: string): Promise<StoredReport<CycleMemo> | null> {
    return this.find(tx, { runId, type: 'memo' }) as Promise<StoredReport<CycleMemo> | null>;
  }

  /** Oldest first. */
  async currentMemos(
    tx: Tx,
    fundIds: readonly string[],
    from: IsoDate,
    to: IsoDate,
  ): Promise<StoredReport<CycleMemo>[]> {
    const valuationDate = { gte: toDateColumn(from), lte: toDateColumn(to) };
    const rows = await tx.db.report.findMany({
      where: { ...CURRENT, type: 'memo', fundId: { in: [...fundIds] }, valuationDate },
      orderBy: [{ valuationDate: 'asc' }, { fundId: 'asc' }],
      include,
    });
    return rows.map(storedOf<CycleMemo>);
  }

  /** Restatements that were published between these days, and correct a date before them. Oldest first. */
  async lateRestatements(
    tx: Tx,
    fundIds: readonly string[],
    from: IsoDate,
    to: IsoDate,
  ): Promise<StoredReport<CycleMemo>[]> {
    const rows = await tx.db.report.findMany({
      where: {
        type: 'memo',
        fundId: { in: [...fundIds] },
        valuationDate: { lt: toDateColumn(from) },
        publishedAt: { gte: toDateColumn(from), lt: toDateColumn(addDays(to, 1)) },
        basis: { path: ['restatesCycleId'], not: Prisma.JsonNull },
      },
      orderBy: [{ publishedAt: 'asc' }, { id: 'asc' }],
      include,
    });
    return rows.map(storedOf<CycleMemo>);
  }

  async currentMemoBefore(tx: Tx, fundId: string, date: IsoDate): Promise<StoredReport<CycleMemo> | null> {
    const row = await tx.db.report.findFirst({
      where: { ...CURRENT, type: 'memo', fundId, valuationDate: { lt: toDateColumn(date) } },
      orderBy: { valuationDate: 'desc' },
      include,
    });
    return row && storedOf(row);
  }

  async keepReview(tx: Tx, runId: string, review: MemoReview): Promise<void> {
    await tx.db.report.updateMany({ where: { runId, type: 'memo' }, data: { review: toJsonColumn(review) } });
  }

  async restamp(
    tx: Tx,
    runId: string,
    status: ReportStatus,
    approval?: ApprovalStamp | null,
  ): Promise<Report[]> {
    const data = {
      status,
      ...(approval && { approval: toJsonColumn(approval) }),
      ...(approval === null && { approval: Prisma.DbNull, review: Prisma.DbNull }),
      publishedAt: status === 'published' ? tx.now : null,
    };
    const rows = await tx.db.report.updateManyAndReturn({ where: { runId }, data, omit });
    return rows.map((row) => fromModel(row, null));
  }

  /** Marks what other cycles published for the same fund and date as replaced by this one, and answers those. */
  async supersede(tx: Tx, cycle: { id: string; fundId: string; valuationDate: IsoDate }): Promise<Report[]> {
    const { id: byCycleId, fundId } = cycle;
    const where = {
      ...CURRENT,
      fundId,
      valuationDate: toDateColumn(cycle.valuationDate),
      cycleId: { not: byCycleId },
    };
    const rows = await tx.db.report.findMany({ where, omit, orderBy: { type: 'asc' } });
    if (rows.length === 0) return [];
    await tx.db.reportSupersession.createMany({
      data: rows.map(({ id, tenantId }) => ({ tenantId, fundId, reportId: id, byCycleId })),
    });
    return rows.map((row) => fromModel(row, byCycleId));
  }

  async fileOf(tx: Tx, reportId: string, format: string): Promise<Uint8Array | undefined> {
    return (await tx.db.reportFile.findFirst({ where: { reportId, format } }))?.bytes;
  }

  /** The first one kept stays. */
  async keepFile(tx: Tx, { id: reportId, fundId }: Report, format: string, bytes: Uint8Array): Promise<void> {
    const data = { fundId, reportId, format, bytes: bytes as Uint8Array<ArrayBuffer> };
    await tx.db.reportFile.createMany({ data, skipDuplicates: true });
  }

  list(reader: Reader, query: ReportQuery) {
    const { portfolioId, fundId, cycleId, type, status, current, from, to } = query;
    const isCurrent = sql`(status = 'published' AND NOT EXISTS ${SUCCESSOR})`;
    return selectPage(reader, query, {
      columns: LISTED,
      from: sql`reports`,
      where: allOf(
        reader.seesDrafts ? sql`status <> 'withdrawn'` : sql`status = 'published'`,
        inPortfolio(portfolioId),
        equals(sql`fund_id`, fundId),
        equals(sql`cycle_id`, cycleId),
        equals(sql`type`, type),
        equals(sql`status`, status),
        between(sql`valuation_date`, from, to),
        current !== undefined && (current ? isCurrent : sql`NOT ${isCurrent}`),
      ),
      sorts: { id: sql`reports.id`, createdAt: sql`created_at`, valuationDate: sql`valuation_date` },
      view: reportOf,
    });
  }
}
