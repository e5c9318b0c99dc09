import { Injectable } from '@nestjs/common';
import type { IsoDate } from '#core';
import { inPortfolio } from '#foundation/funds';
import {
  allOf,
  between,
  equals,
  fromDateColumn,
  fromJsonColumn,
  paginate,
  sql,
  toDateColumn,
  toJsonColumn,
  type PageRequest,
  type Prisma,
  type Reader,
  type Rows,
  type Sql,
  type Tx,
} from '#platform';
import type { Cycle, CycleState, RunStatus } from './cycle.js';

export interface CycleFilter {
  readonly fundIds?: readonly string[];
  readonly states?: readonly CycleState[];
  readonly abandoned?: boolean;
  readonly from?: IsoDate;
  readonly to?: IsoDate;
}

export type CurrentCycle = Pick<Cycle, 'id' | 'runId' | 'valuationDate'>;

function cycleOf({ tenantId, ...row }: Rows.Cycle): Cycle {
  return {
    ...row,
    valuationDate: fromDateColumn(row.valuationDate),
    state: row.state as CycleState,
    runStatus: row.runStatus as RunStatus,
    settings: fromJsonColumn(row.settings),
    preparers: fromJsonColumn(row.preparers),
    milestones: fromJsonColumn(row.milestones),
    createdBy: fromJsonColumn(row.createdBy),
  };
}

function progressOf({ state, runId, runStatus, contentHash, settings, preparers, milestones }: Cycle) {
  const json = {
    settings: toJsonColumn(settings),
    preparers: toJsonColumn(preparers),
    milestones: toJsonColumn(milestones),
  };
  return { state, runId, runStatus, contentHash, ...json };
}

const ABANDONED = { milestones: { path: ['-1', 'name'], equals: 'abandoned' } };

function whereOf({ fundIds, states, abandoned, from, to }: CycleFilter): Prisma.CycleWhereInput {
  return {
    ...(abandoned !== undefined && (abandoned ? ABANDONED : { NOT: ABANDONED })),
    fundId: fundIds && { in: [...fundIds] },
    state: states && { in: [...states] },
    valuationDate: { gte: from && toDateColumn(from), lte: to && toDateColumn(to) },
  };
}

const visible = (reader: Reader, id: string) =>
  allOf(sql`id = ${id}`, !reader.seesDrafts && sql`state = 'published'`);

/** For another module's query: the cycle's latest run, or NULL if the reader cannot see the cycle. */
export function latestRunId(reader: Reader, id: string): Sql {
  return sql`(SELECT run_id FROM cycles WHERE ${visible(reader, id)})`;
}

/** Likewise, the runs of the published cycles that nothing has superseded. */
export function currentRunIds(filter: {
  portfolioId?: string;
  fundId?: string;
  from?: IsoDate;
  to?: IsoDate;
}): Sql {
  return sql`SELECT run_id FROM cycles WHERE ${allOf(
    sql`state = 'published'`,
    sql`NOT EXISTS (SELECT FROM cycles later WHERE later.supersedes_cycle_id = cycles.id AND later.state = 'published')`,
    inPortfolio(filter.portfolioId),
    equals(sql`fund_id`, filter.fundId),
    between(sql`valuation_date`, filter.from, filter.to),
  )}`;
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
    const row = await tx.db.cycle.findUnique({ where: { id } });
    return row && cycleOf(row);
  }

  async findLatestRun(reader: Reader, id: string) {
    const rows = await reader.select<Pick<Cycle, 'fundId' | 'runId' | 'state'>>(
      sql`SELECT fund_id AS "fundId", run_id AS "runId", state FROM cycles WHERE ${visible(reader, id)}`,
    );
    return rows.at(0);
  }

  /** The latest valuation date first. */
  async findAll(tx: Tx, filter: CycleFilter, take?: number): Promise<Cycle[]> {
    const rows = await tx.db.cycle.findMany({
      where: whereOf(filter),
      orderBy: [{ valuationDate: 'desc' }, { createdAt: 'desc' }],
      take,
    });
    return rows.map(cycleOf);
  }

  /** The published cycles that nothing has superseded, the latest valuation date first. */
  async findCurrent(tx: Tx, filter: Omit<CycleFilter, 'states'>): Promise<CurrentCycle[]> {
    const published = await tx.db.cycle.findMany({
      where: whereOf({ ...filter, states: ['published'] }),
      select: { id: true, runId: true, valuationDate: true, supersedesCycleId: true },
      orderBy: { valuationDate: 'desc' },
    });
    const superseded = new Set(published.map(({ supersedesCycleId }) => supersedesCycleId));
    return published
      .filter(({ id }) => !superseded.has(id))
      .map(({ id, runId, valuationDate }) => ({ id, runId, valuationDate: fromDateColumn(valuationDate) }));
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
    return paginate(query, {
      where: whereOf(filter),
      find: (args) => tx.db.cycle.findMany(args),
      count: (args) => tx.db.cycle.count(args),
      view: cycleOf,
    });
  }
}
