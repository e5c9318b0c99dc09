import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { firstDayOf } from '#accounting';
import { LedgersService, type LockedLedger } from '#books/ledger';
import { endOfMonth, ruleBroken, type ErrorDetail } from '#core';
import { TasksService, WorkflowCatalogue, type Task, type Workflow } from '#foundation/tasks';
import type { AsyncResult, Tx } from '#platform';
import { AgreementsRepository } from './agreements.repository.js';
import { AgreementsService } from './agreements.service.js';
import { AgreementChangesService } from './changes.service.js';
import { MonthlyClosesRepository } from './closes.repository.js';
import { BookMonth, type CompanyMonth } from './engine.dto.js';
import { RunPoster, type Measurement } from './run-poster.js';
import { EngineRunsRepository } from './runs.repository.js';

type CloseRequest = Readonly<CompanyMonth>;

const MAX_NAMED_FAILURES = 50;

const endOf = ({ month }: CloseRequest) => endOfMonth(firstDayOf(month));

/** Brings every agreement in one book up to a month's end: all of them or none. */
@Injectable()
export class MonthlyCloseService {
  private readonly workflow: Workflow<CloseRequest> = {
    name: 'monthly-close',
    steps: [
      { id: 'rates', title: 'Propose new exchange rates', run: (tx, task) => this.proposeRates(tx, task) },
      { id: 'queued', title: 'Finish the queued runs', run: (tx, task) => this.finishQueued(tx, task) },
      { id: 'post', title: 'Post the month', run: (tx, task) => this.post(tx, task) },
    ],
    onFailure: (tx, { id: taskId, input }, error) => {
      const failed = { ...input, taskId, error };
      tx.record({
        action: 'close.failed',
        subjectId: taskId,
        fundId: input.fundId,
        details: failed,
        resource: failed,
      });
      return Promise.resolve();
    },
  };

  constructor(
    private readonly closes: MonthlyClosesRepository,
    private readonly runs: EngineRunsRepository,
    private readonly poster: RunPoster,
    private readonly agreements: AgreementsService,
    private readonly repository: AgreementsRepository,
    private readonly changes: AgreementChangesService,
    private readonly ledgers: LedgersService,
    private readonly tasks: TasksService,
    catalogue: WorkflowCatalogue,
  ) {
    tasks.define(this.workflow);
    catalogue.offer({
      name: this.workflow.name,
      title: 'Close a month of leases or revenue',
      permission: 'prepare',
      startParams: BookMonth,
      suits: ({ kind }) => kind === 'company',
      start: (tx, { id: fundId }, params) => this.start(tx, { ...params, fundId }),
    });
  }

  async start(tx: Tx, { fundId, standard, month }: CloseRequest): AsyncResult<{ taskId: string }> {
    const input = { fundId, standard, month };
    const ledger = await this.lockOpen(tx, input);
    if (ledger.isErr()) return err(ledger.error);
    if (endOf(input) > tx.today)
      return err(ruleBroken('month_not_over', `${month} can be closed from its last day.`));
    const { id } = await this.tasks.start(tx, this.workflow, {
      title: `Close ${month}, ${standard}`,
      fundId,
      input,
    });
    tx.record({ action: 'close.requested', subjectId: id, fundId, details: input });
    return ok({ taskId: id });
  }

  private async lockOpen(tx: Tx, request: CloseRequest): AsyncResult<LockedLedger> {
    const ledger = await this.agreements.lockLedger(tx, request.fundId);
    if (ledger.isErr()) return ledger;
    return (await this.ledgers.checkOpen(tx, ledger.value, request.standard, endOf(request))).map(
      () => ledger.value,
    );
  }

  /** A step of its own, so that the proposals stand when the close then fails for want of them. */
  private async proposeRates(tx: Tx, { input }: Task<CloseRequest>) {
    const ledger = await this.lockOpen(tx, input);
    if (ledger.isErr()) return err(ledger.error);
    const inBook = await this.repository.inBook<object>(tx, input.fundId, input.standard);
    for (const agreement of inBook.filter(({ status }) => status === 'confirmed')) {
      const proposed = await this.changes.proposeRates(tx, ledger.value.fund, agreement, endOf(input));
      if (proposed.isErr()) return err(proposed.error);
    }
    return ok({});
  }

  private async finishQueued(tx: Tx, { input }: Task<CloseRequest>) {
    const ledger = await this.lockOpen(tx, input);
    if (ledger.isErr()) return err(ledger.error);
    return (await this.poster.postQueued(tx, ledger.value, { standard: input.standard })).map(() => ({}));
  }

  private async post(tx: Tx, { id: taskId, input, createdBy }: Task<CloseRequest>) {
    const ledger = await this.lockOpen(tx, input);
    if (ledger.isErr()) return err(ledger.error);
    const due = await this.measureAll(tx, ledger.value, input);
    if (due.isErr()) return err(due.error);

    const { fundId, standard } = input;
    const planned = {
      type: 'MONTHLY_CLOSE',
      date: endOf(input),
      fundId,
      standard,
      taskId,
      createdBy,
    } as const;
    let journalCount = 0;
    for (const measured of due.value) {
      const run = await this.runs.add(tx, { ...planned, agreementId: measured.agreement.id });
      const posted = await this.poster.post(tx, ledger.value, run, measured);
      if (posted.isErr()) return err(posted.error);
      journalCount += posted.value.journalIds.length;
    }
    const counts = { runCount: due.value.length, journalCount };
    const close = await this.closes.add(tx, { ...input, ...counts, taskId, createdBy });
    tx.record({
      action: 'close.completed',
      subjectId: close.id,
      fundId,
      details: { ...input, ...counts },
      resource: close,
    });
    return ok({ closeId: close.id, ...counts });
  }

  /** Those with something to post, or a refusal that names each one that cannot be measured. */
  private async measureAll(tx: Tx, ledger: LockedLedger, input: CloseRequest): AsyncResult<Measurement[]> {
    const run = { standard: input.standard, date: endOf(input) };
    const inBook = await this.repository.inBook<object>(tx, input.fundId, input.standard);
    const begun = inBook.filter(({ startsOn }) => startsOn <= run.date);
    const due: Measurement[] = [];
    const errors: (ErrorDetail & { code: string })[] = [];
    for (const agreement of begun) {
      const measured = await this.poster.measure(tx, ledger, agreement, run);
      if (measured.isOk()) {
        if (measured.value.journals.length > 0) due.push(measured.value);
      } else if (measured.error.kind === 'rate_limit') return err(measured.error);
      else
        errors.push({ code: measured.error.code, message: `${agreement.name}: ${measured.error.message}` });
    }
    const [first] = errors;
    return first
      ? err(ruleBroken(first.code, first.message, { errors: errors.slice(0, MAX_NAMED_FAILURES) }))
      : ok(due);
  }
}
