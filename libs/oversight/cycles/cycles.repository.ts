import { Injectable } from '@nestjs/common';
import type { IsoDate } from '#core';
import { inPortfolio } from '#foundation/funds';
import {
  allOf,
  among,
  between,
  equals,
  selectPage,
  sql,
  toDateColumn,
  toJsonColumn,
  type PageRequest,
  type Reader,
  type Sql,
  type Tx,
} from '#platform';
import type { Cycle, CycleState } from './cycle.js';

export interface CycleFilter {
  readonly portfolioId?: string;
  readonly fundId?: string;
  readonly states?: readonly CycleState[];
  readonly abandoned?: boolean;
  /** Only the published cycles that nothing has superseded. */
  readonly current?: true;
  readonly from?: IsoDate;
  readonly to?: IsoDate;
}

const COLUMNS = sql`id, fund_id AS "fundId", valuation_date::text AS "valuationDate", state, settings,
  run_id AS "runId", run_status AS "runStatus", content_hash AS "contentHash", preparers, milestones,
  supersedes_cycle_id AS "supersedesCycleId", reason, created_by AS "createdBy", created_at AS "createdAt"`;

function progressOf({ state, runId, runStatus, contentHash, settings, preparers, milestones }: Cycle) {
  const json = {
    settings: toJsonColumn(settings),
    preparers: toJsonColumn(preparers),
    milestones: toJsonColumn(milestones),
  };
  return { state, runId, runStatus, contentHash, ...json };
}

const ABANDONED = sql`(milestones -> -1 ->> 'name' IS NOT DISTINCT FROM 'abandoned')`;
const CURRENT = sql`state = 'published'
  AND NOT EXISTS (SELECT FROM cycles later WHERE later.supersedes_cycle_id = cycles.id AND later.state = 'published')`;

function whereOf({ portfolioId, fundId, states, abandoned, current, from, to }: CycleFilter): Sql {
  return allOf(
    sql`TRUE`,
    current && CURRENT,
    inPortfolio(portfolioId),
    equals(sql`fund_id`, fundId),
    among(sql`state`, states),
    abandoned !== undefined && (abandoned ? ABANDONED : sql`NOT ${ABANDONED}`),
    between(sql`valuation_date`, from, to),
  );
}

const visible = (reader: Reader, id: string) =>
  allOf(sql`id = ${id}`, !reader.seesDrafts && sql`state = 'published'`);

/** For another module's query: the cycle's latest run, or NULL if the reader cannot see the cycle. */
export function latestRunId(reader: Reader, id: string): Sql {
  return sql`(SELECT run_id FROM cycles WHERE ${visible(reader, id)})`;
}

/**
 * Likewise, whether a row is from the run of a published cycle that nothing has superseded. OFFSET 0 has each row
 * ask for itself. Without it Postgres first joins every such cycle, and a page costs as much as the whole list.
 */
export function isOfCurrentRun(cycleId: Sql, runId: Sql): Sql {
  return sql`EXISTS (SELECT FROM cycles
    WHERE cycles.id = ${cycleId} AND cycles.run_id = ${runId} AND ${CURRENT} OFFSET 0)`;
}

@Injectable()
export class CyclesRepository {
  async add(tx: Tx, cycle: Cycle): Promise<void> {
    const { id, fundId, valuationDate, supersedesCycleId, reason, createdBy, createdAt } = cycle;
    const fixed = {
      id,
      fundId,
      valuationDate: toDateColumn(valuationDate),
      supersedesCycleId,
      reason,
      createdBy: toJsonColumn(createdBy),
      createdAt,
    };
    await tx.db.cycle.create({ data: { ...fixed, ...progressOf(cycle) } });
  }

  async save(tx: Tx, cycle: Cycle): Promise<void> {
    await tx.db.cycle.update({ where: { id: cycle.id }, data: progressOf(cycle) });
  }

  async find(tx: Tx, id: string): Promise<Cycle | null> {
    const [cycle] = await tx.select<Cycle>(sql`SELECT ${COLUMNS} FROM cycles WHERE id = ${id}`);
    return cycle ?? null;
  }

  async findLatestRun(reader: Reader, id: string) {
    const rows = await reader.select<Pick<Cycle, 'fundId' | 'runId' | 'state'>>(
      sql`SELECT fund_id AS "fundId", run_id AS "runId", state FROM cycles WHERE ${visible(reader, id)}`,
    );
    return rows.at(0);
  }

  /** The latest valuation date first. */
  findAll(tx: Tx, filter: CycleFilter, take?: number): Promise<Cycle[]> {
    return tx.select(sql`
      SELECT ${COLUMNS} FROM cycles WHERE ${whereOf(filter)}
      ORDER BY valuation_date DESC, created_at DESC LIMIT ${take ?? null}`);
  }

  /** The id of the published cycle that supersedes each of these, where one does. */
  async successorsOf(tx: Tx, ids: readonly string[]): Promise<Map<string, string>> {
    const rows = await tx.db.cycle.findMany({
      where: { supersedesCycleId: { in: [...ids] }, state: 'published' },
      select: { id: true, supersedesCycleId: true },
    });
    return new Map(rows.map(({ id, supersedesCycleId }) => [supersedesCycleId ?? '', id]));
  }

  list(tx: Tx, filter: CycleFilter, query: PageRequest) {
    return selectPage(tx, query, {
      columns: COLUMNS,
      from: sql`cycles`,
      where: whereOf(filter),
      sorts: { id: sql`cycles.id`, createdAt: sql`created_at`, valuationDate: sql`valuation_date` },
      view: ({ counted, ...cycle }: Cycle & { counted?: number }): Cycle => cycle,
    });
  }
}
