import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { LedgersService } from '#books/ledger';
import { ruleBroken, type IsoDate } from '#core';
import { TasksService, type Task, type Workflow } from '#foundation/tasks';
import { found, toDateColumn, type AsyncResult, type Tx } from '#platform';
import type { AgreementKind, AgreementSummary } from './agreement.js';
import { AgreementsService, booked, pickStandards } from './agreements.service.js';
import type { EngineRun } from './engine-run.js';
import type { CatchUpRequest } from './engine.dto.js';
import { RunPoster } from './run-poster.js';
import { EngineRunsRepository, type PlannedRun } from './runs.repository.js';

interface RunInput {
  readonly fundId: string;
  readonly agreementId: string;
}

export interface EngineJob extends Pick<Task, 'status' | 'error'> {
  readonly taskId: string;
  readonly runs: readonly EngineRun[];
}

/** Starts runs as tasks. A run only ever measures terms that a second person has approved. */
@Injectable()
export class RunsService {
  /** Two steps, so that a failed run commits with its cause before its task fails. */
  private readonly workflow: Workflow<RunInput> = {
    name: 'engine-run',
    steps: [
      { id: 'post', title: 'Measure and post', run: (tx, task) => this.post(tx, task) },
      { id: 'check', title: 'Check each book', run: (tx, task) => this.check(tx, task) },
    ],
    onFailure: async (tx, { id: taskId, input }, failure) => {
      await this.agreements.lockCompany(tx, input.fundId);
      for (const run of await this.runs.findAll(tx, { taskId, status: 'queued' }))
        await this.poster.fail(tx, run, failure);
    },
  };

  constructor(
    private readonly runs: EngineRunsRepository,
    private readonly poster: RunPoster,
    private readonly agreements: AgreementsService,
    private readonly ledgers: LedgersService,
    private readonly tasks: TasksService,
  ) {
    tasks.define(this.workflow);
  }

  async get(tx: Tx, id: string): AsyncResult<EngineRun> {
    return found(await this.runs.find(tx, id), 'run');
  }

  async job(tx: Tx, taskId: string): AsyncResult<EngineJob> {
    return (await this.tasks.get(tx, taskId)).asyncMap(async ({ status, error }) => ({
      taskId,
      status,
      error,
      runs: await this.runs.findAll(tx, { taskId }),
    }));
  }

  /** One run in each of the agreement's books. They wait for their date, so nothing is posted ahead of time. */
  start(tx: Tx, agreement: AgreementSummary, run: Omit<PlannedRun, 'standard'>): Promise<EngineJob> {
    const planned = agreement.standards.map((standard) => ({ ...run, standard }));
    return this.queue(tx, agreement, planned, run.date > tx.today ? run.date : undefined);
  }

  /** Brings an agreement's books up to date. In a book whose last run failed, it retries that run. */
  async catchUp(
    tx: Tx,
    id: string,
    request: Readonly<CatchUpRequest>,
    kind?: AgreementKind,
  ): AsyncResult<EngineJob> {
    const locked = (await this.agreements.lock(tx, id, kind)).andThen(({ agreement }) => booked(agreement));
    if (locked.isErr()) return err(locked.error);
    const { value: agreement } = locked;
    const chosen = request.standard ? [request.standard] : agreement.standards;
    const standards = pickStandards(agreement.standards, chosen, 'standard');
    if (standards.isErr()) return err(standards.error);
    const date = request.date ?? agreement.startsOn;
    if (date > tx.today)
      return err(ruleBroken('future_date', `Nothing is run ahead of time, and ${date} has not come.`));

    const planned: PlannedRun[] = [];
    for (const standard of standards.value) {
      const last = (await this.runs.findAll(tx, { agreementId: id, standard })).findLast(
        ({ status }) => status !== 'queued',
      );
      if (last?.status !== 'failed') planned.push({ standard, type: 'CATCH_UP', date });
      else {
        const { type, changeId, id: supersedesRunId } = last;
        planned.push({ standard, type, changeId, supersedesRunId, date: request.date ?? last.date });
      }
    }
    const job = await this.queue(tx, agreement, planned);
    tx.record({
      action: 'engine.requested',
      subjectId: id,
      fundId: agreement.fundId,
      details: { runs: planned },
    });
    return ok(job);
  }

  private async queue(
    tx: Tx,
    { id: agreementId, fundId, name }: AgreementSummary,
    planned: readonly PlannedRun[],
    startOn?: IsoDate,
  ): Promise<EngineJob> {
    const {
      id: taskId,
      status,
      error,
    } = await this.tasks.start(tx, this.workflow, {
      title: `Run ${name}`,
      fundId,
      input: { fundId, agreementId },
      startAt: startOn && toDateColumn(startOn),
    });
    const runs = [];
    for (const run of planned)
      runs.push(await this.runs.add(tx, { ...run, fundId, agreementId, taskId, createdBy: tx.who }));
    return { taskId, status, error, runs };
  }

  private async post(tx: Tx, { input: { fundId, agreementId } }: Task<RunInput>) {
    const ledger = await this.ledgers.lock(tx, fundId);
    if (ledger.isErr()) return err(ledger.error);
    return (await this.poster.postQueued(tx, ledger.value, { agreementId })).map(() => ({}));
  }

  private async check(tx: Tx, { id: taskId }: Task<RunInput>) {
    const runs = await this.runs.findAll(tx, { taskId });
    const [error] = runs.flatMap((run) => run.error ?? []);
    if (error) return err(ruleBroken(error.code, error.message, { errors: error.errors }));
    return ok({
      runIds: runs.map(({ id }) => id),
      journalCount: runs.flatMap((run) => run.journalIds).length,
    });
  }
}
