import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { addDays, addMonths, invalidField } from '#core';
import { FundsService } from '#foundation/funds';
import { CyclesService, NewCycle, RunCycle } from '#oversight/cycles';
import { Database, found, Jobs, Log, type AsyncResult, type Caller, type Page, type Tx } from '#platform';
import { periodEndOf } from './period-ends.js';
import type { ScheduleQuery, ScheduleRequest } from './schedules.dto.js';
import { SchedulesRepository, type CycleSchedule } from './schedules.repository.js';

const USUAL_LAG_DAYS = 5;
const MAX_MONTHS_BACK = 12;
const MAX_MONTHS_AHEAD = 60;

@Injectable()
export class SchedulesService {
  constructor(
    private readonly schedules: SchedulesRepository,
    private readonly funds: FundsService,
    private readonly cycles: CyclesService,
    private readonly runCycle: RunCycle,
    private readonly database: Database,
    private readonly log: Log,
    jobs: Jobs,
  ) {
    jobs.repeat('open-scheduled-cycles', { everySeconds: 900, run: (caller) => this.openAllDue(caller) });
  }

  async get(tx: Tx, fundId: string): AsyncResult<CycleSchedule> {
    return found(await this.schedules.find(tx, fundId), 'schedule');
  }

  list(tx: Tx, query: ScheduleQuery): AsyncResult<Page<CycleSchedule>> {
    return this.schedules.list(tx, query);
  }

  async set(tx: Tx, fundId: string, request: ScheduleRequest): AsyncResult<CycleSchedule> {
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    const { frequency, lagDays = USUAL_LAG_DAYS } = request;
    const next = request.nextValuationDate ?? periodEndOf(addDays(tx.today, -lagDays), frequency);
    const [earliest, latest] = [addMonths(tx.today, -MAX_MONTHS_BACK), addMonths(tx.today, MAX_MONTHS_AHEAD)];
    if (next < earliest || next > latest || next !== periodEndOf(next, frequency)) {
      const message = `nextValuationDate must end a ${frequency} period, between ${earliest} and ${latest}.`;
      return err(invalidField('nextValuationDate', message));
    }
    const schedule = await this.schedules.save(tx, { fundId, frequency, lagDays, nextValuationDate: next });
    tx.record({
      action: 'schedule.set',
      subjectId: schedule.id,
      fundId,
      details: schedule,
      resource: schedule,
    });
    return ok(schedule);
  }

  async remove(tx: Tx, fundId: string): AsyncResult<CycleSchedule> {
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    return (await this.get(tx, fundId)).asyncMap(async (schedule) => {
      await this.schedules.remove(tx, schedule.id);
      tx.record({ action: 'schedule.removed', subjectId: schedule.id, fundId, details: schedule });
      return schedule;
    });
  }

  private async openAllDue(caller: Caller): Promise<void> {
    for (const { fundId } of await this.database.read(caller, (tx) => this.schedules.findDue(tx))) {
      const result = await this.database.write(caller, (tx) => this.openDue(tx, fundId));
      if (result.isErr())
        this.log.error('scheduled cycle not opened', new Error(result.error.message), { fundId });
    }
  }

  /** Catches up on every period that is due. One that has a cycle already, or whose fund is closed, is passed over. */
  private async openDue(tx: Tx, fundId: string): AsyncResult<void> {
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    if (fund.value.holdReason !== null) return ok();

    let schedule = await this.schedules.find(tx, fundId);
    while (schedule && schedule.opensOn <= tx.today) {
      const { id, frequency, nextValuationDate: valuationDate } = schedule;
      const existing = await this.cycles.findAll(tx, {
        fundId,
        abandoned: false,
        from: valuationDate,
        to: valuationDate,
      });
      const opens = existing.length === 0 && fund.value.status !== 'closed';
      if (opens) {
        // Those settings have had their second person. A schedule has none of its own, which nobody would have checked.
        const settings = (await this.cycles.lastPublished(tx, fundId, valuationDate))?.settings;
        const opened = await this.runCycle.open(
          tx,
          fundId,
          Object.assign(new NewCycle(), { valuationDate, settings }),
        );
        if (opened.isErr()) return err(opened.error);
      }
      tx.record({
        action: 'schedule.fell_due',
        subjectId: id,
        fundId,
        details: { valuationDate, opened: opens },
      });
      const nextValuationDate = periodEndOf(addDays(valuationDate, 1), frequency);
      schedule = await this.schedules.save(tx, { ...schedule, nextValuationDate });
    }
    return ok();
  }
}
