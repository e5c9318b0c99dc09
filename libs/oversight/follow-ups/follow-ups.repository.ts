import { Injectable } from '@nestjs/common';
import type { IsoDate } from '#core';
import { inPortfolio } from '#foundation/funds';
import {
  allOf,
  among,
  between,
  equals,
  fromDateColumn,
  fromJsonColumn,
  selectPage,
  sql,
  toDateColumn,
  toJsonColumn,
  type PageRequest,
  type Reader,
  type Rows,
  type Sql,
  type Tx,
} from '#platform';
import type { Severity } from '#rules';
import {
  isOverdue,
  OUTSTANDING,
  type FollowUpEvent,
  type FollowUpStatus,
  type FollowUpSubject,
  type Matter,
  type StoredFollowUp,
} from './follow-up.js';

export interface FollowUpFilter {
  readonly ids?: readonly string[];
  readonly portfolioId?: string;
  readonly fundId?: string;
  readonly subjectId?: string;
  readonly runId?: string | Sql;
  readonly ownerId?: string;
  readonly codes?: readonly string[];
  readonly categories?: readonly string[];
  readonly severities?: readonly Severity[];
  readonly statuses?: readonly FollowUpStatus[];
  readonly blocking?: boolean;
  readonly overdue?: boolean;
  readonly current?: boolean;
  readonly from?: IsoDate;
  readonly to?: IsoDate;
}

type History = readonly [...FollowUpEvent[], FollowUpEvent];
type Wording = 'title' | 'summary' | 'recommendedAction' | 'evidence' | 'deltaIds' | 'details' | 'fundName';

type Columns = Omit<Rows.FollowUp, 'tenantId' | 'kind' | 'runId' | 'ownerId' | 'date' | 'dueDate'> &
  Pick<StoredFollowUp, 'date' | 'dueDate'>;

const COLUMNS = sql`id, fund_id AS "fundId", subject_type AS "subjectType", subject_id AS "subjectId", date::text, key,
  fingerprint, code, category, severity, blocking, priority, content, current, published, status, history,
  carried_from_id AS "carriedFromId", due_date::text AS "dueDate", created_at AS "createdAt"`;
const SORTS = { id: sql`id`, priority: sql`priority`, createdAt: sql`created_at`, dueDate: sql`due_date` };

// Key by key, because this runs for every row of a hot list and spreading copies it.
function storedOf<Details>({ today }: Reader, row: Columns): StoredFollowUp<Details> {
  const wording = fromJsonColumn<Pick<StoredFollowUp<Details>, Wording>>(row.content);
  const history = fromJsonColumn<FollowUpEvent[]>(row.history);
  const status = row.status as FollowUpStatus;
  return {
    id: row.id,
    fundId: row.fundId,
    fundName: wording.fundName,
    subjectType: row.subjectType,
    subjectId: row.subjectId,
    cycleId: row.subjectType === 'cycle' ? row.subjectId : null,
    date: row.date,
    key: row.key,
    fingerprint: row.fingerprint,
    code: row.code,
    category: row.category,
    severity: row.severity as Severity,
    blocking: row.blocking,
    priority: row.priority,
    title: wording.title,
    summary: wording.summary,
    recommendedAction: wording.recommendedAction,
    evidence: wording.evidence,
    deltaIds: wording.deltaIds,
    details: wording.details,
    status,
    owner: history.at(-1)?.owner ?? null,
    dueDate: row.dueDate,
    overdue: row.current && isOverdue({ status, dueDate: row.dueDate }, today),
    current: row.current,
    published: row.published,
    carriedFromId: row.carriedFromId,
    history,
    createdAt: row.createdAt,
  };
}

function fromModel<Details>(tx: Tx, row: Rows.FollowUp): StoredFollowUp<Details> {
  return storedOf(tx, { ...row, date: fromDateColumn(row.date), dueDate: fromDateColumn(row.dueDate) });
}

