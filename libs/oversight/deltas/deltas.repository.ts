import { randomUUID } from 'node:crypto';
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
  type Rows,
  type Sql,
  type Tx,
} from '#platform';
import type { DeltaDraft, Trend } from '#rules';
import type { DeltaQuery, PeriodDeltaQuery } from './deltas.dto.js';

/** Each delta that is counted across cycles has to look its cycle up. */
const MAX_COUNTED_OF_PERIOD = 1000;

interface DeltaOrigin {
  readonly fundId: string;
  readonly cycleId: string;
  readonly runId: string;
  readonly valuationDate: IsoDate;
  /** The published cycle that the old value is from. */
  readonly baselineCycleId: string;
}

/** A change since the last published cycle. */
export interface Delta extends DeltaDraft, DeltaOrigin {
  readonly id: string;
}

type DeltaRow = Pick<Rows.Delta, 'id' | 'fundId' | 'cycleId' | 'runId' | 'content'> & {
  valuationDate: IsoDate;
};

function deltaOf({ id, fundId, cycleId, runId, valuationDate, content }: DeltaRow): Delta {
  const draft = fromJsonColumn<DeltaDraft & Pick<Delta, 'baselineCycleId'>>(content);
  return { id, fundId, cycleId, runId, valuationDate, ...draft };
}

const fromModel = (row: Rows.Delta) => deltaOf({ ...row, valuationDate: fromDateColumn(row.valuationDate) });

@Injectable()
export class DeltasRepository {
  /** Answers each one's id by its key. */
  async add(tx: Tx, origin: DeltaOrigin, drafts: readonly DeltaDraft[]): Promise<Map<string, string>> {
    const { fundId, cycleId, runId, valuationDate, baselineCycleId } = origin;
    const contents = JSON.stringify(drafts.map((draft) => ({ ...draft, baselineCycleId })));
    // A list breaks ties of score by falling id, so ids in that order keep the order of the drafts.
    const ids = drafts
      .map(() => randomUUID())
      .sort()
      .reverse();
    await tx.db.$executeRaw`
      INSERT INTO deltas (id, fund_id, cycle_id, run_id, valuation_date, category, kind, subject, score, material, content)
      SELECT id, ${fundId}::uuid, ${cycleId}::uuid, ${runId}::uuid, ${valuationDate}::date,
             content ->> 'category', content ->> 'kind', content ->> 'subject',
             (content #>> '{materiality,score}')::float8, (content #>> '{materiality,material}')::boolean, content
      FROM ROWS FROM (unnest(${ids}::uuid[]), jsonb_array_elements(${contents}::jsonb)) AS given (id, content)`;
    return new Map(drafts.map(({ key }, index) => [key, ids[index] ?? '']));
  }

  async find(tx: Tx, id: string): Promise<Delta | null> {
    const row = await tx.db.delta.findUnique({ where: { id } });
    return row && fromModel(row);
  }

  async findAll(tx: Tx, where: { runId: string; material?: boolean }): Promise<Delta[]> {
    return (await tx.db.delta.findMany({ where, orderBy: [{ score: 'desc' }, { id: 'desc' }] })).map(
      fromModel,
    );
  }

  trendsOf(tx: Tx, runId: string): Promise<Trend[]> {
    return tx.db.$queryRaw<Trend[]>`
      SELECT content ->> 'key' AS key, content ->> 'direction' AS direction,
             (content #>> '{materiality,streak}')::integer AS streak
      FROM deltas WHERE run_id = ${runId}::uuid`;
  }

  async count(tx: Tx, runId: string): Promise<{ deltas: number; materialDeltas: number }> {
    const groups = await tx.db.delta.groupBy({ by: ['material'], where: { runId }, _count: true });
    const countOf = (material: boolean) => groups.find((group) => group.material === material)?._count ?? 0;
    return { deltas: countOf(true) + countOf(false), materialDeltas: countOf(true) };
  }

  listOfRun(tx: Tx, runId: string, query: DeltaQuery) {
    return this.list(tx, sql`run_id = ${runId}`, query);
  }

  /** `isCurrent` tells whether a delta's run is one that counts. */
  listOfPeriod(tx: Tx, query: PeriodDeltaQuery, isCurrent: (cycleId: Sql, runId: Sql) => Sql) {
    const ofPeriod = allOf(
      inPortfolio(query.portfolioId),
      equals(sql`fund_id`, query.fundId),
      between(sql`valuation_date`, query.from, query.to),
      isCurrent(sql`deltas.cycle_id`, sql`deltas.run_id`),
    );
    return this.list(tx, ofPeriod, query, MAX_COUNTED_OF_PERIOD);
  }

  private list(tx: Tx, runs: Sql, query: DeltaQuery, maxCounted?: number) {
    const { category, kind, material, search } = query;
    return selectPage(tx, query, {
      columns: sql`id, fund_id AS "fundId", cycle_id AS "cycleId", run_id AS "runId",
                   valuation_date::text AS "valuationDate", subject, score, content`,
      from: sql`deltas`,
      where: allOf(
        runs,
        among(sql`category`, category),
        among(sql`kind`, kind),
        equals(sql`material`, material),
        search !== undefined && sql`strpos(lower(subject), lower(${search})) > 0`,
      ),
      sorts: {
        id: sql`deltas.id`,
        score: sql`deltas.score`,
        subject: sql`deltas.subject`,
        valuationDate: sql`deltas.valuation_date`,
      },
      maxCounted,
      view: deltaOf,
    });
  }
}
