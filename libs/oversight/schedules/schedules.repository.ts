import { Injectable } from '@nestjs/common';
import { addDays, type IsoDate } from '#core';
import { inPortfolio } from '#foundation/funds';
import { fromDateColumn, selectPage, sql, toDateColumn, type Rows, type Tx } from '#platform';
import type { Frequency } from './period-ends.js';
import type { ScheduleQuery } from './schedules.dto.js';

export interface CycleSchedule {
  readonly id: string;
  readonly fundId: string;
  readonly frequency: Frequency;
  readonly lagDays: number;
  readonly nextValuationDate: IsoDate;
  /** The day on which that cycle opens. */
  readonly opensOn: IsoDate;
}

function scheduleOf({ tenantId, ...row }: Rows.CycleSchedule): CycleSchedule {
  return {
    ...row,
    frequency: row.frequency as Frequency,
    nextValuationDate: fromDateColumn(row.nextValuationDate),
    opensOn: fromDateColumn(row.opensOn),
  };
}

@Injectable()
export class SchedulesRepository {
  async find(tx: Tx, fundId: string): Promise<CycleSchedule | null> {
    const row = await tx.db.cycleSchedule.findFirst({ where: { fundId } });
    return row && scheduleOf(row);
  }

  async findDue(tx: Tx): Promise<CycleSchedule[]> {
    const where = { opensOn: { lte: toDateColumn(tx.today) } };
    return (await tx.db.cycleSchedule.findMany({ where })).map(scheduleOf);
  }

  async save(tx: Tx, schedule: Omit<CycleSchedule, 'id' | 'opensOn'>): Promise<CycleSchedule> {
    const { fundId, frequency, lagDays, nextValuationDate } = schedule;
    const update = {
      frequency,
      lagDays,
      nextValuationDate: toDateColumn(nextValuationDate),
      opensOn: toDateColumn(addDays(nextValuationDate, lagDays)),
    };
    const where = { tenantId_fundId: { tenantId: tx.caller.tenantId, fundId } };
    return scheduleOf(await tx.db.cycleSchedule.upsert({ where, create: { fundId, ...update }, update }));
  }

  async remove(tx: Tx, id: string): Promise<void> {
    await tx.db.cycleSchedule.delete({ where: { id } });
  }

  list(tx: Tx, query: ScheduleQuery) {
    return selectPage(tx, query, {
      columns: sql`id, fund_id AS "fundId", frequency, lag_days AS "lagDays",
        next_valuation_date::text AS "nextValuationDate", opens_on::text AS "opensOn"`,
      from: sql`cycle_schedules`,
      where: inPortfolio(query.portfolioId) ?? sql`TRUE`,
      sorts: { id: sql`cycle_schedules.id`, opensOn: sql`opens_on` },
      view: ({ counted, ...schedule }: CycleSchedule & { counted?: number }): CycleSchedule => schedule,
    });
  }
}