function findingOf(matter: Matter<object>, fundName: string, runId: string | undefined) {
  const { title, summary, recommendedAction, evidence, deltaIds, details, priority } = matter;
  const content = toJsonColumn({ fundName, title, summary, recommendedAction, evidence, deltaIds, details });
  return { content, priority, runId, current: true };
}

function standingOf(history: History) {
  const { status, owner, dueDate } = history[history.length - 1] as FollowUpEvent;
  return {
    status,
    ownerId: owner?.id ?? null,
    dueDate: toDateColumn(dueDate),
    history: toJsonColumn(history),
  };
}

function whereOf(reader: Reader, kind: string, filter: FollowUpFilter): Sql {
  const isLate = sql`(current AND status = ANY (${OUTSTANDING}) AND due_date < ${reader.today})`;
  return allOf(
    equals(sql`kind`, kind),
    !reader.seesDrafts && sql`published`,
    among(sql`id`, filter.ids),
    inPortfolio(filter.portfolioId),
    equals(sql`fund_id`, filter.fundId),
    equals(sql`subject_id`, filter.subjectId),
    equals(sql`run_id`, filter.runId),
    equals(sql`owner_id`, filter.ownerId),
    equals(sql`blocking`, filter.blocking),
    equals(sql`current`, filter.current),
    among(sql`code`, filter.codes),
    among(sql`category`, filter.categories),
    among(sql`severity`, filter.severities),
    among(sql`status`, filter.statuses),
    between(sql`date`, filter.from, filter.to),
    filter.overdue !== undefined && (filter.overdue ? isLate : sql`NOT ${isLate}`),
  );
}

@Injectable()
export class FollowUpsRepository {
  async add<Details extends object>(
    tx: Tx,
    kind: string,
    subject: FollowUpSubject & { readonly fundName: string },
    matter: Matter<Details>,
    { history, carriedFromId }: { history: History; carriedFromId?: string },
  ): Promise<StoredFollowUp<Details>> {
    const { key, fingerprint, code, category, severity, blocking } = matter;
    const data = {
      ...{ kind, key, fingerprint, code, category, severity, blocking, carriedFromId },
      ...findingOf(matter, subject.fundName, subject.runId),
      ...standingOf(history),
      fundId: subject.fundId,
      subjectType: subject.type,
      subjectId: subject.id,
      date: toDateColumn(subject.date),
      published: false,
      createdAt: tx.now,
    };
    return fromModel(tx, await tx.db.followUp.create({ data }));
  }

  /** The same facts were found again. */
  async renew(tx: Tx, id: string, matter: Matter<object>, fundName: string, runId?: string): Promise<void> {
    await tx.db.followUp.update({ where: { id }, data: findingOf(matter, fundName, runId) });
  }

  async saveHistory<Details>(tx: Tx, id: string, history: History): Promise<StoredFollowUp<Details>> {
    return fromModel(tx, await tx.db.followUp.update({ where: { id }, data: standingOf(history) }));
  }

  async mark(tx: Tx, ids: readonly string[], data: { current: false } | { published: true }): Promise<void> {
    if (ids.length > 0) await tx.db.followUp.updateMany({ where: { id: { in: [...ids] } }, data });
  }

  /** What matters most first. */
  async findAll<Details>(reader: Reader, kind: string, filter: FollowUpFilter, take?: number) {
    const rows = await reader.select<Columns>(sql`
      SELECT ${COLUMNS} FROM follow_ups WHERE ${whereOf(reader, kind, filter)}
      ORDER BY priority DESC, id LIMIT ${take ?? null}`);
    return rows.map((row) => storedOf<Details>(reader, row));
  }

  list<Details>(reader: Reader, kind: string, filter: FollowUpFilter, page: PageRequest) {
    return selectPage(reader, page, {
      columns: COLUMNS,
      from: sql`follow_ups`,
      where: whereOf(reader, kind, filter),
      sorts: SORTS,
      view: (row: Columns) => storedOf<Details>(reader, row),
    });
  }
}
