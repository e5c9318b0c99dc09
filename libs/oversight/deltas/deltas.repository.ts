import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { IsoDate } from '#core';
import { containing, fromDateColumn, fromJsonColumn, paginate, type Rows, type Tx } from '#platform';
import type { DeltaDraft, Trend } from '#rules';
import type { DeltaQuery } from './deltas.dto.js';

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

function deltaOf({ id, fundId, cycleId, runId, valuationDate, content }: Rows.Delta): Delta {
  const origin = { fundId, cycleId, runId, valuationDate: fromDateColumn(valuationDate) };
  return { id, ...origin, ...fromJsonColumn<DeltaDraft & Pick<Delta, 'baselineCycleId'>>(content) };
}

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
    return row && deltaOf(row);
  }

  async findAll(tx: Tx, where: { runId: string; material?: boolean }): Promise<Delta[]> {
    return (await tx.db.delta.findMany({ where, orderBy: [{ score: 'desc' }, { id: 'desc' }] })).map(deltaOf);
  }

  trendsOf(tx: Tx, runId: string): Promise<Trend[]> {
    return tx.db.$queryRaw<Trend[]>`
      SELECT content ->> 'key' AS key, content ->> 'direction' AS direction,
             (content #>> '{materiality,streak}')::integer AS streak
      FROM deltas WHERE run_id = ${runId}::uuid`;
  }

  count(tx: Tx, where: { runId: string; material?: boolean }): Promise<number> {
    return tx.db.delta.count({ where });
  }

  list(tx: Tx, runIds: readonly string[], query: DeltaQuery) {
    const { category, kind, material, search } = query;
    return paginate(query, {
      where: {
        runId: { in: [...runIds] },
        category: category && { in: category },
        kind: kind && { in: kind },
        material,
        subject: search === undefined ? undefined : containing(search),
      },
      find: (args) => tx.db.delta.findMany(args),
      count: (args) => tx.db.delta.count(args),
      view: deltaOf,
    });
  }
}
